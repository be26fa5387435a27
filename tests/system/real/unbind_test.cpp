// SPDX-License-Identifier: GPL-2.0-only
// Drivers that come and go. A pointer to what has gone crashes the guest, whose slabs are poisoned.
#include <fcntl.h>
#include <xf86drm.h>

#include <map>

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

TEST_P(EveryRig, EachDriverUnbindsUnderAProgramThatShowsAPicture) {
  for (const auto& [device, driver] : our_devices(rig())) {
    SCOPED_TRACE(device);
    Display display = board.display();
    ASSERT_EQ(display.on(), 0);
    ASSERT_TRUE(lights());
    ASSERT_EQ(display.flip(), 0);
    std::uint32_t blob = 0;
    ASSERT_EQ(drmModeCreatePropertyBlob(display.fd(), &blob, sizeof blob, &blob), 0);

    const Ms start = now();
    unbind(device);
    sleep_ms(kSettled);
    EXPECT_EQ(order(start), kGoesOff);
    EXPECT_EQ(display.flip(), ENODEV);

    // The old card is closed only once there is a new one.
    bind(driver, device);
    ASSERT_TRUE(lights());
  }
  EXPECT_THAT(timings_sent(board), Each(rig().preferred()));
}

TEST_P(PlainRig, EachModuleUnloadsWhateverHoldsTheCard) {
  const std::map<std::string, std::function<Fd()>> holders = {
      {"the card", [&] { return Fd::open(board.card(), O_RDWR); }},
      {"the framebuffer", [] { return Fd::open("/dev/fb0", O_RDWR); }},
      {"a shared buffer",
       [&] {
         const Fd card = Fd::open(board.card(), O_RDWR);
         std::uint32_t handle = 0, pitch = 0;
         std::uint64_t size = 0;
         int shared = -1;
         EXPECT_EQ(drmModeCreateDumbBuffer(card.get(), 64, 64, 32, 0, &handle, &pitch, &size), 0);
         EXPECT_EQ(drmPrimeHandleToFD(card.get(), handle, DRM_CLOEXEC, &shared), 0);
         return Fd(shared);
       }},
  };
  for (const auto& [device, module] : our_devices(rig())) {
    for (const auto& [what, hold] : holders) {
      // Both modules let go of the controller by the same code.
      if (device == "encoder" && what != "the card") continue;
      SCOPED_TRACE(testing::Message() << module << " under " << what);
      Fd held = hold();
      const Ms start = now();
      must_run("rmmod " + module);
      held.reset();
      sleep_ms(kSettled);
      EXPECT_EQ(order(start), kGoesOff);
      coldplug();
      ASSERT_TRUE(lights());
    }
  }
}

TEST_P(PlainRig, TheConsoleReturnsAfterAReloadOfTheController) {
  const Ms start = now();
  unload_controller();
  sleep_ms(kSettled);
  EXPECT_EQ(order(start), kGoesOff);
  coldplug();
  ASSERT_TRUE(lights());
  EXPECT_THAT(timings_sent(board), Each(rig().preferred()));
}

// With no gate, recovery is a modeset. It begins 2 s after the loss, and lasts over a second.
constexpr std::array kMomentsOfRecovery = {1990, 2005, 2500};

TEST_P(UngatedRig, TheControllerUnloadsDuringARecovery) {
  for (const int moment : kMomentsOfRecovery) {
    SCOPED_TRACE(moment);
    board.set_link(Link::kBrokenUntilPowerCycle);
    sleep_ms(moment);
    unload_controller();
    sleep_ms(kSettled);
    EXPECT_FALSE(board.level(kVdd));
    coldplug();
    ASSERT_TRUE(lights());
  }
  EXPECT_THAT(board.log.lines("cycling the panel's power"), testing::Not(IsEmpty()));
  EXPECT_THAT(board.log.lines("panel-vbyone", kLogError), IsEmpty());
}

// Neither real driver has components, so this one is the virtual controller.
Tree with_components() {
  // The console is the client, so that no open file keeps the DRM device.
  Tree tree = Tree::with_console(kS500);
  tree.without_encoder().display.set("has-part");
  tree.append(R"(/ { display-part {
    compatible = "vbyone-board,display-part"; controller = <&display>;
  }; };)");
  return tree;
}

TEST(Components, OneUnbindsDuringARecovery) {
  Board board(with_components());
  for (const bool busy : {false, true}) {
    for (const int moment : kMomentsOfRecovery) {
      SCOPED_TRACE(testing::Message() << moment << (busy ? " ms, behind a slow modeset" : " ms"));
      ASSERT_TRUE(board.wait_lit());
      sleep_ms(500);
      board.set_link(Link::kBrokenUntilPowerCycle);
      std::optional<Process> modeset;
      if (busy) modeset.emplace("echo 3000 >" + board.board_path("modeset-ms"));
      sleep_ms(moment);
      unbind("display-part");
      sleep_ms(1500);
      EXPECT_EQ(board.read("state"), "off");
      bind("board-display-part", "display-part");
    }
  }
  EXPECT_THAT(board.log.lines("cycling the panel's power"), testing::Not(IsEmpty()));
  EXPECT_THAT(board.log.lines("", kLogError), IsEmpty());
}

// An unbind that got the modeset lock first would free the lock under a recovery that waits for it.
TEST(Components, ARecoveryKeepsTheDeviceWhileItWaitsForItsLock) {
  const Board board(with_components());
  const auto references = [&] { return std::stoi(read_text(board.board_path("references"))); };
  ASSERT_TRUE(board.wait_lit());
  const int before = references();

  Process modeset("echo 5000 >" + board.board_path("modeset-ms"));
  board.set_link(Link::kBrokenUntilPowerCycle);
  sleep_ms(4000);
  EXPECT_EQ(references(), before + 1);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(references(), before);
}

}  // namespace
}  // namespace vbyone::test
