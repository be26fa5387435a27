// SPDX-License-Identifier: GPL-2.0-only
#include "panel/panel.hpp"

#include <gmock/gmock.h>

#include "support/error.hpp"
#include "unit/scratch_folder.hpp"

namespace vbyone::panel {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class TwoPanels : public testing::Test, protected ScratchFolder {
 protected:
  void SetUp() override {
    write("bind", "");
    write("module/version", "1\n");
    write("left/model", "T850QVN03.4\n");
    write("left/connector", "card0-LVDS-1\n");
    write("left/of_node/label", std::string("Gate 7\0", 7));
    write("left/vcom_address", "0x74\n");
    write("right/model", "S485AJ1-A01\n");
    write("right/connector", "\n");
    write("right/of_node/label", "left");
    write("right/visible_area", "3840x720\n");
  }

  Panel select(const std::string& wanted) const {
    return select_panel(wanted, find_panels(folder()));
  }
};

TEST_F(TwoPanels, AnswerToEachOfTheirNames) {
  for (const char* name : {"left", "gate 7", "card0-LVDS-1", "LVDS-1", "t850qvn03.4"}) {
    EXPECT_EQ(select(name).name(), "left") << name;
  }
  EXPECT_EQ(select("S485AJ1-A01").name(), "right");
}

TEST_F(TwoPanels, AreListedWhenTheChoiceIsUnclear) {
  const auto lists_both = HasSubstr("one of: left (T850QVN03.4), right (S485AJ1-A01)");
  EXPECT_THAT([&] { select(""); }, ThrowsMessage<UsageError>(lists_both));
  EXPECT_THAT([&] { select("../left"); }, ThrowsMessage<Error>(lists_both));
}

TEST_F(TwoPanels, GiveNoValueForWhatTheyLack) {
  EXPECT_EQ(select("left").vcom_address(), 0x74);
  const Panel bar = select("right");
  EXPECT_EQ(bar.vcom_address(), std::nullopt);
  EXPECT_EQ(bar.connector(), std::nullopt);
  EXPECT_EQ(bar.visible_area().height, 720);
  EXPECT_THAT([&] { bar.state(); }, ThrowsMessage<Error>(HasSubstr("right is gone")));
}

}  // namespace
}  // namespace vbyone::panel
