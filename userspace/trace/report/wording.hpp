// SPDX-License-Identifier: GPL-2.0-only
// How the text report and the diagram say things.
#pragma once

#include <string>
#include <string_view>

#include "trace/result.hpp"

namespace vbyone::trace {

// "70.012 ms", "160.00 Hz", "20.00 kHz" or "5.00 %".
std::string value_text(double value, Unit unit, bool with_sign = false);
// ">= 70 ms", "<= 20 kHz" or "never".
std::string limit_text(const RuleResult& result);
// Three figures and the unit that suits them: "41.7 ns", "1.2 s".
std::string duration_text(Time duration);
// "2 broken, 14 held, 3 not checked".
std::string summary_text(const Report& report);

}  // namespace vbyone::trace
