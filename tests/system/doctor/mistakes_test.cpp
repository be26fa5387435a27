// SPDX-License-Identifier: GPL-2.0-only
// A newcomer's mistakes, over every route. The doctor must name the cause of each.
#include "harness/amlogic.hpp"
#include "harness/hdmi.hpp"
#include "harness/rockchip.hpp"
#include "visit.hpp"

namespace vbyone::test {
namespace {

enum class Way { kEncoder, kHdmi, kRk3588, kAmlogic };

struct Mistake {
  const char* name;
  Way way;
  const char* source;  // that spoils a sound tree
  const char* finding;
  const char* words;
};

std::ostream& operator<<(std::ostream& stream, const Mistake& mistake) {
  return stream << mistake.name;
}

const Mistake kMistakes[] = {
    {"LockActiveHigh", Way::kEncoder, "&panel { lock-gpios = <&gpio 0 0>; };", "PROBLEM: no-lock",
     "lock-gpios is GPIO_ACTIVE_HIGH, which is wrong"},
    {"FaultActiveLow", Way::kEncoder, "&panel { backlight-fault-gpios = <&gpio 2 1>; };",
     "PROBLEM: converter-fault", "backlight-fault-gpios is GPIO_ACTIVE_LOW, which is wrong"},
    {"PwmPeriodInHertz", Way::kEncoder, "&panel { pwms = <&pwm 0 160 0>; };",
     "WARNING: value-corrected", "pwms has a period of 160 ns"},
    {"EncoderPortsSwapped", Way::kEncoder,
     R"(&encoder_in { remote-endpoint = <&panel_in>; };
        &panel_in { remote-endpoint = <&encoder_in>; };
        &encoder_out { remote-endpoint = <&display_out>; };
        &display_out { remote-endpoint = <&encoder_out>; };)",
     "PROBLEM: wrong-port", "The panel is linked to port 0"},
    {"LinkOnOneSideOnly", Way::kEncoder, "&display_out { /delete-property/ remote-endpoint; };",
     "PROBLEM: one-way-link", "/display/port/endpoint has no remote-endpoint"},
    {"SupplyAlwaysOn", Way::kEncoder, "&vdd { regulator-always-on; };", "WARNING: supply-always-on",
     "regulator-always-on"},
    {"SuppliesSwapped", Way::kEncoder,
     R"(/ { v12: v12 { compatible = "regulator-fixed"; regulator-name = "12v"; vin-supply = <&vdd>;
              regulator-min-microvolt = <12000000>; regulator-max-microvolt = <12000000>; };
            v24: v24 { compatible = "regulator-fixed"; regulator-name = "24v"; vin-supply = <&vbl>;
              regulator-min-microvolt = <24000000>; regulator-max-microvolt = <24000000>; }; };
        &panel { power-supply = <&v24>; backlight-supply = <&v12>; };)",
     "PROBLEM: wrong-supply", "power-supply names /v24, which gives 24 V"},
    {"NoEnableActiveHigh", Way::kEncoder,
     R"(/ { v12: v12 { compatible = "regulator-fixed"; regulator-name = "12v";
                       gpio = <&gpio 3 0>; }; };
        &panel { power-supply = <&v12>; };)",
     "PROBLEM: supply-polarity", "enable-active-high"},
    {"EncoderMisspelt", Way::kEncoder, R"(&encoder { compatible = "vbyone,encoder"; };)",
     "PROBLEM: unknown-compatible", "Did you mean \"vbyone-encoder\"?"},
    {"DelayInMicroseconds", Way::kEncoder, "&panel { power-to-video-delay-ms = <70000>; };",
     "PROBLEM: probe-failed", "power-to-video-delay-ms is 70000"},
    {"BrightnessAsAnIndex", Way::kEncoder, "&panel { default-brightness-level = <7>; };",
     "WARNING: very-dim", "default-brightness-level"},
    {"TwoEnablePins", Way::kEncoder,
     "&panel { backlight-enable-gpios = <&gpio 1 0>, <&gpio 3 0>; };", "PROBLEM: unused-pin",
     "backlight-enable-gpios also names line 3"},
    {"PwmLacksACell", Way::kEncoder, "&panel { pwms = <&pwm 0 6250000>; };",
     "PROBLEM: wrong-cell-count", "#pwm-cells"},
    {"LockAndFaultSwapped", Way::kEncoder,
     "&panel { lock-gpios = <&gpio 2 1>; backlight-fault-gpios = <&gpio 0 0>; };",
     "PROBLEM: no-lock", "On line 2 of /gpio, lock-gpios"},
    {"AnOpenCellsFile", Way::kEncoder, R"(&panel { compatible = "auo,t850qvn03.4"; };)",
     "PROBLEM: unknown-property", "Check this node's compatible string"},
    {"SignalActiveLow", Way::kHdmi, "&encoder { signal-gpios = <&gpio 6 1>; };",
     "PROBLEM: no-signal", "signal-gpios is GPIO_ACTIVE_LOW"},
    {"ChainedEncoderOnHdmi", Way::kHdmi,
     R"(&encoder { compatible = "vbyone-encoder"; /delete-property/ signal-gpios; };)",
     "PROBLEM: not-connected", "vbyone-standalone-encoder"},
    {"NoLatencies", Way::kRk3588,
     R"(&panel { /delete-property/ video-start-latency-ms;
                 /delete-property/ video-stop-latency-ms; };)",
     "PROBLEM: no-latency", "video-stop-latency-ms"},
    {"TenBitsOverHdmi", Way::kRk3588, "&panel_in { /delete-property/ bus-width; };",
     "PROBLEM: bus-format", "bus-width = <24>"},
    {"VendorsPowerStepsLeftIn", Way::kAmlogic,
     "&soc { vbyone_1 { power_on_step = <0 0 1 50>, <2 0 0 0>, <0xff 0 0 0>; }; };",
     "WARNING: vendor-drives-panel", "power_on_step"},
    {"KeyOverridesTheNode", Way::kAmlogic, R"(&soc { settings-from = "key"; };)",
     "WARNING: vendor-ignores-node", "from the key store"},
    {"FileOverridesTheNode", Way::kAmlogic, R"(&soc { settings-from = "file"; };)",
     "WARNING: vendor-ignores-node", "from a panel file"},
    {"VendorStartsTheLanesFirst", Way::kAmlogic, R"(&soc { vout = "disable"; };)",
     "PROBLEM: lanes-start-early", "were running when our module loaded"},
    {"VendorsTimingIsAnotherPanels", Way::kAmlogic, "&soc { timing = <1366 768>; };",
     "PROBLEM: modes-rejected", "width is 1366, but the panel takes 3840"},
    {"LcdNamesAnotherNode", Way::kAmlogic, "&encoder { amlogic,lcd = <&pwm>; };",
     "PROBLEM: probe-failed", "amlogic,lcd must name"},
};

