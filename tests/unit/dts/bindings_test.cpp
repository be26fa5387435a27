// SPDX-License-Identifier: GPL-2.0-only
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

#include "unit/dts/dt_tools.hpp"

namespace vbyone::dts {
namespace {

using testing::HasSubstr;

constexpr auto kP650 = "auo-p650qvf03.0";
constexpr auto kT850 = "auo-t850qvn03.4";
constexpr auto kS850 = "innolux-s850djj-t03";
constexpr auto kS500 = "innolux-s500dj2-ks5";
constexpr auto kS485 = "innolux-s485aj1-a01";
constexpr std::array kPanels = {kP650, kT850, kS850, kS500, kS485};

constexpr auto kPiOverlay = "/include/ \"examples/raspberrypi-cm-s500dj2.dtso\"\n";
constexpr auto kBoard = "/dts-v1/;\n#include \"suppliers.dtsi\"\n";
constexpr auto kConverter = "pwms = <&pwm 0 6250000 0>; backlight-enable-gpios = <&gpio 1 0>;";
constexpr auto kConverterLimits = R"(
    pwm-frequency-range-hz = <150 170>; pwm-min-duty-percent = <5>;
    backlight-power-to-pwm-delay-ms = <120>; pwm-to-light-delay-ms = <300>;
    light-to-duty-change-delay-ms = <300>; backlight-off-delay-ms = <300>;)";
constexpr auto kTiming = R"({
    clock-frequency = <594000000>; hactive = <3840>; vactive = <2160>;
    hfront-porch = <16 176 576>; hsync-len = <88>; hback-porch = <296>;
    vfront-porch = <8>; vsync-len = <10>; vback-porch = <72>; };)";

// Each of these is the least tree that is right, followed by the changes to its node.
std::string panel(const std::string& name, const std::string& changes = "") {
  return fmt::format(R"({}#include "{}.dtsi"
      &panel_in {{ remote-endpoint = <&display_out>; }};
      &display_out {{ remote-endpoint = <&panel_in>; }};
      &panel {{ power-supply = <&panel_12v>; {} }};
      &panel {{ {} }};)",
                     kBoard, name, name == kT850 ? "" : kConverter, changes);
}

std::string generic(const std::string& changes = "") {
  return panel(kT850, fmt::format(R"(compatible = "panel-vbyone";
      width-mm = <1872>; height-mm = <1053>; lane-count = <8>;
      power-to-video-delay-ms = <70>; video-to-light-delay-ms = <640>;
      dark-to-video-off-delay-ms = <0>; video-off-to-power-off-delay-ms = <0>;
      off-on-delay-ms = <1000>; panel-timing {})",
                                  kTiming)) +
         fmt::format("&panel {{ {} }};", changes);
}

std::string generic_with_converter(const std::string& changes = "") {
  return generic(std::string(kConverter) + kConverterLimits) +
         fmt::format("&panel {{ {} }};", changes);
}

std::string encoder(const std::string& changes = "") {
  return fmt::format(R"({}/ {{ encoder: encoder {{ compatible = "vbyone-encoder";
      ports {{ #address-cells = <1>; #size-cells = <0>;
               port@0 {{ reg = <0>; }}; port@1 {{ reg = <1>; }}; }}; }}; }};
      &encoder {{ {} }};)",
                     kBoard, changes);
}

std::string without(const std::string& property) { return "/delete-property/ " + property + ";"; }
std::string required(const std::string& name) { return "'" + name + "' is a required property"; }
std::string unexpected(const std::string& name) { return "('" + name + "' was unexpected)"; }
std::string needed(const std::string& name, const std::string& by) {
  return fmt::format("'{}' is a dependency of '{}'", name, by);
}

// dt-schema's own rule for clocks takes any clock-frequency for one number, even in a timing node,
// where the kernel reads <min typ max>.
std::string without_clock_range_complaint(std::string text) {
  const std::string last_line = "/clock/clock.yaml\n";
  for (std::size_t at = 0; (at = text.find(": clock-frequency: 'anyOf'")) != std::string::npos;) {
    const std::size_t start = text.rfind('\n', at) + 1;
    const std::size_t end = text.find(last_line, at);
    if (end == std::string::npos || text.find("timing", start) > at) break;
    text.erase(start, end + last_line.size() - start);
  }
  return text;
}

struct Case {
  std::string source;
  std::string reason{};  // Empty for a tree that is right.
};

