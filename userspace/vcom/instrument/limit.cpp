// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/limit.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace vbyone::instrument {
namespace {

// "(% RMS)" gives "%RMS".
std::string bare_unit(const Quantity& quantity) {
  std::string unit = quantity.unit;
  std::erase_if(unit, [](char each) {
    return std::string_view(" ()[]").find(each) != std::string_view::npos;
  });
  return unit;
}

// Only decibels can be negative.
bool is_logarithmic(const Quantity& quantity) {
  return quantity.is_decibels() || quantity.value < 0;
}

// A plain "%" or "dB" also stands for "%rms" or "dB(JEITA)".
bool names_unit_of(const Quantity& limit, const Quantity& reading) {
  const std::string wanted = bare_unit(limit);
  const std::string unit = bare_unit(reading);
  const bool is_plain = wanted == "%" || equals_ignoring_case(wanted, "dB");
  return equals_ignoring_case(wanted, is_plain ? unit.substr(0, wanted.size()) : unit);
}

}  // namespace

Limit::Limit(std::string_view text) {
  try {
    quantity_ = parse_meter_text(text);
  } catch (const Error&) {
    throw UsageError(
        fmt::format("--max-flicker must be a number and its unit, such as 2% or -40dB, not '{}'",
                    printable(text)));
  }
}

void Limit::refuse(const Quantity& reading) const {
  const std::string example = is_logarithmic(reading) ? "-40dB"
                              : reading.unit.empty()  ? "2"
                                                      : "2" + reading.unit;
  throw WrongUnit(fmt::format(
      "a limit of {} cannot apply to readings {}, so nothing was stored; give --max-flicker in "
      "their unit, as in --max-flicker={}",
      to_text(quantity_),
      reading.value < 0      ? "in negative dB"
      : reading.unit.empty() ? "that are positive and have no unit"
                             : "in " + reading.unit,
      example));
}

void Limit::check_unit(const Quantity& reading) const {
  const bool has_unit = !quantity_.unit.empty();
  if (has_unit && !reading.unit.empty() && !names_unit_of(quantity_, reading)) refuse(reading);
  if (is_logarithmic(quantity_) && !reading.unit.empty() && !reading.is_decibels()) refuse(reading);
  // 0 dB is a flicker as large as the light itself, so such a limit would pass any cell. Only
  // decibels of a stated reference, such as dBmV, may lie on both sides of 0.
  const bool has_reference = quantity_.is_decibels() && bare_unit(quantity_).size() > 2;
  if (reading.value < 0 && quantity_.value >= 0 && !has_reference) refuse(reading);
}

bool Limit::is_exceeded_by(const Quantity& lowest) const {
  check_unit(lowest);
  if (is_logarithmic(quantity_) && !is_logarithmic(lowest)) refuse(lowest);
  return lowest.value > quantity_.value;
}

}  // namespace vbyone::instrument
