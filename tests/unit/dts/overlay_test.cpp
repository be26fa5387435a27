// SPDX-License-Identifier: GPL-2.0-only
// Each shipped .dtsi must give the same nodes in a tree and in an overlay.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "unit/scripts/shell.hpp"

namespace vbyone::dts {
namespace {

constexpr auto kSoc = R"(/ {
  gpio: gpio { };
  enclosure_sensor: sensor { };
  display { port { display_out: endpoint { }; }; };
};)";
constexpr auto kWiring = R"(
&panel { lock-gpios = <&gpio 3 1>; };
&panel_in { remote-endpoint = <&display_out>; };
&display_out { remote-endpoint = <&panel_in>; };
/include/ "examples/thermal-cap.dtsi"
)";

class Include : public scripts::ShellTest, public testing::WithParamInterface<const char*> {
 protected:
  // Builds a.dtb by `commands`, and describes it. Phandles differ with the route, so it follows
  // them.
  std::string nodes(const std::string& commands) const {
    const scripts::Outcome outcome = bash(R"sh(set -o errexit; dts=$PWD/dts; cd $CACHE
      build() { dtc -q -@ -i "$dts" -O dtb -o $1.dtb $1.dts; }
      leads() { [ "$(fdtget a.dtb $1 $2 | cut -d ' ' -f 1)" = "$(fdtget a.dtb $3 phandle)" ] && echo $2; }
      )sh" + commands + R"sh(
      fdtget a.dtb /panel compatible
      leads /panel lock-gpios /gpio
      leads /panel/port/endpoint remote-endpoint /display/port/endpoint
      leads /display/port/endpoint remote-endpoint /panel/port/endpoint
      leads /thermal-zones/enclosure-thermal/cooling-maps/map-hot cooling-device /panel)sh");
    return outcome.out + outcome.err;
  }

  static std::string include() { return fmt::format("\n/include/ \"{}.dtsi\"\n", GetParam()); }

  static std::string expected() {
    std::string compatible = GetParam();
    compatible[compatible.find('-')] = ',';
    return compatible + "\nlock-gpios\nremote-endpoint\nremote-endpoint\ncooling-device\n";
  }
};

TEST_P(Include, WorksAfterTheSocsTree) {
  write("a.dts", std::string("/dts-v1/;") + kSoc + include() + kWiring);
  EXPECT_EQ(nodes("build a"), expected());
}

TEST_P(Include, WorksBeforeTheTreeHasARoot) {
  write("a.dts", "/dts-v1/;" + include() + kSoc + kWiring);
  EXPECT_EQ(nodes("build a"), expected());
}

TEST_P(Include, WorksInAnOverlay) {
  write("soc.dts", std::string("/dts-v1/;") + kSoc);
  write("overlay.dts", "/dts-v1/; /plugin/;" + include() + kWiring);
  EXPECT_EQ(nodes("build soc; build overlay; fdtoverlay -i soc.dtb -o a.dtb overlay.dtb"),
            expected());
}

INSTANTIATE_TEST_SUITE_P(, Include,
                         testing::Values("auo-p650qvf03.0", "auo-t850qvn03.4",
                                         "innolux-s485aj1-a01", "innolux-s500dj2-ks5",
                                         "innolux-s850djj-t03"));

using Includes = scripts::ShellTest;

TEST_F(Includes, PutNothingInARootThatAnOverlayWouldDrop) {
  const scripts::Outcome found =
      bash(R"(grep -rn --include='*.dtsi' '^/ *{' dts | grep -v '{ };$')");
  EXPECT_EQ(found.out + found.err, "") << "write &{/} in place of /";
}

}  // namespace
}  // namespace vbyone::dts
