// SPDX-License-Identifier: GPL-2.0-only
// The shipped units and rules, under the real systemd and udev.
#include "system/fleet/systemd.hpp"

namespace vbyone::test {
namespace {

constexpr const char* kBacklightUnit = "systemd-backlight@backlight:panel.service";

class Units : public testing::Test {
  void SetUp() override { Systemd::install(); }
};

TEST_F(Units, KeepTheWantedLevelAndTheHoursThroughAHotShutdown) {
  double lit = 0;
  {
    Board board(kS500);
    const Display display = board.light();
    set_cooling_state(9);
    const Systemd boot;
    ASSERT_TRUE(boot.starts(kBacklightUnit));
    EXPECT_EQ(level_of(board), 1023) << "a first boot writes back what it reads";
    boot.run(
        "date -s 10:59:58; systemctl enable --now panelctl-hours.timer "
        "panelctl-hours-at-shutdown.service");
    ASSERT_TRUE(wait_until([] { return exists(kSavedHours); }, 130'000, 1000));
    board.set_brightness(900);
    sleep_ms(2000);
    ASSERT_LT(read_number(board.backlight_path("actual_brightness")), 200);
    lit = sample(must_run("panelctl metrics"), "vbyone_lit_seconds_total");
    boot.shut_down();
  }
  Board board(kS500);
  const Systemd boot;
  ASSERT_TRUE(boot.starts(kBacklightUnit));
  EXPECT_EQ(level_of(board), 900);
  EXPECT_GE(sample(must_run("panelctl metrics"), "vbyone_lit_seconds_total"), lit);

  const Display display = board.light();
  board.set_converter_fault(true);
  ASSERT_TRUE(board.wait_for(Wire::kBlon, false));
  const std::string restart = fmt::format("systemctl restart {}", kBacklightUnit);
  boot.run(restart);
  EXPECT_EQ(level_of(board), 900);

  // Without the cure, so that this test shows when systemd no longer needs it.
  set_cooling_state(9);
  boot.run(
      "mount -t tmpfs tmpfs /usr/lib/systemd/system/systemd-backlight@.service.d;"
      "systemctl daemon-reload;" +
      restart);
  EXPECT_LT(level_of(board), 200);
}

TEST_F(Units, LetTheGroupSwitchAndDimAndLeaveAnotherGroupsFileAlone) {
  Tree tree(kS500);
  tree.add_second(kT850);
  tree.add_panel(kS500);
  Board board(tree);
  const std::string taken = board.slots().at(2)->backlight_path("brightness");
  must_run(fmt::format("chgrp video {0}; chmod g+w {0}", taken));
  const Systemd boot;
  const auto member = [](const std::string& words) {
    return run("panelctl " + words, Systemd::kMember);
  };
  EXPECT_THAT(member("brightness 10 --all"), Fails(1, "join the group video"));
  EXPECT_EQ(level_of(board), 1023);
  EXPECT_THAT(member("brightness 10 --panel panel1"), Says("is at 10"));

  unbind("panel");
  bind("panel-vbyone", "panel");
  boot.run("udevadm settle");
  ASSERT_TRUE(boot.starts(kBacklightUnit));
  const Display display = board.light();
  EXPECT_THAT(member("brightness 10 --fade 100ms --panel panel"), Says("is at 10"));
  EXPECT_THAT(member("off --all"), Says("panel is off"));
  EXPECT_THAT(member("on --all"), Says("panel is lit"));
  EXPECT_THAT(run("panelctl off --all", kNobody), Fails(1, "join the group vbyone"));
}

}  // namespace
}  // namespace vbyone::test
