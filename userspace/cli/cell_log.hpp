// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cli/vcom_access.hpp"
#include "vcom/station/log.hpp"
#include "vcom/station/record.hpp"

namespace vbyone::cli {

// --log and --serial: one record for each run that reaches a chip, however the run ends.
//   log.open(access);
//   log.keep(access, [&] { ...light the panel, start a session, fill in log.record... });
class CellLog {
 public:
  // The command's own options, then --log and --serial.
  std::vector<Option> after(std::vector<Option> own);
  void open(const VcomAccess& access);

  // Runs `job`, which sets record.outcome, and writes the record. If the job throws, that is
  // recorded and thrown on.
  void keep(const VcomAccess& access, const std::function<void()>& job);
  // Makes the record as it stands the one that a kill leaves behind.
  void draft();
  // Session::store, with the record true at every moment.
  void store(vcom::Session& session, int code);

  station::Record record;

 private:
  void finish();

  std::string path_;
  std::optional<station::Log> log_;
};

}  // namespace vbyone::cli
