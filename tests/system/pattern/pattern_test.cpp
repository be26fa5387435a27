// SPDX-License-Identifier: GPL-2.0-only
#include <drm_fourcc.h>
#include <gmock/gmock.h>
#include <xf86drm.h>

#include <csignal>
#include <cstring>

#include "display/change.hpp"
#include "pattern/png.hpp"
#include "picture.hpp"
#include "support/error.hpp"

namespace vbyone::test {
namespace {

using testing::HasSubstr;

// `panelctl pattern`, from the moment that it says that the pattern shows.
class Showing : public Process {
 public:
  explicit Showing(const std::string& arguments) : Process("exec panelctl pattern " + arguments) {
    if (!wait_until([this] { return !out().empty() || !running(); }) || !running()) {
      throw Error("no pattern was shown: " + err());
    }
  }

  int end(int number = SIGINT) {
    signal(number);
    return wait().status;
  }
};

// A picture that stays while its owner has let go of the card, as on a switch of consoles.
Display leave_a_picture(const Board& board, double hz) {
  Display other = board.display();
  EXPECT_EQ(other.set(other.mode(hz)), 0);
  other.fill(kMagenta);
  EXPECT_TRUE(board.wait_lit());
  EXPECT_EQ(drmDropMaster(other.fd()), 0);
  return other;
}

TEST(Pattern, LightsAColdPanelExactlyInTenBits) {
  Board board(kT850);
  ASSERT_EQ(board.read("connector"), "");
  Showing showing("flicker-dot --level 301");
  EXPECT_EQ(showing.out(),
            "Showing flicker-dot (3840x2160, 10 bits, level 301) on card0-LVDS-1 at 60 Hz. "
            "Ctrl-C ends it.\n");
  EXPECT_TRUE(board.level(Wire::kBlon));
  EXPECT_EQ(board.video().pixel_format, DRM_FORMAT_XRGB2101010);
  for (const int y : {0, 1, 1080, 2159}) {
    const auto line = board.scanout(y);
    for (int x = 0; x < 3840; ++x) {
      ASSERT_EQ(line[x], (x + y) % 2 == 0 ? 301U << 20 | 301U : 301U << 10) << x << "," << y;
    }
  }
  const std::string status = read_file("/proc/" + std::to_string(showing.pid()) + "/status");
  const long peak_kib = std::stol(status.substr(status.find("VmHWM:") + std::strlen("VmHWM:")));
  EXPECT_LT(peak_kib * 1024, 3840 * 2160 * 4 + 10'000'000);
  EXPECT_EQ(showing.end(), 128 + SIGINT);
  EXPECT_EQ(showing.err(), "");
  EXPECT_TRUE(board.wait_for(Wire::kVdd, false));
}

TEST(Pattern, FallsBackToEightBits) {
  Tree tree(kS500);
  tree.display.set("eight-bits-only");
  Board board(tree);
  const Result refused = run("panelctl pattern red --depth 10");
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("in 10 bits on card0-LVDS-1; leave out --depth"));
  EXPECT_TRUE(board.recording().rises(Wire::kVdd).empty());

