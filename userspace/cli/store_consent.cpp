// SPDX-License-Identifier: GPL-2.0-only
#include "cli/store_consent.hpp"

#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace vbyone::cli {

Option StoreConsent::option() {
  return flag("--yes", is_given_, "Store without asking; needed without a terminal");
}

void StoreConsent::check_obtainable(const VcomAccess& access) const {
  if (is_given_ || access.is_dry_run() || isatty(STDIN_FILENO) != 0) return;
  throw UsageError("there is no terminal to confirm the store on; add --yes");
}

void StoreConsent::obtain(const VcomAccess& access, int code) const {
  if (is_given_ || access.is_dry_run()) return;
  fmt::print(stderr, "Store code {} in {}? {} [y/N] ", code, access.name(), kWearCaution);
  wait_readable(STDIN_FILENO);
  std::array<char, 64> line{};
  const ssize_t size = std::max<ssize_t>(::read(STDIN_FILENO, line.data(), line.size()), 0);
  tcflush(STDIN_FILENO, TCIFLUSH);  // or the rest of a long answer would reach the shell
  const std::string_view answer = trim({line.data(), static_cast<size_t>(size)});
  if (!equals_ignoring_case(answer, "y") && !equals_ignoring_case(answer, "yes")) {
    throw Error("the store was not confirmed, so nothing was stored");
  }
}

}  // namespace vbyone::cli
