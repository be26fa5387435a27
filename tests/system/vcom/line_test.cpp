// SPDX-License-Identifier: GPL-2.0-only
// `vcom line`, as an operator or a script drives it.
#include <unistd.h>

#include <csignal>

#include "analyser_model.hpp"

namespace vbyone::test {
namespace {

constexpr const char* kLineLog = "/tmp/line.jsonl";
constexpr const char* kPrompt = "scan its serial (q ends): ";
constexpr const char* kSafe = "It is safe to pull the cable.";
constexpr const char* kTopOfPass = "   #########         ######         #########      #########";
constexpr const char* kTopOfFail = "   ############      ######      #########   ###";

// The cell's optimum and its least flicker are in /tmp/cell.
std::string line_with_meter(const std::string& log = kLineLog) {
  return fmt::format(
      "panelctl vcom line --log {} --meter 'read live rest <{}/slot0/vcom; read best floor "
      "</tmp/cell; "
      "d=$((live - best)); echo $((${{d#-}} + floor)) %' ",
      log, kBoardFolder);
}

void connect_cell(const Slot& slot, int optimum, int floor = 1) {
  slot.preset_vcom(kFactoryCode);
  write_file("/tmp/cell", fmt::format("{} {}\n", optimum, floor));
}

class Operator : public Pty {
 public:
  explicit Operator(const std::string& command)
      : process(fmt::format("exec {} <>{} >&0 2>&0", command, path())) {}
  Process process;
};

class ProductionLine : public testing::Test {
  void SetUp() override {
    must_run("modprobe i2c-dev");
    unlink(kLineLog);
  }
};

TEST_F(ProductionLine, PassesAndFailsCellsAndSaysWhenTheCableIsSafe) {
  Board board(kT850);
  Operator screen(line_with_meter() + "--max-flicker 2%");
  const std::tuple<const char*, int, int, const char*, const char*> cells[] = {
      {"A1\r", 80, 1, kTopOfPass,
       "PASS A1: Code 80 flickers least (1 %). It is stored and verified"},
      {"\r\nA2\r\n", 40, 5, kTopOfFail, "FAIL A2: the least flicker, 5 % at code 40, is over"},
      {"A1\n", 50, 1, kTopOfPass, "Note: A1 is already in the log (stored, code 80"}};
  for (const auto& [scan, optimum, floor, banner, verdict] : cells) {
    ASSERT_TRUE(screen.shows(kPrompt));
    connect_cell(board, optimum, floor);
    const Ms start = now();
    screen.type(scan);
    ASSERT_TRUE(board.wait_lit());
    screen.type("scanned twice\r");
    ASSERT_TRUE(screen.shows(banner));
    EXPECT_FALSE(board.level(Wire::kVdd));
    EXPECT_GE(now() - board.recording().fall(Wire::kVdd, start), 1000);
    EXPECT_TRUE(screen.shows(verdict));
    EXPECT_TRUE(screen.shows(kSafe));
    EXPECT_EQ(board.vcom().stored, floor == 1 ? optimum : kFactoryCode);
  }
  ASSERT_TRUE(screen.shows(kPrompt));
  screen.type("\033[A\r" + std::string(300, '7') + "\r");
  EXPECT_TRUE(screen.shows("has an arrow or editing key"));
  EXPECT_TRUE(screen.shows("at most 256 bytes"));
  screen.type("q\r");
  EXPECT_EQ(screen.process.wait().status, 0);
  EXPECT_EQ(board.recording().order({Wire::kVdd}), "vdd+ vdd- vdd+ vdd- vdd+ vdd-");
  EXPECT_THAT(panelctl(fmt::format("vcom summary --json {}", kLineLog)),
              Says(R"({"runs":3,"damaged_lines":0,"cells":2,"passed":1,"failed":1,)"));
}

TEST_F(ProductionLine, TakesSerialsFromAScriptAndGoesOnAfterALooseCable) {
  Board board(Tree::with_photodiode(""));
  board.fail(Call::kI2c, 1);
  const Result result =
      run(fmt::format("printf 'B1\\r\\nB2' | panelctl vcom line --json --sensor photodiode "
                      "--pattern flicker-dot --max-flicker 2% --log {}",
                      kLineLog));
  EXPECT_EQ(result.status, 0) << result;
  EXPECT_THAT(lines_of(result.out),
              ElementsAre(testing::AllOf(HasSubstr("no chip answers"),
                                         HasSubstr(R"("passed":false,"safe_to_pull":true)")),
                          HasSubstr(R"("passed":true,"safe_to_pull":true)")));
  expect_chip(board, 70, 70, 1);
}

TEST_F(ProductionLine, KeepsTheConsoleFromPoweringTheConnectorUntilItEnds) {
  Board board(Tree::with_console(kT850));
  ASSERT_TRUE(board.wait_lit());
  connect_cell(board, 80);
  Operator screen(line_with_meter());
  ASSERT_TRUE(screen.shows(kPrompt));
  EXPECT_FALSE(board.level(Wire::kVdd));
  screen.type("C1\r");
  ASSERT_TRUE(screen.shows(kPrompt));
  write_file("/dev/tty1", "a message on the console\n");
  EXPECT_FALSE(board.wait_for(Wire::kVdd, true, 3000));
  screen.type("\x04");
  EXPECT_TRUE(screen.shows("DO NOT plug or pull"));
  EXPECT_EQ(screen.process.wait().status, 0);
  EXPECT_TRUE(board.level(Wire::kVdd));
}

TEST_F(ProductionLine, NeverCallsAPoweredCableSafe) {
  Tree always_on(kT850);
  always_on.vdd.set("regulator-always-on");
  Tree shared(kT850);
  shared.add_second(kS500);
  shared.share_vdd();
  for (const auto& [tree, cause] :
       {std::pair{&always_on, "is enabled; check"}, {&shared, "shares its 12 V with panel1"}}) {
    Board board(*tree);
    const Result result = run("echo D1 | " + line_with_meter());
    EXPECT_THAT(result, Fails(1, cause));
    EXPECT_THAT(result.out + result.err, Not(HasSubstr(kSafe)));
    EXPECT_THAT(board.transfers(), IsEmpty());
  }
}

TEST_F(ProductionLine, BlamesNoCellForStandby) {
  Board board(kT850);
  board.write("standby", "1");
  EXPECT_THAT(run("echo S1 | " + line_with_meter()), Fails(1, "panel is in standby"));
  EXPECT_EQ(read_file(kLineLog), "");
}

TEST_F(ProductionLine, StopsIfTheSupplyStaysOnAfterACell) {
  Board board(kT850);
  connect_cell(board, 80);
  Process line("printf 'E1\\nE2\\n' | " + line_with_meter());
  ASSERT_TRUE(board.wait_lit());
  board.fail(Call::kRegulator, 1, 100'000);
  const Result result = line.wait();
  EXPECT_TRUE(board.level(Wire::kVdd));
  board.fail(Call::kRegulator, 0);
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("DO NOT plug or pull"));
  EXPECT_THAT(result.out, Not(AnyOf(HasSubstr(kSafe), HasSubstr(kTopOfPass), HasSubstr("E2"))));
}

TEST_F(ProductionLine, EndsAtWhatWouldSpoilEveryCell) {
  Board board(kT850);
  connect_cell(board, 80);
  const std::string two_cells = "printf 'F1\\nF2\\n' | ";
  EXPECT_THAT(run(two_cells + line_with_meter() + "--max-flicker=-40dB"), Fails(1, "cannot apply"));
  EXPECT_EQ(lines_of(read_file(kLineLog)).size(), 1);

  const FullDisk disk;
  const Result result = run(two_cells + line_with_meter("/tmp/full/log"));
  EXPECT_THAT(result, Fails(1, "add this line to it by hand"));
  EXPECT_THAT(result.out,
              HasSubstr("FAIL F1: code 80 is stored and verified, but the record is not"));
  EXPECT_EQ(board.recording().order({Wire::kVdd}), "vdd+ vdd- vdd+ vdd-");
}

TEST_F(ProductionLine, CtrlCFailsTheCellAndPowersItOff) {
  Board board(kT850);
  connect_cell(board, 80);
  Operator screen(line_with_meter());
  ASSERT_TRUE(screen.shows(kPrompt));
  screen.type("G1\r");
  ASSERT_TRUE(screen.shows("  code "));
  screen.process.signal(SIGINT);
  EXPECT_TRUE(screen.shows("FAIL G1: stopped by a signal"));
  EXPECT_TRUE(screen.shows(kSafe));
  EXPECT_EQ(screen.process.wait().status, 128 + SIGINT);
  EXPECT_FALSE(board.level(Wire::kVdd));
  EXPECT_EQ(field(read_file(kLineLog), "result"), "\"interrupted\"");
}

TEST_F(ProductionLine, ZeroesAMeterOnceAndFindsItAgainAfterItWasUnplugged) {
  Board board(kT850);
  auto meter = std::make_unique<AnalyserModel>(board, AnalyserHabits{});
  Operator screen(fmt::format("panelctl vcom line --ca410 {} --log {}", kMeterPort, kLineLog));
  const auto scan = [&](const char* serial, const char* answer) {
    EXPECT_TRUE(screen.shows(kPrompt, 30'000));
    screen.type(serial);
    EXPECT_TRUE(screen.shows(answer, 30'000));
  };
  scan("H1\r", "PASS H1");
  scan("H2\r", "PASS H2");
  EXPECT_EQ(std::ranges::count(meter->commands(), "ZRC"), 1);
  meter.reset();
  scan("H3\r", "The cell was not powered");
  meter = std::make_unique<AnalyserModel>(board, AnalyserHabits{.optimum = 30});
  scan("H3\r", "PASS H3: Code 30");
  EXPECT_EQ(lines_of(read_file(kLineLog)).size(), 3);
  EXPECT_EQ(board.number("power_on_count"), 3);
}

}  // namespace
}  // namespace vbyone::test
