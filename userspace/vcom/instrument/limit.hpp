// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "support/error.hpp"
#include "vcom/instrument/meter_text.hpp"

namespace vbyone::instrument {

// The limit and the readings are in different units, so no cell can be judged.
class WrongUnit : public Error {
 public:
  using Error::Error;
};

// The most flicker that a good cell may have. Percent and decibels are never converted, as meters
// weight the two differently.
class Limit {
 public:
  // As in "2%", "-40dB" or, in the readings' own unit, "2". Throws UsageError.
  explicit Limit(std::string_view text);

  const Quantity& quantity() const { return quantity_; }

  // Throws WrongUnit as soon as one reading shows that the limit cannot be in its unit.
  void check_unit(const Quantity& reading) const;
  // For the lowest reading of a cell. Throws WrongUnit too.
  bool is_exceeded_by(const Quantity& lowest) const;

 private:
  [[noreturn]] void refuse(const Quantity& reading) const;

  Quantity quantity_;
};

}  // namespace vbyone::instrument
