// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/mount.h>

#include <sstream>

#include "harness/board.hpp"

namespace vbyone::test {

using testing::AnyOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline constexpr int kFactoryCode = 64;

inline Result panelctl(const std::string& arguments) { return run("exec panelctl " + arguments); }

MATCHER_P(Prints, text, "") { return arg.status == 0 && arg.out == text; }
MATCHER_P(Says, text, "") { return arg.status == 0 && arg.out.find(text) != std::string::npos; }
MATCHER_P2(Fails, status, text, "") {
  return arg.status == status && arg.err.find(text) != std::string::npos;
}

// Nothing loads i2c-dev by itself.
inline const Tree& with_i2c_dev(const Tree& tree) {
  must_run("modprobe i2c-dev");
  return tree;
}

inline std::string bus_option(const std::string& device) { return " --bus " + bus_number(device); }

inline std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

// The text of a plain field in a line of JSON.
inline std::string field(const std::string& json, const std::string& name) {
  const size_t key = json.find('"' + name + "\":");
  if (key == std::string::npos) return "no " + name + " in " + json;
  const size_t start = key + name.size() + 3;
  return json.substr(start, json.find_first_of(",}", start) - start);
}

inline void expect_chip(const Slot& slot, int live, int stored, int stores) {
  const VcomChip chip = slot.vcom();
  EXPECT_EQ(chip.live, live);
  EXPECT_EQ(chip.stored, stored);
  EXPECT_EQ(chip.stores, stores);
  EXPECT_EQ(chip.torn_stores, 0);
}

// While it lasts, /tmp/full has no space left.
struct FullDisk {
  FullDisk() {
    must_run("mkdir -p /tmp/full");
    EXPECT_EQ(mount("none", "/tmp/full", "tmpfs", 0, "size=4k"), 0);
    write_file("/tmp/full/filler", std::string(4096, 'x'));
  }
  ~FullDisk() { EXPECT_EQ(umount("/tmp/full"), 0); }
};

// A lit open cell behind the driver.
class LitCell : public testing::Test {
 protected:
  Board board{with_i2c_dev(kT850)};
  Display display = board.light();
};

// An open cell on a bare adapter.
class Bench : public testing::Test {
 protected:
  Board board{with_i2c_dev(Tree::bench())};
  std::string bus = bus_option(board.parent_bus());
};

}  // namespace vbyone::test
