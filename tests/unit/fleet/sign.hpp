// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gmock/gmock.h>

#include "panel/panel.hpp"
#include "unit/scratch_folder.hpp"

namespace vbyone::fleet {

using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

// A folder that stands for a sign: the driver's files in `panel`, and the saved hours in `kept`.
class Sign : public testing::Test, protected ScratchFolder {
 protected:
  void SetUp() override {
    write("panel/model", "S500DJ2-KS5\n");
    probe(1);
  }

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
};

}  // namespace vbyone::fleet
