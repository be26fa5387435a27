// SPDX-License-Identifier: GPL-2.0-only
#include "trial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "instruments.hpp"
#include "support/text.hpp"
#include "trace/check.hpp"

namespace vbyone::trace::simulator {
namespace {

// A fault shows only if the record has some time before it and after it.
constexpr double kRoomMs = 15;

struct Trial {
  bool on_oscilloscope;
  SimulatedBoard board;
  Recording recording;
};

Trial set_up(std::uint64_t seed) {
  Dice dice(seed);
  const bool on_oscilloscope = dice.chance(0.65);
  Trial trial{on_oscilloscope, make_board(dice, on_oscilloscope), {}};
  trial.recording = on_oscilloscope ? record_with_oscilloscope(trial.board, dice)
                                    : record_with_analyser(trial.board, dice);
  return trial;
}

std::string describe(const RuleResult& result) {
  return result.worst ? fmt::format("{} ({:g} at {:g} s)", result.id, result.worst->value,
                                    to_seconds(result.worst->from))
                      : result.id;
}

void judge(const Trial& trial, const Report& report, const std::string& name, Score& score) {
  const std::optional<Fault>& fault = trial.board.fault;
  const int counts = trial.recording.has_wrong_probe ? 0 : 1;
  std::string broken;
  const RuleResult* at_fault = nullptr;
  for (const RuleResult& result : report.rules) {
    if (result.verdict == Verdict::kBroken) add_to_list(broken, describe(result));
    if (fault && result.info.rule == fault->rule) at_fault = &result;
    if (result.gap == Gap::kSignals || result.gap == Gap::kVoltages ||
        result.gap == Gap::kDidNotOccur)
      continue;
    score.rules += counts;
    if (result.verdict != Verdict::kNotChecked) score.rules_decided += counts;
  }
  if (!fault) {
    score.legal += counts;
    if (report.passed()) score.legal_passed += counts;
    if (!broken.empty()) score.false_alarms.push_back(name + broken);
    return;
  }
  const bool is_in_record =
      fault->from - kRoomMs >= trial.recording.from && fault->to + kRoomMs <= trial.recording.to;
  if (!is_in_record || at_fault == nullptr || at_fault->gap == Gap::kSignals ||
      at_fault->gap == Gap::kVoltages)
    return;
  score.faults += counts;
  if (report.broken()) score.faults_caught += counts;
  if (at_fault->verdict == Verdict::kHeld) score.misses.push_back(name + describe(*at_fault));
}

void run_trial(std::uint64_t seed, Scores& scores) {
  const Trial trial = set_up(seed);
  const Recording& recording = trial.recording;
  Score& score = trial.on_oscilloscope ? scores.oscilloscopes : scores.analysers;
  const std::string name =
      fmt::format("seed {}, {}, {}: ", seed, trial.board.model, recording.setup);
  ++score.runs;
  if (recording.has_wrong_probe) ++score.wrong_probes;
  std::istringstream stream(recording.file);
  try {
    const Report report = check_stream(stream, "capture", trial.board.model, recording.options);
    const auto names_a_probe = [](const Warning& warning) { return warning.id == "probe-factor"; };
    if (recording.has_wrong_probe &&
        std::any_of(report.warnings.begin(), report.warnings.end(), names_a_probe))
      ++score.wrong_probes_named;
    judge(trial, report, name, score);
  } catch (const Error& error) {
    if (recording.has_wrong_probe) {
      if (std::string_view(error.what()).find("--scale") != std::string_view::npos)
        ++score.wrong_probes_named;
    } else if (!trial.board.fault) {
      ++score.legal;
      score.refusals.push_back(name + error.what());
    } else {
      ++score.faults;
    }
  }
}

}  // namespace

Scores run_trials(std::uint64_t first_seed, int count) {
  Scores scores;
  for (int n = 0; n < count; ++n) run_trial(first_seed + n, scores);
  return scores;
}

std::string capture_of(std::uint64_t seed) { return set_up(seed).recording.file; }

}  // namespace vbyone::trace::simulator
