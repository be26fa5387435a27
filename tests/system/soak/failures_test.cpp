// SPDX-License-Identifier: GPL-2.0-only
// Fails each call that the drivers make in a full cycle, from probe to power-off, in turn.
#include <fcntl.h>
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "soak/operations.hpp"

namespace vbyone::test {
namespace {

using testing::SizeIs;

// Past every wait and retry of a healthy board.
constexpr Ms kSettled = 3000;

struct Sweep {
  Model model;
  Call kind;
};

std::ostream& operator<<(std::ostream& stream, const Sweep& sweep) {
  constexpr std::array kNames = {"Regulator", "Pwm", "Gpio", "I2c"};
  return stream << sweep.model << kNames.at(static_cast<int>(sweep.kind));
}

std::vector<Sweep> all_sweeps() {
  std::vector<Sweep> sweeps;
  for (const Model& model : kModels) {
    sweeps.push_back({model, Call::kRegulator});
    sweeps.push_back({model, Call::kGpio});
    sweeps.push_back({model, Call::kPwm});
    if (model.i2c) sweeps.push_back({model, Call::kI2c});
  }
  return sweeps;
}

// Returns how many transfers failed.
int tune_vcom(const Board& board) {
  const Fd bus = Fd::open(board.gated_bus(), O_RDWR);
  if (!board.wiring().model.vcom) return read_vcom(bus) != 0;
  const auto errors = {
      write_vcom(bus, kVcomCommand, kVcomReset), read_vcom(bus), write_vcom(bus, kVcomCode, 2 * 70),
      write_vcom(bus, kVcomCommand, kVcomStore), write_vcom(bus, kVcomCommand, kVcomReset)};
  return static_cast<int>(std::ranges::count_if(errors, [](int error) { return error != 0; }));
}

// Returns how many failures were reported to the caller, and so need no line in the log.
int full_cycle(const Board& board) {
  const Model& model = board.wiring().model;
  EXPECT_TRUE(bind_pipeline(board.wiring()) || bind_pipeline(board.wiring()));
  Display display = board.light();
  sleep_ms(kSettled);
  // An open cell's backlight is another driver's, which passes a failed call on.
  int reported = write_errno(board.backlight_path("brightness"), "100") != 0;
  EXPECT_FALSE(reported && model.converter());
  if (model.local_dimming) board.write("local_dimming", "1");
  if (model.i2c) reported += tune_vcom(board);
  sleep_ms(kSettled);
  EXPECT_EQ(board.read("state"), "lit");
  EXPECT_EQ(board.read("fault"), "none");
  EXPECT_EQ(display.off(), 0);
  sleep_ms(kSettled);
  return reported;
}

void expect_all_off(const Board& board) {
  for (const Wire wire : {Wire::kVdd, Wire::kVideo, Wire::kVbl, Wire::kBlon, Wire::kLd, Wire::kWp,
                          Wire::kEncoderPower}) {
    EXPECT_FALSE(board.level(wire)) << name_of(wire);
  }
  EXPECT_EQ(board.read("state"), "off");
}

class FailEachCall : public testing::TestWithParam<Sweep> {};

TEST_P(FailEachCall, EndsSafeAndLightsAgain) {
  const auto [model, kind] = GetParam();
  Board board(model);
  int nth = 1;
  for (;; ++nth) {
    unbind("panel");
    SCOPED_TRACE(fmt::format("call {}, in the cycle from {:.0f} ms", nth, now()));
    board.log.clear();
    board.fail(kind, nth);
    const int reported = full_cycle(board);
    expect_all_off(board);
    if (board.failures(kind) < nth) break;

    // The PWM core reads the state as the PWM is requested, and keeps a failure to itself.
    const bool hidden = model.converter() && kind == Call::kPwm && nth == 1;
    EXPECT_THAT(board.log.lines("cannot ", kLogWarning), SizeIs(hidden ? 0 : 1 - reported));
    EXPECT_EQ(board.light().off(), 0);
    sleep_ms(kSettled);
    expect_all_off(board);
  }
  board.fail(kind, 0);
  EXPECT_GT(nth, 1) << "no call was made";
  EXPECT_EQ(board.vcom().torn_stores, 0);
  EXPECT_EQ(board.vcom().ignored_writes, 0);
  fmt::print("failed {} calls in turn\n", nth - 1);
}

INSTANTIATE_TEST_SUITE_P(Panels, FailEachCall, testing::ValuesIn(all_sweeps()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace vbyone::test
