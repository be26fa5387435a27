// SPDX-License-Identifier: GPL-2.0-only
#include "cli/cell_log.hpp"
#include "cli/commands.hpp"
#include "cli/flicker_source.hpp"
#include "cli/store_consent.hpp"
#include "vcom/station/plot.hpp"

namespace vbyone::cli {
namespace {

constexpr double kMaxFlickerLimit = 1e12;

std::string with_unit(double value, const std::optional<std::string>& unit) {
  return fmt::format("{:.4g}{}", value, unit ? " " + *unit : "");
}

class Auto : public Command {
  Help help() const override {
    return {"vcom auto", "Find the code with a meter or a light sensor",
            "Lights the panel, shows a flicker pattern and fits a curve to a few readings.\n"
            "A meter command prints one number, lower for less flicker.\n"
            "On any failure the stored code comes back.\n\n"
            "Examples:\n"
            "  panelctl vcom auto --sensor iio:device0 --save\n"
            "  panelctl vcom auto --meter ./read-flicker --pattern flicker-column \\\n"
            "      --max-flicker -40 --save --yes --log cells.jsonl --serial A1234"};
  }

  std::vector<Option> options() override {
    std::vector<Option> own = source_.after(
        {flag("--save", is_saving_, "Store the code, and verify it"), consent_.option(),
         number_option("--max-flicker", "LIMIT", record_.max_flicker, -kMaxFlickerLimit,
                       kMaxFlickerLimit,
                       "Fail, and store nothing, if the best reading is higher")});
    return access_.options(VcomAccess::Reach::kStore, display_.after(log_.after(std::move(own))));
  }

  int run(const Globals& globals) override {
    if (is_saving_) consent_.check_obtainable(access_);
    source_.open(access_.is_dry_run());
    record_.method = source_.method();
    log_.open(access_);
    access_.open(globals);
    display_.check(globals, access_);
    try {
      log_.keep(access_, [&] { tune_cell(globals); });
    } catch (const Error&) {
      if (globals.json) print_json(to_json(record_));
      throw;
    }
    access_.report(globals, to_json(record_), summary_);
    return kExitDone;
  }

  void tune_cell(const Globals& globals) {
    FlickerDisplay display(display_, globals, access_);
    vcom::Session session = access_.start_session();
    const int before = session.revert();
    record_.code_before = record_.code_after = before;
    source_.prepare(display, display_, access_.adapter().panel, session);
    if (display.shown() != nullptr) record_.pattern = display.shown()->name;

    const search::Result result = search_cell(session);
    if (!globals.json && !access_.is_dry_run()) {
      fmt::print("{}", station::plot(record_.readings, vcom::kMaxCode, record_.best_code));
      std::fflush(stdout);
    }
    judge(result);
    const int code = result.best.code;
    summary_ = fmt::format("Code {} flickers least ({}). ", code,
                           with_unit(result.best.flicker.value, record_.unit));
    session.set(code);
    is_saving_ ? store(session, code, before) : leave_live(session, code, before);
  }

  search::Result search_cell(vcom::Session& session) {
    const bool shows_progress = !access_.is_dry_run();
    if (shows_progress) {
      fmt::print(stderr, "Searching on {} with {}:\n", access_.name(),
                 record_.pattern.value_or("the picture on screen"));
    }
    const search::Result result = search::find_minimum(vcom::kMaxCode, [&](int code) {
      log_.draft();
      const station::Quantity quantity = source_.read(session, code);
      if (!quantity.unit.empty()) record_.unit = quantity.unit;
      if (shows_progress) {
        fmt::print(stderr, "  code {:3}  {}\n", code, with_unit(quantity.value, record_.unit));
      }
      record_.readings.push_back({code, {quantity.value, quantity.is_decibels()}});
      return record_.readings.back().flicker;
    });
    if (result.verdict == search::Verdict::kFound) {
      record_.best_code = result.best.code;
      record_.flicker = result.best.flicker.value;
    }
    return result;
  }

  [[noreturn]] void reject(station::Outcome outcome, const std::string& cause,
                           const std::string& cure) {
    record_.outcome = outcome;
    throw Error(fmt::format("{}, so nothing was stored; {}", cause, cure));
  }

  void judge(const search::Result& result) {
    const auto& [code, flicker] = result.best;
    switch (result.verdict) {
      case search::Verdict::kFlat:
        reject(station::Outcome::kFlat, "the curve is flat: the code makes no difference",
               "check that the instrument faces the screen, and try another --pattern");
      case search::Verdict::kAtEdge:
        reject(station::Outcome::kAtEdge,
               fmt::format("the flicker is least at the end of the range (code {})", code),
               "check that lower readings mean less flicker; if so, the cell is out of range");
      case search::Verdict::kUnclear:
        reject(station::Outcome::kUnclear,
               fmt::format("{} readings show no clear minimum", record_.readings.size()),
               "shield and steady the instrument, and try another --pattern or a longer --settle");
      case search::Verdict::kFaultyInstrument:
        reject(station::Outcome::kError, "the instrument froze or dropped a reading",
               "check it and its cable, and run the cell again");
      case search::Verdict::kFound:
        break;
    }
    if (record_.max_flicker && flicker.value > *record_.max_flicker && !access_.is_dry_run()) {
      reject(station::Outcome::kOverLimit,
             fmt::format("the least flicker, {} at code {}, is over the limit of {:g}",
                         with_unit(flicker.value, record_.unit), code, *record_.max_flicker),
             "the cell fails");
    }
  }

  void store(vcom::Session& session, int code, int before) {
    if (code == before) {
      record_.outcome = station::Outcome::kAlreadyStored;
      summary_ += "It is already stored.";
      return;
    }
    consent_.obtain(access_, code);
    log_.store(session, code);
    record_.outcome = station::Outcome::kStored;
    summary_ += fmt::format("It is stored and verified (was {}).", before);
  }

  void leave_live(vcom::Session& session, int code, int before) {
    session.keep_live_code();
    record_.outcome = station::Outcome::kNotStored;
    summary_ +=
        code == before
            ? "It is already stored."
            : fmt::format("Code {} is still the stored one; add --save to change it.", before);
  }

  VcomAccess access_;
  FlickerDisplay::Options display_;
  FlickerSource source_;
  StoreConsent consent_;
  CellLog log_;
  station::Record& record_ = log_.record;
  bool is_saving_ = false;
  std::string summary_;
};

}  // namespace

std::unique_ptr<Command> vcom_auto_command() { return std::make_unique<Auto>(); }

}  // namespace vbyone::cli
