// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/instrument/adc.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <iio.h>

#include <memory>

#include "support/error.hpp"

namespace vbyone::instrument {
namespace {

using namespace std::literals;
using testing::EndsWith;
using testing::HasSubstr;
using testing::ThrowsMessage;

// libiio validates a description against the type that it declares.
constexpr const char* kIioDocumentType = R"(<!DOCTYPE context [
  <!ELEMENT context (device)*> <!ATTLIST context name CDATA #REQUIRED>
  <!ELEMENT device (channel)*>
  <!ATTLIST device id CDATA #REQUIRED name CDATA #IMPLIED label CDATA #IMPLIED>
  <!ELEMENT channel (scan-element?)> <!ATTLIST channel id CDATA #REQUIRED type CDATA #REQUIRED>
  <!ELEMENT scan-element EMPTY> <!ATTLIST scan-element index CDATA #REQUIRED format CDATA #REQUIRED>
]>)";

class Adc : public testing::Test {
 protected:
  void fit(const std::string& devices) {
    const std::string xml =
        fmt::format(R"({}<context name="xml">{}</context>)", kIioDocumentType, devices);
    context.reset(iio_create_xml_context_mem(xml.data(), xml.size()));
    if (!context) throw Error("libiio refuses " + xml);
  }

  const iio_device* fit_channels(const std::string& channels) {
    fit(R"(<device id="iio:device0">)" + channels + "</device>");
    return find_adc(context.get(), "iio:device0");
  }

  // `format` is the text of the channel's _type file in sysfs.
  static std::string streamed(const char* id, int index, const char* format = "le:u12/16>>0",
                              const char* direction = "input") {
    return fmt::format(
        R"(<channel id="{}" type="{}"><scan-element index="{}" format="{}"/></channel>)", id,
        direction, index, format);
  }

  std::string id_of(std::string_view wanted) const {
    return iio_device_get_id(find_adc(context.get(), wanted));
  }

  std::unique_ptr<iio_context, void (*)(iio_context*)> context{nullptr, iio_context_destroy};
};

constexpr const char* kTwoOfAKind = R"(<device id="hwmon0" name="cpu"/>
  <device id="iio:device0" name="ads7950" label="left"/> <device id="iio:device1" name="ads7950"/>
  <device id="trigger0" name="diode"/> <device id="iio:device2" name="diode"/>)";

TEST_F(Adc, AnswersToEachOfItsNames) {
  fit(kTwoOfAKind);
  for (const char* name :
       {"left", "iio:device0", "/dev/iio:device0", "/sys/bus/iio/devices/iio:device0/"}) {
    EXPECT_EQ(id_of(name), "iio:device0") << name;
  }
  EXPECT_EQ(id_of("diode"), "iio:device2");
}

TEST_F(Adc, IsNeverGuessed) {
  EXPECT_THAT([&] { id_of("diode"); }, ThrowsMessage<Error>(HasSubstr("none at all")));
  fit(kTwoOfAKind);
  const std::string both = "one of: iio:device0 (ads7950, left), iio:device1 (ads7950)";
  EXPECT_THAT([&] { id_of("ads7950"); }, ThrowsMessage<UsageError>(EndsWith(both)));
  EXPECT_THAT([&] { id_of("cpu"); },
              ThrowsMessage<Error>(EndsWith(both + ", iio:device2 (diode)")));
}

TEST_F(Adc, CountsOnlyTheInputsThatStream) {
  const std::string others = streamed("timestamp", 3, "le:s64/64>>0") +
                             streamed("voltage7", 2, "le:u12/16>>0", "output") +
                             R"(<channel id="temp" type="input"/>)";
  EXPECT_THAT([&] { find_channel(fit_channels(others), ""); },
              ThrowsMessage<Error>(HasSubstr("cannot stream")));
  EXPECT_STREQ(iio_channel_get_id(find_channel(fit_channels(others + streamed("voltage1", 1)), "")),
               "voltage1");

  const iio_device* two = fit_channels(others + streamed("voltage0", 0) + streamed("voltage1", 1));
  EXPECT_STREQ(iio_channel_get_id(find_channel(two, "voltage1")), "voltage1");
  for (const char* wanted : {"", "voltage7"}) {
    EXPECT_THAT([&] { find_channel(two, wanted); },
                ThrowsMessage<Error>(EndsWith("one of: voltage0, voltage1")));
  }
}

// The bits outside a sample are set, as an ADC may put its channel's number or a status there.
TEST_F(Adc, DecodesEachLayoutOfASample) {
  const std::tuple<const char*, std::string_view, double, double> cases[] = {
      {"le:u8/8>>0", "\xfe", 254, 255},
      {"le:u12/16>>0", "\x23\xf1", 0x123, 4095},
      {"be:u12/16>>0", "\xf1\x23", 0x123, 4095},
      {"be:u10/16>>2", "\xf4\x8f", 0x123, 1023},
      {"le:u16/16>>0", "\xfe\xff", 65534, 65535},
      {"le:s12/16>>4", "\x3f\x12", 0x123, 2047},
      {"le:s12/16>>4", "\xef\xff", -2, 2047},
      {"be:u24/32>>8", "\x81\x23\x45\xff", 0x812345, 0xffffff},
      {"be:s18/32>>14", "\xff\xff\xbf\xff", -2, 131071},
      {"le:s24/32>>0", "\x56\x34\x12\xff", 0x123456, 0x7fffff},
      {"le:u32/64>>0", "\x01\0\0\x80\xff\xff\xff\xff"sv, 0x80000001, 0xffffffff},
  };
  for (const auto& [format, bytes, value, highest] : cases) {
    const iio_channel* channel = find_channel(fit_channels(streamed("voltage0", 0, format)), "");
    EXPECT_EQ(decode_sample(channel, bytes.data()), value) << format;
    EXPECT_EQ(full_scale(channel), highest) << format;
  }
}

TEST_F(Adc, RefusesSamplesThatAreNotSingleIntegers) {
  for (const char* format : {"le:s16/16X4>>0", "be:u24/24>>0"}) {
    const iio_channel* channel = find_channel(fit_channels(streamed("voltage0", 0, format)), "");
    EXPECT_THAT([&] { decode_sample(channel, "12345678"); },
                ThrowsMessage<Error>(HasSubstr("not single integers")));
  }
}

}  // namespace
}  // namespace vbyone::instrument
