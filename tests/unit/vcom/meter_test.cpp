// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/meter.hpp"

#include <gmock/gmock.h>

#include "support/error.hpp"

namespace vbyone::instrument {
namespace {

using namespace std::literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(MeterText, ReadsWhatInstrumentsPrint) {
  const std::tuple<std::string_view, double, std::string_view> cases[] = {
      {"1.25", 1.25, ""},
      {"  12\r\n", 12, ""},
      {"\r\n\r\n0.5\r\n\r\n", 0.5, ""},
      {"3.2\r", 3.2, ""},
      {"007.50", 7.5, ""},
      {".5", 0.5, ""},
      {"1.234", 1.234, ""},
      {"+1.23400E-02\n", 0.01234, ""},
      {"4.7%\n", 4.7, "%"},
      {"4.7\t%rms", 4.7, "%rms"},
      {"12 mV RMS", 12, "mV RMS"},
      {"0.8 cd/m2", 0.8, "cd/m2"},
      {"-45.2 dB\r\n", -45.2, "dB"},
      {"-45.2", -45.2, ""},
      {"- 45.2 dB", -45.2, "dB"},
      {"\u221245,2\u00a0dB", -45.2, "dB"},
      {"1,25 %", 1.25, "%"},
      {"0,125", 0.125, ""},
      {"1234,567", 1234.567, ""},
      {"1,234E-2", 0.01234, ""},
      {"\ufeff2.5\r\n", 2.5, ""},
      {"\0022.5\003", 2.5, ""},
      {"2.5\n\0"sv, 2.5, ""},
      {"\"2,5\"\n", 2.5, ""},
  };
  for (const auto& [text, value, unit] : cases) {
    const Quantity quantity = parse_meter_text(text);
    EXPECT_EQ(quantity.value, value) << text;
    EXPECT_EQ(quantity.unit, unit) << text;
    EXPECT_EQ(quantity.is_decibels(), unit == "dB") << text;
  }
}

TEST(MeterText, RefusesByNameWhatItCannotBeSureOf) {
  const std::pair<std::string_view, const char*> cases[] = {
      {"\r\n", "printed nothing"},
      {"ERR 5", "'ERR 5', which does not start with a number"},
      {"nan", "does not start with a number"},
      {"-inf", "does not start with a number"},
      {"<0.1", "does not start with a number"},
      {"--5", "does not start with a number"},
      {"\x1b[2J5", "'\\x1b[2J5'"},
      {"1,234", "decimals or thousands"},
      {"-12,500 dB", "decimals or thousands"},
      {"1.234,5", "thousands separators"},
      {"1.2,3.4", "several numbers"},
      {"1 234", "more than one decimal number"},
      {"1.2;3.4", "more than one decimal number"},
      {"0x1f", "more than one decimal number"},
      {"12:30", "more than one decimal number"},
      {"45.2-", "more than a unit"},
      {"5 readings were lost on the way", "more than a unit"},
      {"1.2\r\n1.3\r\n", "more than one line"},
      {"-99999999", "has no result"},
      {"-999.9 dB", "has no result"},
      {"-32768", "has no result"},
      {"+9999999.0", "has no result"},
      {"+9.91E+37", "overload"},
      {"-0.1 %", "only flicker in dB can be negative"},
      {"\xff\xfe\x31\0"sv, "UTF-16"},
      {"1\0.\0\x35\0"sv, "UTF-16"},
  };
  for (const auto& [text, fault] : cases) {
    EXPECT_THAT([printed = text] { parse_meter_text(printed); },
                ThrowsMessage<Error>(HasSubstr(fault)));
  }
}

TEST(Meter, TellsTheCommandTheCodeAndGivesItNoInput) {
  EXPECT_EQ(Meter("cat; echo $PANELCTL_VCOM_CODE", 60s).read(42).value, 42);
}

TEST(Meter, JoinsOutputThatComesInPieces) {
  EXPECT_EQ(Meter("printf 1; sleep 0.05; printf 2.5", 60s).read(0).value, 12.5);
}

TEST(Meter, DistrustsANumberFromACommandThatFailed) {
  EXPECT_THAT([] { Meter("echo 1; exit 3", 60s).read(0); },
              ThrowsMessage<Error>(HasSubstr("failed with status 3")));
  EXPECT_THAT([] { Meter("echo 1; kill -9 $$", 60s).read(0); },
              ThrowsMessage<Error>(HasSubstr("died")));
}

TEST(Meter, StopsAFlood) {
  EXPECT_THAT([] { Meter("yes 1", 60s).read(0); },
              ThrowsMessage<Error>(HasSubstr("over 4096 bytes")));
}

TEST(Meter, RefusesAChangeOfRange) {
  Meter meter("[ $PANELCTL_VCOM_CODE = 1 ] && echo 1.2 V || echo 900 mV", 60s);
  meter.read(1);
  EXPECT_THAT([&] { meter.read(2); }, ThrowsMessage<Error>(HasSubstr("from 'V' to 'mV'")));
}

}  // namespace
}  // namespace vbyone::instrument
