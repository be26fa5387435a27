// SPDX-License-Identifier: GPL-2.0-only
// The panel's own I2C adapter, used through i2c-tools.
#include <csignal>

#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

std::string i2cget(const Slot& slot) {
  return fmt::format("exec i2cget -y {} 0x74 1", bus_number(slot.gated_bus()));
}

std::string i2cset(const Slot& slot, int reg, int value) {
  return fmt::format("exec i2cset -y {} 0x74 {} {}", bus_number(slot.gated_bus()), reg, value);
}

constexpr int kStore = 0x0a;
constexpr int kReset = 0x12;

TEST(I2c, RefusesTransfersWhileThePanelIsOff) {
  for (const Model& model : {kT850, kS500}) {
    const Board board(model);
    const std::string command =
        fmt::format("i2ctransfer -y {} w2@0x74 1 2", bus_number(board.gated_bus()));
    EXPECT_THAT(run(command).err, HasSubstr("shutdown"));
    ASSERT_EQ(board.light().off(), 0);
    EXPECT_THAT(run(command).err, HasSubstr("shutdown"));
    EXPECT_EQ(board.calls(Call::kI2c), 0);
    EXPECT_THAT(board.recording().edges(kWp), IsEmpty());
  }
}

TEST(I2c, WaitsAfterPowerOnAndRestsBeforePowerOff) {
  for (const Model& model : {kT850, kS500}) {
    const Board board(model);
    Display display = board.display();
    const std::string read = i2cget(board);
    ASSERT_EQ(display.on(), 0);
    run(read);
    ASSERT_EQ(display.off(), 0);

    const Recording seen = board.recording();
    ASSERT_THAT(seen.transfers(), SizeIs(1));
    EXPECT_THAT(seen.rise(kScl) - seen.rise(kVdd), just_over(670));
    EXPECT_GE(seen.fall(kVdd) - seen.fall(kScl), 150);
    EXPECT_LT(seen.fall(kVdd) - seen.fall(kVideo), 10 + leeway(1))
        << "a powered panel was left without video";
    EXPECT_THAT(seen.edges(kWp), IsEmpty());
  }
}

TEST(I2c, SwitchingOffEndsAWaitForPowerAtOnce) {
  const Board board(kT850);
  Display display = board.display();
  const std::string write = i2cset(board, 1, 20);
  ASSERT_EQ(display.on(), 0);
  Process writer(write);
  sleep_ms(200);
  EXPECT_LT(time_of([&] { ASSERT_EQ(display.off(), 0); }), leeway(5));
  EXPECT_NE(writer.wait().status, 0);
  EXPECT_THAT(board.recording().transfers(), IsEmpty());
}

TEST(I2c, RaisesWpOnlyAroundWritesToTheVcomChip) {
  const Board board(kT850);
  const Display display = board.light();
  run(fmt::format("i2cset -y {} 0x50 1 2", bus_number(board.gated_bus())));
  must_run(i2cget(board));
  EXPECT_THAT(board.recording().edges(kWp), IsEmpty());

  const Ms start = now();
  must_run(i2cset(board, 1, 2 * 45));
  EXPECT_EQ(board.recording().order({kWp, kScl}, start), "wp+ scl+ scl- wp-");
  EXPECT_LT(board.recording().fall(kWp) - board.recording().rise(kWp), leeway(2));
  EXPECT_EQ(must_run(i2cget(board)), "0x5a\n");
  EXPECT_EQ(board.vcom().ignored_writes, 0);
}

TEST(I2c, HoldsWpForAResetAndAStore) {
  Tree overridden(kT850);
  overridden.panel.set("vcom-reset-delay-ms", 250).set("vcom-store-delay-ms", 1800);
  for (const auto& [tree, reset, store] :
       {std::tuple{Tree(kT850), 100, 1000}, std::tuple{overridden, 250, 1800}}) {
    const Board board(tree);
    const Display display = board.light();
    for (const auto& [command, time] : {std::pair{kReset, reset}, std::pair{kStore, store}}) {
      const Ms start = now();
      must_run(i2cset(board, 0, command));
      const Recording seen = board.recording();
      EXPECT_THAT(seen.fall(kWp, start) - seen.fall(kScl, start),
                  between<Ms>(time, time + leeway(2)));
    }
  }
}

