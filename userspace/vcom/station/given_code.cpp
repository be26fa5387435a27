// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/station/given_code.hpp"

namespace vbyone::station {

vcom::StoreResult store_given_code(vcom::Connection& chip, std::optional<int> code, CellLog& log,
                                   const std::function<void(int code)>& before_store) {
  vcom::Session session = chip.start_session();
  const int wanted = code.value_or(session.live_code());
  before_store(wanted);
  const vcom::StoreResult result = log.store(session, wanted);
  log.record.outcome =
      result.was_written ? records::Outcome::kStored : records::Outcome::kAlreadyStored;
  return result;
}

}  // namespace vbyone::station