void expect_verdicts(const std::vector<Case>& cases) {
  ASSERT_FALSE(cases.empty());
  std::vector<std::string> sources(cases.size());
  std::transform(cases.begin(), cases.end(), sources.begin(), [](auto& c) { return c.source; });
  const std::vector<std::string> said = Tools::get().complaints(sources);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (cases[i].reason.empty()) {
      EXPECT_EQ(without_clock_range_complaint(said[i]), "") << cases[i].source;
    } else {
      EXPECT_THAT(said[i], HasSubstr(cases[i].reason)) << cases[i].source;
    }
  }
}

TEST(Schemas, AreValid) { EXPECT_EQ(Tools::get().schema_complaints(), ""); }

TEST(Schemas, AcceptTheirExamples) {
  std::vector<Case> cases;
  for (const auto& schema : Tools::schemas()) {
    if (read_text(VBYONE_ROOT "/dts/bindings" / schema).find("\nexamples:") != std::string::npos) {
      cases.push_back({Tools::get().example_of(schema)});
    }
  }
  EXPECT_EQ(cases.size(), kPanels.size() + 5) << "a panel each, the generic one, encoders, monitor";
  expect_verdicts(cases);
}

TEST(Panels, NeedASupplyAPortAndTheirConverterPins) {
  std::vector<Case> cases;
  for (const std::string name : kPanels) {
    cases.push_back({panel(name)});
    cases.push_back({panel(name, without("power-supply")), required("power-supply")});
    cases.push_back(
        {panel(name, "/delete-node/ port;") + "/delete-node/ &display_out;", required("port")});
    if (name == kT850) continue;
    for (const char* pin : {"pwms", "backlight-enable-gpios"}) {
      cases.push_back({panel(name, without(pin)), required(pin)});
    }
  }
  expect_verdicts(cases);
}

TEST(Panels, AdmitOnlyThePinsAndDelaysThatTheyHave) {
  struct Group {
    std::set<std::string> owners;
    std::vector<std::string> properties;
  };
  const std::vector<Group> groups = {
      {{kPanels.begin(), kPanels.end()},
       {"lock-gpios = <&gpio 0 1>", "label = \"left\"", "rotation = <90>",
        "lock-timeout-ms = <100>", "power-to-video-delay-ms = <2000>",
        "video-to-light-delay-ms = <2000>", "dark-to-video-off-delay-ms = <2000>",
        "video-off-to-power-off-delay-ms = <2000>", "off-on-delay-ms = <60000>"}},
      {{kP650, kS850, kS500, kS485},
       {"pwms = <&pwm 0 6250000 0>", "backlight-enable-gpios = <&gpio 1 0>",
        "backlight-supply = <&backlight_24v>", "backlight-fault-gpios = <&gpio 2 0>",
        "default-brightness-level = <1023>", "pwm-min-duty-percent = <20>",
        "pwm-resolution-bits = <6>", "#cooling-cells = <2>",
        "backlight-power-to-pwm-delay-ms = <500>", "pwm-to-light-delay-ms = <500>",
        "light-to-duty-change-delay-ms = <500>", "backlight-off-delay-ms = <500>",
        "fault-blanking-delay-ms = <0>", "fault-debounce-delay-ms = <0>"}},
      {{kP650, kS850}, {"local-dimming-gpios = <&gpio 3 0>", "local-dimming-delay-ms = <0>"}},
      {{kT850, kS500},
       {"i2c-parent = <&i2c1>", "power-to-i2c-delay-ms = <700>",
        "i2c-to-power-off-delay-ms = <700>"}},
      {{kT850},
       {"backlight = <&backlight>", "wp-gpios = <&gpio 4 1>", "vcom-reset-delay-ms = <1>",
        "vcom-store-delay-ms = <1>"}},
      {{}, {"enable-gpios = <&gpio 5 0>", "lane-count = <8>"}},
  };
  std::vector<Case> cases;
  for (const char* name : kPanels) {
    std::string all_it_has;
    for (const Group& group : groups) {
      for (const std::string& property : group.properties) {
        if (group.owners.contains(name)) {
          all_it_has += property + ";";
        } else {
          cases.push_back(
              {panel(name, property + ";"), unexpected(property.substr(0, property.find(' ')))});
        }
      }
    }
    cases.push_back({panel(name, all_it_has)});
  }
  expect_verdicts(cases);
}

