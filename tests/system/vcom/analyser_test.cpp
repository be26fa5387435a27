// SPDX-License-Identifier: GPL-2.0-only
// `vcom auto` with a CA-410 or CA-310 on a serial port.
#include <sys/file.h>

#include <csignal>

#include "analyser_model.hpp"

namespace vbyone::test {
namespace {

class SerialMeter : public Bench {
 protected:
  std::string command(bool is_ca410) const {
    return fmt::format("vcom auto --ca{}10 {} --no-pattern --refresh 60 --save --yes --json{}",
                       is_ca410 ? 4 : 3, kMeterPort, bus);
  }
  Result tune(const AnalyserHabits& habits, const std::string& more = "") {
    const AnalyserModel meter(board, habits);
    return panelctl(command(habits.is_ca410) + more);
  }
};

TEST(Ca410, IsZeroedBeforeTheCellHasPowerAndToldItsFrameRate) {
  Board board(with_i2c_dev(kT850));
  AnalyserModel meter(board, {});
  const Ms start = now();
  const Result result =
      panelctl(fmt::format("vcom auto --ca410 {} --max-flicker 1% --save --yes", kMeterPort));
  EXPECT_THAT(result, Says("Code 81 flickers least (0.8 %). It is stored and verified"));
  std::vector<std::string> expected{"IDO,0,1", "ZRC", "SCS,4,60.00", "MMS,2"};
  expected.resize(meter.commands().size(), "MES,1");
  EXPECT_EQ(meter.commands(), expected);
  EXPECT_GT(board.recording().rise(Wire::kVdd) - start, 10'000);
  expect_chip(board, 81, 81, 1);
}

TEST_F(SerialMeter, ACa310IsReadAndGivenBackItsKeys) {
  AnalyserModel meter(board, {.is_ca410 = false});
  const Result result = panelctl(command(false));
  EXPECT_THAT(
      result,
      Says(R"("best_code":81,"flicker":0.8,"max_flicker":null,"unit":"%","method":"ca310")"));
  std::vector<std::string> expected{"COM,2", "SCS,3", "MDS,6"};
  expected.resize(meter.commands().size(), "MES");
  expected.back() = "COM,0";
  EXPECT_EQ(meter.commands(), expected);
}

TEST_F(SerialMeter, MayTakeThirtySecondsOverAReading) {
  EXPECT_THAT(tune({.reading_time = 30'000}, " --meter-timeout 5"),
              Fails(1, "did not answer MES,1 within 5 s"));
  EXPECT_THAT(tune({.optimum = 20, .reading_time = 30'000}), Says("\"code_after\":20"));
}

TEST_F(SerialMeter, EachFaultIsNamedAndStoresNothing) {
  const std::tuple<bool, std::string, const char*> cases[] = {
      {true, "ER10", "ER10: it does not know the command, or has lost its zero"},
      {true, "ER50", "ER50: the flicker is beyond its range"},
      {true, "ER51", "ER51: it cannot follow this frame rate"},
      {true, "ER53", "ER53: this probe cannot measure flicker"},
      {true, "ER99", "ER99: see the meter's manual"},
      {true, "OK00,P1,0,0.3127,0.3290,48.25,+0.02,-99999999", "has no result"},
      {true, "OK00,P1,0,0.3127,0.3290,48.25", "makes no sense"},
      {true, "OK00,P1,0,0.3127,0.3290,48.25,+0.02,-41.5", "changed its unit"},
      {true, "unplug", "was unplugged or switched off"},
      {true, "", "did not answer MES,1 within 40 s"},
      {false, "ER50", "ER50: the flicker is beyond its range"},
      {false, "ER52", "ER52: it is too dark"},
      {false, std::string("OK00,P1  1\0.6", 13), "makes no sense"},  // a parity error
      {false, "OK00,P1 2665;4228;.8758", "makes no sense"},
      {false, std::string(2000, 'x'), "with no end of line"},
      {false, "unplug", "was unplugged or switched off"},
  };
  for (const auto& [is_ca410, reply, message] : cases) {
    SCOPED_TRACE(reply.substr(0, 60));
    const Result result = tune({.is_ca410 = is_ca410, .third_reply = reply});
    EXPECT_THAT(result, Fails(1, message));
    EXPECT_EQ(field(result.out, "result"), "\"error\"");
    expect_chip(board, kFactoryCode, kFactoryCode, 0);
  }
}

TEST_F(SerialMeter, WhatCameBeforeTheRunIsNotTakenForAReply) {
  EXPECT_THAT(tune({.optimum = 30, .half_command = "AT"}), Says("\"code_after\":30"));
  EXPECT_THAT(tune({.optimum = 90, .owes_a_reading = true}), Says("\"code_after\":90"));
}

TEST_F(SerialMeter, ACautionIsPassedOn) {
  EXPECT_THAT(
      tune({.third_reply = "OK06,P1,0,0.3127,0.3290,0.01,+6.1,9"}).err,
      HasSubstr("OK06: its temperature has changed since it was zeroed, the light is below"));
}

TEST_F(SerialMeter, AWrongPortOrModelSendsNothingToTheCell) {
  {
    const AnalyserModel meter(board, {.is_ca410 = false});
    EXPECT_THAT(panelctl(command(true)), Fails(1, "answered IDO,0,1 with ER10"));
    const Fd other = Fd::open(kMeterPort, O_RDWR | O_NOCTTY);
    ASSERT_EQ(flock(other.get(), LOCK_EX), 0);
    EXPECT_THAT(panelctl(command(false)), Fails(1, "another program is using"));
  }
  unlink(kMeterPort);
  EXPECT_THAT(panelctl(command(true)), Fails(1, "check the meter's cable"));
  write_file(kMeterPort, "kept");
  EXPECT_THAT(panelctl(command(true)), Fails(1, "is not a serial port"));
  EXPECT_EQ(read_file(kMeterPort), "kept");
  EXPECT_THAT(board.transfers(), IsEmpty());
}

TEST_F(SerialMeter, CtrlCDoesNotWaitForASlowReading) {
  AnalyserModel meter(board, {.is_ca410 = false, .reading_time = 30'000});
  Process tuning("exec panelctl " + command(false));
  ASSERT_TRUE(wait_until([&] { return meter.commands().size() == 4; }));
  const Ms start = now();
  tuning.signal(SIGINT);
  EXPECT_EQ(tuning.wait().status, 128 + SIGINT);
  EXPECT_LT(now() - start, 1000 + leeway(200));
  expect_chip(board, kFactoryCode, kFactoryCode, 0);
  EXPECT_TRUE(wait_until([&] { return meter.commands().back() == "COM,0"; }, 40'000, 500));
}

}  // namespace
}  // namespace vbyone::test
