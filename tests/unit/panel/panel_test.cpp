// SPDX-License-Identifier: GPL-2.0-only
#include "panel/panel.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "support/error.hpp"

namespace vbyone::panel {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class TwoPanels : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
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
  void TearDown() override { std::filesystem::remove_all(folder); }

  void write(const std::string& name, const std::string& text) const {
    const std::filesystem::path file = folder + "/" + name;
    create_directories(file.parent_path());
    std::ofstream(file) << text;
  }
  Panel select(const std::string& wanted) const {
    return select_panel(wanted, find_panels(folder));
  }

  std::string folder = testing::TempDir() + "panels-XXXXXX";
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
