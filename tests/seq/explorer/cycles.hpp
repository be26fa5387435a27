// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <vector>

namespace vbyone::explorer {

// Some of the moves between the states. Those of each state are added before the next state's.
class Graph {
 public:
  // `put_off` has a bit for each thing that is bound to happen, and that this move left to happen.
  void add(std::uint32_t to, std::uint64_t put_off) {
    to_.push_back(to);
    put_off_.push_back(put_off);
  }
  void end_state() { first_.push_back(to_.size()); }

  // The states of a loop that can go on for ever, as it puts nothing off throughout; or none.
  // The first is the one with the lowest number.
  std::vector<std::uint32_t> find_loop() const;

 private:
  std::vector<std::uint32_t> number_components() const;
  std::vector<std::uint32_t> loop_from(std::uint32_t start,
                                       const std::vector<std::uint32_t>& component) const;

  std::vector<std::uint32_t> first_ = {0};
  std::vector<std::uint32_t> to_;
  std::vector<std::uint64_t> put_off_;
};

}  // namespace vbyone::explorer
