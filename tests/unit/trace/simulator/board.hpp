// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "dice.hpp"
#include "trace/rules.hpp"

namespace vbyone::trace::simulator {

// A signal that starts at rest and changes at each of `edges`. Times are in milliseconds.
struct Waveform {
  std::vector<double> edges;  // a rail's are those of its switch
  bool rests_high = false;
  double high = 3.3;
  double low = 0;
  double edge_ms = 0;  // a logic input's whole edge, which passes 1.4 V at its time

  // For a rail.
  double rise_ms = 0;  // the length of a straight rise, or the time constant of a curved one
  bool is_curved = false;
  double decay_ms = 0;

  // How long after the switch the rail passes a voltage.
  double rises_to(double volts) const;
  double falls_to(double volts) const;
  // `passed` is the number of edges up to `time`.
  double volts(double time, std::size_t passed) const;
};

// What is wrong with a board, and when it shows.
struct Fault {
  Rule rule;
  double from = 0;
  double to = 0;
};

// A board that goes on, off and on again, with each wait a little longer than it must be.
struct SimulatedBoard {
  std::string_view model;
  PerSignal<Waveform> signals;
  SignalSet wired = 0;
  std::optional<Fault> fault;
  double lit = 0;  // the first time
  double dark = 0;
  double off = 0;
  double end = 0;
};

// With no `voltages`, the rails are as a logic analyser is taken to see them: their switches.
SimulatedBoard make_board(Dice& dice, bool voltages);

}  // namespace vbyone::trace::simulator
