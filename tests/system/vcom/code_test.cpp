// SPDX-License-Identifier: GPL-2.0-only
// get, set, save and revert, and each thing that stops them.
#include <fcntl.h>
#include <unistd.h>

#include "pty.hpp"
#include "system/vcom/helpers.hpp"

namespace vbyone::test {
namespace {

constexpr std::array kVerbs{"vcom get", "vcom set 70", "vcom save 70 --yes", "vcom revert"};

void expect_every_verb_fails(const std::string& options, const std::string& cause) {
  for (const char* verb : kVerbs) EXPECT_THAT(panelctl(verb + options), Fails(1, cause)) << verb;
}

TEST_F(LitCell, SetIsLiveUntilRevert) {
  EXPECT_THAT(panelctl("vcom get"), Prints("64\n"));
  for (const int code : {0, 127}) {
    EXPECT_THAT(panelctl(fmt::format("vcom set {}", code)), Says("is live"));
    expect_chip(board, code, kFactoryCode, 0);
  }
  EXPECT_EQ(field(panelctl("vcom get --json").out, "code"), "127");
  EXPECT_THAT(panelctl("vcom revert"), Prints("The stored code 64 is live (was 127).\n"));
  expect_chip(board, kFactoryCode, kFactoryCode, 0);
}

TEST_F(LitCell, SaveTakesTheFiveStepsAndWaitsOnce) {
  must_run("panelctl vcom set 70");
  const Ms start = now();
  EXPECT_THAT(panelctl("vcom save --yes"), Prints("Code 70 is stored and verified (was 64).\n"));
  EXPECT_LT(now() - start, 1200 + leeway(100));
  EXPECT_THAT(board.transfers(start),
              ElementsAre("74 w 01 r 8c", "74 w 00 12", "74 w 01 r 80", "74 w 01 8c",
                          "74 w 01 r 8c", "74 w 00 0a", "74 w 00 12", "74 w 01 r 8c"));

  ASSERT_EQ(display.off(), 0);
  ASSERT_EQ(display.on(), 0);
  EXPECT_THAT(panelctl("vcom get"), Prints("70\n"));
  EXPECT_EQ(field(panelctl("vcom save 70 --yes --json").out, "written"), "false");
  expect_chip(board, 70, 70, 1);
}

TEST_F(LitCell, SaveAsksOnATerminal) {
  for (const auto& [answer, stored] :
       {std::pair{"\n", kFactoryCode}, {"\x04", kFactoryCode}, {"y\n", 70}}) {
    const Pty terminal;
    Process save(fmt::format("exec panelctl vcom save 70 <{}", terminal.path()));
    ASSERT_TRUE(wait_until([&] { return !save.err().empty(); }));
    EXPECT_THAT(save.err(), HasSubstr("Store code 70 in panel?"));
    terminal.type(answer);
    EXPECT_EQ(save.wait().status, stored == 70 ? 0 : 1);
    EXPECT_EQ(board.vcom().stored, stored);
  }
}

TEST_F(LitCell, WrongUsageSendsNothing) {
  for (const char* code : {"128", "-1", "7.5", "seventy", "''", "4294967360"}) {
    EXPECT_THAT(panelctl(fmt::format("vcom set {}", code)), Fails(2, "0-127")) << code;
    EXPECT_THAT(panelctl(fmt::format("vcom save --yes {}", code)), Fails(2, "0-127")) << code;
  }
  EXPECT_THAT(panelctl("vcom save 70"), Fails(2, "add --yes"));
  EXPECT_THAT(panelctl("vcom save 70 --yes --store-byte 0x12"), Fails(2, "both store and reset"));
  EXPECT_THAT(panelctl("vcom get --panel panel --bus 99"), Fails(2, "not on bus 99"));
  EXPECT_THAT(board.transfers(), IsEmpty());
}

TEST_F(LitCell, NeedsOnlyTheRightToOpenItsOwnAdapter) {
  EXPECT_THAT(run("panelctl vcom set 70", kNobody),
              Fails(1, "no permission to open " + board.gated_bus()));
  EXPECT_THAT(board.transfers(), IsEmpty());
  must_run(fmt::format("chgrp {0} {1} && chmod 660 {1}", kNobody, board.gated_bus()));
  EXPECT_THAT(run("panelctl vcom save 70 --yes", kNobody), Says("stored and verified"));
}

TEST_F(LitCell, NamesAMissingI2cDev) {
  must_run("modprobe -r i2c-dev");
  expect_every_verb_fails("", "run 'modprobe i2c-dev'");
}

TEST_F(LitCell, NamesAnUnpoweredPanel) {
  ASSERT_EQ(display.off(), 0);
  expect_every_verb_fails("", "panel is not powered");
  EXPECT_THAT(board.transfers(), IsEmpty());
}

TEST_F(LitCell, RefusesTheBusBehindTheDriversBack) {
  expect_every_verb_fails(bus_option(board.parent_bus()), "a kernel driver owns address 0x74");
  EXPECT_THAT(board.transfers(), IsEmpty());
  EXPECT_EQ(field(panelctl("vcom get --json" + bus_option(board.gated_bus())).out, "panel"),
            "\"panel\"");
}

TEST_F(LitCell, DryRunPrintsWhatARealRunSends) {
  const Result dry = panelctl("vcom save 70 --dry-run");
  EXPECT_THAT(board.transfers(), IsEmpty());
  EXPECT_THAT(dry, Says("0x74 register 0x00 = 0x0a, then wait 1000 ms\n"));

  must_run("panelctl vcom save 70 --yes");
  std::vector<testing::Matcher<std::string>> promised;
  for (const std::string& line : lines_of(dry.out)) {
    const std::string rest = line.substr(line.find("register 0x") + 11);
    promised.emplace_back(testing::StartsWith(fmt::format(
        "74 w {} {}", rest.substr(0, 2), line.starts_with("read") ? "r" : rest.substr(7, 2))));
  }
  EXPECT_THAT(board.transfers(), testing::ElementsAreArray(promised));
}

TEST(Choice, APanelWithoutVcomIsNamed) {
  Board board(with_i2c_dev(kS500));
  const Display display = board.light();
  expect_every_verb_fails("", "(S500DJ2-KS5) has no VCOM chip");
  expect_every_verb_fails(bus_option(board.gated_bus()), "has no VCOM chip");
  EXPECT_THAT(board.transfers(), IsEmpty());
}

TEST(Choice, TheOnlyPanelWithVcomNeedsNoName) {
  Tree tree(kS500);
  tree.add_second(kT850);
  Board board(with_i2c_dev(tree));
  const Display display = board.second().light();
  EXPECT_THAT(panelctl("vcom get"), Prints("64\n"));
}

TEST(Choice, OneOfTwoCellsMustBeNamed) {
  Tree tree(kT850);
  tree.add_second(kT850);
  Board board(with_i2c_dev(tree));
  const Display display = board.second().light();
  EXPECT_THAT(panelctl("vcom set 70"), Fails(2, "several panels"));
  must_run("panelctl vcom set 70 --panel panel1");
  EXPECT_EQ(board.second().vcom().live, 70);
  EXPECT_THAT(board.transfers(), IsEmpty());
}

TEST(Choice, APanelWithoutABusCannotBorrowAnothers) {
  Tree tree(kT850);
  tree.add_second(kT850).panel.remove("i2c-parent").remove("wp-gpios");
  Board board(with_i2c_dev(tree));
  const Display display = board.light();
  EXPECT_THAT(panelctl("vcom save 70 --yes --panel panel1" + bus_option(board.gated_bus())),
              Fails(2, "panel1 is not on bus"));
  EXPECT_THAT(board.transfers(), IsEmpty());
}

TEST(WornChip, IsFoundOut) {
  Tree tree(kT850);
  tree.i2c.set("worn-chip");
  Board board(with_i2c_dev(tree));
  const Display display = board.light();
  EXPECT_THAT(panelctl("vcom save 70 --yes"),
              Fails(1, "not stored: after a reset the chip holds 64"));
}

TEST_F(Bench, StoresWithoutTheDriver) {
  EXPECT_THAT(panelctl("vcom save 70 --yes" + bus), Says("stored and verified"));
  EXPECT_THAT(panelctl("vcom save 70 --yes" + bus), Says("already stored"));
  expect_chip(board, 70, 70, 1);
}

TEST_F(Bench, TakesOtherBytesAndWaits) {
  EXPECT_THAT(panelctl("vcom save 70 --yes --store-byte 0x0b --first-reset-byte 0x10 "
                       "--store-wait 2500 --reset-wait 300" +
                       bus),
              Fails(1, "The store byte (0x0b) and wait (2500 ms) are assumed"));
  const std::vector<Transfer> sent = board.recording().transfers();
  ASSERT_EQ(sent.size(), 8);
  EXPECT_EQ(sent[1].text, "74 w 00 10");
  EXPECT_NEAR(sent[2].time - sent[1].time, 301, 1);
  EXPECT_EQ(sent[5].text, "74 w 00 0b");
  EXPECT_NEAR(sent[6].time - sent[5].time, 2501, 1);
  expect_chip(board, kFactoryCode, kFactoryCode, 0);
}

TEST_F(Bench, NoticesThatWpIsLow) {
  must_run("panelctl vcom set 70" + bus);
  board.drive(Wire::kWp, false);
  for (const char* verb : {"vcom set 71", "vcom save --yes", "vcom save 71 --yes", "vcom revert"}) {
    EXPECT_THAT(panelctl(verb + bus), Fails(1, "write-protected")) << verb;
  }
  expect_chip(board, 70, kFactoryCode, 0);
}

TEST(WrongBus, GetsOneReadAndNoWrite) {
  Tree tree = Tree::bench();
  tree.i2c.set("no-chip");
  Board board(with_i2c_dev(tree));
  expect_every_verb_fails(bus_option(board.parent_bus()), "no chip answers at 0x74");
  EXPECT_EQ(board.transfers(), std::vector<std::string>(kVerbs.size(), "74 w 01 nak"));
  expect_every_verb_fails(" --bus 99", "there is no I2C bus 99");
}

TEST(WrongBus, WithAnotherChipDeclaredGetsNothing) {
  Tree tree = Tree::bench();
  tree.i2c.add_children(R"(mux@74 { compatible = "nxp,pca9548"; reg = <0x74>; };)");
  Board board(with_i2c_dev(tree));
  expect_every_verb_fails(bus_option(board.parent_bus()), "declares another chip (pca9548)");
  EXPECT_THAT(board.transfers(), IsEmpty());
}

}  // namespace
}  // namespace vbyone::test