  const Showing showing("green --level 259");
  EXPECT_THAT(showing.out(), HasSubstr("8 bits"));
  EXPECT_EQ(board.video().pixel_format, DRM_FORMAT_XRGB8888);
  EXPECT_TRUE(is_solid(board.scanout(2159), 257U << 10));  // 64, widened
}

TEST(Pattern, LanesFollowThePanelsSections) {
  Board board(kT850);
  const Showing showing("lanes --json");
  EXPECT_EQ(showing.out(),
            R"({"pattern":"lanes","level":null,"width":3840,"height":2160,"visible_lines":2160,)"
            R"("depth":10,"lane_count":8,"lane_sections":2,"panel":"panel",)"
            R"("connector":"card0-LVDS-1","refresh_hz":60.0})"
            "\n");
  EXPECT_TRUE(scans_out(board, "lanes", 2160, {.lane_sections = 2}));
}

class Bar : public testing::TestWithParam<bool> {};
INSTANTIATE_TEST_SUITE_P(SourceFillsBlack, Bar, testing::Bool());

TEST_P(Bar, GetsPatternsUnscaledInItsVisibleLines) {
  Tree tree(kS485);
  if (GetParam()) tree.encoder.set("source-fills-black");
  Board board(tree);
  const Showing showing("border --json");
  EXPECT_THAT(showing.out(), HasSubstr(GetParam() ? R"("height":720,"visible_lines":720)"
                                                  : R"("height":2160,"visible_lines":720)"));
  EXPECT_EQ(board.video().height, 2160);
  EXPECT_TRUE(scans_out(board, "border", 720));
  EXPECT_TRUE(is_solid(board.scanout(719), 0x3fffffff));
  for (const int y : {720, 1440, 2159}) EXPECT_TRUE(is_solid(board.scanout(y), 0)) << y;
}

TEST(Pattern, BringsBackThePictureWithNoPowerCycle) {
  Board board(kS500);
  const Display other = leave_a_picture(board, 50);
  const Ms start = now();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    Showing showing("blue");
    EXPECT_THAT(showing.out(), HasSubstr("at 50 Hz"));
    EXPECT_TRUE(is_solid(board.scanout(1000), 0x3ff));
    EXPECT_EQ(showing.end(signal), 128 + signal);
    EXPECT_TRUE(is_solid(board.scanout(1000), kMagentaOnTheWire)) << signal;
  }
  EXPECT_NEAR(time_of([] { must_run("panelctl pattern blue --seconds 20"); }), 21'000, 1000);
  EXPECT_TRUE(is_solid(board.scanout(1000), kMagentaOnTheWire));
  EXPECT_EQ(board.recording().order({Wire::kVdd, Wire::kVideo, Wire::kBlon}, start), "");
}

TEST(Pattern, BringsBackTheModeAfterAnotherRate) {
  Board board(kS500);
  const Display other = leave_a_picture(board, 50);
  EXPECT_THAT(run("panelctl pattern blue --refresh 30").err,
              HasSubstr("one of: 60, 59.94, 50, 48"));
  Showing showing("blue --refresh 48");
  EXPECT_EQ(board.video().vtotal, 2714);
  showing.end();
  EXPECT_EQ(board.video().vtotal, 2700);
  EXPECT_TRUE(is_solid(board.scanout(0), kMagentaOnTheWire));
  EXPECT_TRUE(board.wait_lit());
}

TEST(Pattern, SetsRotationAndGammaAsideAndBringsThemBack) {
  Tree tree(kS500);
  tree.display.set("colour-and-rotation");
  Board board(tree);
  const Display other = leave_a_picture(board, 60);
  display::Card card("card0");
  card.take_control();
  const display::ObjectId plane = card.planes().front()->plane_id;
  const display::ObjectId crtc = card.crtcs().front()->crtc_id;
  const std::vector<drm_color_lut> table(256, {.red = 1, .green = 2, .blue = 3, .reserved = 0});
  const std::uint32_t blob = card.create_blob(std::as_bytes(std::span(table)));
  display::Change change(card);
  change.set(plane, "rotation", DRM_MODE_ROTATE_180);
  change.set(crtc, "GAMMA_LUT", blob);
  change.apply();
  ASSERT_EQ(drmModeDestroyPropertyBlob(card.fd(), blob), 0);  // as when its owner has gone
  ASSERT_EQ(drmDropMaster(card.fd()), 0);

  Showing showing("ramp");
  EXPECT_EQ(card.property(plane, "rotation").value, DRM_MODE_ROTATE_0);
  EXPECT_EQ(card.property(crtc, "GAMMA_LUT").value, 0U);
  showing.end();
  EXPECT_EQ(card.property(plane, "rotation").value, DRM_MODE_ROTATE_180);
  const display::Owned<drmModePropertyBlobRes> restored(
      drmModeGetPropertyBlob(card.fd(), card.property(crtc, "GAMMA_LUT").value),
      drmModeFreePropertyBlob);
  ASSERT_TRUE(restored);
  ASSERT_EQ(restored->length, std::span(table).size_bytes());
  EXPECT_EQ(std::memcmp(restored->data, table.data(), restored->length), 0);
}

TEST(Pattern, LeavesNoPatternWhenStoppedEarlyOrKilled) {
  Board board(kP650);
  Process early("exec panelctl pattern white");
  ASSERT_TRUE(board.wait_for(Wire::kVideo, true));
  early.signal(SIGTERM);
  EXPECT_EQ(early.wait().status, 128 + SIGTERM);
  EXPECT_TRUE(board.wait_for(Wire::kVdd, false));
  EXPECT_TRUE(board.recording().rises(Wire::kBlon).empty());

  Showing("white").end(SIGKILL);
  EXPECT_TRUE(is_solid(board.scanout(0), 0));
}

TEST(Pattern, NamesWhoHoldsTheDisplay) {
  Board board(kS500);
  Display compositor = board.light();
  compositor.fill(kMagenta);
  const Result result = run("panelctl pattern white");
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(result.err,
            "panelctl: a compositor or another program holds /dev/dri/card0 (pattern-tests, pid " +
                std::to_string(getpid()) + "); stop it first\n");
  EXPECT_TRUE(is_solid(board.scanout(0), kMagentaOnTheWire));

  // What the compositor can be given instead.
  must_run("panelctl pattern lanes --panel panel --size 256x144 --output /tmp/lanes.png");
  pattern::Image image(256, 144);
  draw(pattern::find_pattern("lanes"), image.frame());
  EXPECT_TRUE(read_file("/tmp/lanes.png") == encode_png(image));
}

TEST(Pattern, FindsTheCardOfEachPanel) {
  Tree tree(kS500);
  tree.add_second(kS485);
  Board board(tree);
  EXPECT_EQ(run("panelctl pattern red").status, 2);
  const Showing bar("red --panel S485AJ1-A01");
  EXPECT_TRUE(is_solid(board.second().scanout(719), 0x3ff00000));
  EXPECT_TRUE(board.recording().rises(Wire::kVdd).empty());

  const Showing other("green --panel S500DJ2-KS5");
  EXPECT_TRUE(is_solid(board.scanout(2159), 0xffc00));
  EXPECT_TRUE(is_solid(board.second().scanout(0), 0x3ff00000));
}

TEST(Pattern, WorksByConnectorWithoutOurDriver) {
  Tree tree(kT850);
  tree.use_mainline_drivers();
  Board board(tree);
  board.judge.allow_broken({"video-to-light"});  // panel-lvds has no such delay
  EXPECT_THAT(run("panelctl pattern red --connector HDMI-A-1").err,
              HasSubstr("give --connector one of: card0-LVDS-"));
  const Showing showing("red --json --connector lvds-1");
  EXPECT_THAT(showing.out(), HasSubstr(R"("panel":null)"));
  EXPECT_TRUE(is_solid(board.scanout(2159), 0x3ff00000));
}

TEST(Pattern, SaysWhyThereIsNoLight) {
  Tree tree(kS500);
  tree.display.unplugged();
  Board board(tree);
  EXPECT_THAT(run("panelctl pattern white").err, HasSubstr("no display controller drives panel"));
  board.plug(tree.display);
  EXPECT_THAT(run("panelctl pattern white", kNobody).err, HasSubstr("join the group 'video'"));
  board.set_brightness(0);
  EXPECT_THAT(run("panelctl pattern white --seconds 0").err, HasSubstr("the backlight is at 0"));
  board.set_brightness(500);
  board.set_link(Link::kBroken);
  EXPECT_THAT(run("panelctl pattern white --seconds 0").err, HasSubstr("is still not lit"));
}

TEST(Pattern, ListsEveryPatternWithoutAPanel) {
  const std::string text = must_run("panelctl pattern --list");
  const std::string json = must_run("panelctl pattern --list --json");
  for (const pattern::Pattern& pattern : pattern::all_patterns()) {
    EXPECT_THAT(text, HasSubstr(std::string(pattern.description) + "\n"));
    EXPECT_THAT(json, HasSubstr(R"({"pattern":")" + std::string(pattern.name) + '"'));
  }
}

TEST(Pattern, WrongUsageIsNamedAndKeepsTheOldFile) {
  write_file("/tmp/old.png", "old");
  for (const auto& [arguments, message] : std::map<std::string, std::string>{
           {"", "either a pattern's name or --list"},
           {"pink", "no pattern is called 'pink'"},
           {"grey --level 1024", "0-1023"},
           {"ramp --level 5", "ramp has no level"},
           {"grey --depth 12", "8 or 10"},
           {"grey --size 4k", "like 3840x2160"},
           {"grey --size 99999x16", "16-8192"},
           {"grey --seconds 1", "cannot go with"},
           {"lanes --size 64x64 --sections 3", "8 lanes cannot be shared"}}) {
    const Result result = run("panelctl pattern --output /tmp/old.png " + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
  EXPECT_EQ(read_file("/tmp/old.png"), "old");
  const Result full = run("panelctl pattern grey --size 16x16 --output /dev/full");
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr("No space left"));
}

}  // namespace
}  // namespace vbyone::test
