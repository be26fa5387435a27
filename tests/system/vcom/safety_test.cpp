// SPDX-License-Identifier: GPL-2.0-only
// A store that is disturbed at each of its steps.
#include <csignal>

#include "system/vcom/helpers.hpp"

namespace vbyone::test {
namespace {

constexpr int kOldCode = 40;
constexpr int kNewCode = 70;
constexpr int kStoreTransfers = 8;
constexpr int kBenchStoreTransfers = 12;
constexpr int kStoreCommandStep = 6;
constexpr Ms kLongestStep = 1200;
constexpr Ms kShorterThanATransfer = 10;

// A transfer then lasts 27 ms or more, so a signal can be aimed at one without costly polling.
Tree with_slow_bus(Tree tree) {
  tree.i2c.set("clock-frequency", 1000);
  return with_i2c_dev(tree);
}

void expect_nak_at_each_step_is_safe(const Board& board, const std::string& bus, int steps) {
  // One NAK, and then a cable that stays out.
  for (const int times : {1, 100}) {
    for (int step = 1; step <= steps; ++step) {
      SCOPED_TRACE(fmt::format("{} NAKs from step {}", times, step));
      board.preset_vcom(kOldCode);
      board.fail(Call::kI2c, step, times);
      EXPECT_THAT(panelctl("vcom save 70 --yes" + bus), Fails(1, "cable"));
      board.fail(Call::kI2c, 0);
      const VcomChip chip = board.vcom();
      EXPECT_EQ(chip.stored, step > kStoreCommandStep ? kNewCode : kOldCode);
      EXPECT_EQ(chip.torn_stores, 0);
      EXPECT_TRUE(times > 1 || chip.live == chip.stored);
      EXPECT_EQ(board.level(Wire::kWp), !bus.empty());
    }
  }
}

// Sends the signal during that transfer, or `delay` after its start.
Result signal_at_step(const Board& board, const std::string& bus, int step, Ms delay, int signal) {
  board.preset_vcom(kOldCode);
  const long long target = board.calls(Call::kI2c) + step;
  Process save("exec panelctl vcom save 70 --yes" + bus);
  EXPECT_TRUE(
      wait_until([&] { return board.calls(Call::kI2c) >= target; }, 10'000, kShorterThanATransfer));
  sleep_ms(delay);
  save.signal(signal);
  return save.wait();
}

TEST_F(LitCell, ANakAtAnyStepIsSafe) {
  expect_nak_at_each_step_is_safe(board, "", kStoreTransfers);
}

TEST_F(Bench, ANakAtAnyStepIsSafe) {
  expect_nak_at_each_step_is_safe(board, bus, kBenchStoreTransfers);
}

TEST(Signals, AKillAtAnyStepIsSafe) {
  Board board(with_slow_bus(kT850));
  const Display display = board.light();
  std::vector<std::pair<int, Ms>> moments{{2, 50}, {kStoreCommandStep, 500}, {7, 50}};
  for (int step = 1; step <= kStoreTransfers; ++step) moments.emplace_back(step, 0);
  for (const auto& [step, delay] : moments) {
    SCOPED_TRACE(fmt::format("{} ms into step {}", delay, step));
    const Ms start = now();
    EXPECT_EQ(signal_at_step(board, "", step, delay, SIGKILL).status, 128 + SIGKILL);
    EXPECT_EQ(board.transfers(start).size(), step);
    EXPECT_FALSE(board.level(Wire::kWp));
    EXPECT_EQ(board.vcom().stored, step >= kStoreCommandStep ? kNewCode : kOldCode);
    EXPECT_EQ(board.vcom().torn_stores, 0);
  }
  EXPECT_THAT(panelctl("vcom save 70 --yes"), Says("already stored"));
}

TEST(Signals, AKillAtAnyStepIsSafeOnABench) {
  Board board(with_slow_bus(Tree::bench()));
  const std::string bus = bus_option(board.parent_bus());
  for (int step = 1; step <= kBenchStoreTransfers; ++step) {
    SCOPED_TRACE(step);
    EXPECT_EQ(signal_at_step(board, bus, step, 0, SIGKILL).status, 128 + SIGKILL);
    sleep_ms(kLongestStep);
    EXPECT_EQ(board.vcom().stored, step >= kStoreCommandStep ? kNewCode : kOldCode);
  }
}

TEST(Signals, CtrlCStopsAStoreOnlyBeforeItBegins) {
  Board board(with_slow_bus(kT850));
  const Display display = board.light();
  EXPECT_EQ(signal_at_step(board, "", 4, 0, SIGINT).status, 128 + SIGINT);
  expect_chip(board, kOldCode, kOldCode, 0);
  EXPECT_THAT(signal_at_step(board, "", kStoreCommandStep, 500, SIGINT), Says("verified"));
  expect_chip(board, kNewCode, kNewCode, 1);
}

TEST_F(LitCell, BlankingDuringAStoreDoesNotTearIt) {
  Process save("exec panelctl vcom save 70 --yes");
  sleep_ms(600);
  ASSERT_TRUE(board.level(Wire::kWp));
  ASSERT_EQ(display.off(), 0);
  EXPECT_THAT(save.wait(), Fails(1, "not powered"));
  expect_chip(board, kNewCode, kNewCode, 1);
}

TEST_F(LitCell, TwoStoresTakeTurns) {
  Process first("exec panelctl vcom save 70 --yes");
  sleep_ms(50);
  Process second("exec panelctl vcom save 40 --yes" + bus_option(board.gated_bus()));
  EXPECT_THAT(first.wait(), Prints("Code 70 is stored and verified (was 64).\n"));
  EXPECT_THAT(second.wait(), Prints("Code 40 is stored and verified (was 70).\n"));
  expect_chip(board, 40, 40, 2);
}

TEST_F(Bench, ALongRunKeepsOthersOutUntilItDies) {
  Process holder("exec panelctl vcom auto --no-pattern --meter-timeout 60 --meter 'sleep 20'" +
                 bus);
  sleep_ms(1000);
  const Ms start = now();
  EXPECT_THAT(panelctl("vcom set 70" + bus), Fails(1, "busy with another run"));
  EXPECT_THAT(board.transfers(start), IsEmpty());
  holder.signal(SIGKILL);
  EXPECT_THAT(panelctl("vcom revert" + bus), Says("stored code 64"));
}

}  // namespace
}  // namespace vbyone::test
