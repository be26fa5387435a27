// SPDX-License-Identifier: GPL-2.0-only
// A station as a factory wires and scripts it: other ADCs, shared ones, and slips of the hand.
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mount.h>

#include <cmath>
#include <filesystem>
#include <numbers>

#include "pty.hpp"
#include "system/vcom/helpers.hpp"

namespace vbyone::test {
namespace {

constexpr const char* kIioFolder = "/sys/bus/iio/devices/";

// A triggered ADC with twelve channels, made of plain files that hide the kernel's IIO devices.
// Whatever the code, its samples are 10% of flicker at 60 Hz, taken at 2 kHz.
class FileAdc : public Bench {
 protected:
  void SetUp() override {
    ASSERT_EQ(mount("none", kIioFolder, "tmpfs", 0, nullptr), 0);
    put("trigger0/name", "timer");
    put("iio:device9/name", "adc");
    put("iio:device9/sampling_frequency", "500000");
    put("iio:device9/in_voltage_offset", "500");
    put("iio:device9/trigger/current_trigger", "timer");
    put("iio:device9/buffer/enable", "0");
    put("iio:device9/buffer/length", "2");
    for (int index = 0; index < 12; ++index) {
      const std::string channel = fmt::format("iio:device9/scan_elements/in_voltage{}_", index);
      put(fmt::format("iio:device9/in_voltage{}_raw", index), "0");
      put(channel + "en", "1");
      put(channel + "index", std::to_string(index));
      put(channel + "type", index == 10 ? "be:u12/16>>4" : "le:s24/32>>0");
    }
    std::string samples;
    for (int i = 0; i < 1000; ++i) {
      const long counts = std::lround(1500 + 100 * std::sin(2 * std::numbers::pi * 30 * i / 2000));
      samples += {static_cast<char>(counts >> 4), static_cast<char>(counts << 4)};
    }
    write_file(kDevice, samples);
  }

  void TearDown() override {
    umount(kIioFolder);
    unlink(kDevice);
  }

  static void put(const std::string& name, const std::string& text) {
    const std::filesystem::path file = kIioFolder + name;
    create_directories(file.parent_path());
    write_file(file, text + "\n");
  }

  double first_reading() const {
    const Result result = panelctl(
        "vcom auto --sensor adc --sensor-channel voltage10 --no-pattern --refresh 60 --json" + bus);
    EXPECT_THAT(result, Fails(1, "the curve is flat"));
    return std::stod(field(result.out.substr(result.out.find("readings\":")), "flicker"));
  }

  static constexpr const char* kDevice = "/dev/iio:device9";
};

TEST_F(FileAdc, IsReadOnOneChannelAtItsTriggersRate) {
  put("trigger0/sampling_frequency", "2000.000000");
  EXPECT_NEAR(first_reading(), 10, 0.05);
}

TEST_F(FileAdc, IsReadAtItsBuffersRate) {
  put("iio:device9/buffer/sampling_frequency", "2000");
  EXPECT_NEAR(first_reading(), 10, 0.05);
}

class Photodiode : public testing::Test {
 protected:
  Board board{with_i2c_dev(Tree::with_photodiode(""))};
  std::string tune = "vcom auto --sensor photodiode --pattern flicker-dot";
  std::string folder = kIioFolder + std::string("iio:device0/");
};

TEST_F(Photodiode, IsLeftRunningForTheProgramThatHasIt) {
  const Fd reader = Fd::open("/dev/iio:device0", O_RDONLY);
  write_file(folder + "scan_elements/in_voltage0_en", "1");
  write_file(folder + "buffer/enable", "1");
  EXPECT_THAT(panelctl(tune), Fails(1, "stop the program that is reading it"));
  EXPECT_EQ(read_number(folder + "buffer/enable"), 1);
  write_file(folder + "buffer/enable", "0");
}

TEST_F(Photodiode, IsSharedWithAnotherStationInTurns) {
  Fd turn = Fd::open(folder, O_RDONLY);
  ASSERT_EQ(flock(turn.get(), LOCK_EX), 0);
  Fd reader = Fd::open("/dev/iio:device0", O_RDONLY);
  Process station("exec panelctl " + tune);
  ASSERT_TRUE(board.wait_lit());
  sleep_ms(2000);
  reader.reset();
  turn.reset();
  const Result result = station.wait();
  EXPECT_THAT(result, Says("Code 70 flickers least"));
  EXPECT_THAT(result.err, Not(HasSubstr("ms of samples")));
}

TEST_F(Photodiode, IsDoubtedIfItDoesNotKeepItsRate) {
  for (const char* rate : {"2000", "8000"}) {
    EXPECT_THAT(panelctl(tune + " --sample-rate " + rate).err,
                HasSubstr(fmt::format("Unless it keeps to {} Hz", rate)));
  }
}

TEST_F(Bench, AnUnsetVariableSwallowsNoOption) {
  const std::string tune = "vcom auto --no-pattern --meter 'echo 1' --save --yes" + bus;
  EXPECT_THAT(panelctl(tune + " --log $LOG --dry-run"),
              Fails(2, "--log needs a value, but --dry-run follows it"));
  EXPECT_THAT(panelctl(tune + " --serial=$SERIAL --max-flicker=2"), Fails(2, "--serial needs"));
  EXPECT_THAT(board.transfers(), IsEmpty());
  EXPECT_EQ(field(panelctl(tune + " --serial --7 --json").out, "serial"), "\"--7\"");
}

TEST_F(Bench, AMeterThatFreezesStoresNothing) {
  unlink("/tmp/readings");
  const Result result = panelctl(
      "vcom auto --no-pattern --save --yes --json --meter 'echo $((PANELCTL_VCOM_CODE + 1)) "
      ">>/tmp/readings; head -n 3 /tmp/readings | tail -n 1'" +
      bus);
  EXPECT_THAT(result, Fails(1, "the instrument froze"));
  EXPECT_EQ(field(result.out, "result"), "\"error\"");
  expect_chip(board, kFactoryCode, kFactoryCode, 0);
}

TEST_F(Bench, ACodeConfirmedByEyeIsRecordedAsAlreadyStored) {
  Pty terminal;
  Process tuning(fmt::format("exec panelctl vcom tune --no-pattern --log /tmp/by-eye{} <>{} 2>&0",
                             bus, terminal.path()));
  ASSERT_TRUE(terminal.shows("live  64"));
  terminal.type("+-sq");
  EXPECT_EQ(tuning.wait().status, 0);
  EXPECT_EQ(field(read_file("/tmp/by-eye"), "result"), "\"already-stored\"");
  EXPECT_EQ(field(read_file("/tmp/by-eye"), "best_code"), "64");
}

}  // namespace
}  // namespace vbyone::test
