// SPDX-License-Identifier: GPL-2.0-only
// A lost link, sleep, and drivers that come and go.
#include "system/real/console.hpp"

namespace vbyone::test {
namespace {

struct Ours {
  std::string device, driver;  // the module has the driver's name
};

std::vector<Ours> our_devices(const Rig& rig) {
  std::vector<Ours> ours = {{"panel", "panel-vbyone"}};
  if (rig.chain != Chain::kDirect) ours.push_back({"encoder", "vbyone-encoder"});
  return ours;
}

TEST_P(EveryRig, ALostLinkIsRecoveredByAPowerCycle) {
  const Ms start = now();
  board.set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(100);
  EXPECT_EQ(order(start), "blon-");
  ASSERT_TRUE(lights());
  EXPECT_EQ(board.recording().order({kVdd, kBlon}, start), "blon- vdd- vdd+ blon+");
  EXPECT_EQ(board.number("link_loss_count"), 1);
  EXPECT_EQ(board.number("link_recovery_count"), 1);
  EXPECT_THAT(sent(), Each(rig().preferred()));
}

TEST_P(EveryRig, FiveSuspendsCountNoLinkLoss) {
  for (int round = 0; round < 5; ++round) {
    SCOPED_TRACE(round);
    const Ms start = now();
    ASSERT_EQ(suspend_for(3), 0);
    ASSERT_TRUE(lights());
    const Recording seen = board.recording();
    const Ms asleep = seen.rise(kAsleep, start);
    for (const Wire wire : {kVdd, kVbl, kCrtc}) EXPECT_FALSE(seen.level(wire, asleep));
    EXPECT_THAT(order(asleep), comes_on());
    EXPECT_EQ(seen.order({kVbl}, start), rig().model.converter() ? "vbl- vbl+" : "");
  }
  EXPECT_EQ(board.number("link_loss_count"), 0);
  EXPECT_THAT(sent(), Each(rig().preferred()));
}

TEST_P(EveryRig, TheConsoleReturnsAfterARebindOfEachDriver) {
  for (const auto& [device, driver] : our_devices(rig())) {
    SCOPED_TRACE(device);
    const Ms start = now();
    unbind(device);
    sleep_ms(kSettled);
    EXPECT_THAT(order(start), goes_off());
    bind(driver, device);
    ASSERT_TRUE(lights());
  }

  // tidss has no `unbind` file.
  const Ms start = now();
  must_run("rmmod " + rig().driver());
  sleep_ms(kSettled);
  EXPECT_THAT(order(start), goes_off());
  coldplug();
  ASSERT_TRUE(lights());
  EXPECT_THAT(sent(), Each(rig().preferred()));
}

}  // namespace
}  // namespace vbyone::test
