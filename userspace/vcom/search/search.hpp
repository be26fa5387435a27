// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>
#include <vector>

namespace vbyone::search {

// Two more may follow, to check an instrument that seems to have failed.
inline constexpr int kMaxReadings = 24;

// Lower for less flicker. If any value of a search is negative, all are taken as decibels.
struct Flicker {
  double value = 0;
  bool is_decibels = false;
};

struct Reading {
  int code = 0;
  Flicker flicker;
};

enum class Verdict {
  kFound,
  kFlat,              // the code makes no difference
  kAtEdge,            // the optimum is at an end of the range, or beyond it
  kUnclear,           // the readings are too noisy, or not shaped like a V
  kFaultyInstrument,  // it froze, or gave a zero that it did not give again
};

struct Result {
  Verdict verdict = Verdict::kUnclear;
  Reading best;  // always one that was taken
};

// Finds the code in 0..max_code with the least flicker, in as few calls of `measure` as it can.
//
// It fits a V, with unequal arms, a rounded floor and saturation far out, for every position of the
// optimum. It stops at 99% confidence of being within one code, or at 90% from the ninth reading
// on. At the last it settles for 99% of being within two.
//
// A meter that freezes or drops out can pass for the floor of a V. So if the last reading is zero,
// or two codes end the search with the same reading, a code that read otherwise is read again. So
// is a best code that read zero.
Result find_minimum(int max_code, const std::function<Flicker(int code)>& measure);

}  // namespace vbyone::search
