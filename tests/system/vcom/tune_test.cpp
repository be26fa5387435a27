// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <csignal>

#include "helpers.hpp"
#include "pty.hpp"
#include "system/pattern/picture.hpp"

namespace vbyone::test {
namespace {

// A login makes its terminal the controlling one. A rescue shell on a serial console does not.
enum class Line { kLogin, kBare };

// `panelctl vcom tune` on a terminal, with its standard output kept apart.
class Tuning : public Pty {
 public:
  explicit Tuning(const std::string& arguments = "", Line line = Line::kLogin)
      // setsid would fork if it led its process group, as the shell does.
      : process_(fmt::format("{} panelctl vcom tune {} <>{} 2>&0; exit $?",
                             line == Line::kLogin ? "setsid -c" : "", arguments, path())) {}

  Result end() { return process_.wait(); }
  Result quit() {
    type("q");
    return end();
  }

 private:
  Process process_;
};

class Tune : public testing::Test {
  void SetUp() override { must_run("modprobe i2c-dev"); }
};

TEST_F(Tune, TakesAColdCellToAStoredCode) {
  Board board(kT850);
  board.preset_vcom(60);
  Tuning tuning("--log /tmp/stored.jsonl --serial A1234");
  ASSERT_TRUE(tuning.shows("live  60   stored  60   flicker-dot"));
  EXPECT_TRUE(board.level(Wire::kBlon));
  EXPECT_TRUE(scans_out(board, "flicker-dot"));

  tuning.type("]]++-\033[6~\033[A");
  ASSERT_TRUE(tuning.shows("live  70   stored  60"));
  EXPECT_EQ(board.vcom().live, 70);

  tuning.type("s");
  ASSERT_TRUE(tuning.shows("Store code 70?"));
  tuning.type("n");
  ASSERT_TRUE(tuning.shows("Nothing was stored."));
  EXPECT_EQ(board.vcom().stores, 0);

  tuning.type("sy");
  ASSERT_TRUE(tuning.shows("Code 70 is stored and verified."));
  ASSERT_TRUE(tuning.shows("live  70   stored  70"));
  tuning.type("s");
  ASSERT_TRUE(tuning.shows("Code 70 is already stored."));

  const Result result = tuning.quit();
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.out, "Code 70 is stored (was 60).\n");
  EXPECT_EQ(board.vcom().stored, 70);
  EXPECT_EQ(board.vcom().stores, 1);
  const std::string log = read_file("/tmp/stored.jsonl");
  EXPECT_EQ(std::ranges::count(log, '\n'), 1);
  for (const char* field :
       {R"("serial":"A1234")", R"("method":"eye")", R"("pattern":"flicker-dot")",
        R"("code_before":60,"code_after":70)", R"("result":"stored")"}) {
    EXPECT_THAT(log, HasSubstr(field));
  }
  EXPECT_THAT(tuning.all(), testing::Not(HasSubstr("\033")));
  EXPECT_TRUE(tuning.echoes_lines());
  EXPECT_TRUE(board.wait_for(Wire::kVdd, false));
}

TEST_F(Tune, TurnsThroughEveryFlickerPattern) {
  Board board(kT850);
  const std::string last(pattern::flicker_patterns().back().name);
  Tuning tuning("--level 200 --pattern " + last);
  ASSERT_TRUE(tuning.shows(last));
  for (const pattern::Pattern& next : pattern::flicker_patterns()) {
    tuning.type("n");
    ASSERT_TRUE(tuning.shows(next.name));
    EXPECT_TRUE(scans_out(board, next.name, 4, {}, {.level = 200}));
  }
  tuning.type("np");
  EXPECT_EQ(tuning.quit().status, 0);
  EXPECT_TRUE(tuning.shows(last));
  EXPECT_EQ(board.recording().rises(Wire::kVdd).size(), 1U);
}

// Another client keeps the panel powered, so only the tuner can have brought the code back.
TEST_F(Tune, EveryWayOutBringsBackTheStoredCode) {
  Board board(kT850);
  board.preset_vcom(60);
  const Display compositor = board.light();
  const struct {
    const char* name;
    Line line;
    std::function<void(Tuning&)> leave;
    int status;
  } ways[] = {
      {"q", Line::kLogin, [](Tuning& it) { it.type("q"); }, 0},
      {"q at the question", Line::kLogin, [](Tuning& it) { it.type("sq"); }, 0},
      {"Ctrl-D", Line::kLogin, [](Tuning& it) { it.type("\004"); }, 0},
      {"Ctrl-S, Ctrl-Z, q", Line::kLogin, [](Tuning& it) { it.type("\023\032q"); }, 0},
      {"Ctrl-C", Line::kLogin, [](Tuning& it) { it.type("\003"); }, 128 + SIGINT},
      {"Ctrl-C, bare", Line::kBare, [](Tuning& it) { it.type("\003"); }, 128 + SIGINT},
      {"hang-up", Line::kLogin, [](Tuning& it) { it.hang_up(); }, 128 + SIGHUP},
      {"hang-up, bare", Line::kBare, [](Tuning& it) { it.hang_up(); }, 1},
  };
  for (const auto& way : ways) {
    SCOPED_TRACE(way.name);
    Tuning tuning("--no-pattern", way.line);
    ASSERT_TRUE(tuning.shows("live  60"));
    tuning.type("]");
    ASSERT_TRUE(tuning.shows("live  68"));
    way.leave(tuning);
    EXPECT_EQ(tuning.end().status, way.status);
    EXPECT_EQ(board.vcom().live, 60);
    EXPECT_FALSE(board.level(Wire::kWp));
    if (way.status == 128 + SIGINT) {
      EXPECT_TRUE(tuning.echoes_lines());
    }
  }
  EXPECT_EQ(board.vcom().stores, 0);
}

TEST_F(Tune, AHangUpDuringTheStoreLetsItFinish) {
  Board board(kT850);
  board.preset_vcom(60);
  Tuning tuning("--yes --log /tmp/hang-up.jsonl");
  ASSERT_TRUE(tuning.shows("live  60"));
  tuning.type("+s");
  ASSERT_TRUE(tuning.shows("Storing code 61"));
  sleep_ms(500);
  tuning.hang_up();
  EXPECT_EQ(tuning.end().status, 128 + SIGHUP);
  EXPECT_TRUE(board.wait_for(Wire::kVdd, false));
  EXPECT_EQ(board.vcom().stored, 61);
  EXPECT_EQ(board.vcom().torn_stores, 0);
  EXPECT_THAT(read_file("/tmp/hang-up.jsonl"), HasSubstr(R"("code_before":60,"code_after":61)"));
}

TEST_F(Tune, GoesOnUnderACompositorOnlyWhenTold) {
  Board board(kT850);
  board.preset_vcom(120);
  Display compositor = board.light();
  compositor.fill(kMagenta);
  Tuning refused;
  EXPECT_TRUE(refused.shows("a compositor or another program holds /dev/dri/card0"));
  EXPECT_TRUE(refused.shows("--no-pattern"));
  EXPECT_EQ(refused.end().status, 1);
  EXPECT_TRUE(board.recording().transfers().empty());

  Tuning tuning("--no-pattern --json");
  ASSERT_TRUE(tuning.shows("live 120"));
  tuning.type("n]]+");
  ASSERT_TRUE(tuning.shows("live 127"));
  EXPECT_THAT(run("panelctl vcom set 5").err, HasSubstr("another"));
  tuning.type(std::string(20, '[') + "-");
  ASSERT_TRUE(tuning.shows("live   0"));
  tuning.type("r");
  ASSERT_TRUE(tuning.shows("live 120"));
  EXPECT_THAT(tuning.quit().out, HasSubstr(R"("code":120,"previous_code":120,"written":false)"));
  EXPECT_TRUE(is_solid(board.scanout(0), kMagentaOnTheWire));
}

TEST_F(Tune, AFailureEndsItWithTheStoredCodeBack) {
  Tree tree(kT850);
  tree.i2c.set("worn-chip");
  Board board(tree);
  board.preset_vcom(60);
  const Display compositor = board.light();
  for (const bool is_store : {false, true}) {
    Tuning tuning("--no-pattern --yes");
    tuning.type("]");
    ASSERT_TRUE(tuning.shows("live  68"));
    if (!is_store) board.fail(Call::kI2c, 1);
    tuning.type(is_store ? "s" : "+");
    EXPECT_TRUE(tuning.shows(is_store ? "\npanelctl: code 68 was not stored" : "\npanelctl: "));
    EXPECT_EQ(tuning.end().status, 1);
    EXPECT_EQ(board.vcom().live, 60);
    EXPECT_TRUE(tuning.echoes_lines());
  }
}

TEST_F(Tune, WorksOnABenchAdapter) {
  Board board(Tree::bench());
  board.preset_vcom(60);
  sleep_ms(1000);
  const std::string bus = bus_option(board.parent_bus());
  EXPECT_TRUE(Tuning(bus).shows("give --connector, --panel or --no-pattern"));

  Tuning tuning(bus + " --no-pattern");
  tuning.type("-sy");
  ASSERT_TRUE(tuning.shows("Code 59 is stored and verified."));
  EXPECT_EQ(tuning.quit().status, 0);
  EXPECT_EQ(board.vcom().stored, 59);
}

TEST_F(Tune, MovesNoPinOnADryRunOrWithoutATerminal) {
  Board board(kT850);
  const Result piped = run("panelctl vcom tune");
  EXPECT_EQ(piped.status, 2);
  EXPECT_THAT(piped.err, HasSubstr("ssh -t"));

  Tuning tuning("--dry-run");
  tuning.type("+sy");
  ASSERT_TRUE(tuning.shows("is stored and verified."));
  EXPECT_THAT(tuning.quit().out, HasSubstr("register 0x00 = 0x0a"));
  EXPECT_TRUE(board.recording().rises(Wire::kVdd).empty());
  EXPECT_TRUE(board.recording().transfers().empty());
}

}  // namespace
}  // namespace vbyone::test
