// SPDX-License-Identifier: GPL-2.0-only
// What only a real boot or shutdown can show. In each, the framebuffer console is the only client.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "boot/guest.hpp"
#include "harness/amlogic.hpp"
#include "harness/files.hpp"
#include "harness/hdmi.hpp"
#include "harness/kernel.hpp"
#include "harness/rockchip.hpp"

namespace vbyone::test {
namespace {

using testing::HasSubstr;
using enum Wire;

TEST(Boot, ModulesLoadAndTheConsoleLightsThePanelUntilReboot) {
  const Life life =
      live(Tree::with_console(kP650), "await blon 1; cat $panel/model; lsmod; reboot -nf");
  EXPECT_THAT(life.out, HasSubstr("P650QVF03.0\n"));
  EXPECT_THAT(life.out, HasSubstr("\npanel_vbyone "));
  EXPECT_THAT(life.out, HasSubstr("\nvbyone_encoder "));
  EXPECT_EQ(life.recording.order({kVdd, kVideo, kBlon}), "vdd+ video+ blon+ blon- video- vdd-");
  EXPECT_EQ(life.recording.order({kVbl, kPwm, kBlon}), "vbl+ pwm+ blon+ blon- pwm- vbl-");
  EXPECT_GE(life.recording.end() - life.recording.fall(kVdd), 1000) << "it rebooted with no rest";
}

TEST(Boot, PowerOffHalfwayThroughLightingUpNeverLights) {
  Tree tree = Tree::with_console(kS500);
  // Time for the debug kernel to get there.
  tree.panel.set("video-to-light-delay-ms", 5000);
  const Life life = live(tree, "await vbl 1; sleep 0.15; poweroff -nf");
  EXPECT_EQ(life.recording.order({kVdd, kVideo, kBlon}), "vdd+ video+ video- vdd-");
  EXPECT_EQ(life.recording.order({kVbl, kPwm}), "vbl+ pwm+ pwm- vbl-");
}

TEST(Boot, WithNoShutdownHookTheSupplyGoesOffOnlyBehindAGate) {
  for (const bool gate : {true, false}) {
    Tree tree = Tree::with_console(kS850);
    if (!gate) tree.without_encoder();
    tree.display.set("no-power-hooks");
    const Life life = live(tree, "await blon 1; reboot -nf");
    EXPECT_EQ(life.recording.order({kVdd, kVideo}),
              gate ? "vdd+ video+ video- vdd-" : "vdd+ video+");
    EXPECT_EQ(life.recording.order({kVbl, kPwm, kBlon}), "vbl+ pwm+ blon+ blon- pwm- vbl-");
  }
}

TEST(Boot, APanicPutsTheLightOutAndStopsTheLanesIfTheirPinsDoNotSleep) {
  for (const bool sleeps : {false, true}) {
    Tree tree = Tree::with_console(kS500);
    if (!sleeps) tree.gpio.set("access-us", 0).set("no-interrupts");
    run_until_shutdown(tree, "await blon 1; sleep 1; echo c >/proc/sysrq-trigger", "--until-panic");
    const std::string events = read_file(test_folder() + "/events");
    const std::string last = events.substr(events.rfind('\n', events.size() - 2) + 1);
    const Recording seen(fmt::format("{}{} 0 end\n", events, std::stoll(last) + 1), 0);
    Judge(tree).enforce(seen, test_folder() + "/recording.vcd");
    EXPECT_EQ(seen.order({kVdd, kVideo, kBlon}),
              sleeps ? "vdd+ video+ blon+" : "vdd+ video+ blon+ blon- video-");
  }
}

// It stays up past the 30 s at which the kernel cuts the supplies that nobody holds.
TEST(Boot, SplashStaysLitUntilPowerOff) {
  Tree tree = Tree::with_console(kS485);
  tree.boot_lit();
  const Life life = live(tree, "sleep 40; cat $panel/state; poweroff -nf");
  EXPECT_EQ(life.out, "lit\n");
  EXPECT_EQ(life.recording.order({kVdd, kVideo, kBlon}), "blon- video- vdd-");
  EXPECT_EQ(life.recording.order({kVbl}), "vbl-");
  EXPECT_GT(life.recording.fall(kBlon), 40'000);
}

TEST(Boot, AnAmlogicOutputGoesOffInOrderAndStaysOff) {
  Tree tree(kP650);
  fit_amlogic(tree);
  const Life life = live(tree, R"(lcd=/sys/kernel/debug/vbyone-board/slot0/amlogic
echo enable >$lcd; await blon 1
{ await vdd 0; echo enable >$lcd && echo asked; } &
poweroff -nf)");
  EXPECT_THAT(life.out, HasSubstr("asked"));
  EXPECT_EQ(life.recording.order({kVdd, kVideo, kBlon}), "vdd+ video+ blon+ blon- video- vdd-");
  EXPECT_GE(life.recording.end() - life.recording.fall(kVdd), 1000);
}

// One chip runs on until its driver's next poll, and the other is reset before anything else.
TEST(Boot, PowerOffBehindAnRk628WaitsForItsLanes) {
  for (const bool resets_early : {false, true}) {
    Tree tree = Tree::with_console(kS500);
    fit_rockchip(tree, Rockchip::kRk3588);
    if (resets_early) tree.rk628.set("resets-early");
    const Life life = live(tree, "await blon 1; sleep 1; poweroff -nf");
    EXPECT_EQ(life.recording.order({kVdd, kVideo, kBlon}), "vdd+ video+ blon+ blon- video- vdd-");
  }
}

// The new driver resets the chip with no call. The old one runs on until its next poll.
TEST(Boot, PowerOffBehindAnRk628sMonitorWaitsForItsReport) {
  for (const char* habit : {"waits-for-signal", "old-driver"}) {
    Tree tree = Tree::with_console(kS500);
    fit_monitored_rockchip(tree, Rockchip::kRk3588);
    tree.rk628.set(habit);
    const Life life = live(tree, "await blon 1; sleep 1; poweroff -nf");
    EXPECT_EQ(life.recording.order({kVdd, kVideo, kBlon}), "vdd+ video+ blon+ blon- video- vdd-");
  }
}

// Only the notice of a blank stops these lanes with a report, and two kernels have none.
TEST(Boot, PowerOffBehindAnRk628WithRgbInCutsTheSupplyOnlyAfterAReport) {
  Tree tree = Tree::with_console(kS500);
  fit_monitored_rockchip(tree, Rockchip::kRgb);
  const Life life = live(tree, "await blon 1; sleep 1; poweroff -nf");
  const bool has_notice = !kernel_is("7") && !kernel_is("debug");
  EXPECT_EQ(life.recording.order({kVdd, kVideo, kBlon}),
            std::string("vdd+ video+ blon+ blon- video-") + (has_notice ? " vdd-" : ""));
}

TEST(Boot, RebootWaitsForAVcomStore) {
  const Life life = live(Tree::with_console(kT850), R"(modprobe i2c-dev
await blon 1
i2cset -y $(cat $panel/i2c_bus) 0x74 0x00 0x0a &
await wp 1
reboot -nf)");
  EXPECT_EQ(life.recording.order({kVdd, kWp}), "vdd+ wp+ wp- vdd-");
  EXPECT_GE(life.recording.fall(kWp) - life.recording.fall(kScl), 1000);
}

// Nothing stops a program from setting a mode while the devices shut down.
TEST(Boot, AModesetDuringRebootSwitchesNothingOn) {
  Tree direct = Tree::with_console(kS500);
  direct.without_encoder();
  Tree early_video = Tree::with_console(kS500);
  early_video.without_gate();
  for (Tree tree : {direct, early_video}) {
    tree.panel.set("off-on-delay-ms", 12'000);
    const Life life = live(tree, R"(sleep 5; await blon 1
{ await vdd 0; sleep 99 | modetest -M vbyone-board -s LVDS-1:#0; } &
reboot -nf)");
    EXPECT_THAT(life.out, HasSubstr("setting mode 3840x2160"));
    EXPECT_EQ(life.recording.order({kVdd, kVideo}), "vdd+ video+ video- vdd-");
  }
}

// The second panel probes last, so it is shut down first, and its off time holds the reboot up.
TEST(Boot, ALinkThatTimesOutDuringRebootStartsNoRecovery) {
  Tree tree = Tree::with_console(kS500);
  tree.glass.set("never-locks");
  tree.panel.set("lock-timeout-ms", 8000);
  tree.add_second(kS850).panel.set("off-on-delay-ms", 20'000);
  const Life life = live(tree, R"(await video 1; sleep 2
for file in unbind bind; do echo pwm1 >/sys/bus/platform/drivers/board-pwm/$file; done
sleep 1; cd /sys/bus/platform/drivers/panel-vbyone; [ -e panel1 ] || echo panel1 >bind
reboot -nf)");
  EXPECT_EQ(life.recording.order({kVdd, kVideo}), "vdd+ video+ video- vdd-");
  EXPECT_GT(life.recording.fall(kVideo) - life.recording.rise(kVideo), 10'000);
}

// The source shuts down ahead of the converter, and tells nobody.
TEST(Boot, AStandaloneEncoderIsOffBeforeItsSourceShutsDown) {
  Tree tree(kS500);
  fit_hdmi(tree);
  const Life life = live(tree, R"(echo 1 >/sys/kernel/debug/vbyone-board/slot0/source
await blon 1; poweroff -nf)");
  EXPECT_EQ(life.recording.order({kVdd, kLanes, kCrtc, kBlon}),
            "crtc+ vdd+ lanes+ blon+ blon- lanes- vdd- crtc-");
  EXPECT_EQ(life.recording.order({kVbl}), "vbl+ vbl-");
}

TEST(Runner, FailsOnAKernelWarning) {
  const Result result = run_guest("sh -c 'echo \"<4>WARNING: only a drill\" >/dev/kmsg'");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("only a drill"));
}

TEST(Runner, FailsOnAHang) {
  const Result result = run_guest("--timeout 1 sh -c 'while sleep 1; do :; done'");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("still running"));
}

}  // namespace
}  // namespace vbyone::test
