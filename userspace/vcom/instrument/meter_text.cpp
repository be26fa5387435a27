// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/meter_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::instrument {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr size_t kMaxUnitLength = 16;
constexpr size_t kMaxQuotedLength = 60;
constexpr double kScpiOverflow = 9.9e37;
// No instrument resolves so little. The CA-410 gives -99999999 for no result, and others -999.
constexpr double kLeastDecibels = -200;
constexpr size_t kLeastNinesOfNoResult = 6;

// Typesetting that means the same as ASCII, in UTF-8.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kPlainForms{{
    {"\ufeff", ""},   // byte-order mark
    {"\u2212", "-"},  // minus sign
    {"\u2013", "-"},  // en dash
    {"\u00a0", " "},  // no-break space
    {"\u202f", " "},  // narrow no-break space
    {"\x02", ""},     // STX and ETX, which frame a message on a serial line
    {"\x03", ""},
    {"\x1a", ""},  // DOS end of file
}};

std::string plain_text(std::string_view output) {
  std::string text(output);
  for (const auto& [fancy, plain] : kPlainForms) {
    for (size_t at = 0; (at = text.find(fancy, at)) != std::string::npos;) {
      text.replace(at, fancy.size(), plain);
    }
  }
  std::string_view bare = trim(text);
  // SCPI and CSV may both quote a value.
  if (bare.size() > 1 && bare.starts_with('"') && bare.ends_with('"')) {
    bare = trim(bare.substr(1, bare.size() - 2));
  }
  return std::string(bare);
}

[[noreturn]] void refuse(std::string_view text, std::string_view fault) {
  throw Error(fmt::format("the meter printed '{}{}', {}",
                          printable(text.substr(0, kMaxQuotedLength)),
                          text.size() > kMaxQuotedLength ? "..." : "", fault));
}

size_t skip(std::string_view text, size_t from, std::string_view characters) {
  return std::min(text.find_first_not_of(characters, from), text.size());
}

// A sign, digits with their separators, and an exponent.
size_t number_length(std::string_view text) {
  const size_t end = skip(text, skip(text, 0, "+- "), "0123456789.,");
  if (end == text.size() || (text[end] != 'e' && text[end] != 'E')) return end;
  const size_t digits = skip(text, end + 1, "+-");
  const size_t exponent_end = skip(text, digits, kDigits);
  return exponent_end > digits ? exponent_end : end;
}

// As in 1,234.
bool may_group_thousands(std::string_view number) {
  number.remove_prefix(skip(number, 0, "+-"));
  const size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number.size() == comma + 4 && !number.starts_with('0') &&
         skip(number, comma + 1, kDigits) == number.size();
}

// As in 999999.9, a display with every digit at its highest.
bool is_all_nines(std::string_view number) {
  const std::string_view whole = number.substr(0, number.find('.'));
  const std::string_view digits = whole.substr(skip(whole, 0, "+"));
  return digits.size() >= kLeastNinesOfNoResult && skip(digits, 0, "9") == digits.size();
}

double read_number(std::string_view text, std::string number) {
  std::erase(number, ' ');  // a fixed-width display pads between the sign and the digits
  const size_t separator = number.find_first_of(".,");
  if (separator != number.find_last_of(".,")) {
    refuse(text,
           "which is several numbers, or one with thousands separators; print one plain number");
  }
  if (may_group_thousands(number)) {
    refuse(text,
           "where the comma may mark decimals or thousands; add '| tr , .' to the command for "
           "decimals, or '| tr -d ,' for thousands");
  }
  if (separator != std::string::npos) number[separator] = '.';
  const auto value = parse_number(number);
  if (!value) {
    refuse(text, "which does not start with a number; make the command print the number alone");
  }
  if (std::abs(*value) >= kScpiOverflow) {
    refuse(text, "which is how an instrument says overload or no reading; check its range");
  }
  if (*value < kLeastDecibels || is_all_nines(number)) {
    refuse(text,
           "which is how an instrument says that it has no result; check that it is set to measure "
           "flicker, and that it sees the screen");
  }
  return *value;
}

void check_unit(std::string_view text, std::string_view unit) {
  if (unit.ends_with("m2") || unit.ends_with("m^2")) unit.remove_suffix(1);
  if (unit.find_first_of(kDigits) != std::string_view::npos) {
    refuse(text, "which is more than one decimal number; pick the flicker out with cut or awk");
  }
  if (unit.size() > kMaxUnitLength || unit.find_first_of(",;:=+-") != std::string_view::npos ||
      printable(unit) != unit) {
    refuse(text, "where the number is followed by more than a unit; cut that off");
  }
}

}  // namespace

bool Quantity::is_decibels() const {
  return equals_ignoring_case(unit.substr(skip(unit, 0, "(["), 2), "dB");
}

void SteadyUnit::check(const Quantity& reading) {
  if (unit_ && *unit_ != reading.unit) {
    throw Error(fmt::format("the meter changed its unit from '{}' to '{}'; fix its range",
                            printable(*unit_), printable(reading.unit)));
  }
  unit_ = reading.unit;
}

std::string to_text(const Quantity& quantity) {
  return fmt::format("{:.4g}{}{}", quantity.value, quantity.unit.empty() ? "" : " ", quantity.unit);
}

Quantity parse_meter_text(std::string_view output) {
  const std::string text = plain_text(output);
  if (text.empty()) throw Error("the meter printed nothing; it must print one number");
  if (output.starts_with("\xff\xfe") || output.starts_with("\xfe\xff") ||
      text.find('\0') != std::string::npos) {
    throw Error("the meter printed UTF-16 or binary data; for UTF-16 add '| iconv -f UTF-16'");
  }
  if (text.find_first_of("\r\n") != std::string::npos) {
    refuse(text, "which is more than one line; pick the reading out, as with '| tail -n 1'");
  }
  const size_t length = number_length(text);
  Quantity quantity{read_number(text, text.substr(0, length)),
                    std::string(trim(std::string_view(text).substr(length)))};
  check_unit(text, quantity.unit);
  if (quantity.value < 0 && !quantity.unit.empty() && !quantity.is_decibels()) {
    refuse(text, "but only flicker in dB can be negative; zero the meter");
  }
  return quantity;
}

}  // namespace vbyone::instrument