class DoctorOfNewcomers : public Doctor, public testing::WithParamInterface<Mistake> {};

INSTANTIATE_TEST_SUITE_P(, DoctorOfNewcomers, testing::ValuesIn(kMistakes),
                         testing::PrintToStringParamName());

TEST_P(DoctorOfNewcomers, NamesTheCause) {
  const Mistake& mistake = GetParam();
  Tree tree = Tree::with_console(kS500);
  if (mistake.way == Way::kHdmi) fit_hdmi(tree);
  if (mistake.way == Way::kAmlogic) fit_amlogic(tree);
  if (mistake.way == Way::kRk3588) {
    fit_rockchip(tree, Rockchip::kRk3588);
    // The model's string comes first, so that its driver binds.
    tree.rk628.set("compatible", R"("vbyone-board,rk628", "rockchip,rk628")").set("rk628-hdmi-in");
  }
  const WrongBoard board(tree.append(mistake.source));
  if (mistake.way == Way::kHdmi) set_hdmi_source(board.wiring(), true);
  if (mistake.way == Way::kAmlogic) write_file(board.board_path("amlogic"), "enable");
  sleep_ms(3000);

  const Visit visit;
  write_file(output_path(".txt"), visit.result.out);
  EXPECT_THAT(visit.findings, testing::Contains(HasSubstr(mistake.finding)));
  EXPECT_THAT(visit.words, HasSubstr(mistake.words));
}

}  // namespace
}  // namespace vbyone::test
