// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/limit.hpp"

#include <gtest/gtest.h>

#include "vcom/instrument/serial_port.hpp"

namespace vbyone::instrument {
namespace {

std::string verdict(const char* limit, const char* lowest) {
  try {
    return Limit(limit).is_exceeded_by(parse_meter_text(lowest)) ? "fails" : "passes";
  } catch (const WrongUnit&) {
    return "refused";
  }
}

TEST(Limit, JudgesOnlyReadingsInItsUnit) {
  const std::array<const char*, 3> cases[] = {
      {"-40dB", "-45 dB", "passes"},
      {"-40 db", "-40 dB", "passes"},
      {"-40dB", "-16 dB", "fails"},
      {"\u221240,5dB", "-41", "passes"},
      {"-40", "-16", "fails"},
      {"-40dB", "2 dB", "fails"},
      {"-40dB", "-45 dB(JEITA)", "passes"},
      {"2%", "1.5 %", "passes"},
      {"2,5 %", "2.6 %rms", "fails"},
      {"2%", "1.5", "passes"},
      {"2", "3 %", "fails"},
      {"5mV", "4 mV", "passes"},
      {"3dBmV", "-2 dBmV", "passes"},
      {"15", "12 dB", "passes"},
      {"40", "-16 dB", "refused"},
      {"3", "-16", "refused"},
      {"0", "-16 dB", "refused"},
      {"40dB", "-16 dB", "refused"},
      {"3%", "-16 dB", "refused"},
      {"3%", "-16", "refused"},
      {"3%", "1 dB", "refused"},
      {"-40dB", "1.5 %", "refused"},
      {"-40", "1.5 %", "refused"},
      {"-40dB", "1.5", "refused"},
      {"40dB", "1.5", "refused"},
      {"5V", "4 mV", "refused"},
      {"3dBV", "-2 dBmV", "refused"},
  };
  for (const auto& [limit, lowest, expected] : cases) {
    EXPECT_EQ(verdict(limit, lowest), expected) << limit << " for " << lowest;
  }
}

TEST(Limit, MustBeOneNumber) {
  for (const char* text : {"", "dB", "-2%", "1,250", "2-3%", "nan"}) {
    EXPECT_THROW(Limit{text}, UsageError) << text;
  }
}

// A pty, on which the system tests run, drops the size and the parity.
TEST(SerialPort, AsksForSevenBitsAndEvenParity) {
  termios before{};
  before.c_cflag = CS8 | PARODD;
  before.c_iflag = IGNPAR | ICRNL | IXON;
  const termios after = with_meter_framing(before);
  EXPECT_EQ(after.c_cflag & (CSIZE | PARENB | PARODD), CS7 | PARENB);
  EXPECT_EQ(after.c_iflag, INPCK);
}

}  // namespace
}  // namespace vbyone::instrument
