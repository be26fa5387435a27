// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/analyser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdio>

#include "support/signals.hpp"
#include "support/text.hpp"

namespace vbyone::instrument {
namespace {

constexpr std::chrono::seconds kSettingTimeout{3};
constexpr std::chrono::seconds kZeroingTimeout{40};
constexpr std::chrono::milliseconds kQuietTime{300};
constexpr int kMostStaleLines = 8;
constexpr size_t kStatusLength = 4;  // OKnn or ERnn
constexpr size_t kMaxQuotedReply = 80;
// P1, the display mode, x, y, Lv, the change in temperature, and the flicker.
constexpr size_t kCa410ReadingFields = 7;

struct Refusal {
  AnalyserModel model;
  std::string_view status;
  std::string_view meaning;
};

constexpr auto kRefusals = std::to_array<Refusal>({
    {AnalyserModel::kCa410, "ER10",
     "it does not know the command, or has lost its zero; try again"},
    {AnalyserModel::kCa410, "ER21", "light got in while it zeroed itself; check its shutter"},
    {AnalyserModel::kCa410, "ER22",
     "the light is beyond its range; lower the backlight or --level"},
    {AnalyserModel::kCa410, "ER50",
     "the flicker is beyond its range; put the probe flat on the lit glass"},
    {AnalyserModel::kCa410, "ER51", "it cannot follow this frame rate; try another --refresh"},
    {AnalyserModel::kCa410, "ER53", "this probe cannot measure flicker; use one that can"},
    {AnalyserModel::kCa310, "ER10",
     "it does not accept the command; check the model, and zero it by hand"},
    {AnalyserModel::kCa310, "ER50",
     "the flicker is beyond its range; put the probe flat on the lit glass"},
    {AnalyserModel::kCa310, "ER52",
     "it is too dark; put the probe on the glass, and check the backlight"},
});

// The number in a CA-410's OKnn is a sum of these.
constexpr auto kCa410Cautions = std::to_array<std::pair<int, std::string_view>>({
    {1, "it was calibrated with another probe"},
    {2, "its temperature has changed since it was zeroed"},
    {4, "the light is below its guaranteed range"},
    {8, "it finds no period in the light"},
    {64, "its battery is low"},
});

bool has_status(std::string_view reply, std::string_view kind) {
  const auto is_digit = [](unsigned char each) { return std::isdigit(each) != 0; };
  return reply.size() >= kStatusLength && reply.starts_with(kind) &&
         std::ranges::all_of(reply.substr(2, 2), is_digit);
}

bool is_reading(std::string_view reply) {
  return has_status(reply, "OK") && reply.substr(kStatusLength).starts_with(",P");
}

std::string_view meaning_of(AnalyserModel model, std::string_view status) {
  for (const Refusal& refusal : kRefusals) {
    if (refusal.model == model && refusal.status == status) return refusal.meaning;
  }
  return "see the meter's manual";
}

std::string cautions_of(AnalyserModel model, int flags) {
  std::string list;
  for (const auto& [flag, caution] : kCa410Cautions) {
    if (model == AnalyserModel::kCa410 && (flags & flag) != 0) add_to_list(list, caution);
  }
  return list.empty() ? "see the meter's manual" : list;
}

}  // namespace

// A CA-310's own keys are locked until it hears this.
Analyser::~Analyser() {
  if (port_ && model_ == AnalyserModel::kCa310) port_->send_last("COM,0");
}

std::string Analyser::name() const {
  return fmt::format("the {} on {}", model_ == AnalyserModel::kCa410 ? "CA-410" : "CA-310", path_);
}

SerialPort& Analyser::port() { return port_ ? *port_ : port_.emplace(path_); }

void Analyser::fail_garbled(std::string_view command, std::string_view reply) {
  is_in_step_ = false;
  throw Error(
      fmt::format("{} answered {} with '{}', which makes no sense; check the model, the cable, "
                  "and that the meter is set to 38400 baud",
                  name(), command, printable(reply.substr(0, kMaxQuotedReply))));
}

std::string Analyser::exchange(std::string_view command, std::chrono::milliseconds timeout) {
  is_in_step_ = false;
  port().send(command);
  if (const auto reply = port().receive(timeout)) return *reply;
  throw Error(fmt::format("{} did not answer {} within {:g} s; check its power and its cable{}",
                          name(), command, std::chrono::duration<double>(timeout).count(),
                          command.starts_with("MES") ? ", or raise --meter-timeout"
                                                     : ", and that it is set to 38400 baud"));
}

Analyser::Fields Analyser::interpret(std::string_view command, const std::string& reply) {
  const std::string status = reply.substr(0, kStatusLength);
  if (has_status(reply, "ER")) {
    // A meter that was switched off and on says ER10 until it is set up again.
    is_in_step_ = status != "ER10";
    throw Error(fmt::format("{} answered {} with {}: {}", name(), command, status,
                            meaning_of(model_, status)));
  }
  const std::string rest(trim(std::string_view(reply).substr(status.size())));
  if (!has_status(reply, "OK") || printable(reply) != reply || (!rest.empty() && rest[0] != ',') ||
      is_reading(reply) != command.starts_with("MES")) {
    fail_garbled(command, reply);
  }
  is_in_step_ = true;
  if (const int flags = std::stoi(status.substr(2)); (flags & ~warned_flags_) != 0) {
    warned_flags_ |= flags;
    warn(fmt::format("{} says {}: {}", name(), status, cautions_of(model_, flags)));
  }
  Fields fields;
  for (const char character : rest) {
    if (character == ',') {
      fields.emplace_back();
    } else {
      fields.back() += character;
    }
  }
  return fields;
}

Analyser::Fields Analyser::ask(std::string_view command, std::chrono::milliseconds timeout) {
  return interpret(command, exchange(command, timeout));
}

// The first reply may be to what came before us: a reading that an earlier run gave up on, or half
// a command from a program that looks for modems.
void Analyser::greet() {
  const std::string_view command = model_ == AnalyserModel::kCa410 ? "IDO,0,1" : "COM,2";
  std::string reply = exchange(command, kSettingTimeout);
  if (!has_status(reply, "OK") || is_reading(reply)) {
    for (int line = 0; line < kMostStaleLines && port().receive(kQuietTime); ++line) {
    }
    reply = exchange(command, kSettingTimeout);
  }
  const Fields identity = interpret(command, reply);
  if (model_ == AnalyserModel::kCa410 && (identity.empty() || trim(identity[0]) != "CA-410")) {
    fail_garbled(command, reply);
  }
}

void Analyser::connect() {
  if (is_in_step_) {
    try {
      return greet();
    } catch (const Interrupted&) {
      throw;
    } catch (const Error&) {
      is_in_step_ = false;  // a meter that was plugged in again is a new device of the same name
    }
  }
  port_.reset();
  try {
    greet();
    if (model_ != AnalyserModel::kCa410) return;
    fmt::print(stderr, "Zeroing {}...\n", name());
    ask("ZRC", kZeroingTimeout);
  } catch (const Error&) {
    is_in_step_ = false;
    throw;
  }
}

void Analyser::start_flicker(double frame_hz) {
  unit_ = {};
  if (model_ == AnalyserModel::kCa410) {
    ask(fmt::format("SCS,4,{:.2f}", frame_hz), kSettingTimeout);  // its own clock, at this rate
    ask("MMS,2", kSettingTimeout);                                // flicker
  } else {
    ask("SCS,3", kSettingTimeout);
    ask("MDS,6", kSettingTimeout);  // flicker
  }
}

Quantity Analyser::read() {
  const bool is_ca410 = model_ == AnalyserModel::kCa410;
  const std::string_view command = is_ca410 ? "MES,1" : "MES";
  const std::string reply = exchange(command, reading_timeout_);
  const Fields fields = interpret(command, reply);
  // A CA-310 has one field, as in "P1  10.6".
  std::string_view number = fields.back();
  if (!is_ca410) number.remove_prefix(std::min(number.find(' '), number.size()));
  number = trim(number);
  if (fields.size() != (is_ca410 ? kCa410ReadingFields : 1) || !parse_number(number)) {
    fail_garbled(command, reply);
  }
  Quantity flicker = parse_meter_text(number);
  // Assumed: the reply has no unit, and of the meter's two methods only JEITA's is negative.
  flicker.unit = flicker.value < 0 ? "dB" : "%";
  unit_.check(flicker);
  return flicker;
}

}  // namespace vbyone::instrument
