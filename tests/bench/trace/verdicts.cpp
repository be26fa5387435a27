// SPDX-License-Identifier: GPL-2.0-only
// trace-verdicts RUNS [FIRST-SEED]: scores check-trace on simulated benches.
// trace-verdicts capture SEED: prints the capture of one run.
#include <fmt/core.h>

#include "simulator/trial.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::trace::simulator {
namespace {

std::string share(int part, int whole) {
  return fmt::format("{} of {} ({:.1f}%)", part, whole, whole > 0 ? 100.0 * part / whole : 0);
}

// Returns whether every verdict was right.
bool print(std::string_view title, const Score& score) {
  for (const std::string& line : score.false_alarms) fmt::print("called broken: {}\n", line);
  for (const std::string& line : score.misses) fmt::print("called held: {}\n", line);
  for (const std::string& line : score.refusals) fmt::print("refused: {}\n", line);
  fmt::print("{}: {} runs\n", title, score.runs);
  fmt::print("  legal boards called broken  {}\n", score.false_alarms.size());
  fmt::print("  broken rules called held    {}\n", score.misses.size());
  fmt::print("  legal boards refused        {}\n", score.refusals.size());
  fmt::print("  legal boards passed         {}\n", share(score.legal_passed, score.legal));
  fmt::print("  faults caught               {}\n", share(score.faults_caught, score.faults));
  fmt::print("  rules decided               {}\n", share(score.rules_decided, score.rules));
  if (score.wrong_probes > 0)
    fmt::print("  wrong probes named          {}\n",
               share(score.wrong_probes_named, score.wrong_probes));
  return score.false_alarms.empty() && score.misses.empty();
}

int run(std::string_view first, std::string_view second) {
  const long long seed = parse_integer(second).value_or(-1);
  const long long runs = parse_integer(first).value_or(0);
  if (seed < 0 || (first != "capture" && (runs < 1 || runs > 1'000'000))) {
    throw UsageError("use: trace-verdicts RUNS [FIRST-SEED], or trace-verdicts capture SEED");
  }
  if (first == "capture") {
    fmt::print("{}", capture_of(seed));
    return kExitDone;
  }
  const Scores scores = run_trials(seed, static_cast<int>(runs));
  const bool scopes_are_right = print("Oscilloscopes", scores.oscilloscopes);
  return print("Logic analysers", scores.analysers) && scopes_are_right ? kExitDone : kExitFailed;
}

}  // namespace
}  // namespace vbyone::trace::simulator

int main(int argc, char** argv) {
  try {
    return vbyone::trace::simulator::run(argc > 1 ? argv[1] : "", argc > 2 ? argv[2] : "1");
  } catch (const std::exception& error) {
    vbyone::warn(error.what());
    return vbyone::kExitFailed;
  }
}
