// SPDX-License-Identifier: GPL-2.0-only
// Wrong trees, and suppliers that come late or never.
#include <functional>

#include "system/driver/common.hpp"

namespace vbyone::test {
namespace {

struct Mistake {
  std::string message;
  std::function<void(Tree&)> make;
};

Mistake missing(const std::string& property) {
  return {property + " is required", [=](Tree& tree) { tree.panel.remove(property); }};
}

Mistake wrong(const std::string& property, const std::string& value, const std::string& complaint) {
  return {complaint, [=](Tree& tree) { tree.panel.set(property, value); }};
}

Mistake in_timing(const std::string& source, const std::string& complaint) {
  return {complaint,
          [=](Tree& tree) { tree.append("&panel { panel-timing {" + source + "}; };"); }};
}

void expect_refused(const Model& model, const std::vector<Mistake>& mistakes) {
  for (const Mistake& mistake : mistakes) {
    SCOPED_TRACE(mistake.message);
    Tree tree(model);
    mistake.make(tree);
    Board board(tree);
    EXPECT_EQ(driver_of("panel"), "");
    EXPECT_THAT(board.log.lines("panel-vbyone", kLogError), Contains(HasSubstr(mistake.message)));
    EXPECT_THAT(board.recording().edges(), IsEmpty());
  }
}

std::string timing_node(const std::string& name, int hactive, int clock_hz) {
  return fmt::format(
      "{0}: {0} {{ clock-frequency = <{2}>; hactive = <{1}>; hfront-porch = <176>;"
      "hsync-len = <88>; hback-porch = <296>; vactive = <2160>; vfront-porch = <8>;"
      "vsync-len = <10>; vback-porch = <72>; }};",
      name, hactive, clock_hz);
}

void use_timings(Tree& tree, const std::string& source) {
  tree.append("&panel { /delete-node/ panel-timing; display-timings {" + source + "}; };");
}

TEST(Probe, AWrongTreeIsRefusedByName) {
  expect_refused(kS500,
                 {missing("power-supply"), missing("pwms"), missing("backlight-enable-gpios"),
                  wrong("pwms", "<&pwm 0>", "cannot get pwms"),
                  wrong("lock-gpios", "<&gpio 0>", "cannot get lock-gpios"),
                  wrong("i2c-parent", "<0>", "cannot use i2c-parent"),
                  wrong("rotation", "<45>", "rotation must be"),
                  wrong("off-on-delay-ms", "<1000000>", "off-on-delay-ms is 1000000"),
                  wrong("off-on-delay-ms", "", "off-on-delay-ms must be a number")});
}

TEST(Probe, AWrongPinOrInitSequenceIsRefusedByName) {
  const auto pin = [](const std::string& source, const std::string& complaint) -> Mistake {
    return {complaint, [=](Tree& tree) { tree.panel.add_children("pin-x {" + source + "};"); }};
  };
  const auto writes = [](const std::string& value, const std::string& complaint) {
    return wrong("i2c-init-sequence", value, "i2c-init-sequence" + complaint);
  };
  const std::string inner = "gpios = <&gpio 3 0>; after-power-on-ms = <1>;";
  expect_refused(
      kS500,
      {pin("after-power-on-ms = <1>;", "pin-x: gpios is required"),
       pin("gpios = <&gpio 3>; after-power-on-ms = <1>;", "cannot get gpios of pin-x"),
       pin(inner + "before-power-on-ms = <1>;", "pin-x: exactly one of"),
       pin(inner + "after-power-off-ms = <1>;", "after-power-off-ms needs before-power-on-ms"),
       pin(inner + "before-video-ms = <60001>;", "pin-x: before-video-ms must be from"),
       pin(inner + "off-state = \"low\";", "pin-x: off-state must be"), writes("", " must have"),
       writes("<0x20 0 1 0>, <0x20 0 2 0>", ": write 2 is cut short"),
       writes("<0xe8 0 1 0>", ": write 1 needs a 7-bit address"),
       writes("<0x20 0 0 0x20 0 1 0>", ": write 1 needs a length"),
       writes("<0x20 0 1 0x100>", ": write 1 has a byte above")});
  expect_refused(kT850, {writes("<0x74 0 2 0 0x0a>", " needs i2c-parent, on a panel")});
}

TEST(Probe, APanelWithNoPortIsRefused) {
  Tree tree(kGeneric);
  tree.encoder.clear();
  tree.display.clear();
  Board board(tree);
  EXPECT_THAT(board.log.lines("port is required", kLogError), testing::Not(IsEmpty()));
}

TEST(Probe, APinThatThePanelLacksIsLeftAlone) {
  Tree tree(kS485);
  tree.panel.set("local-dimming-gpios", "<&gpio 3 0>");
  Board board(tree);
  EXPECT_THAT(board.log.lines("ignoring local-dimming-gpios", kLogWarning), SizeIs(1));
  EXPECT_FALSE(exists(board.path("local_dimming")));
}

TEST(Probe, ASecondPinForOneInputIsNamed) {
  Tree tree(kS485);
  tree.panel.set("backlight-enable-gpios", "<&gpio 1 0>, <&gpio 3 0>");
  tree.encoder.set("powerdown-gpios", "<&gpio 5 1>, <&gpio 4 1>");
  Board board(tree);
  EXPECT_THAT(board.log.lines("ignoring all but the first pin", kLogWarning),
              ElementsAre(HasSubstr("backlight-enable-gpios"), HasSubstr("powerdown-gpios")));
}

TEST(Probe, ASupplierThatNeverComesIsNamedAndNoPinMoves) {
  for (const auto& [model, supplier, property] :
       {std::tuple{kS850, &Wiring::vdd, "power-supply"},
        std::tuple{kS850, &Wiring::vbl, "backlight-supply"},
        std::tuple{kS850, &Wiring::pwm, "pwms"}, std::tuple{kS850, &Wiring::gpio, "lock-gpios"},
        std::tuple{kT850, &Wiring::backlight, "backlight"},
        std::tuple{kT850, &Wiring::i2c, "i2c-parent"}}) {
    SCOPED_TRACE(property);
    Tree tree(model);
    tree.without_fw_devlink();
    (tree.*supplier).unplugged();
    const Board board(tree);
    EXPECT_THAT(deferral_reason("panel"), HasSubstr(property));
    sleep_ms(kRest);
    EXPECT_THAT(board.recording().edges(), IsEmpty());

    board.plug(tree.*supplier);
    const Display display = board.light();
  }
}

TEST(Probe, NoPinMovesBeforeAModesetInAnyProbeOrder) {
  for (const Model& model : {kS500, kT850}) {
    Tree tree(model);
    Node* light = model.converter() ? &tree.pwm : &tree.backlight;
    std::array nodes = {light, &tree.panel, &tree.encoder, &tree.display};
    for (Node* node : nodes) node->unplugged();
    std::ranges::sort(nodes);
    int order = 0;
    do {
      // Each model takes half of the orders.
      if (++order % 2 == static_cast<int>(model.converter())) continue;
      const Board board(tree);
      for (const Node* node : nodes) board.plug(*node);
      EXPECT_THAT(board.recording().edges(), IsEmpty());
      const Display display = board.light();
    } while (std::ranges::next_permutation(nodes).found);
  }
}

TEST(GenericPanel, BehavesAsTheBuiltInOneThatItDescribes) {
  const Board board(kGeneric);
  Display display = board.light();
  EXPECT_EQ(board.read("model"), "generic");
  EXPECT_EQ(display.size_mm(), std::pair(1096, 616));
  ASSERT_THAT(display.modes(), SizeIs(1));
  EXPECT_NEAR(refresh_hz(display.modes()[0]), 60, 1e-6);
  board.set_brightness(kTopLevel - 1);
  sleep_ms(100);
  EXPECT_THAT(board.recording().pwm().duty, between(0.969, 0.97));
  ASSERT_EQ(display.off(), 0);
  sleep_ms(kRest);
  EXPECT_EQ(board.recording().order({kVdd, kVideo, kVbl, kPwm, kBlon}),
            "vdd+ video+ vbl+ pwm+ blon+ blon- pwm- video- vdd- vbl-");
}

TEST(GenericPanel, ListsSeveralTimingsWithTheNativeOnePreferred) {
  Tree tree(kGeneric);
  use_timings(tree, "native-mode = <&slow>;" + timing_node("fast", 3840, 594'000'000) +
                        timing_node("slow", 3840, 574'200'000));
  const Board board(tree);
  const Display display = board.light();
  ASSERT_THAT(display.modes(), SizeIs(2));
  EXPECT_NE(display.mode(58).type & DRM_MODE_TYPE_PREFERRED, 0U);
  EXPECT_EQ(display.mode(60).type & DRM_MODE_TYPE_PREFERRED, 0U);
  EXPECT_EQ(display.check(make_mode(584'100, 4400, 2250)), EINVAL);
}

TEST(GenericPanel, MayBeABarWithASeparateBacklight) {
  Tree tree(kGeneric);
  for (const char* property :
       {"pwms", "backlight-supply", "backlight-enable-gpios", "backlight-fault-gpios",
        "pwm-frequency-range-hz", "pwm-min-duty-percent", "pwm-max-partial-duty-percent"}) {
    tree.panel.remove(property);
  }
  tree.provide(tree.backlight, "backlight");
  tree.panel.set("backlight", "<&backlight>").set("visible-lines", 1080).set("height-mm", 308);
  tree.encoder.set("source-fills-black");
  Board board(tree);
  board.judge.options.channels = {{trace::kVbl, ""}, {trace::kPwm, ""}};
  const Display display = board.light();
  EXPECT_STREQ(display.mode(60).name, "3840x1080");
  EXPECT_EQ(board.video().height, 2160);
}

TEST(GenericPanel, AMissingValueIsRefusedByName) {
  std::vector<Mistake> mistakes;
  for (const char* property : {"width-mm", "height-mm", "lane-count", "power-to-video-delay-ms",
                               "off-on-delay-ms", "pwm-frequency-range-hz", "pwm-min-duty-percent",
                               "backlight-power-to-pwm-delay-ms", "backlight-off-delay-ms"}) {
    mistakes.push_back(missing(property));
  }
  mistakes.push_back(wrong("i2c-parent", "<&gpio>", "power-to-i2c-delay-ms is required"));
  mistakes.push_back({"one of panel-timing and display-timings",
                      [](Tree& tree) { tree.append("&panel { /delete-node/ panel-timing; };"); }});
  expect_refused(kGeneric, mistakes);
}

TEST(GenericPanel, AnAbsurdOrContradictoryValueIsRefusedByName) {
  expect_refused(
      kGeneric,
      {wrong("width-mm", "<0>", "width-mm must be"),
       wrong("height-mm", "<616410>", "height-mm must be"),
       wrong("lane-count", "<6>", "lane-count must be a power of two"),
       wrong("bits-per-color", "<9>", "bits-per-color must be 8 or 10"),
       wrong("byte-mode", "<3>", "byte-mode 3 needs bits-per-color 8"),
       wrong("htotal-multiple", "<32>", "or by htotal-multiple"),
       wrong("lane-sections", "<3>", "lane-sections must divide"),
       wrong("visible-lines", "<2161>", "visible-lines must be from 1 to 2160"),
       wrong("frame-rate-range-hz", "<63 45>", "frame-rate-range-hz must be"),
       wrong("frame-rate-range-hz", "<45 55>", "outside frame-rate-range-hz"),
       wrong("line-rate-range-hz", "<122 140>", "outside line-rate-range-hz"),
       wrong("pwm-frequency-range-hz", "<160>", "pwm-frequency-range-hz must be"),
       wrong("pwm-min-duty-percent", "<100>", "pwm-min-duty-percent must be"),
       wrong("pwm-max-partial-duty-percent", "<5>", "pwm-max-partial-duty-percent must be"),
       wrong("backlight", "<&gpio>", "backlight and pwms exclude each other"),
       {"needs pwms", [](Tree& tree) { tree.panel.remove("pwms"); }},
       in_timing("hfront-porch = <336 176 16>;", "hfront-porch must be <min typ max>"),
       in_timing("vactive = <0>;", "vactive must be"),
       in_timing("clock-frequency = <594000>;", "clock-frequency must be in Hz"),
       in_timing("hsync-len = <44>;", "must divide by lane-count"),
       in_timing("vfront-porch = <8 8 65000>;", "a total is above 65535"),
       in_timing("interlaced;", "interlaced"),
       {"same hactive and vactive", [](Tree& tree) {
          use_timings(tree,
                      timing_node("a", 3840, 594'000'000) + timing_node("b", 3832, 594'000'000));
        }}});
}

}  // namespace
}  // namespace vbyone::test
