// SPDX-License-Identifier: GPL-2.0-only
#include <gmock/gmock.h>

#include "capture.hpp"

namespace vbyone::trace {
namespace {

TEST(Options, MappingsComeInListsAndEitherWayRound) {
  Options options;
  add_mappings(options, "VDD=D0, D1=video,wp=");
  add_mappings(options, "blon=pin 12, rear");
  EXPECT_EQ(options.channels,
            (std::map<Signal, std::string>{
                {kVdd, "D0"}, {kVideo, "D1"}, {kBlon, "pin 12, rear"}, {kWp, ""}}));
  for (const char* wrong : {"", "pwm", "power=D0", "vdd=D5", "pwm=D2=D3", "pwm=D2,,vbl=D3"}) {
    EXPECT_THROW(add_mappings(options, wrong), UsageError) << wrong;
  }
}

TEST(Options, Thresholds) {
  Options options;
  add_thresholds(options, "vdd=6V,pwm=800mV:2");
  add_thresholds(options, "blon=1,5");
  EXPECT_DOUBLE_EQ(options.thresholds[kVdd].low, 5.4);
  EXPECT_EQ(options.thresholds[kVdd].high, 6);
  EXPECT_EQ(options.thresholds[kPwm].low, 0.8);
  EXPECT_EQ(options.thresholds[kBlon].high, 1.5);
  for (const char* wrong : {"", "0", "-1", "nan", "vdd=", "vdd=2:1", "vdd=3A", "power=3"}) {
    EXPECT_THROW(add_thresholds(options, wrong), UsageError) << wrong;
  }
}

TEST(Options, LimitsInversionsAndRates) {
  Options options;
  add_limits(options, "off-on=1500,pwm-min-duty=7.5");
  add_inversions(options, "vdd,LOCKN");
  set_sample_rate(options, "24 MS/s");
  EXPECT_EQ(options.limits,
            (std::map<std::string, double>{{"off-on", 1500}, {"pwm-min-duty", 7.5}}));
  EXPECT_EQ(options.inverted, bit(kVdd) | bit(kLockn));
  EXPECT_EQ(options.sample_rate_hz, 24e6);
  for (const char* wrong : {"off-on", "off-on=1s", "off-on=1,500", "off-on=inf"}) {
    EXPECT_THROW(add_limits(options, wrong), UsageError) << wrong;
  }
  EXPECT_THROW(add_inversions(options, "D0"), UsageError);
  for (const char* wrong : {"0", "fast", "24,000"}) {
    EXPECT_THROW(set_sample_rate(options, wrong), UsageError) << wrong;
  }
}

}  // namespace
}  // namespace vbyone::trace
