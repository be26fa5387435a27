// SPDX-License-Identifier: GPL-2.0-only
#include "seq/explorer/cycles.hpp"

#include <algorithm>
#include <deque>
#include <map>

namespace vbyone::explorer {

// Tarjan's strongly connected components, each named by one of its states.
std::vector<std::uint32_t> Graph::number_components() const {
  constexpr std::uint32_t kNone = ~0U;
  struct Call {
    std::uint32_t state, edge, low;
  };
  const std::uint32_t states = first_.size() - 1;
  std::vector<std::uint32_t> order(states, kNone), component(states, kNone), open;
  std::vector<Call> calls;
  std::uint32_t count = 0;
  const auto enter = [&](std::uint32_t state) {
    calls.push_back({state, first_[state], order[state] = count++});
    open.push_back(state);
  };

  for (std::uint32_t root = 0; root < states; ++root) {
    if (order[root] == kNone) enter(root);
    while (!calls.empty()) {
      Call& call = calls.back();
      if (call.edge < first_[call.state + 1]) {
        const std::uint32_t to = to_[call.edge++];
        if (order[to] == kNone) {
          enter(to);
        } else if (component[to] == kNone) {
          call.low = std::min(call.low, order[to]);
        }
        continue;
      }
      const Call done = call;
      calls.pop_back();
      if (!calls.empty()) calls.back().low = std::min(calls.back().low, done.low);
      for (; done.low == order[done.state] && component[done.state] == kNone; open.pop_back()) {
        component[open.back()] = done.state;
      }
    }
  }
  return component;
}

// The shortest way back to `start` on which nothing is put off throughout.
std::vector<std::uint32_t> Graph::loop_from(std::uint32_t start,
                                            const std::vector<std::uint32_t>& component) const {
  using Place = std::pair<std::uint32_t, std::uint64_t>;
  const Place first{start, ~0ULL}, last{start, 0};
  std::map<Place, Place> came_from;
  for (std::deque<Place> queue{first}; !came_from.contains(last); queue.pop_front()) {
    const auto [state, put_off] = queue.front();
    for (std::uint32_t edge = first_[state]; edge < first_[state + 1]; ++edge) {
      const Place next{to_[edge], put_off & put_off_[edge]};
      if (component[next.first] == component[start] &&
          came_from.emplace(next, queue.front()).second) {
        queue.push_back(next);
      }
    }
  }
  std::vector<std::uint32_t> loop{start};
  for (Place place = last; place != first;) loop.push_back((place = came_from[place]).first);
  std::ranges::reverse(loop);
  return loop;
}

std::vector<std::uint32_t> Graph::find_loop() const {
  const std::vector<std::uint32_t> component = number_components();
  std::vector<std::uint64_t> always_put_off(component.size(), ~0ULL);
  for (std::uint32_t state = 0; state < component.size(); ++state) {
    for (std::uint32_t edge = first_[state]; edge < first_[state + 1]; ++edge) {
      if (component[to_[edge]] == component[state]) {
        always_put_off[component[state]] &= put_off_[edge];
      }
    }
  }
  for (std::uint32_t state = 0; state < component.size(); ++state) {
    if (always_put_off[component[state]] == 0) return loop_from(state, component);
  }
  return {};
}

}  // namespace vbyone::explorer