TEST(Panels, LetOnlyAssumedDelaysBeShortened) {
  struct Limit {
    const char* panel;
    const char* interval;
    int least_ms;
  };
  const std::vector<Limit> limits = {
      {kP650, "power-to-video", 70},
      {kP650, "video-to-light", 800},
      {kP650, "off-on", 1000},
      {kP650, "backlight-power-to-pwm", 270},
      {kP650, "pwm-to-light", 200},
      {kT850, "power-to-video", 70},
      {kT850, "video-to-light", 640},
      {kT850, "off-on", 1000},
      {kT850, "power-to-i2c", 670},
      {kT850, "i2c-to-power-off", 150},
      {kS850, "backlight-power-to-pwm", 120},
      {kS850, "pwm-to-light", 300},
      {kS500, "light-to-duty-change", 300},
      {kS485, "backlight-off", 300},
      {kS850, "video-to-light", 0},
      {kS500, "power-to-i2c", 0},
      {kS485, "off-on", 0},
  };
  std::vector<Case> cases;
  for (const Limit& limit : limits) {
    const auto with = [&](int ms) {
      return panel(limit.panel, fmt::format("{}-delay-ms = <{}>;", limit.interval, ms));
    };
    cases.push_back({with(limit.least_ms)});
    if (limit.least_ms > 0) {
      cases.push_back({with(limit.least_ms - 1),
                       fmt::format("is less than the minimum of {}", limit.least_ms)});
    }
  }
  expect_verdicts(cases);
}

TEST(Panels, RefuseValuesOutOfRange) {
  expect_verdicts({
      {panel(kS485, "off-on-delay-ms = <60001>;"), "greater than the maximum of 60000"},
      {panel(kS485, "pwm-resolution-bits = <3>;"), "less than the minimum of 4"},
      {panel(kS485, "default-brightness-level = <1024>;"), "greater than the maximum of 1023"},
      {panel(kS485, "rotation = <45>;"), "45 is not one of"},
      {panel(kS485, "#cooling-cells = <1>;"), "2 was expected"},
      {panel(kS485, "lock-gpios = <&gpio 0 1>, <&gpio 7 1>;"), "is too long"},
  });
}

TEST(GenericPanel, TakesEachKindOfBacklightAndTiming) {
  expect_verdicts({
      {generic()},
      {generic("backlight = <&backlight>;")},
      {generic(R"(compatible = "foo,bar", "panel-vbyone";)")},
      {generic("visible-lines = <720>; lane-sections = <2>; frame-rate-range-hz = <47 63>;"
               "line-rate-range-hz = <120000 139200>; local-dimming-gpios = <&gpio 3 0>;"
               "i2c-parent = <&i2c1>; power-to-i2c-delay-ms = <1>;"
               "i2c-to-power-off-delay-ms = <1>;")},
      {generic(fmt::format("/delete-node/ panel-timing; display-timings {{ native-mode = <&b>;"
                           "timing0 {0} b: timing1 {0} }};",
                           kTiming))},
      {generic_with_converter()},
      {generic_with_converter("pwm-max-partial-duty-percent = <97>; #cooling-cells = <2>;"
                              "backlight-supply = <&backlight_24v>;"
                              "backlight-fault-gpios = <&gpio 2 0>;")},
  });
}

TEST(GenericPanel, MustBeDescribedWholly) {
  std::vector<Case> cases = {
      {generic("/delete-node/ panel-timing;"), required("panel-timing")},
      {generic("panel-timing { /delete-property/ hactive; };"), required("hactive")},
      {generic("i2c-parent = <&i2c1>;"), needed("power-to-i2c-delay-ms", "i2c-parent")},
      {generic("i2c-parent = <&i2c1>;"), needed("i2c-to-power-off-delay-ms", "i2c-parent")},
  };
  for (const char* name : {"power-supply", "width-mm", "height-mm", "lane-count",
                           "power-to-video-delay-ms", "video-to-light-delay-ms", "off-on-delay-ms",
                           "dark-to-video-off-delay-ms", "video-off-to-power-off-delay-ms"}) {
    cases.push_back({generic(without(name)), required(name)});
  }
  for (const char* name :
       {"backlight-enable-gpios", "pwm-frequency-range-hz", "pwm-min-duty-percent",
        "backlight-power-to-pwm-delay-ms", "pwm-to-light-delay-ms", "light-to-duty-change-delay-ms",
        "backlight-off-delay-ms"}) {
    cases.push_back({generic_with_converter(without(name)), needed(name, "pwms")});
  }
  expect_verdicts(cases);
}

