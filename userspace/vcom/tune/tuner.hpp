// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "vcom/station/cell_log.hpp"
#include "vcom/station/flicker_screen.hpp"

namespace vbyone::tune {

inline constexpr const char* kKeys =
    R"(  + - or arrows     one step       n p  next or previous pattern
  ] [ or PgUp PgDn  eight steps    r    back to the stored code
  s                 store          q    quit, keeping only what is stored)";

// Throws UsageError if there is none.
void require_terminal_for_tuning();

// Lights the cell, and lets the operator find and store its code on the terminal. Call it inside
// CellLog::keep.
vcom::StoreResult tune_by_eye(vcom::Connection& chip, const station::Picture& picture,
                              station::CellLog& log, bool must_confirm);

}  // namespace vbyone::tune
