// SPDX-License-Identifier: GPL-2.0-only
#include "support/error.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <cstring>

namespace vbyone {

SystemError::SystemError(std::string_view action, int number)
    : Error(fmt::format("{}: {}", action, std::strerror(number))), number_(number) {}

void warn(std::string_view message) noexcept {
  std::fprintf(stderr, "panelctl: %.*s\n", static_cast<int>(message.size()), message.data());
}

}  // namespace vbyone
