// SPDX-License-Identifier: GPL-2.0-only
#include "cli/cell_log.hpp"

#include "support/text.hpp"

namespace vbyone::cli {
namespace {

constexpr size_t kMaxSerialLength = 256;
constexpr std::chrono::seconds kLogPatience{30};

// A barcode reader ends its text with CR or LF.
std::string serial_argument(const std::string& text) {
  const std::string_view serial = trim(text);
  if (serial.empty() || serial.size() > kMaxSerialLength) {
    throw UsageError(fmt::format("--serial must be 1-{} bytes long", kMaxSerialLength));
  }
  return std::string(serial);
}

}  // namespace

std::vector<Option> CellLog::after(std::vector<Option> own) {
  own.push_back(
      text_option("--log", "FILE", path_, "Append a record of this cell, as a JSON line"));
  own.push_back({"--serial", "TEXT", "The cell's serial number, for the record",
                 [this](const std::string& text) { record.serial = serial_argument(text); }});
  return own;
}

void CellLog::open(const VcomAccess& access) {
  if (!path_.empty() && !access.is_dry_run()) log_.emplace(path_, kLogPatience);
}

void CellLog::keep(const VcomAccess& access, const std::function<void()>& job) {
  const SignalGuard signal_guard;
  record.panel = access.adapter().panel;
  record.bus = access.adapter().number;
  draft();
  try {
    job();
  } catch (const std::exception& failure) {
    if (dynamic_cast<const Interrupted*>(&failure) != nullptr) {
      record.outcome = station::Outcome::kInterrupted;
    } else if (record.outcome == station::Outcome::kKilled) {
      record.outcome = station::Outcome::kError;
    }
    record.error = failure.what();
    try {
      finish();
    } catch (const Error& log_failure) {
      warn(log_failure.what());
    }
    throw;
  }
  finish();
}

void CellLog::draft() {
  if (log_) log_->draft(to_json(record).dump());
}

void CellLog::store(vcom::Session& session, int code) {
  record.best_code = code;
  record.code_after.reset();
  draft();
  try {
    session.store(code);
  } catch (const Error&) {
    session.restore();
    record.code_after = session.stored_code();
    throw;
  }
  record.code_after = code;
  draft();
}

void CellLog::finish() {
  draft();
  if (log_) log_->close();
}

}  // namespace vbyone::cli