TEST(I2c, AStoreOutlivesItsProgramAndHoldsTheSupply) {
  const Board board(kT850);
  Display display = board.light();
  must_run(i2cset(board, 1, 2 * 99));
  const Ms start = now();
  Process store(i2cset(board, 0, kStore));
  ASSERT_TRUE(board.wait_for(kWp, true));
  store.signal(SIGKILL);
  const Ms switched_off = now();
  ASSERT_EQ(display.off(), 0);

  EXPECT_EQ(board.recording().order({kWp, kBlon, kVideo, kVdd}, start),
            "wp+ blon- wp- video- vdd-");
  EXPECT_LT(board.recording().fall(kBlon) - switched_off, leeway(5));
  EXPECT_EQ(board.vcom().stored, 99);
  EXPECT_EQ(board.vcom().torn_stores, 0);
}

TEST(I2c, ANakLeavesWpLow) {
  const Board board(kT850);
  const Display display = board.light();
  board.fail(Call::kI2c, 1);
  EXPECT_NE(run(i2cset(board, 1, 2)).status, 0);
  EXPECT_EQ(board.recording().order({kWp}), "wp+ wp-");
}

TEST(I2c, TheChipsAddressIsTakenOnTheParentBus) {
  const Board board(kT850);
  const Display display = board.light();
  EXPECT_THAT(run(fmt::format("i2cset -y {} 0x74 1 2", bus_number(board.parent_bus()))).err,
              HasSubstr("busy"));
  EXPECT_EQ(board.calls(Call::kI2c), 0);
  EXPECT_EQ(board.read("vcom_address"), "0x74");
}

TEST(I2c, OpensAgainAfterAModesetAndAResume) {
  const Board board(kT850);
  Display display = board.light();
  ASSERT_EQ(display.set(display.mode(50)), 0);
  EXPECT_EQ(run(i2cget(board)).status, 0);
  ASSERT_EQ(suspend_and_resume(), 0);
  EXPECT_EQ(run(i2cget(board)).status, 0);
}

Tree behind_a_mux() {
  Tree tree(kT850);
  tree.i2c.set("trunk", "<&trunk>").add_children("channel: channel { };");
  tree.panel.set("i2c-parent", "<&channel>");
  return tree.append(Node("trunk").set_text("compatible", "vbyone-board,i2c").source());
}

TEST(I2c, ThePanelGoesBeforeItsBusAndComesBackAfterIt) {
  for (const auto& [tree, device] :
       {std::pair{Tree(kT850), "i2c"}, {behind_a_mux(), "i2c"}, {behind_a_mux(), "trunk"}}) {
    // Linux 5.10 warns, wrongly, when a supplier goes and one of its consumers needs another.
    if (kernel_is("5.10") && device == std::string("trunk")) continue;
    const Board board(tree);
    {
      const Display display = board.light();
      EXPECT_EQ(run(i2cget(board)).status, 0);
      unbind(device);
    }
    EXPECT_EQ(driver_of("panel"), "");
    EXPECT_FALSE(board.level(kVdd));

    bind("board-i2c", device);
    const Display display = board.light();
    EXPECT_EQ(run(i2cget(board)).status, 0);
    unbind("i2c");
  }
}

TEST(I2c, WpThatWillNotFallIsLoweredOnceItCanBe) {
  const Board board(kT850);
  const Display display = board.light();
  board.fail(Call::kGpio, 2, 8);
  EXPECT_NE(run(i2cset(board, 1, 2)).status, 0);
  EXPECT_TRUE(board.wait_for(kWp, false));
  EXPECT_EQ(board.failures(Call::kGpio), 8);
  EXPECT_EQ(board.recording().order({kWp, kBlon}), "blon+ wp+ wp-");
}

TEST(I2c, RefusesAMessageThatWouldFollowACommandAtOnce) {
  const Board board(kT850);
  const Display display = board.light();
  EXPECT_THAT(run(fmt::format("i2ctransfer -y {} w2@0x74 0 {} w2@0x74 0 {}",
                              bus_number(board.gated_bus()), kStore, kReset))
                  .err,
              HasSubstr("not supported"));
  EXPECT_EQ(board.calls(Call::kI2c), 0);
}

}  // namespace
}  // namespace vbyone::test
