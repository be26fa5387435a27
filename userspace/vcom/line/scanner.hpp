// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

namespace vbyone::line {

// Serial numbers, one to a line, from a barcode reader, a keyboard or a pipe.
class Scanner {
 public:
  explicit Scanner(int input) : input_(input) {}

  // Prompts, and waits for one. None at the end of the input, or if the operator types q. What a
  // terminal got before the prompt is dropped: a label that was scanned twice would otherwise power
  // the connector while the operator has a hand on it.
  std::optional<std::string> next();

 private:
  std::optional<std::string> read_line();

  int input_;
  std::string pending_;
};

}  // namespace vbyone::line
