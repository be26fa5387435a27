// SPDX-License-Identifier: GPL-2.0-only
// `vcom auto` with a meter command, and its log.
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "system/vcom/helpers.hpp"

namespace vbyone::test {
namespace {

constexpr const char* kLog = "/tmp/cells.jsonl";

// A meter that looks at the chip itself: `d` is the live code's distance from the optimum.
std::string auto_with_meter(int optimum, const std::string& print = "echo $((d + 2))",
                            int slot = 0) {
  return fmt::format(
      "vcom auto --log {} --meter 'read live rest <{}/slot{}/vcom; d=$((live - {})); d=${{d#-}}; "
      "{}'",
      kLog, kBoardFolder, slot, optimum, print);
}

class Meter : public LitCell {
 protected:
  void SetUp() override { unlink(kLog); }

  // The display is the test's, as it would be a compositor's.
  static Result tune(const std::string& arguments) { return panelctl(arguments + " --no-pattern"); }
  static std::string last_record() {
    const std::vector<std::string> records = lines_of(read_file(kLog));
    return records.empty() ? "an empty log" : records.back();
  }
};

TEST_F(Meter, StoresOnceAndRecordsEachCell) {
  const Result first = tune(auto_with_meter(81) + " --save --yes --serial 'A\"1\r'");
  EXPECT_THAT(first, Says("Code 81 flickers least (2). It is stored and verified (was 64).\n"));
  EXPECT_THAT(first.out, HasSubstr("        2 |" + std::string(81 / 2, ' ') + "*"));
  EXPECT_THAT(first.err, HasSubstr("  code  81  2\n"));
  EXPECT_THAT(last_record(),
              HasSubstr(R"("serial":"A\"1","result":"stored","error":null,"code_before":64,)"
                        R"("code_after":81,"best_code":81,"flicker":2.0,)"));

