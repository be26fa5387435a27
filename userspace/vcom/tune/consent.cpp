// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/tune/consent.hpp"

#include <fmt/core.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "support/signals.hpp"
#include "support/text.hpp"

namespace vbyone::tune {

void require_terminal_for_consent() {
  if (isatty(STDIN_FILENO) != 0) return;
  throw UsageError("there is no terminal to confirm the store on; add --yes");
}

void ask_consent(std::string_view chip_name, int code) {
  fmt::print(stderr, "Store code {} in {}? {} [y/N] ", code, chip_name, kWearCaution);
  wait_readable(STDIN_FILENO);
  std::array<char, 64> line{};
  const ssize_t size = std::max<ssize_t>(::read(STDIN_FILENO, line.data(), line.size()), 0);
  tcflush(STDIN_FILENO, TCIFLUSH);  // or the rest of a long answer would reach the shell
  const std::string_view answer = trim({line.data(), static_cast<size_t>(size)});
  if (!equals_ignoring_case(answer, "y") && !equals_ignoring_case(answer, "yes")) {
    throw Error("the store was not confirmed, so nothing was stored");
  }
}

}  // namespace vbyone::tune