TEST(GenericPanel, RefusesContradictions) {
  expect_verdicts({
      {generic_with_converter("backlight = <&backlight>;"), "backlight: False schema"},
      {generic(fmt::format("display-timings {{ timing0 {} }};", kTiming)), "More than one"},
      {generic("backlight-supply = <&backlight_24v>;"), needed("pwms", "backlight-supply")},
      {generic("#cooling-cells = <2>;"), needed("pwms", "#cooling-cells")},
      {generic("pwm-min-duty-percent = <5>;"), needed("pwms", "pwm-min-duty-percent")},
      {generic("wp-gpios = <&gpio 4 1>;"), unexpected("wp-gpios")},
      {generic("lane-count = <6>;"), "6 is not one of"},
      {generic("width-mm = <0>;"), "less than the minimum of 1"},
      {generic("width-mm = <1872000>;"), "greater than the maximum of 20000"},
      {generic("frame-rate-range-hz = <47000 63000>;"), "greater than the maximum of 1000"},
      {generic("frame-rate-range-hz = <60>;"), "is too short"},
      {generic_with_converter("pwm-min-duty-percent = <100>;"), "greater than the maximum of 99"},
      {generic(R"(compatible = "panel-vbyone", "foo,bar";)"), "'panel-vbyone' was expected"},
  });
}

TEST(AmlogicEncoder, NeedsItsOutputAndItsPortAndHasNoPins) {
  const auto amlogic = [](const std::string& changes) {
    return fmt::format(R"({}/ {{ lcd: lcd {{ }}; encoder: encoder {{
        compatible = "vbyone-amlogic-encoder"; amlogic,lcd = <&lcd>; port {{ }}; }}; }};
        &encoder {{ {} }};)",
                       kBoard, changes);
  };
  expect_verdicts({
      {amlogic("")},
      {amlogic(without("amlogic,lcd")), required("amlogic,lcd")},
      {amlogic("/delete-node/ port;"), required("port")},
      {amlogic("powerdown-gpios = <&gpio 0 1>;"), "'powerdown-gpios' does not match"},
  });
}

TEST(GenericPanel, TakesOtherFormatsFurtherPinsAndWrites) {
  const std::string pin = "pin-mode { gpios = <&gpio 5 1>; ";
  const std::string writes = "i2c-init-sequence = <0x20 0 2 0x01 0x2b>, <0x74 100 1 0xff>;";
  expect_verdicts({
      {generic("bits-per-color = <8>; byte-mode = <3>; htotal-multiple = <4>;")},
      {generic("byte-mode = <3>;"), required("bits-per-color")},
      {generic(pin + "before-power-on-ms = <100>; after-power-off-ms = <0>; };")},
      {generic(pin + "};"), required("after-power-on-ms")},
      {generic(pin + "before-power-on-ms = <1>; before-video-ms = <1>; };"),
       needed("after-power-on-ms", "before-video-ms")},
      {generic(pin + "after-power-on-ms = <1>; off-state = \"low\"; };"), "'low' is not one of"},
      {panel(kS500, "i2c-parent = <&i2c1>;" + writes + pin + "after-power-on-ms = <1>; };")},
      {panel(kS500, writes), needed("i2c-parent", "i2c-init-sequence")},
      {panel(kT850, "i2c-parent = <&i2c1>;" + writes), unexpected("i2c-init-sequence")},
  });
}

TEST(Encoder, NeedsBothPortsAndAdmitsOnlyItsOwnPins) {
  expect_verdicts({
      {encoder()},
      {encoder("power-supply = <&panel_12v>; powerdown-gpios = <&gpio 0 1>; source-fills-black;")},
      {encoder("ports { port@0 { endpoint { bus-width = <24>; }; }; };")},
      {encoder("ports { port@0 { endpoint { bus-width = <18>; }; }; };"), "18 is not one of"},
      {encoder("/delete-node/ ports;"), required("ports")},
      {encoder("ports { /delete-node/ port@0; };"), required("port@0")},
      {encoder("ports { /delete-node/ port@1; };"), required("port@1")},
      {encoder("lock-gpios = <&gpio 0 1>;"), "'lock-gpios' does not match"},
      {encoder("source-fills-black = <1>;"), "source-fills-black"},
  });
}

