// SPDX-License-Identifier: GPL-2.0-only
// Transcribed from the datasheets apart from the driver's table. Never derive one from the other:
// a typing mistake would then pass both.
#include "datasheet/limits.hpp"

namespace vbyone::datasheet {
namespace {

constexpr Limit kForbidden{};

constexpr Limit assumed(double value, std::string_view symbol = {}) {
  return {value, symbol, Source::kAssumed};
}

// Counted from the switching on of a supply: its rise time, then the wait proper.
constexpr Limit after_rise(double rise, double wait, std::string_view both, std::string_view rest) {
  return {rise + wait, both, Source::kDatasheet, rise, rest};
}

Datasheet any_panel(Model model) {
  Datasheet sheet{model_name(model)};
  sheet.limits[kVideoWithoutPower] = kForbidden;
  sheet.limits[kLightWithoutVideo] = kForbidden;
  // No datasheet says how soon. This leaves a driver the time to poll LOCKN.
  sheet.limits[kLockLossToDark] = assumed(1000);
  return sheet;
}

// All five have the same 12 V.
void add_logic_supply(Datasheet& sheet, std::string_view symbol) {
  sheet.limits[kVddMinVoltage] = {10.8, symbol};
  sheet.limits[kVddMaxVoltage] = {13.2, symbol};
  // They ask for a full discharge and a smooth decay, with no figure. This is 10% of 12 V.
  sheet.limits[kVddResidue] = assumed(1.2);
  sheet.limits[kVddRebound] = assumed(1.2);
}

// Each converter has the same 24 V, and the same low level on its two inputs.
void add_converter_voltages(Datasheet& sheet, std::string_view supply, double min_high,
                            double max_high) {
  sheet.limits[kVblMinVoltage] = {22.8, supply};
  sheet.limits[kVblMaxVoltage] = {25.2, supply};
  sheet.limits[kBlonMinHigh] = {min_high, "VBLON"};
  sheet.limits[kBlonMaxHigh] = {max_high, "VBLON"};
  sheet.limits[kBlonMaxLow] = {0.8, "VBLON"};
  sheet.limits[kPwmMinHigh] = {min_high, "VEPWM"};
  sheet.limits[kPwmMaxHigh] = {max_high, "VEPWM"};
  sheet.limits[kPwmMaxLow] = {0.8, "VEPWM"};
}

void add_input_levels(Datasheet& sheet, double max_low, double max_high, Source source) {
  sheet.limits[kInputMinHigh] = {2.7, "VIH", source};
  sheet.limits[kInputMaxHigh] = {max_high, "VIH", source};
  sheet.limits[kInputMaxLow] = {max_low, "VIL", source};
}

// No datasheet says how soon 24 V may be switched again. It is taken to stay on for its rise.
void add_converter_rest(Datasheet& sheet, double off_ms) {
  sheet.limits[kBacklightSupplyOn] = {20, "", Source::kAssumed, 20};
  sheet.limits[kBacklightSupplyOffOn] = assumed(off_ms);
}

// "Power Sequence for LCD". Only t3 differs between the two panels.
Datasheet auo(Model model, double t3) {
  Datasheet sheet = any_panel(model);
  sheet.limits[kPowerToVideo] = after_rise(30, 40, "t1+t2", "t2");
  sheet.limits[kVideoToLight] = {t3, "t3"};
  sheet.limits[kDarkToVideoOff] = {0, "t4"};
  sheet.limits[kVideoOffToPowerOff] = {0, "t5"};
  sheet.limits[kOffOn] = {1000, "t7"};
  sheet.limits[kVddMinRise] = {0.4, "t1"};
  sheet.limits[kVddMaxRise] = {30, "t1"};
  add_logic_supply(sheet, "VDD");
  return sheet;
}

Datasheet p650qvf03() {
  Datasheet sheet = auo(Model::kP650qvf03, 800);
  sheet.limits[kLdWithoutPower] = kForbidden;
  // 3.5.3, "Power Sequence for Backlight".
  add_converter_order(sheet);
  add_converter_rest(sheet, 1200);  // in case T6, which is about a dip, is an off time
  sheet.limits[kBacklightPowerToPwm] = after_rise(20, 250, "T1+T2", "T2");
  sheet.limits[kPwmToLight] = {200, "T3"};
  sheet.limits[kBacklightOff] = {0, "T4, T5"};
  sheet.limits[kLocalDimming] = assumed(1200, "note 4");
  // 3.5.1, "Electrical specification", and note 5 of 3.5.2.
  sheet.limits[kPwmMinFrequency] = {200, "F_EPWM"};
  sheet.limits[kPwmMaxFrequency] = {20'000, "F_EPWM"};
  sheet.limits[kPwmMinDuty] = {5, "D_EPWM"};
  sheet.zero_duty_allowed = true;
  add_converter_voltages(sheet, "VDDB", 2.7, 3.4);
  sheet.limits[kVblMinRise] =
      Limit{.value = 20, .symbol = "T1", .unless = "the fuse can take the inrush"};
  // LDC has no levels of its own. These are those of the converter's inputs.
  add_input_levels(sheet, 0.8, 3.4, Source::kAssumed);
  return sheet;
}

Datasheet t850qvn03() {
  Datasheet sheet = auo(Model::kT850qvn03, 640);
  sheet.limits[kPowerToI2c] = after_rise(30, 640, "t1+t8", "t8");
  sheet.limits[kI2cToPowerOff] = {150, "t9"};
  sheet.limits[kI2cClock] = {350'000, "fSCL"};
  sheet.limits[kI2cClockLow] = {1.85, "tLOW"};
  sheet.limits[kI2cWithoutPower] = kForbidden;
  sheet.limits[kWpWithoutPower] = kForbidden;
  add_input_levels(sheet, 0.6, 3.6, Source::kDatasheet);
  return sheet;
}

Datasheet innolux(Model model) {
  Datasheet sheet = any_panel(model);
  // The figures of 5.4, "Power on/off sequence", are in a drawing that our copies lack.
  sheet.limits[kPowerToVideo] = assumed(20);
  sheet.limits[kVideoToLight] = assumed(500);
  sheet.limits[kDarkToVideoOff] = assumed(200);
  sheet.limits[kVideoOffToPowerOff] = assumed(10);
  sheet.limits[kOffOn] = assumed(1000, "T4");
  add_logic_supply(sheet, "VCC");
  // The converter's two tables in 3.2.
  add_converter_order(sheet);
  add_converter_rest(sheet, 1000);
  sheet.limits[kBacklightPowerToPwm] = after_rise(20, 100, "Tr1+TPWM", "TPWM");
  sheet.limits[kPwmToLight] = {300, "Ton"};
  sheet.limits[kLightToDutyChange] = {300, "Ton1"};
  sheet.limits[kBacklightOff] = {300, "Toff"};
  sheet.limits[kPwmMinFrequency] = {150, "FB"};
  sheet.limits[kPwmMaxFrequency] = {170, "FB"};
  sheet.limits[kPwmMinDuty] = {5, "DDR"};
  add_converter_voltages(sheet, "VBL", 2.0, 5.0);
  sheet.limits[kVblMinRise] = {20, "Tr1"};
  return sheet;
}

Datasheet s850djj() {
  Datasheet sheet = innolux(Model::kS850djj);
  sheet.limits[kPwmMaxPartialDuty] = {97, "DDR"};
  sheet.limits[kPwmMaxHigh] = {5.25, "VEPWM"};
  add_input_levels(sheet, 0.7, 3.6, Source::kDatasheet);
  sheet.limits[kLdWithoutPower] = kForbidden;
  return sheet;
}

Datasheet s500dj2() {
  Datasheet sheet = innolux(Model::kS500dj2);
  // FB goes down to 95 Hz on this panel, but the PWM input has a narrower range of its own.
  sheet.limits[kPwmMinFrequency] = {150, "F_EPWM"};
  sheet.limits[kPwmMaxFrequency] = {170, "F_EPWM"};
  sheet.limits[kPwmMaxPartialDuty] = {97, "DDR"};
  sheet.limits[kPwmMaxHigh] = {5.25, "VEPWM"};
  add_input_levels(sheet, 0.7, 3.6, Source::kDatasheet);
  sheet.limits[kPowerToI2c] = assumed(670);
  sheet.limits[kI2cToPowerOff] = assumed(150);
  sheet.limits[kI2cWithoutPower] = kForbidden;
  return sheet;
}

// A panel described in the device tree: the user supplies its figures.
Datasheet generic() {
  Datasheet sheet = any_panel(Model::kGeneric);
  sheet.limits[kI2cWithoutPower] = kForbidden;
  sheet.limits[kLdWithoutPower] = kForbidden;
  return sheet;
}

}  // namespace

void add_converter_order(Datasheet& sheet) {
  sheet.limits[kPwmWithout24v] = kForbidden;
  sheet.limits[kLightWithout24v] = kForbidden;
  sheet.limits[kLightWithoutPwm] = kForbidden;
}

Datasheet find_datasheet(std::string_view name) {
  switch (find_model(name)) {
    case Model::kP650qvf03:
      return p650qvf03();
    case Model::kT850qvn03:
      return t850qvn03();
    case Model::kS850djj:
      return s850djj();
    case Model::kS500dj2:
      return s500dj2();
    case Model::kS485aj1:
      return innolux(Model::kS485aj1);
    case Model::kGeneric:
      break;
  }
  return generic();
}

}  // namespace vbyone::datasheet