  const Result second = tune(auto_with_meter(81) + " --save --yes --json");
  EXPECT_EQ(field(second.out, "result"), "\"already-stored\"");
  EXPECT_THAT(lines_of(read_file(kLog)), ElementsAre(testing::_, lines_of(second.out).at(0)));
  expect_chip(board, 81, 81, 1);
}

TEST_F(Meter, WithoutSaveLeavesTheCodeLive) {
  EXPECT_THAT(tune(auto_with_meter(20)), Says("add --save"));
  expect_chip(board, 20, kFactoryCode, 0);
}

TEST_F(Meter, PassesOrFailsByTheLimitInDecibels) {
  const std::string command =
      auto_with_meter(50, R"(printf "%d,5 dB\r\n" $((d / 2 + d % 2 - 60)))") + " --save --yes";
  EXPECT_THAT(tune(command + " --max-flicker -61"), Fails(1, "-60.5 dB at code 50, is over"));
  EXPECT_EQ(field(last_record(), "result"), "\"over-limit\"");
  expect_chip(board, kFactoryCode, kFactoryCode, 0);
  EXPECT_THAT(tune(command + " --max-flicker -60.5"), Says("stored and verified"));
}

TEST_F(Meter, ALimitInAnotherUnitStoresNothing) {
  const std::string bad_cell =
      auto_with_meter(50, "echo $((d / 9 - 16)).$((9 - d % 9)) dB") + " --save --yes";
  for (const char* limit : {"40", "3", "40dB", "3%"}) {
    EXPECT_THAT(tune(bad_cell + " --max-flicker " + limit), Fails(1, "as in --max-flicker=-40dB"))
        << limit;
    EXPECT_EQ(field(last_record(), "result"), "\"error\"");
  }
  EXPECT_THAT(tune(bad_cell + " --max-flicker -40dB"), Fails(1, "over the limit of -40 dB"));
  expect_chip(board, kFactoryCode, kFactoryCode, 0);
}

TEST_F(Meter, NoResultIsRefusedAtTheFirstReading) {
  unlink("/tmp/calls");
  EXPECT_THAT(tune(auto_with_meter(70, "echo >>/tmp/calls; echo -99999999")),
              Fails(1, "has no result"));
  EXPECT_EQ(read_file("/tmp/calls"), "\n");
}

TEST_F(Meter, AFullDiskIsToldWithWhatWasStored) {
  const FullDisk disk;
  std::string command = auto_with_meter(81);
  command.replace(command.find(kLog), std::strlen(kLog), "/tmp/full/log");
  const std::pair<std::string, std::string> cases[] = {
      {command + " --no-pattern", "nothing was stored"},
      {command + " --no-pattern --save --yes", "code 81 is stored and verified"},
      {"vcom save 81 --yes --log /tmp/full/log", "code 81 is already stored"}};
  for (const auto& [arguments, fate] : cases) {
    EXPECT_THAT(panelctl(arguments),
                Fails(1, fate + ", but the record is not in the log: cannot write to the log "
                                "/tmp/full/log (No space left on device)"));
  }
  EXPECT_THAT(
      panelctl("vcom save 70 --yes >/dev/full"),
      Fails(1, "Code 70 is stored and verified (was 81). But cannot write to standard output"));
}

TEST_F(Meter, AKnownCodeIsRecordedAndARepeatedSerialIsPointedOut) {
  const std::string options = fmt::format(" --yes --log {} --serial ", kLog);
  EXPECT_EQ(panelctl("vcom save 70" + options + "A12").err, "");
  EXPECT_THAT(
      last_record(),
      HasSubstr(
          R"("serial":"A12","result":"stored","error":null,"code_before":64,"code_after":70,)"));
  EXPECT_EQ(field(last_record(), "method"), "\"given\"");
  EXPECT_EQ(panelctl("vcom save 70" + options + "A1").err, "");
  EXPECT_EQ(field(last_record(), "result"), "\"already-stored\"");
  const std::string warning = "A12 is already in the log (stored, code 70, at ";
  EXPECT_THAT(tune(auto_with_meter(70) + " --serial A12"), Fails(0, warning));

  board.fail(Call::kI2c, 4);
  EXPECT_EQ(panelctl("vcom save 71" + options + "A3").status, 1);
  EXPECT_EQ(field(last_record(), "result"), "\"error\"");
  EXPECT_EQ(field(last_record(), "code_after"), "70");
}

TEST_F(Meter, EachFailureRestoresTheStoredCodeAndStoresNothing) {
  const std::tuple<std::string, const char*, const char*> cases[] = {
      {auto_with_meter(70, "echo 5"), "the curve is flat", "flat"},
      {auto_with_meter(0), "end of the range (code 0)", "at-edge"},
      {auto_with_meter(140), "end of the range (code 127)", "at-edge"},
      {auto_with_meter(70, "echo $((live * live * 7919 % 101 + 1))"), "no clear minimum",
       "unclear"},
      {auto_with_meter(70, "sleep 999 | cat"), "did not finish within 10 s", "error"},
      {auto_with_meter(70, "echo OVER"), "the meter printed 'OVER'", "error"},
      {auto_with_meter(70, "no-such-meter"), "failed with status 127", "error"},
      {auto_with_meter(70, fmt::format("i2cset -y {} 0x74 1 0; echo 1", board.read("i2c_bus"))),
       "during a reading", "error"},
  };
  for (const auto& [command, message, result] : cases) {
    SCOPED_TRACE(command);
    must_run("panelctl vcom set 99");
    const Result outcome = tune(command + " --save --yes --json");
    EXPECT_THAT(outcome, Fails(1, message));
    EXPECT_EQ(field(outcome.out, "result"), fmt::format("\"{}\"", result));
    EXPECT_EQ(field(outcome.out, "code_after"), "64");
    EXPECT_EQ(outcome.out, last_record() + "\n");
    expect_chip(board, kFactoryCode, kFactoryCode, 0);
  }
  EXPECT_THAT(must_run("ps"), Not(HasSubstr("sleep 999")));
}

TEST_F(Meter, MayLeaveAServerRunning) {
  EXPECT_THAT(tune(auto_with_meter(70, "sleep 30 & echo $d")), Says("Code 70 flickers least"));
  EXPECT_THAT(must_run("ps"), HasSubstr("sleep 30"));
}

TEST_F(Meter, WrongUsageOrABadLogSendsNothing) {
  EXPECT_THAT(tune("vcom auto"), Fails(2, "give one of --meter"));
  EXPECT_THAT(tune("vcom auto --meter true --sensor x"), Fails(2, "give one of --meter"));
  EXPECT_THAT(tune("vcom auto --meter true --save"), Fails(2, "add --yes"));
  EXPECT_THAT(tune("vcom auto --meter true --serial ' '"), Fails(2, "--serial"));
  EXPECT_THAT(tune("vcom auto --meter true --log /none/log"), Fails(1, "cannot open /none/log"));
  EXPECT_THAT(panelctl("vcom auto --meter true"), Fails(1, "give --no-pattern"));
  EXPECT_THAT(panelctl(auto_with_meter(70, "false") + " --save --dry-run"), Says("0x00 = 0x0a"));
  EXPECT_FALSE(exists(kLog));
  EXPECT_THAT(tune(auto_with_meter(70) + " --pattern flicker-dot"), Fails(2, "only one of"));
  EXPECT_EQ(read_file(kLog), "");
  EXPECT_THAT(board.transfers(), IsEmpty());
}

TEST_F(Meter, ASignalRestoresTheCodeAndIsRecorded) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    Process tuning("exec panelctl " + auto_with_meter(70, "sleep 5") + " --no-pattern");
    ASSERT_TRUE(wait_until([&] { return board.vcom().live != kFactoryCode; }));
    sleep_ms(500);
    tuning.signal(signal);
    EXPECT_EQ(tuning.wait().status, 128 + signal);
    EXPECT_EQ(field(last_record(), "result"), "\"interrupted\"");
    expect_chip(board, kFactoryCode, kFactoryCode, 0);
  }
}

