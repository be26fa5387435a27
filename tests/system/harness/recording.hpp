// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "harness/clock.hpp"
#include "harness/wire.hpp"

namespace vbyone::test {

inline constexpr std::string_view kBoardFolder = "/sys/kernel/debug/vbyone-board";

struct Edge {
  Ms time;
  Wire wire;
  bool high;
};

// The waveform on the PWM pin from `time` on. A steady level has no period.
struct PwmSetting {
  Ms time = 0;
  double hz = 0;
  double duty = 0;  // 0 to 1
};

struct Transfer {
  Ms time;
  // As in "74 w 01 r 80": the address, then each message. A refused one ends in "nak".
  std::string text;
};

// What happened on one slot's wires.
class Recording {
 public:
  // `log` is the text of the board module's `events` file.
  Recording(std::string_view log, int slot);

  Ms start() const;
  Ms end() const;
  bool level(Wire wire, Ms time) const;

  // In order of time, from `since` on. The levels at the start are not edges.
  std::vector<Edge> edges(Ms since = 0) const;
  std::vector<Edge> edges(Wire wire, Ms since = 0) const;
  std::vector<Ms> rises(Wire wire, Ms since = 0) const { return times(wire, true, since); }
  std::vector<Ms> falls(Wire wire, Ms since = 0) const { return times(wire, false, since); }
  // The first such edge. Throws if there is none, which fails the test.
  Ms rise(Wire wire, Ms since = 0) const { return first(wire, true, since); }
  Ms fall(Wire wire, Ms since = 0) const { return first(wire, false, since); }
  // The edges of these wires, as in "vdd+ video+ blon+ blon-".
  std::string order(std::initializer_list<Wire> wires, Ms since = 0) const;

  std::vector<PwmSetting> pwm_settings(Ms since = 0) const;
  PwmSetting pwm() const { return pwm_settings().back(); }
  std::vector<Transfer> transfers(Ms since = 0) const;

  // Every edge of these wires, with each pulse of PWM and SCL.
  void write_vcd(std::ostream& stream, const std::vector<Wire>& wires) const;

 private:
  using Ns = std::int64_t;

  // A wire from `time` on: high for the first `high` of each `period`, or steady without a period.
  struct Change {
    Ns time;
    Wire wire;
    Ns period;
    Ns high;
  };

  void parse(std::string_view line, int slot);
  std::vector<Ms> times(Wire wire, bool high, Ms since) const;
  Ms first(Wire wire, bool high, Ms since) const;

  Ns start_ = 0;
  Ns end_ = 0;
  std::vector<Change> changes_;
  std::vector<Transfer> transfers_;
};

// From the board that is running, up to this instant.
Recording read_recording(int slot);

}  // namespace vbyone::test
