// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <fmt/core.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace vbyone::cli {

// The options that every command takes, before or after its verb.
struct Globals {
  bool json = false;
  std::string panel;  // empty if not given
};

// A name without dashes, such as "FILE", is a positional argument.
struct Option {
  std::string name;
  std::string value_name;  // empty for a flag
  std::string help;
  std::function<void(const std::string&)> take;  // throws UsageError on a bad value
  bool is_required = false;
  bool is_repeatable = false;

  Option required() && {
    is_required = true;
    return std::move(*this);
  }
};

// One verb. Commands describe themselves as data, so that only main.cpp pays for compiling CLI11.
class Command {
 public:
  struct Help {
    std::string name;  // "status", or "vcom get" inside a group
    std::string summary;
    std::string details;  // printed after the options; ends with examples
  };

  virtual ~Command() = default;
  virtual Help help() const = 0;
  // The options write to members of the command.
  virtual std::vector<Option> options() { return {}; }
  // Returns the exit status, or throws.
  virtual int run(const Globals& globals) = 0;
};

// Both throw a UsageError that names the option and its range.
long long integer_argument(const std::string& name, const std::string& text, long long min,
                           long long max);
double number_argument(const std::string& name, const std::string& text, double min, double max);

Option flag(const std::string& name, bool& target, const std::string& help);

// Refuses an empty value, which is usually an unset shell variable.
Option text_option(const std::string& name, const std::string& value_name, std::string& target,
                   const std::string& help);

// The target is an int or a std::optional<int>.
template <typename Target>
Option integer_option(const std::string& name, const std::string& value_name, Target& target,
                      int min, int max, const std::string& help) {
  return {name, value_name, help, [=, &target](const std::string& text) {
            target = static_cast<int>(integer_argument(name, text, min, max));
          }};
}

// The target is a double or a std::optional<double>.
template <typename Target>
Option number_option(const std::string& name, const std::string& value_name, Target& target,
                     double min, double max, const std::string& help) {
  return {name, value_name, help, [=, &target](const std::string& text) {
            target = number_argument(name, text, min, max);
          }};
}

}  // namespace vbyone::cli