TEST_F(Meter, AKillLeavesOneTrueRecord) {
  const std::string command = "exec panelctl " + auto_with_meter(70) + " --no-pattern --save --yes";
  const std::pair<std::function<bool()>, const char*> moments[] = {
      {[&] { return board.vcom().live == 91; }, "64"},
      {[&] { return board.vcom().stored == 70; }, "null"},
  };
  for (const auto& [has_come, code_after] : moments) {
    unlink(kLog);
    {
      const Process tuning(command);  // whose whole process group is killed
      ASSERT_TRUE(wait_until(has_come));
    }
    ASSERT_TRUE(wait_until([] { return !read_file(kLog).empty(); }));
    EXPECT_EQ(lines_of(read_file(kLog)).size(), 1);
    EXPECT_EQ(field(last_record(), "result"), "\"killed\"");
    EXPECT_EQ(field(last_record(), "code_after"), code_after);
    EXPECT_FALSE(board.level(Wire::kWp));
  }
  expect_chip(board, 70, 70, 1);
}

TEST_F(Meter, ANakInAnyPhaseNeverStoresAWrongCode) {
  const std::string command = auto_with_meter(70) + " --save --yes";
  const long long start = board.calls(Call::kI2c);
  ASSERT_EQ(tune(command).status, 0);
  const long long steps = board.calls(Call::kI2c) - start;
  for (int step = 1; step <= steps; ++step) {
    // The later readings repeat the first, and the steps of `save` have a test of their own.
    if (step > 7 && step <= steps - 4) continue;
    SCOPED_TRACE(step);
    board.preset_vcom(kFactoryCode);
    board.fail(Call::kI2c, step);
    EXPECT_THAT(tune(command), Fails(1, "cable"));
    const VcomChip chip = board.vcom();
    EXPECT_EQ(chip.stored, step > steps - 2 ? 70 : kFactoryCode);
    EXPECT_EQ(chip.live, chip.stored);
    EXPECT_THAT(field(last_record(), "code_after"), AnyOf("null", std::to_string(chip.stored)));
    EXPECT_FALSE(board.level(Wire::kWp));
  }
}

TEST(Stations, LightTheirOwnPanelsAndShareALog) {
  Tree tree(kT850);
  tree.add_second(kT850);
  Board board(with_i2c_dev(tree));
  unlink(kLog);
  const std::string print = "echo $((d + 2))";
  Process first("panelctl " + auto_with_meter(30, print, 0) + " --panel panel --save --yes");
  Process second("panelctl " + auto_with_meter(90, print, 1) + " --panel panel1 --save --yes");
  EXPECT_THAT(first.wait(), Says("verified"));
  EXPECT_THAT(second.wait(), Says("verified"));
  EXPECT_THAT(lines_of(read_file(kLog)),
              testing::UnorderedElementsAre(HasSubstr("\"code_after\":30"),
                                            HasSubstr("\"code_after\":90")));
  expect_chip(board, 30, 30, 1);
  expect_chip(board.second(), 90, 90, 1);
}

}  // namespace
}  // namespace vbyone::test
