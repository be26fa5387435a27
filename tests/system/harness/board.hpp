// SPDX-License-Identifier: GPL-2.0-only
// The one header that a system test needs.
//
//   TEST(Backlight, GoesDarkAtZero) {
//     Board board(kS500);
//     const Display display = board.light();
//     board.set_brightness(0);
//     EXPECT_TRUE(board.wait_for(Wire::kBlon, false));
//   }
#pragma once

#include <deque>
#include <string>

#include "harness/clock.hpp"
#include "harness/devices.hpp"
#include "harness/files.hpp"
#include "harness/kernel.hpp"
#include "harness/process.hpp"
#include "harness/slot.hpp"

namespace vbyone::test {

// The virtual board, which is also its first slot. There can be one at a time, and it may
// last an hour of the guest's time.
//
// It ends by removing every device, which switches the panels off. Then each recording is saved
// for the host and judged, and a broken rule or a kernel warning fails the running test.
class Board : public Slot {
 public:
  // Grafts the tree into the running kernel, loads the modules and waits for the probes.
  explicit Board(const Tree& tree);
  explicit Board(const Model& model) : Board(Tree(model)) {}
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;
  ~Board();

  Slot& second() { return others_.at(0); }
  std::vector<const Slot*> slots() const;

  // Adds the device of a top-level node, and waits for the probes.
  void plug(const Node& node) const;
  // Removes it as the removal of an overlay would.
  void revert(const Node& node) const;

  // Since just before the first probe.
  KernelLog log;

 private:
  void finish();

  KernelLog whole_log_;
  std::deque<Slot> others_;
};

// A path for a file that the host keeps, named after the running test: output_path(".png").
std::string output_path(const std::string& ending);

}  // namespace vbyone::test
