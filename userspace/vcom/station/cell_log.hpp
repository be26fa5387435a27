// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>

#include "vcom/chip/connection.hpp"
#include "vcom/records/log.hpp"
#include "vcom/records/record.hpp"

namespace vbyone::station {

// The record of one run that reaches a chip, however the run ends.
class CellLog {
 public:
  // With an empty path the record is only kept in memory. Throws Error if the file will not do, and
  // warns if it has this serial already.
  CellLog(const std::string& path, std::optional<std::string> serial, std::string method);

  // Runs `job`, which sets record.outcome, and writes the record. If the job throws, that is
  // recorded and thrown on. Otherwise a failure to write throws an Error that also says what was
  // stored.
  void keep(const vcom::Connection& chip, const std::function<void()>& job);
  // Makes the record as it stands the one that a kill leaves behind.
  void draft();
  // Session::store, with the record true at every moment.
  vcom::StoreResult store(vcom::Session& session, int code);

  // The warning about an earlier run of this serial; empty if there was none.
  const std::string& repeat_warning() const { return repeat_warning_; }
  // Whether keep() could not write the record.
  bool has_failed() const { return has_failed_; }

  records::Record record;

 private:
  void finish();

  std::optional<records::Log> log_;
  std::string repeat_warning_;
  bool has_failed_ = false;
};

}  // namespace vbyone::station
