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

// "PASS", "FAIL", or "UNDECIDED" if nothing is broken but no interval was measured.
std::string_view outcome_text(const Report& report);
// "100 kS/s".
std::string rate_text(double hertz);
// What to capture to decide the rules that were not: "a power-off; pwm and vbl too". May be empty.
std::string next_capture_text(const Report& report);
// Why a capture that is UNDECIDED does not pass.
std::string undecided_text(const Report& report);

// In lines of at most `columns`, broken at spaces.
std::vector<std::string> wrapped(std::string_view text, std::size_t columns);
// With its time, and how often it came.
std::string warning_text(const Warning& warning);

}  // namespace vbyone::trace
