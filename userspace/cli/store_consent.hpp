// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string_view>

#include "cli/vcom_access.hpp"

namespace vbyone::cli {

// The datasheet gives no endurance.
inline constexpr std::string_view kWearCaution = "The chip may survive only a few stores.";

// Each store needs --yes, or an answer on the terminal.
class StoreConsent {
 public:
  Option option();
  // Throws UsageError if there will be nobody to ask.
  void check_obtainable(const VcomAccess& access) const;
  // Throws Error on a no.
  void obtain(const VcomAccess& access, int code) const;

 private:
  bool is_given_ = false;
};

}  // namespace vbyone::cli
