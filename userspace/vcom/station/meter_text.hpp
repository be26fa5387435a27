// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <string_view>

namespace vbyone::station {

struct Quantity {
  double value = 0;
  std::string unit;  // as printed; may be empty

  bool is_decibels() const;
};

// Reads one number and its unit from all that a meter printed. Where that is in any doubt, throws
// an Error that quotes the text and names the fault.
Quantity parse_meter_text(std::string_view output);

}  // namespace vbyone::station
