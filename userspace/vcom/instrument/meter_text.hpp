// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vbyone::instrument {

struct Quantity {
  double value = 0;
  std::string unit;  // as printed; may be empty

  bool is_decibels() const;
};

// Readings in different units cannot be compared.
class SteadyUnit {
 public:
  // Throws Error if the unit is not that of the first reading.
  void check(const Quantity& reading);

 private:
  std::optional<std::string> unit_;
};

// As in "1.521 %".
std::string to_text(const Quantity& quantity);

// Reads one number and its unit from all that a meter printed. Where that is in any doubt, throws
// an Error that quotes the text and names the fault.
Quantity parse_meter_text(std::string_view output);

}  // namespace vbyone::instrument
