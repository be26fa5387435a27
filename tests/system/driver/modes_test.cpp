// SPDX-License-Identifier: GPL-2.0-only
// The modes that a panel lists, and those that the encoder takes.
#include <linux/media-bus-format.h>

#include <map>
#include <random>

#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

struct Span {
  double low, high;
  bool has(double value) const { return value >= low && value <= high; }
};

// In the datasheets' own units: periods and clocks of one lane.
struct Window {
  Span hz, htotal, vtotal, lane_khz, line_hz;
};

std::vector<Window> windows_of(const Model& model) {
  const Span p650_clock{73'359, 75'092};
  const Span any{0, 1e9};
  const Window s500{{45, 63}, {530, 570}, {2200, 2790}, {70'000, 80'000}, {122'800, 140'000}};
  const std::map<std::string_view, std::vector<Window>> windows = {
      {kP650.name,
       {{{59, 60.69}, {550, 600}, {2250, 2360}, p650_clock, {122'270, 136'530}},
        {{49, 51}, {600, 680}, {2200, 2360}, p650_clock, {107'880, 125'150}},
        {{47, 49}, {600, 700}, {2200, 2360}, p650_clock, {104'800, 125'150}}}},
      {kT850.name, {{{47, 63}, {530, 600}, {2200, 2715}, {66'000, 77'000}, {120'000, 139'200}}}},
      {kS850.name,
       {{{47, 53}, {530, 570}, {2200, 2790}, any, {122'800, 140'000}},
        {{57, 63}, {530, 570}, {2200, 2790}, any, {122'800, 140'000}}}},
      {kS500.name, {s500}},
      {kS485.name, {s500}}};
  return windows.at(model.name);
}

bool is_legal(const std::vector<Window>& windows, const Mode& mode) {
  const double line_hz = mode.clock * 1e3 / mode.htotal;
  return mode.htotal % 8 == 0 && std::ranges::any_of(windows, [&](const Window& window) {
           return window.hz.has(line_hz / mode.vtotal) && window.htotal.has(mode.htotal / 8.0) &&
                  window.vtotal.has(mode.vtotal) && window.lane_khz.has(mode.clock / 8.0) &&
                  window.line_hz.has(line_hz);
         });
}

// One figure at or just past a limit, and the others anywhere in that window.
Mode mode_near_a_limit(const Window& window, std::mt19937& random) {
  const auto inside = [&](Span span) {
    return static_cast<int>(std::uniform_real_distribution(span.low, span.high)(random));
  };
  const auto edge = [&](Span span, double scale) {
    return static_cast<int>((random() % 2 == 0 ? span.low : span.high) * scale) +
           static_cast<int>(random() % 3) - 1;
  };
  const unsigned figure = random() % 6;
  const int htotal = figure == 0 ? 8 * edge(window.htotal, 1) : 8 * inside(window.htotal);
  const int vtotal = figure == 1 ? edge(window.vtotal, 1) : inside(window.vtotal);
  int clock = static_cast<int>(inside(window.line_hz) / 1e3 * htotal);
  if (figure == 2 && window.lane_khz.low > 0) clock = edge(window.lane_khz, 8);
  if (figure == 3) clock = edge(window.line_hz, htotal / 1e3);
  if (figure == 4) clock = edge(window.hz, htotal / 1e3 * vtotal);
  return make_mode(clock, htotal + (figure == 5 ? 4 : 0), vtotal);
}

void expect_window_enforced(const Board& board) {
  const std::vector<Window> windows = windows_of(board.wiring().model);
  const Display display = board.light();
  std::mt19937 random(1);
  std::map<bool, int> verdicts;
  for (int i = 0; i < 600; ++i) {
    const Mode mode = mode_near_a_limit(windows[i % windows.size()], random);
    const bool legal = is_legal(windows, mode);
    ++verdicts[legal];
    ASSERT_EQ(display.check(mode), legal ? 0 : EINVAL)
        << mode.htotal << "x" << mode.vtotal << " at " << mode.clock << " kHz";
  }
  EXPECT_GT(verdicts[true], 15);
  EXPECT_GT(verdicts[false], 15);
}

TEST_P(EveryPanel, ListsFiveRatesInsideItsWindowAndShowsEach) {
  const Board board(GetParam());
  Display display = board.display();
  const std::vector<Mode> modes = display.modes();
  ASSERT_THAT(modes, SizeIs(5));

  constexpr std::array kRates = {60.0, 59.94, 50.0, 48.0, 47.952};
  for (std::size_t i = 0; i < kRates.size(); ++i) {
    EXPECT_NEAR(refresh_hz(modes[i]), kRates[i], 0.01);
    EXPECT_EQ((modes[i].type & DRM_MODE_TYPE_PREFERRED) != 0, i == 0);
    EXPECT_TRUE(is_legal(windows_of(GetParam()), modes[i])) << kRates[i];
    EXPECT_STREQ(modes[i].name, "3840x2160");
    EXPECT_EQ(modes[i].hsync_start % 8 + modes[i].hsync_end % 8, 0);

    ASSERT_EQ(display.set(modes[i]), 0);
    EXPECT_TRUE(board.wait_lit());
    EXPECT_EQ(board.video().height, 2160);
    EXPECT_EQ(board.video().vtotal, modes[i].vtotal);
  }
}

