// SPDX-License-Identifier: GPL-2.0-only
#include <gmock/gmock.h>

#include "harness/board.hpp"

namespace vbyone::test {
namespace {

using testing::HasSubstr;

TEST(DrmInfo, ReadsTheConnectorAndPowersNothing) {
  Tree tree(kP650);
  tree.panel.set("rotation", 180);
  if (kernel_is("5.10")) tree.display.set("bridge-makes-connector");
  Board board(tree);
  must_run("modetest -M vbyone-board -c");  // drm_info does not probe
  const std::string report = must_run("drm_info " + board.card());
  for (const char* line : {"Type: LVDS", "Status: connected", "Physical size: 1428x804 mm",
                           "3840x2160@60.00 preferred driver", "3840x2160@59.94", "3840x2160@50.00",
                           "3840x2160@47.99", "} = Upside Down"}) {
    EXPECT_THAT(report, HasSubstr(line));
  }
  EXPECT_TRUE(board.recording().rises(Wire::kVdd).empty());
}

}  // namespace
}  // namespace vbyone::test
