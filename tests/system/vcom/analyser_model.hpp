// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <atomic>
#include <filesystem>
#include <mutex>
#include <set>
#include <thread>

#include "pty.hpp"
#include "system/vcom/helpers.hpp"

namespace vbyone::test {

inline constexpr const char* kMeterPort = "/tmp/meter-port";

struct AnalyserHabits {
  bool is_ca410 = true;
  int optimum = 81;
  Ms reading_time = 200;
  // In place of the third reading. "unplug" hangs up, and "" is silence.
  std::optional<std::string> third_reply = {};
  std::string half_command = {};  // that another program left with it
  bool owes_a_reading = false;    // to a run that gave up
};

// A CA-410 or CA-310 that faces the cell, on a pty. It follows what public drivers expect of one,
// and no real meter. It refuses to measure until it is set up, and sends its replies in pieces.
class AnalyserModel {
 public:
  AnalyserModel(const Slot& slot, AnalyserHabits habits) : slot_(slot), habits_(std::move(habits)) {
    std::filesystem::remove(kMeterPort);
    std::filesystem::create_symlink(pty_.path(), kMeterPort);
    thread_ = std::thread([this] { serve(); });
  }
  ~AnalyserModel() {
    is_stopping_ = true;
    thread_.join();
  }

  std::vector<std::string> commands() {
    const std::lock_guard lock(mutex_);
    return commands_;
  }

 private:
  void serve() {
    for (; !is_stopping_; sleep_ms(20)) {
      const std::string pending = habits_.half_command + pty_.all();
      const size_t end = pending.find('\r', served_);
      if (end == std::string::npos) continue;
      const std::string command = pending.substr(served_, end - served_);
      served_ = end + 1;
      {
        const std::lock_guard lock(mutex_);
        commands_.push_back(command);
      }
      if (std::exchange(habits_.owes_a_reading, false)) send(reading());
      const std::string reply = answer(command);
      if (reply == "unplug") return pty_.hang_up();
      if (!reply.empty()) send(reply);
    }
  }

  void send(const std::string& reply) const {
    pty_.type(reply.substr(0, 3));
    sleep_ms(5);
    pty_.type(reply.substr(3) + '\r');
  }

  // A pty keeps the speed, the stop bits and the flow control, but not the parity or the size.
  bool is_framed_right() const {
    const termios line = pty_.settings();
    return cfgetospeed(&line) == B38400 &&
           (line.c_cflag & (CSTOPB | CRTSCTS)) == (CSTOPB | CRTSCTS);
  }

  std::string answer(const std::string& command) {
    if (!is_framed_right()) return "";
    const std::vector<std::string> set_up =
        habits_.is_ca410 ? std::vector<std::string>{"ZRC", "SCS,4,60.00", "MMS,2"}
                         : std::vector<std::string>{"COM,2", "SCS,3", "MDS,6"};
    if (command == "ZRC" && habits_.is_ca410) sleep_ms(10'000);
    if (std::ranges::count(set_up, command) > 0) {
      heard_.insert(command);
      return "OK00";
    }
    if (habits_.is_ca410 && command == "IDO,0,1")
      return "OK00,CA-410,00840,CA-P427 ,Ver.1.00.0000,00000001,";
    if (!habits_.is_ca410 && command == "COM,0") return "OK00";
    if (command != (habits_.is_ca410 ? "MES,1" : "MES") || heard_.size() < set_up.size())
      return "ER10";
    sleep_ms(habits_.reading_time);
    return ++readings_ == 3 && habits_.third_reply ? *habits_.third_reply : reading();
  }

  std::string reading() const {
    const double percent = 0.8 + 0.5 * std::abs(slot_.vcom().live - habits_.optimum);
    return habits_.is_ca410 ? fmt::format("OK00,P1,0,0.3127,0.3290,48.25,+0.02,{:.7f}", percent)
                            : fmt::format("OK00,P1 {:5.1f}", percent);
  }

  const Slot& slot_;
  AnalyserHabits habits_;
  Pty pty_;
  size_t served_ = 0;
  std::set<std::string> heard_;
  int readings_ = 0;
  std::mutex mutex_;
  std::vector<std::string> commands_;
  std::atomic<bool> is_stopping_ = false;
  std::thread thread_;
};

}  // namespace vbyone::test
