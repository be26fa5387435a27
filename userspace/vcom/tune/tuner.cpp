// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/tune/tuner.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "vcom/tune/consent.hpp"
#include "vcom/tune/terminal.hpp"

namespace vbyone::tune {
namespace {

constexpr int kCoarseStep = 8;

// The dialogue with the operator.
class Tuner {
 public:
  Tuner(vcom::Session& session, station::FlickerScreen& screen, station::CellLog& log,
        bool must_confirm)
      : session_(session),
        screen_(screen),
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
    return {stored_code_, previous_code, outcome_ == records::Outcome::kStored};
  }

 private:
  std::string status() const {
    if (is_confirming_) {
      return fmt::format("Store code {}? {} [y/N]", session_.live_code(), kWearCaution);
    }
    std::string line = fmt::format("live {:3}   stored {:3}", session_.live_code(), stored_code_);
    if (screen_.shown() != nullptr) line += fmt::format("   {}", screen_.shown()->name);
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
    if (screen_.shown() == nullptr) return;
    const auto patterns = pattern::flicker_patterns();
    const auto count = std::ssize(patterns);
    screen_.show(patterns[(screen_.shown() - patterns.data() + direction + count) % count]);
    log_pattern();
  }

  void log_pattern() {
    if (screen_.shown() != nullptr) log_.record.pattern = screen_.shown()->name;
    log_.draft();
  }

  void ask_to_store() {
    if (session_.live_code() == stored_code_) {
      log_.record.best_code = stored_code_;
      if (outcome_ != records::Outcome::kStored) outcome_ = records::Outcome::kAlreadyStored;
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
    outcome_ = records::Outcome::kStored;
    stored_code_ = code;
    terminal_.print_line(fmt::format("Code {} is stored and verified.", code));
  }

  vcom::Session& session_;
  station::FlickerScreen& screen_;
  station::CellLog& log_;
  bool must_confirm_;
  int stored_code_;
  Terminal terminal_{STDIN_FILENO, STDERR_FILENO};
  bool is_confirming_ = false;
  records::Outcome outcome_ = records::Outcome::kNotStored;  // if the operator quits now
  bool is_done_ = false;
};

}  // namespace

void require_terminal_for_tuning() {
  if (isatty(STDIN_FILENO) != 0) return;
  throw UsageError(
      "tuning by eye needs a terminal; use 'ssh -t', or in a script 'vcom auto' or 'vcom save'");
}

vcom::StoreResult tune_by_eye(vcom::Connection& chip, const station::Picture& picture,
                              station::CellLog& log, bool must_confirm) {
  station::FlickerScreen screen = take_screen_or_advise(picture, chip);
  screen.light(screen.chosen_or_default());
  vcom::Session session = chip.start_session();
  return Tuner(session, screen, log, must_confirm).run(chip.name());
}

}  // namespace vbyone::tune
