// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/line/loop.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <thread>

#include "support/text.hpp"
#include "vcom/line/banner.hpp"
#include "vcom/line/scanner.hpp"
#include "vcom/line/supply.hpp"

namespace vbyone::line {
namespace {

// Longer than a store that is under way, and the waits that follow it.
constexpr std::chrono::seconds kPowerOffPatience{5};
constexpr std::chrono::milliseconds kPowerOffPollPeriod{10};
constexpr const char* kSafeToPull = "The power is off. It is safe to pull the cable.";
constexpr const char* kNotSafeToPull =
    "DO NOT plug or pull the cable: the connector may have power.";

bool wants_colour() {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string_view(value != nullptr ? value : "");
  };
  return isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty() && !variable("TERM").empty() &&
         variable("TERM") != "dumb";
}

class Loop {
 public:
  Loop(vcom::Connection& chip, station::FlickerSource& source, const Settings& settings,
       const Supply& supply)
      : chip_(chip),
        source_(source),
        settings_(settings),
        supply_(supply),
        screen_(settings.picture, chip) {}

  void run() {
    if (const std::string danger = power_off(); !danger.empty()) {
      if (!settings_.prints_json)
        fmt::print("{}{}\n", draw(Banner::kStop, wants_colour()), kNotSafeToPull);
      flush_standard_output();
      throw Error(danger);
    }
    source_.connect();
    fmt::print(stderr, "{}\n", kSafeToPull);
    Scanner scanner(STDIN_FILENO);
    while (const auto serial = scanner.next()) {
      if (is_instrument_ready()) take_cell(*serial);
    }
  }

 private:
  // Empty once the cable is safe. It waits even after a signal, as the operator must be told.
  std::string power_off() {
    try {
      screen_.switch_off();
    } catch (const Error& failure) {
      return failure.what();
    }
    const auto deadline = std::chrono::steady_clock::now() + kPowerOffPatience;
    while (!supply_.why_not_off().empty() && std::chrono::steady_clock::now() < deadline) {
      std::this_thread::sleep_for(kPowerOffPollPeriod);
    }
    if (std::string danger = supply_.why_not_off(); !danger.empty()) return danger;
    std::this_thread::sleep_for(settings_.discharge);
    return supply_.why_not_off();
  }

  // A meter that is gone is no fault of the cell, so the cell gets no record.
  bool is_instrument_ready() {
    try {
      source_.connect();
      return true;
    } catch (const Interrupted&) {
      throw;
    } catch (const Error& failure) {
      warn(fmt::format("{}. The cell was not powered: scan it again", failure.what()));
      return false;
    }
  }

  void take_cell(const std::string& serial) {
    station::CellLog log(settings_.log_path, serial, source_.method());
    std::optional<std::string> failure;
    std::exception_ptr reason_to_end;
    try {
      log.keep(chip_, [&] { tune_automatically(chip_, screen_, source_, settings_.plan, log); });
    } catch (const std::exception& error) {
      failure = error.what();
      const bool is_of_this_cell = dynamic_cast<const Error*>(&error) != nullptr &&
                                   dynamic_cast<const Interrupted*>(&error) == nullptr &&
                                   dynamic_cast<const instrument::WrongUnit*>(&error) == nullptr;
      if (!is_of_this_cell || log.has_failed()) reason_to_end = std::current_exception();
    }
    // The verdict waits for this, because it is the verdict that makes a hand reach for the cable.
    const std::string danger = power_off();
    report(log, failure, danger.empty());
    if (!danger.empty()) throw Error(danger);
    if (reason_to_end) std::rethrow_exception(reason_to_end);
  }

  void report(const station::CellLog& log, const std::optional<std::string>& failure,
              bool is_safe) const {
    if (settings_.prints_json) {
      return print_json(to_json(log.record).set("passed", !failure).set("safe_to_pull", is_safe));
    }
    const Banner banner = !is_safe ? Banner::kStop : failure ? Banner::kFail : Banner::kPass;
    fmt::print(
        "{}{} {}: {}\n", draw(banner, wants_colour()), failure ? "FAIL" : "PASS",
        printable(log.record.serial.value_or("")),
        failure ? failure->substr(0, failure->find('\n')) : station::describe_pass(log.record));
    if (!log.repeat_warning().empty()) fmt::print("Note: {}.\n", log.repeat_warning());
    fmt::print("{}\n", is_safe ? kSafeToPull : kNotSafeToPull);
    flush_standard_output();
  }

  vcom::Connection& chip_;
  station::FlickerSource& source_;
  const Settings& settings_;
  const Supply& supply_;
  station::FlickerScreen screen_;
};

}  // namespace

void run_loop(vcom::Connection& chip, station::FlickerSource& source, const Settings& settings) {
  const SignalGuard signal_guard;
  const Supply supply(panel::select_panel(chip.name()));
  // A log that will not do is refused before the first cell.
  records::check_log(settings.log_path);
  if (!settings.plan.limit)
    warn("there is no --max-flicker, so a cell passes however much it flickers");

  // The kernel gives a display that we let go of back to its console, which powers it.
  const auto warn_if_powered = [&] {
    if (!supply.why_not_off().empty()) warn(kNotSafeToPull);
  };
  try {
    Loop(chip, source, settings, supply).run();
  } catch (const std::exception&) {
    warn_if_powered();
    throw;
  }
  warn_if_powered();
}

}  // namespace vbyone::line
