// SPDX-License-Identifier: GPL-2.0-only
#include "cli/command.hpp"

#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::cli {

long long integer_argument(const std::string& name, const std::string& text, long long min,
                           long long max) {
  const auto value = parse_integer(trim(text));
  if (!value || *value < min || *value > max) {
    throw UsageError(fmt::format("{} must be a whole number in the range {}-{}, not '{}'", name,
                                 min, max, printable(text)));
  }
  return *value;
}

double number_argument(const std::string& name, const std::string& text, double min, double max) {
  const auto value = parse_number(trim(text));
  if (!value || *value < min || *value > max) {
    throw UsageError(fmt::format("{} must be a number from {:g} to {:g}, not '{}'", name, min, max,
                                 printable(text)));
  }
  return *value;
}

Option flag(const std::string& name, bool& target, const std::string& help) {
  return {name, "", help, [&target](const std::string&) { target = true; }};
}

Option text_option(const std::string& name, const std::string& value_name, std::string& target,
                   const std::string& help) {
  return {name, value_name, help, [name, &target](const std::string& text) {
            if (text.empty()) throw UsageError(name + " must not be empty");
            target = text;
          }};
}

}  // namespace vbyone::cli