TEST(StandaloneEncoder, NeedsItsGateAndItsPort) {
  const auto standalone = [](const std::string& changes) {
    return fmt::format(R"({}/ {{ encoder: encoder {{ compatible = "vbyone-standalone-encoder";
        powerdown-gpios = <&gpio 0 1>; port {{ }}; }}; }}; &encoder {{ {} }};)",
                       kBoard, changes);
  };
  const std::string signal = "signal-gpios = <&gpio 1 0>;";
  expect_verdicts({
      {standalone("")},
      {standalone(signal + "signal-timeout-ms = <60000>; power-supply = <&panel_12v>;")},
      {standalone(signal + "signal-timeout-ms = <60001>;"), "greater than the maximum of 60000"},
      {standalone("signal-timeout-ms = <0>;"), needed("signal-gpios", "signal-timeout-ms")},
      {standalone(without("powerdown-gpios")), required("powerdown-gpios")},
      {standalone("/delete-node/ port;"), required("port")},
  });
}

std::vector<std::string> trees_in(const std::string& page) {
  const std::string fence = "```dts\n";
  const std::string text = read_text(VBYONE_ROOT "/docs/" + page);
  std::vector<std::string> trees;
  for (std::size_t at = 0; (at = text.find(fence, at)) != std::string::npos;) {
    at += fence.size();
    trees.push_back(text.substr(at, text.find("```", at) - at));
  }
  return trees;
}

TEST(Manual, ShowsTreesThatAreRight) {
  for (const char* page : {"../README.md", "device-tree.md", "any-panel.md"}) {
    std::vector<Case> cases;
    for (const std::string& tree : trees_in(page)) cases.push_back({kBoard + tree});
    expect_verdicts(cases);
  }
}

// Its second tree adds to the first.
TEST(Manual, BringsUpABoardWithTreesThatAreRight) {
  const std::vector<std::string> trees = trees_in("guides/bring-up-a-board.md");
  ASSERT_EQ(trees.size(), 2);
  expect_verdicts({{kBoard + trees[0]}, {kBoard + trees[0] + trees[1]}});
}

// A board's own tree draws complaints too, so only new ones count.
std::string new_lines(const std::string& before, const std::string& after) {
  std::string found;
  std::istringstream lines(after);
  for (std::string line; std::getline(lines, line);) {
    if (before.find(line) == std::string::npos) found += line + '\n';
  }
  return found;
}

void expect_pi_overlay_to_fit(const std::string& board) {
  const std::vector<std::string> said = Tools::get().overlay_complaints(
      board, {kPiOverlay, std::string(kPiOverlay) + "&panel { /delete-property/ pwms; };" +
                              "&{/} { encoder { lock-gpios = <&gpio 1 0>; }; };"});
  EXPECT_EQ(new_lines(said[0], said[1]), "");
  EXPECT_THAT(new_lines(said[0], said[2]), HasSubstr(required("pwms")));
  EXPECT_THAT(new_lines(said[0], said[2]), HasSubstr("'lock-gpios' does not match"));
}

TEST(RaspberryPiOverlay, FitsTheComputeModule4sTree) {
  expect_pi_overlay_to_fit("#include <arm64/broadcom/bcm2711-rpi-cm4-io.dts>\n");
}

// Linux 6.12 has no tree for it. Raspberry Pi's own has these two labels, with these cells.
TEST(RaspberryPiOverlay, FitsAStandInForTheComputeModule5) {
  expect_pi_overlay_to_fit(R"(/dts-v1/; / { #address-cells = <1>; #size-cells = <1>;
      gpio: pins { gpio-controller; #gpio-cells = <2>; }; pwm: pwm { #pwm-cells = <3>; }; };)");
}

TEST(BoardExample, AddsNoComplaintToTheBoardsOwnTree) {
  const std::string example = "#include \"examples/qcs6490-rb3gen2-p650qvf03.dts\"\n";
  const std::vector<std::string> said = Tools::get().complaints({
      "#include <arm64/qcom/qcs6490-rb3gen2.dts>\n",
      example,
      example + "&enclosure_hot { /delete-property/ hysteresis; };" +
          "&panel { /delete-property/ power-supply; };" +
          "&mdss_edp_out { data-lanes = <0 1 2 9>; };",
  });
  const auto added = [&](const std::string& text) { return new_lines(said[0], text); };
  EXPECT_EQ(added(said[1]), "");
  EXPECT_THAT(added(said[2]), HasSubstr(required("hysteresis")));
  EXPECT_THAT(added(said[2]), HasSubstr(required("power-supply")));
  EXPECT_THAT(added(said[2]), HasSubstr("9 is not one of [0, 1, 2, 3]"));
}

}  // namespace
}  // namespace vbyone::dts