TEST_P(EveryPanel, DescribesItselfToTheConnector) {
  const std::map<std::string_view, std::pair<int, int>> sizes = {{kP650.name, {1428, 804}},
                                                                 {kT850.name, {1872, 1053}},
                                                                 {kS850.name, {1872, 1053}},
                                                                 {kS500.name, {1096, 616}},
                                                                 {kS485.name, {1210, 680}}};
  const Board board(GetParam());
  const Display display = board.light();
  EXPECT_EQ(display.size_mm(), sizes.at(GetParam().name));
  EXPECT_EQ(display.connector_type(), DRM_MODE_CONNECTOR_LVDS);
  EXPECT_EQ(board.video().input_format, MEDIA_BUS_FMT_RGB101010_1X30);
  EXPECT_EQ(board.video().output_format, MEDIA_BUS_FMT_RGB101010_1X30);
  EXPECT_EQ(board.read("model"), GetParam().name);
  EXPECT_EQ(board.read("visible_area"), GetParam().name == kS485.name ? "3840x720" : "3840x2160");
  EXPECT_EQ(board.read("lane_count"), "8");
  EXPECT_THAT(read_text("/sys/class/drm/" + board.read("connector") + "/enabled"), "enabled");
  // Linux 5.10 has no such file.
  if (!kernel_is("5.10")) {
    EXPECT_THAT(must_run("cat /sys/kernel/debug/dri/*/LVDS-*/output_bpc"),
                HasSubstr("Maximum: 10"));
  }
}

TEST_P(EveryPanel, TakesAUsersModeExactlyWhenItIsInsideTheWindow) {
  expect_window_enforced(Board(GetParam()));
}

TEST(Modes, AGenericPanelsRangesAreEnforced) { expect_window_enforced(Board(kGeneric)); }

TEST(Modes, ARefusedModeMovesNoPin) {
  const Board board(kS500);
  Display display = board.light();
  const Ms start = now();
  Mode interlaced = make_mode(594'000, 4400, 2250);
  interlaced.flags |= DRM_MODE_FLAG_INTERLACE;
  EXPECT_EQ(display.set(interlaced), EINVAL);
  EXPECT_EQ(display.set(make_mode(594'000, 5280, 2250)), EINVAL);
  EXPECT_EQ(display.set(make_mode(594'000, 4400, 2250, 1920, 1080)), EINVAL);
  EXPECT_EQ(display.set(make_mode(594'000, 4400, 2250, 3840, 720)), EINVAL);
  EXPECT_THAT(board.recording().edges(start), IsEmpty());
}

TEST(Modes, RotationBecomesTheConnectorsOrientation) {
  for (const bool bridge_makes_connector : {false, true}) {
    Tree tree(kS500);
    tree.panel.set("rotation", 180);
    if (bridge_makes_connector) tree.display.set("bridge-makes-connector");
    const Board board(tree);
    const Display display = board.light();
    constexpr int kUpsideDown = 1;
    // On Linux 5.10, a controller's own connector has no way to ask for it in time.
    if (kernel_is("5.10") && !bridge_makes_connector) {
      EXPECT_ANY_THROW(display.property("panel orientation"));
    } else {
      EXPECT_EQ(display.property("panel orientation"), kUpsideDown);
    }
  }
}

TEST(Modes, TheEncoderTakes24BitsIn) {
  Tree negotiated(kS500);
  negotiated.display.set("bus-format", MEDIA_BUS_FMT_RGB888_1X24);
  Tree declared(kS500);
  declared.append("&encoder_in { bus-width = <24>; };");
  for (const Tree& tree : {negotiated, declared}) {
    const Board board(tree);
    const Display display = board.light();
    EXPECT_EQ(board.video().input_format, MEDIA_BUS_FMT_RGB888_1X24);
    EXPECT_EQ(board.video().output_format, MEDIA_BUS_FMT_RGB101010_1X30);
  }
}

TEST(Modes, TheBarOffersItsVisibleSizeWhereTheSourceFillsBlack) {
  Tree tree(kS485);
  tree.encoder.set("source-fills-black");
  const Board board(tree);
  Display display = board.light();
  EXPECT_EQ(display.size_mm(), std::pair(1210, 227));
  ASSERT_THAT(display.modes(), SizeIs(5));

  std::vector<Mode> modes = display.modes();
  for (const Mode& mode : modes) EXPECT_STREQ(mode.name, "3840x720");
  modes.push_back(make_mode(594'000, 4400, 2300, 3840, 720));
  for (const Mode& mode : modes) {
    ASSERT_EQ(display.set(mode), 0);
    display.fill(0xffffff);
    EXPECT_EQ(board.video().height, 2160);
    EXPECT_EQ(board.video().vtotal, mode.vtotal);
    EXPECT_NE(board.scanout(719).back(), 0U);
    EXPECT_THAT(board.scanout(720), testing::Each(0U));
  }
  EXPECT_EQ(display.set(make_mode(198'000, 4400, 750, 3840, 720)), EINVAL);
}

TEST(Modes, AFullPanelIgnoresSourceFillsBlack) {
  Tree tree(kS500);
  tree.encoder.set("source-fills-black");
  EXPECT_STREQ(Board(tree).display().mode(60).name, "3840x2160");
}

}  // namespace
}  // namespace vbyone::test
