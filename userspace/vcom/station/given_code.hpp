// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "vcom/station/cell_log.hpp"

namespace vbyone::station {

// Stores `code`, or else the live one, and fills in the record. Call it inside CellLog::keep.
// `before_store` throws to call the store off.
vcom::StoreResult store_given_code(vcom::Connection& chip, std::optional<int> code, CellLog& log,
                                   const std::function<void(int code)>& before_store);

}  // namespace vbyone::station
