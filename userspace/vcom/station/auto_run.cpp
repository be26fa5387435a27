// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/station/auto_run.hpp"

#include <fmt/core.h>

namespace vbyone::station {
namespace {

using records::Outcome;

class AutoRun {
 public:
  AutoRun(vcom::Connection& chip, FlickerSource& source, const Plan& plan, CellLog& log)
      : chip_(chip), source_(source), plan_(plan), log_(log), record_(log.record) {
    if (!plan.limit) return;
    record_.max_flicker = plan.limit->quantity().value;
    if (!chip.is_dry_run()) limit_ = &*plan.limit;
  }

  void run(FlickerScreen& screen) {
    source_.light(screen);
    vcom::Session session = chip_.start_session();
    const int before = session.revert();
    record_.code_before = record_.code_after = before;
    source_.prepare(screen, session);
    if (screen.shown() != nullptr) record_.pattern = screen.shown()->name;

    const search::Result result = search_cell(session);
    plan_.after_search();
    judge(result);
    const int code = result.best.code;
    session.set(code);
    if (!plan_.is_saving) {
      session.keep_live_code();
      record_.outcome = Outcome::kNotStored;
    } else if (code == before) {
      record_.outcome = Outcome::kAlreadyStored;
    } else {
      plan_.before_store(code);
      log_.store(session, code);
      record_.outcome = Outcome::kStored;
    }
  }

 private:
  search::Result search_cell(vcom::Session& session) {
    const bool shows_progress = !chip_.is_dry_run();
    if (shows_progress) {
      fmt::print(stderr, "Searching on {} with {}:\n", chip_.name(),
                 record_.pattern.value_or("the picture on screen"));
    }
    const search::Result result = search::find_minimum(vcom::kMaxCode, [&](int code) {
      log_.draft();
      const instrument::Quantity quantity = source_.read(session, code);
      if (!quantity.unit.empty()) record_.unit = quantity.unit;
      if (shows_progress) fmt::print(stderr, "  code {:3}  {}\n", code, to_text(quantity));
      record_.readings.push_back({code, {quantity.value, quantity.is_decibels()}});
      if (limit_ != nullptr) limit_->check_unit(quantity);
      return record_.readings.back().flicker;
    });
    if (result.verdict == search::Verdict::kFound) {
      record_.best_code = result.best.code;
      record_.flicker = result.best.flicker.value;
    }
    return result;
  }

  [[noreturn]] void reject(Outcome outcome, const std::string& cause, const std::string& cure) {
    record_.outcome = outcome;
    throw Error(fmt::format("{}, so nothing was stored; {}", cause, cure));
  }

  void judge(const search::Result& result) {
    const auto& [code, flicker] = result.best;
    switch (result.verdict) {
      case search::Verdict::kFlat:
        reject(Outcome::kFlat, "the curve is flat: the code makes no difference",
               "check that the instrument faces the screen, and try another --pattern");
      case search::Verdict::kAtEdge:
        reject(Outcome::kAtEdge,
               fmt::format("the flicker is least at the end of the range (code {})", code),
               "check that lower readings mean less flicker; if so, the cell is out of range");
      case search::Verdict::kUnclear:
        reject(Outcome::kUnclear,
               fmt::format("{} readings show no clear minimum", record_.readings.size()),
               "shield and steady the instrument, and try another --pattern or a longer --settle");
      case search::Verdict::kFaultyInstrument:
        reject(Outcome::kError, "the instrument froze or dropped a reading",
               "check it and its cable, and run the cell again");
      case search::Verdict::kFound:
        break;
    }
    if (limit_ == nullptr) return;
    const instrument::Quantity least{flicker.value, record_.unit.value_or("")};
    const instrument::Quantity& most = limit_->quantity();
    if (limit_->is_exceeded_by(least)) {
      reject(Outcome::kOverLimit,
             fmt::format(
                 "the least flicker, {} at code {}, is over the limit of {}", to_text(least), code,
                 instrument::to_text({most.value, most.unit.empty() ? least.unit : most.unit})),
             "the cell fails");
    }
    if (most.unit.empty() && most.value >= 0 && !least.unit.empty()) {
      warn(fmt::format("--max-flicker {0:g} has no unit, and was taken as {0:g} {1}", most.value,
                       least.unit));
    }
  }

  vcom::Connection& chip_;
  FlickerSource& source_;
  const Plan& plan_;
  CellLog& log_;
  records::Record& record_;
  const instrument::Limit* limit_ = nullptr;  // an imagined cell is not held to it
};

}  // namespace

void Plan::check(const FlickerSource& source) const {
  if (!limit || source.unit().empty()) return;
  try {
    limit->check_unit({0, source.unit()});
  } catch (const instrument::WrongUnit& wrong) {
    throw UsageError(wrong.what());
  }
}

void tune_automatically(vcom::Connection& chip, FlickerScreen& screen, FlickerSource& source,
                        const Plan& plan, CellLog& log) {
  AutoRun(chip, source, plan, log).run(screen);
}

std::string describe_pass(const records::Record& record) {
  const int before = record.code_before.value_or(0);
  const std::string fate =
      record.outcome == Outcome::kStored
          ? fmt::format("It is stored and verified (was {}).", before)
      : record.best_code == before
          ? "It is already stored."
          : fmt::format("Code {} is still the stored one; add --save to change it.", before);
  return fmt::format("Code {} flickers least ({}). {}", record.best_code.value_or(0),
                     instrument::to_text({record.flicker.value_or(0), record.unit.value_or("")}),
                     fate);
}

}  // namespace vbyone::station
