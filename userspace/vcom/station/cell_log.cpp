// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/station/cell_log.hpp"

#include <fmt/core.h>

#include "support/text.hpp"
#include "vcom/records/reader.hpp"

namespace vbyone::station {
namespace {

using records::Outcome;

constexpr std::chrono::seconds kLogPatience{30};

// A log that cannot be searched can still be added to.
std::string warning_of_repeat(const std::string& path, const std::string& serial) {
  try {
    const auto last = records::find_last_run(path, serial);
    if (!last) return "";
    return printable(fmt::format(
        "{} is already in the log ({}{}, at {}); if this is another cell, "
        "check its label",
        serial, last->result, last->code_after ? fmt::format(", code {}", *last->code_after) : "",
        last->time));
  } catch (const Error& failure) {
    return fmt::format("cannot tell whether {} is already in the log: {}", printable(serial),
                       failure.what());
  }
}

std::string fate_of(const records::Record& record) {
  const int code = record.code_after.value_or(0);
  if (record.outcome == Outcome::kStored)
    return fmt::format("code {} is stored and verified", code);
  if (record.outcome == Outcome::kAlreadyStored)
    return fmt::format("code {} is already stored", code);
  return "nothing was stored";
}

}  // namespace

CellLog::CellLog(const std::string& path, std::optional<std::string> serial, std::string method) {
  record.serial = std::move(serial);
  record.method = std::move(method);
  if (path.empty()) return;
  log_.emplace(path, kLogPatience);
  if (record.serial) repeat_warning_ = warning_of_repeat(path, *record.serial);
  if (!repeat_warning_.empty()) warn(repeat_warning_);
}

void CellLog::keep(const vcom::Connection& chip, const std::function<void()>& job) {
  const SignalGuard signal_guard;
  record.panel = chip.adapter().panel;
  record.bus = chip.adapter().number;
  draft();
  try {
    job();
  } catch (const std::exception& failure) {
    if (dynamic_cast<const Interrupted*>(&failure) != nullptr) {
      record.outcome = Outcome::kInterrupted;
    } else if (record.outcome == Outcome::kKilled) {
      record.outcome = Outcome::kError;
    }
    record.error = failure.what();
    try {
      finish();
    } catch (const Error& log_failure) {
      warn(log_failure.what());
    }
    throw;
  }
  try {
    finish();
  } catch (const Error& log_failure) {
    throw Error(fmt::format("{}, but the record is not in the log: {}", fate_of(record),
                            log_failure.what()));
  }
}

void CellLog::draft() {
  if (log_) log_->draft(to_json(record).dump());
}

vcom::StoreResult CellLog::store(vcom::Session& session, int code) {
  record.best_code = code;
  record.code_after.reset();
  draft();
  vcom::StoreResult result;
  try {
    result = session.store(code);
  } catch (const Error&) {
    session.restore();
    record.code_after = session.stored_code();
    throw;
  }
  if (!record.code_before) record.code_before = result.previous_code;
  record.code_after = code;
  draft();
  return result;
}

void CellLog::finish() {
  has_failed_ = true;
  draft();
  if (log_) log_->close();
  has_failed_ = false;
}

}  // namespace vbyone::station
