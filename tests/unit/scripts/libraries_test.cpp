// SPDX-License-Identifier: GPL-2.0-only
// A library that panelctl would not compile with stops the configuring, by name.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "unit/scripts/shell.hpp"

namespace vbyone::scripts {
namespace {

class Libraries : public ShellTest {
 protected:
  // Always in the same folder, as after an upgrade.
  Outcome configure(const std::string& libdrm, const std::string& libiio) const {
    for (const auto& [name, version] : {std::pair{"libdrm", libdrm}, {"libiio", libiio}}) {
      write(fmt::format("pc/{}.pc", name),
            fmt::format("Name: {}\nDescription: made up\nVersion: {}\n", name, version));
    }
    return bash("PKG_CONFIG_PATH=$CACHE/pc cmake -S userspace -B $CACHE/build -G Ninja");
  }

  void expect_refusal(const std::string& libdrm, const std::string& libiio,
                      const std::string& reason) const {
    const Outcome outcome = configure(libdrm, libiio);
    EXPECT_EQ(outcome.status, 1) << reason;
    EXPECT_THAT(outcome.err, testing::HasSubstr(reason));
  }
};

TEST_F(Libraries, MustBeOfAVersionThatCompiles) {
  const std::string iio = "needs libiio 0.22 or later, but before 1.0, and pkg-config found ";
  expect_refusal("2.4.113", "0.24", "needs libdrm 2.4.114 or later, and pkg-config found 2.4.113");
  expect_refusal("2.4.114", "0.21", iio + "0.21");
  const Outcome oldest = configure("2.4.114", "0.22");
  EXPECT_EQ(oldest.status, 0) << oldest.err;
  expect_refusal("2.4.114", "1.0", iio + "1.0");
}

}  // namespace
}  // namespace vbyone::scripts
