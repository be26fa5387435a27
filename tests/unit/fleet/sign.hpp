// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "panel/panel.hpp"

namespace vbyone::fleet {

using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

// A folder that stands for a sign: the driver's files in `panel`, and the saved hours in `kept`.
class Sign : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    write("panel/model", "S500DJ2-KS5\n");
    probe(1);
  }
  void TearDown() override { std::filesystem::remove_all(folder); }

  void write(const std::string& name, const std::string& text) const {
    create_directories(std::filesystem::path(path(name)).parent_path());
    std::ofstream(path(name)) << text;
  }
  std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name)).rdbuf();
    return text.str();
  }
  std::string path(const std::string& name) const { return folder + "/" + name; }
  panel::Panel panel() const { return panel::Panel(path("panel")); }

  void probe(int at) const {
    write("panel/counted_since_ms", std::to_string(at));
    count(0);
  }
  // Lit for half of the time, at half duty.
  void count(long long powered) const {
    write("panel/powered_time_ms", std::to_string(powered));
    write("panel/lit_time_ms", std::to_string(powered / 2));
    write("panel/weighted_lit_time_ms", std::to_string(powered / 4));
  }

  std::string folder = testing::TempDir() + "sign-XXXXXX";
};

}  // namespace vbyone::fleet
