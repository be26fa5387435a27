// SPDX-License-Identifier: GPL-2.0-only
#include "cli/vcom_options.hpp"

#include "vcom/tune/consent.hpp"

namespace vbyone::cli {
namespace {

constexpr int kMaxWaitMs = 60'000;

}  // namespace

Option wait_option(const std::string& name, std::chrono::milliseconds& target,
                   const std::string& help) {
  return {name, "MS", fmt::format("{} (assumed: {})", help, target.count()),
          [name, &target](const std::string& text) {
            target = std::chrono::milliseconds(integer_argument(name, text, 0, kMaxWaitMs));
          }};
}

Option limit_option(station::Plan& plan) {
  return {"--max-flicker", "LIMIT", "Fail a cell that reads higher, as in 2% or -40dB",
          [&plan](const std::string& text) { plan.limit.emplace(text); }};
}

std::vector<Option> with_instrument(std::vector<Option> own, station::Instrument& given) {
  own.insert(
      own.end(),
      {text_option("--meter", "COMMAND", given.command, "A shell command that prints the flicker"),
       text_option("--ca410", "PORT", given.ca410_port,
                   "A Konica Minolta CA-410, as on /dev/ttyACM0"),
       text_option("--ca310", "PORT", given.ca310_port, "A CA-310 or CA-210 on a serial port"),
       number_option(
           "--meter-timeout", "S", given.timeout_seconds, 0.1, 3600,
           fmt::format("Time for one reading (default: {:g}; {:g} on a port)",
                       station::kCommandTimeoutSeconds, station::kAnalyserTimeoutSeconds)),
       text_option("--sensor", "IIO_DEVICE", given.sensor.device, "An ADC with a photodiode"),
       text_option("--sensor-channel", "ID", given.sensor.channel,
                   "Its channel, such as voltage0, if it has several"),
       number_option("--sample-rate", "HZ", given.sensor.sample_hz, instrument::kMinSampleHz,
                     instrument::kMaxSampleHz, "Its rate, if it reports none or a wrong one"),
       wait_option("--settle", given.settle, "Wait before each reading")});
  return own;
}

Option PictureOptions::pattern_option() {
  return {"--pattern", "NAME", "A flicker pattern of 'panelctl pattern --list'",
          [this](const std::string& name) { chosen_ = &pattern::find_flicker_pattern(name); }};
}

std::vector<Option> PictureOptions::own_panel_after(std::vector<Option> own) {
  own.push_back(pattern_option());
  return display_.picture_after(std::move(own));
}

std::vector<Option> PictureOptions::after(std::vector<Option> own) {
  own.push_back(pattern_option());
  own.push_back(flag("--no-pattern", is_declined_, "Leave the picture to another program"));
  return display_.after(std::move(own));
}

station::Picture PictureOptions::settings(const Globals& globals) const {
  return {globals.panel, display_.connector, display_.settings, display_.style,
          chosen_,       is_declined_};
}

std::vector<Option> LogOptions::after(std::vector<Option> own) {
  own.push_back(
      text_option("--log", "FILE", path_, "Append a record of this cell, as a JSON line"));
  own.push_back({"--serial", "TEXT", "The cell's serial number, for the record",
                 [this](const std::string& text) {
                   serial_ = records::tidy_serial(text);
                   if (serial_) return;
                   throw UsageError(
                       fmt::format("--serial must be 1-{} bytes long", records::kMaxSerialLength));
                 }});
  return own;
}

Option StoreConsent::option() {
  return flag("--yes", is_given_, "Store without asking; needed without a terminal");
}

void StoreConsent::check_obtainable(bool is_dry_run) const {
  if (!is_given_ && !is_dry_run) tune::require_terminal_for_consent();
}

void StoreConsent::obtain(const vcom::Connection& chip, int code) const {
  if (!is_given_ && !chip.is_dry_run()) tune::ask_consent(chip.name(), code);
}

}  // namespace vbyone::cli
