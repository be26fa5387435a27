// SPDX-License-Identifier: GPL-2.0-only
// What a panel tells the others on its supply, and what it makes of them. The explorer has only
// two.
#include "unit/seq/bench.hpp"

namespace vbyone::explorer {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr u32 kNeeded = bits(SEQ_SUPPLY_NEEDED), kUnlocked = bits(SEQ_SUPPLY_UNLOCKED),
              kCanCycle = bits(SEQ_SUPPLY_CAN_CYCLE), kReleasing = bits(SEQ_SUPPLY_RELEASING),
              kReleased = bits(SEQ_SUPPLY_RELEASED);

// Its link has just broken, and its own release does not make the supply fall.
class Broken : public Lit {
 public:
  explicit Broken(u32 others, Route route = Route::kGate, const PanelType& type = bare_cell())
      : Lit({type, route, 0, 0, Supply::kAlwaysOn}) {
    set_others(others);
    make(Move::kToggleLink);
  }

  seq_supply_use use() const { return vbyone_seq_supply_use(&panel().seq); }
};

TEST(SharedSupply, ATryWaitsForTheOthersTimeoutsUnlessOneNeedsTheSupplyAnyway) {
  for (const auto& [others, tries] :
       {std::pair{kUnlocked, 0}, {kUnlocked | kNeeded, 1}, {kNeeded, 1}}) {
    Broken bench(others);
    bench.run(3000);
    EXPECT_EQ(bench.times(kTry).size(), tries) << others;
  }
}

TEST(SharedSupply, APanelThatIsBackingOffJoinsACycleThatCanSucceed) {
  for (const auto& [others, tries] : {std::pair{kReleasing, 1},
                                      {kReleased, 1},
                                      {kCanCycle, 0},
                                      {kReleasing | kNeeded, 0},
                                      {kReleasing | kUnlocked, 0}}) {
    Broken bench(kNeeded);
    bench.run(24'000);
    bench.mark();
    bench.set_others(others);
    EXPECT_EQ(bench.times(kTry).size(), tries) << others;
  }
}

TEST(SharedSupply, APanelThatCannotStopItsVideoKeepsItsOwnPace) {
  Broken bench(kReleasing, Route::kNone);
  bench.run(3000);
  bench.set_others(kReleasing);
  bench.run(6000);
  EXPECT_THAT(bench.times("nothing can stop the video"), ElementsAre(2000, 4000, 8000));
}

TEST(SharedSupply, IsTakenAgainOnceItIsNotAboutToFall) {
  for (const auto& [others, taken] : {std::pair{kReleasing, 0},
                                      {kCanCycle, 0},
                                      {kReleased, 1},
                                      {kReleasing | kNeeded, 1},
                                      {kReleasing | kUnlocked, 1}}) {
    Broken bench(kReleasing);
    bench.run(3000);
    EXPECT_EQ(bench.use(), SEQ_SUPPLY_RELEASED);
    bench.set_others(others);
    EXPECT_EQ(bench.times("12 V stayed on").size(), taken) << others;
    EXPECT_EQ(bench.times(kPowerOn).size(), taken) << others;
  }
}

TEST(SharedSupply, AFallCountsWhateverTheOthersStillSay) {
  Lit bench({bare_cell()});
  bench.set_others(kReleasing);
  bench.make(Move::kToggleLink);
  bench.run(3000);
  EXPECT_THAT(bench.times("the power was cycled"), ElementsAre(2010));
}

TEST(SharedSupply, APanelThatIsOffKeepsOutOfTheOthersCycle) {
  Bench bench({bare_cell()});
  bench.set_others(kReleasing);
  bench.run(3000);
  EXPECT_EQ(vbyone_seq_supply_use(&bench.panel().seq), SEQ_SUPPLY_UNUSED);
  bench.set_others(kReleased);
  EXPECT_THAT(bench.times(kPowerOn), ElementsAre(3000));
}

TEST(SharedSupply, IsNeededByAPanelThatWillNotCycleIt) {
  PanelType unsupervised = bare_cell();
  unsupervised.config.delay_ms[VBYONE_LOCK_TIMEOUT] = 0;
  EXPECT_EQ(Broken(kNeeded).use(), SEQ_SUPPLY_UNLOCKED);
  EXPECT_EQ(Broken(kNeeded, Route::kNone).use(), SEQ_SUPPLY_NEEDED);
  EXPECT_EQ(Broken(kNeeded, Route::kGate, unsupervised).use(), SEQ_SUPPLY_NEEDED);

  Broken refused(kNeeded, Route::kRestart);
  refused.slow_moves = bits(Move::kBeginRestart);
  refused.run(2000);
  refused.make(Move::kRefuseRestart);
  EXPECT_EQ(refused.use(), SEQ_SUPPLY_NEEDED);

  Broken restarted(kNeeded);
  restarted.run(3000);
  EXPECT_EQ(restarted.use(), SEQ_SUPPLY_UNLOCKED);
}

TEST(SharedSupply, WaitsFiveSecondsAndTheLatenciesForTheOtherSource) {
  Lit bench({bare_cell(), Route::kLate, 0, 0, Supply::kShared});
  bench.slow_moves = bits(Move::kBeginRestart);
  bench.make(Move::kToggleLink, 0, 0);
  bench.make(Move::kToggleLink, 0, 1);
  bench.run(2000);
  bench.make(Move::kBeginRestart);
  bench.run(6000);
  EXPECT_THAT(bench.times("12 V stayed on"), ElementsAre(2000 + 5000 + 700 + 10));
  EXPECT_THAT(bench.times("the power was cycled"), IsEmpty());
}

}  // namespace
}  // namespace vbyone::explorer
