// SPDX-License-Identifier: GPL-2.0-only
// Slips on the command line, which need no panel.
#include "command.hpp"

namespace vbyone::records {
namespace {

TEST_F(Panelctl, SuggestsWhatWasMeant) {
  const std::pair<const char*, const char*> cases[] = {
      {"vcom sett 70", "there is no command 'vcom sett'. Did you mean 'panelctl vcom set'?"},
      {"vcom store", "Did you mean 'panelctl vcom save'?"},
      {"vcom SAVE", "Did you mean 'panelctl vcom save'?"},
      {"vcom sum x", "Did you mean 'panelctl vcom summary'?"},
      {"vocm get", "Did you mean 'panelctl vcom'?"},
      {"--json stauts", "Did you mean 'panelctl status'?"},
      {"tune", "Did you mean 'panelctl vcom tune'?"},
      {"vcom save 70 --yse", "there is no option '--yse'. Did you mean '--yes'?"},
      {"vcom auto --max=2%", "Did you mean '--max-flicker'?"},
      {"pattern gray", "Did you mean 'grey'?"},
      {"vcom auto --pattern column", "Did you mean 'flicker-column'?"},
      {"vcom frobnicate", "there is no command 'vcom frobnicate'; see 'panelctl vcom --help'"},
      {"vcom get 70", "not expected: 70; see 'panelctl vcom get --help'"},
  };
  for (const auto& [arguments, message] : cases) {
    EXPECT_EQ(panelctl(arguments), 2) << arguments;
    EXPECT_THAT(read("err"), testing::EndsWith(message + std::string("\n")));
  }
}

TEST_F(Panelctl, MakesNoFileCalledDash) {
  ASSERT_EQ(panelctl("pattern grey --size 16x16 --output file.png"), 0);
  ASSERT_EQ(panelctl("pattern grey --size 16x16 --output -"), 0);
  EXPECT_EQ(read("out"), read("file.png"));
  EXPECT_EQ(panelctl("pattern grey --size 16x16 --output - --json"), 2);
  EXPECT_EQ(panelctl("vcom save 70 --yes --log -"), 2);
  EXPECT_FALSE(std::filesystem::exists(path("-")));
}

TEST_F(Panelctl, WarnsOfALogUnderTheNameOfASpreadsheet) {
  for (const std::string name : {"x.csv", "x.XLSX"}) {
    EXPECT_NE(panelctl("vcom save 70 --yes --panel none --log " + name), 2);
    EXPECT_THAT(read("err"), testing::HasSubstr("'panelctl vcom summary x.jsonl --csv FILE'"));
  }
}

}  // namespace
}  // namespace vbyone::records
