// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <vector>

#include "vcom/instrument/meter_text.hpp"
#include "vcom/instrument/serial_port.hpp"

namespace vbyone::instrument {

enum class AnalyserModel { kCa410, kCa310 };

// A Konica Minolta colour analyser on a serial port. The protocol is that of public drivers: no
// real instrument was tried. Failures throw Error.
class Analyser {
 public:
  Analyser(AnalyserModel model, std::string port, std::chrono::milliseconds reading_timeout)
      : model_(model), path_(std::move(port)), reading_timeout_(reading_timeout) {}
  ~Analyser();

  // Opens the port and sets the meter up, unless that is done and it still answers. A CA-410 then
  // zeroes itself, which takes some seconds.
  void connect();
  bool needs_frame_rate() const { return model_ == AnalyserModel::kCa410; }
  // Call these after connect(), in this order.
  void start_flicker(double frame_hz);
  Quantity read();

 private:
  using Fields = std::vector<std::string>;

  std::string name() const;
  SerialPort& port();
  void greet();
  Fields ask(std::string_view command, std::chrono::milliseconds timeout);
  std::string exchange(std::string_view command, std::chrono::milliseconds timeout);
  Fields interpret(std::string_view command, const std::string& reply);
  [[noreturn]] void fail_garbled(std::string_view command, std::string_view reply);

  AnalyserModel model_;
  std::string path_;
  std::chrono::milliseconds reading_timeout_;
  std::optional<SerialPort> port_;
  // False while a reply is owed: a late one would pass for the answer to the next command.
  bool is_in_step_ = false;
  int warned_flags_ = 0;
  SteadyUnit unit_;
};

}  // namespace vbyone::instrument
