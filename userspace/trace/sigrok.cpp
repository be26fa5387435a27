// SPDX-License-Identifier: GPL-2.0-only
#include "trace/sigrok.hpp"

#include <cmath>

#include "trace/quantity.hpp"

namespace vbyone::trace {

bool is_sigrok_remark(std::string_view line) {
  if (line.starts_with("META ") || line == "FRAME-BEGIN" || line == "FRAME-END") return true;
  const std::size_t colon = line.find(": ");
  if (colon == line.npos) return false;
  const std::string_view reading = line.substr(colon + 2);
  const std::size_t space = reading.find(' ');
  return space != line.npos && parse_decimal(reading.substr(0, space)) &&
         (space + 1 == reading.size() || volts_in(reading.substr(space)));
}

// libsigrok counts time in the first of s, ms, us... in which a sample lasts at least 1, and rounds
// that step down: at 24 MHz its clock runs 1.6% slow. Only the count of steps can be trusted.
double sigrok_seconds_per_unit(double sample_rate) {
  double units_per_second = 1;
  while (units_per_second < sample_rate) units_per_second *= 1000;
  return 1 / (std::floor(units_per_second / sample_rate) * sample_rate);
}

}  // namespace vbyone::trace
