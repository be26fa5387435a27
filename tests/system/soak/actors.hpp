// SPDX-License-Identifier: GPL-2.0-only
// The threads of the soak. Each plays one kind of user, or one kind of bad luck.
#pragma once

#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "harness/board.hpp"

namespace vbyone::test {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  unsigned seed() { return engine_(); }
  int below(int bound) { return static_cast<int>(engine_() % bound); }
  bool one_in(int odds) { return below(odds) == 0; }
  // Often none, often a few milliseconds, and otherwise anything up to `longest`.
  Ms pause(int longest);

 private:
  std::mt19937 engine_;
};

// How often each operation was done.
using Tally = std::map<std::string, long long>;

// One operation of a source that is no DRM device. Returns its name.
using Source = std::function<std::string(const Slot&, Dice&)>;

// Lets all actors loose on the slots, until each slot has had `modesets` changes of its display.
// Then mends whatever they broke, and leaves every driver bound.
Tally play(const std::vector<const Slot*>& slots, int modesets, Dice& dice,
           const Source& source = {});

}  // namespace vbyone::test
