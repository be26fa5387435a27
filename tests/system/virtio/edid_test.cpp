// SPDX-License-Identifier: GPL-2.0-only
// Mainline's virtio-gpu stands for an output that chains nothing, and takes panelctl's EDID.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "harness/board.hpp"

namespace vbyone::test {
namespace {

class FirmwareEdid : public testing::TestWithParam<Model> {
 protected:
  void SetUp() override {
    must_run(fmt::format(
        "mkdir -p /lib/firmware/edid && panelctl edid --model {} --output "
        "/lib/firmware/edid/panel.bin"
        " && modprobe drm && echo 4 >/sys/module/drm/parameters/debug && modprobe virtio-gpu",
        GetParam().name));
  }

  void TearDown() override { must_run("echo 0 >/sys/module/drm/parameters/debug"); }

  // The driver keeps the EDID that it read at probe, so each panel needs a new one.
  static Display open_output() {
    must_run(
        "cd /sys/bus/virtio/drivers/virtio_gpu && name=$(echo virtio*) &&"
        " echo $name >unbind && echo $name >bind");
    const std::string connector = must_run("cd /sys/class/drm && echo card*-Virtual-1");
    return Display("/dev/dri/" + connector.substr(0, connector.find('-')));
  }
};

// An EDID gives the clock in steps of 10 kHz.
std::set<std::string> totals(const std::vector<Mode>& modes) {
  std::set<std::string> all;
  for (const Mode& mode : modes) {
    all.insert(fmt::format("{}x{} in {}x{} at {}0 kHz", mode.hdisplay, mode.vdisplay, mode.htotal,
                           mode.vtotal, (mode.clock + 5) / 10));
  }
  return all;
}

TEST_P(FirmwareEdid, MakesARealDriverOfferWhatThePanelTakes) {
  KernelLog log;
  Display output = open_output();
  const std::vector<Mode> offered = output.modes();
  ASSERT_EQ(offered.size(), 5U) << testing::PrintToString(totals(offered));
  EXPECT_EQ(*totals({offered.front()}).begin(), "3840x2160 in 4400x2250 at 594000 kHz");
  EXPECT_NE(offered.front().type & DRM_MODE_TYPE_PREFERRED, 0U);
  EXPECT_THAT(log.lines("HF-VSDB"), testing::Contains(testing::HasSubstr("600000")))
      << "the kernel must learn that the link is HDMI 2.0";
  must_run("echo 0 >/sys/module/drm/parameters/debug");
  EXPECT_EQ(output.on(), 0);

  // The panel driver's table was transcribed apart from panelctl's.
  const Board board{Tree(GetParam())};
  const Display panel = board.light();
  EXPECT_THAT(totals(offered), testing::IsSupersetOf(totals(panel.modes())));
  for (const Mode& mode : offered) EXPECT_EQ(panel.check(mode), 0) << refresh_hz(mode);
  EXPECT_NEAR(output.size_mm().first, panel.size_mm().first, 5);
  EXPECT_NEAR(output.size_mm().second, panel.size_mm().second, 5);
}

INSTANTIATE_TEST_SUITE_P(, FirmwareEdid, testing::ValuesIn(kModels),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace vbyone::test
