// SPDX-License-Identifier: GPL-2.0-only
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "cli/cell_log.hpp"
#include "cli/commands.hpp"
#include "cli/flicker_display.hpp"
#include "cli/store_consent.hpp"
#include "cli/vcom_access.hpp"
#include "vcom/tune/terminal.hpp"

namespace vbyone::cli {
namespace {

using tune::Key;

constexpr int kCoarseStep = 8;

constexpr const char* kKeys = R"(  + - or arrows     one step       n p  next or previous pattern
  ] [ or PgUp PgDn  eight steps    r    back to the stored code
  s                 store          q    quit, keeping only what is stored)";

// The dialogue with the operator.
class Tuner {
 public:
  Tuner(vcom::Session& session, FlickerDisplay& display, CellLog& log, bool must_confirm)
      : session_(session),
        display_(display),
        log_(log),
        must_confirm_(must_confirm),
        stored_code_(session.revert()) {}

  vcom::StoreResult run(const std::string& chip_name) {
    const int previous_code = stored_code_;
    log_.record.code_before = log_.record.code_after = stored_code_;
    log_pattern();
    terminal_.print_line(fmt::format("Tuning {}: find the code that flickers least.", chip_name));
    terminal_.print_line(kKeys);
    while (!is_done_) {
      // Once for all the keys that are waiting, so that a slow line keeps up with a held key.
      terminal_.show_status(status());
      for (const Key key : terminal_.read_keys()) {
        if (!is_done_) press(key);
      }
    }
    if (session_.live_code() != stored_code_) stored_code_ = session_.revert();
    terminal_.show_status(status());
    log_.record.outcome = outcome_;
    return {stored_code_, previous_code, outcome_ == station::Outcome::kStored};
  }

 private:
  std::string status() const {
    if (is_confirming_) {
      return fmt::format("Store code {}? {} [y/N]", session_.live_code(), kWearCaution);
    }
    std::string line = fmt::format("live {:3}   stored {:3}", session_.live_code(), stored_code_);
    if (display_.shown() != nullptr) line += fmt::format("   {}", display_.shown()->name);
    return line;
  }

  void press(Key key) {
    const bool was_confirming = std::exchange(is_confirming_, false);
    if (key == Key::kInterrupt) throw Interrupted(SIGINT);
    if (was_confirming && key != Key::kQuit) {
      key == Key::kYes ? store() : terminal_.print_line("Nothing was stored.");
      return;
    }
    switch (key) {
      case Key::kFineUp:
        return step(1);
      case Key::kFineDown:
        return step(-1);
      case Key::kCoarseUp:
        return step(kCoarseStep);
      case Key::kCoarseDown:
        return step(-kCoarseStep);
      case Key::kNextPattern:
        return turn_pattern(1);
      case Key::kPreviousPattern:
        return turn_pattern(-1);
      case Key::kRevert:
        return step(stored_code_ - session_.live_code());
      case Key::kStore:
        return ask_to_store();
      default:
        is_done_ = key == Key::kQuit;
    }
  }

  void step(int steps) {
    const int code = std::clamp(session_.live_code() + steps, 0, vcom::kMaxCode);
    if (code != session_.live_code()) session_.set(code);
  }

  void turn_pattern(int direction) {
    if (display_.shown() == nullptr) return;
    const auto patterns = pattern::flicker_patterns();
    const auto count = std::ssize(patterns);
    display_.show(patterns[(display_.shown() - patterns.data() + direction + count) % count]);
    log_pattern();
  }

  void log_pattern() {
    if (display_.shown() != nullptr) log_.record.pattern = display_.shown()->name;
    log_.draft();
  }

  void ask_to_store() {
    if (session_.live_code() == stored_code_) {
      log_.record.best_code = stored_code_;
      if (outcome_ != station::Outcome::kStored) outcome_ = station::Outcome::kAlreadyStored;
      terminal_.print_line(fmt::format("Code {} is already stored.", stored_code_));
    } else if (must_confirm_) {
      is_confirming_ = true;
    } else {
      store();
    }
  }

  void store() {
    const int code = session_.live_code();
    terminal_.show_status(fmt::format("Storing code {}...", code));
    log_.store(session_, code);
    outcome_ = station::Outcome::kStored;
    stored_code_ = code;
    terminal_.print_line(fmt::format("Code {} is stored and verified.", code));
  }

  vcom::Session& session_;
  FlickerDisplay& display_;
  CellLog& log_;
  bool must_confirm_;
  int stored_code_;
  tune::Terminal terminal_{STDIN_FILENO, STDERR_FILENO};
  bool is_confirming_ = false;
  station::Outcome outcome_ = station::Outcome::kNotStored;  // if the operator quits now
  bool is_done_ = false;
};

class Tune : public Command {
  Help help() const override {
    return {"vcom tune", "Find the code by eye, and store it",
            fmt::format("Keys:\n{}\n\n"
                        "Quitting, Ctrl-C or a dropped terminal brings back the stored code.\n\n"
                        "Examples:\n"
                        "  panelctl vcom tune --log cells.jsonl --serial A1234\n"
                        "  panelctl vcom tune --pattern flicker-column --level 256\n"
                        "  panelctl vcom tune --bus 3 --connector HDMI-A-1",
                        kKeys)};
  }

  std::vector<Option> options() override {
    return access_.options(
        VcomAccess::Reach::kStore,
        display_.after(
            log_.after({flag("--yes", is_consent_given_, "Let the s key store without asking")})));
  }

  int run(const Globals& globals) override {
    if (isatty(STDIN_FILENO) == 0) {
      throw UsageError(
          "tuning by eye needs a terminal; use 'ssh -t', or in a script 'vcom auto' or 'vcom "
          "save'");
    }
    log_.record.method = "eye";
    log_.open(access_);
    access_.open(globals);
    display_.check(globals, access_);
    vcom::StoreResult tuned;
    log_.keep(access_, [&] {
      FlickerDisplay display(display_, globals, access_);
      vcom::Session session = access_.start_session();
      tuned = Tuner(session, display, log_, !is_consent_given_).run(access_.name());
    });
    const auto [code, previous, was_written] = tuned;
    access_.report(globals, access_.to_json(tuned),
                   was_written ? fmt::format("Code {} is stored (was {}).", code, previous)
                               : fmt::format("Nothing was stored; code {} stays.", code));
    return kExitDone;
  }

  VcomAccess access_;
  FlickerDisplay::Options display_;
  CellLog log_;
  bool is_consent_given_ = false;
};

}  // namespace

std::unique_ptr<Command> vcom_tune_command() { return std::make_unique<Tune>(); }

}  // namespace vbyone::cli
