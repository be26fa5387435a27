// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace vbyone::trace::simulator {

// How check-trace fared on simulated boards, whose right verdicts are known.
struct Score {
  int runs = 0;
  int legal = 0;
  int legal_passed = 0;
  // Boards with a fault that lay within the record, on channels that were captured.
  int faults = 0;
  int faults_caught = 0;  // the board failed
  // Rules whose edges were captured, and those of them that were held or broken.
  int rules = 0;
  int rules_decided = 0;
  int wrong_probes = 0;  // counted apart from the above
  int wrong_probes_named = 0;

  // Each with its seed: legal boards called broken, broken rules called held, and good files
  // refused.
  std::vector<std::string> false_alarms;
  std::vector<std::string> misses;
  std::vector<std::string> refusals;
};

struct Scores {
  Score oscilloscopes;
  Score analysers;
};

// One board and one instrument for each seed.
Scores run_trials(std::uint64_t first_seed, int count);
// The capture of one seed, to look at by hand.
std::string capture_of(std::uint64_t seed);

}  // namespace vbyone::trace::simulator
