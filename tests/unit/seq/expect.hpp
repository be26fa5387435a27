// SPDX-License-Identifier: GPL-2.0-only
// Runs scenarios, and holds the rules that they break against docs/limits.md.
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <fstream>
#include <regex>

#include "seq/explorer/explore.hpp"

namespace vbyone::explorer {

constexpr Route kRoutes[] = {Route::kGate,    Route::kSignalPin, Route::kLockOnly, Route::kNone,
                             Route::kRestart, Route::kHold,      Route::kEarly,    Route::kLate};

constexpr u32 kUse = kModesets | kStandby | kSignal;
constexpr u32 kLevels = kBlanking | kBrightness | kThermalCap | kLocalDimming;
constexpr u32 kSystem = kFoundOn | kSleep | kHibernation | kDetaching;
constexpr u32 kBadLinks = kBrokenLink | kUnreadablePins | kRefusedRestarts;

using NamedBreaches = std::set<std::pair<std::string, std::string>>;

// Each cause has the name of its row.
inline NamedBreaches named(const Breaches& breaches) {
  constexpr const char* kCauses[] = {"", "early video", "refused power", "a wrong guess",
                                     "a stuck BLON"};
  NamedBreaches names;
  for (const auto& [cause, rule] : breaches) {
    names.emplace(kCauses[static_cast<int>(cause)], rule_name(rule));
  }
  return names;
}

inline NamedBreaches read_documented_breaches() {
  std::ifstream page(VBYONE_ROOT "/docs/limits.md");
  std::string line;
  while (std::getline(page, line) && line != "## Rules that can be broken") continue;

  const std::regex row(R"(\| ([^|]+) \|[^|]+\|([^|]+)\|)"), code("`([^`]+)`");
  NamedBreaches names;
  for (std::smatch cells; std::getline(page, line) && !line.starts_with('#');) {
    if (!std::regex_match(line, cells, row)) continue;
    for (std::sregex_iterator rule(cells[2].first, cells[2].second, code), end; rule != end;
         ++rule) {
      names.emplace(cells[1], (*rule)[1]);
    }
  }
  return names;
}

inline void expect_safe(const Scenario& scenario, const Result& result) {
  static const NamedBreaches documented = read_documented_breaches();
  ASSERT_TRUE(result.failure.empty()) << scenario.name() << ":\n" << result.failure;
  ASSERT_THAT(named(result.breaches), testing::IsSubsetOf(documented)) << scenario.name();
}

// Prints the totals at the end of a run.
class Totals : public testing::Environment {
 public:
  static inline std::size_t scenarios = 0, states = 0, moves = 0;

  void TearDown() override {
    fmt::print("Explored {} states in {} scenarios, and made {} random moves.\n", states, scenarios,
               moves);
  }
};
inline testing::Environment* const kTotals = testing::AddGlobalTestEnvironment(new Totals);

// One failure is enough for a test, as the next would mostly tell the same story.
inline void prove(const Scenario& scenario) {
  if (testing::Test::HasFailure()) return;
  const Result result = explore(scenario);
  ++Totals::scenarios;
  Totals::states += result.states;
  expect_safe(scenario, result);
}

// Every change, on each kind of panel, route and supply.
inline void walk_everywhere(std::size_t moves_each) {
  std::vector<PanelType> types = models();
  types.insert(types.end(), {instant_panel(), slowest_panel(), scripted_cell(),
                             without_lock(model("S850")), with_fixed_24v(model("P650"))});
  unsigned seed = 0;
  for (const PanelType& type : types) {
    for (const Route route : kRoutes) {
      for (const Supply supply : {Supply::kOwn, Supply::kShared, Supply::kAlwaysOn}) {
        if (testing::Test::HasFailure()) return;
        if (route == Route::kLockOnly && !type.config.has_lock) continue;
        const Scenario scenario{type, route, kEveryChange, kFallibleActions, supply};
        const Result result = walk(scenario, ++seed, moves_each);
        Totals::moves += result.states;
        expect_safe(scenario, result);
      }
    }
  }
}

}  // namespace vbyone::explorer
