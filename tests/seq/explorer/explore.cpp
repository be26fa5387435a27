// SPDX-License-Identifier: GPL-2.0-only
#include "seq/explorer/explore.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

#include "seq/explorer/cycles.hpp"
#include "seq/explorer/table.hpp"

namespace vbyone::explorer {
namespace {

// Goes through every sequence of choices, when a move is made again after each next().
class EveryChoice : public Chooser {
 public:
  unsigned choose(unsigned count) override {
    if (count == 1) return 0;
    if (used_ == choices_.size()) choices_.emplace_back(0, count);
    return choices_[used_++].first;
  }

  bool next() {
    used_ = 0;
    while (!choices_.empty() && ++choices_.back().first == choices_.back().second) {
      choices_.pop_back();
    }
    return !choices_.empty();
  }

  void reset() {
    used_ = 0;
    choices_.clear();
  }

 private:
  std::vector<std::pair<unsigned, unsigned>> choices_;
  std::size_t used_ = 0;
};

// All of a panel but its timers and intervals. Many states share one.
struct Timeless {
  std::array<char, offsetof(vbyone_seq, deadline)> seq;
  vbyone_seq_inputs last_in, in;
  Wires wires;
  VideoSource source;
  Core core;
};

// What is left out of the sequencer decides only how long a timer runs.
static_assert(sizeof(vbyone_seq) ==
              sizeof(Timeless::seq) + sizeof(vbyone_seq::deadline) + sizeof(s64) /* retry_ms */ +
                  sizeof(s64) /* link_down_at */ + sizeof(vbyone_backoff) +
                  sizeof(void*) /* config */ + sizeof(vbyone_seq_inputs) + sizeof(s64) /* now */);

struct PanelKey {
  u32 timeless, running, open, outlasted;
};

// Beside a bit for each timer of a panel, what else is bound to happen to it.
constexpr unsigned kUpdateBit = SEQ_TIMER_COUNT, kCallBit = SEQ_TIMER_COUNT + 1;
static_assert(kCallBit < 32);

std::uint64_t bit_of(const Move& move) {
  const unsigned bit = move.kind == Move::kExpire   ? move.value
                       : move.kind == Move::kUpdate ? kUpdateBit
                                                    : kCallBit;
  return std::uint64_t{move.is_bound} << (32 * move.panel + bit);
}

template <int kPanels>
class Search {
 public:
  explicit Search(const Scenario& scenario)
      : world_(scenario, World::Time::kAbstract, choices_),
        may_miss_cycles_(kPanels > 1 && scenario.has(kSlowWorker)) {}

  Result run(std::size_t most_states) {
    std::string failure;
    try {
      search(most_states);
      failure = check_loops(resting_, "this can go on for ever while the inputs rest") +
                check_loops(waiting_, "a caller can be kept waiting for ever");
    } catch (const Violation& violation) {
      failure = fmt::format("{}, after:\n{}", violation.what(), tell_violation());
    }
    return {failure, states_.size(), world_.breaches};
  }

 private:
  using Key = std::array<PanelKey, kPanels>;
  static constexpr u32 kNoState = ~0U;

  Key save() {
    Key key;
    for (int i = 0; i < kPanels; ++i) {
      const Panel& p = world_.panels[i];
      Timeless rest;
      std::memset(&rest, 0, sizeof(rest));
      std::memcpy(&rest.seq, &p.seq, sizeof(rest.seq));
      std::memcpy(&rest.last_in, &p.seq.in, sizeof(p.in));
      std::memcpy(&rest.in, &p.in, sizeof(p.in));
      rest.wires = p.wires;
      rest.source = p.source;
      rest.core = p.core;
      key[i] = {timeless_.add(rest), p.running, p.open, p.outlasted};
    }
    return key;
  }

  void load(const Key& key) {
    for (int i = 0; i < kPanels; ++i) {
      Panel& p = world_.panels[i];
      const Timeless& rest = timeless_[key[i].timeless];
      std::memcpy(&p.seq, &rest.seq, sizeof(rest.seq));
      std::memcpy(&p.seq.in, &rest.last_in, sizeof(p.in));
      std::memcpy(&p.in, &rest.in, sizeof(p.in));
      p.wires = rest.wires;
      p.source = rest.source;
      p.core = rest.core;
      p.running = key[i].running;
      p.open = key[i].open;
      p.outlasted = key[i].outlasted;
      for (unsigned timer = 0; timer < SEQ_TIMER_COUNT; ++timer) {
        p.seq.deadline[timer] = p.running & bits(timer) ? World::kStart + 1 : 0;
      }
      p.seq.retry_ms = 0;
      p.seq.link_down_at = 0;
      p.seq.backoff = {};
    }
  }

  // Calls `visit` in each state that follows `from`, until it returns false.
  template <typename Visitor>
  void for_each_next(u32 from, const Visitor& visit) {
    if (from == kNoState) {
      moves_ = {{Move::kUpdate}};
    } else {
      load(states_[from]);
      world_.list_moves(moves_);
    }
    std::array<Panel, kPanels> panels;
    std::copy_n(world_.panels.begin(), kPanels, panels.begin());
    for (const Move& move : moves_) {
      choices_.reset();
      do {
        if (world_.log) world_.log->clear();
        Outcome outcome{};
        if (from == kNoState) {
          world_.start();
        } else {
          std::ranges::copy(panels, world_.panels.begin());
          outcome = world_.make(move);
        }
        if (!visit(move, outcome)) return;
      } while (choices_.next());
    }
  }

  u32 add_state() {
    const u32 state = states_.add(save());
    if (state == parent_.size()) parent_.push_back(current_);
    return state;
  }

  void expand() {
    load(states_[current_]);
    const bool waits = world_.panels[0].someone_waits();
    std::uint64_t bound = 0;
    world_.list_moves(moves_);
    for (const Move& move : moves_) bound |= bit_of(move);
    if (!bound) world_.check_rest();
    for (int i = 0; i < kPanels; ++i) bound |= std::uint64_t{world_.panels[i].running} << 32 * i;

    for_each_next(current_, [&](const Move& move, const Outcome& outcome) {
      const u32 next = add_state();
      if (!move.is_bound || outcome.pending) return true;
      const std::uint64_t restarted = outcome.timers_set[0] | std::uint64_t{outcome.timers_set[1]}
                                                                  << 32;
      const std::uint64_t put_off = bound & ~bit_of(move) & ~restarted;
      if (!outcome.failed && !outcome.tried_recovery) resting_.add(next, put_off);
      if (waits && !outcome.wait_ended && !(may_miss_cycles_ && outcome.tried_recovery))
        waiting_.add(next, put_off);
      return true;
    });
    resting_.end_state();
    waiting_.end_state();
  }

  void search(std::size_t most_states) {
    for_each_next(kNoState, [&](const Move&, const Outcome&) {
      add_state();
      return true;
    });
    for (current_ = 0; current_ < states_.size(); ++current_) {
      if (states_.size() > most_states) {
        current_ = kNoState;
        throw Violation(fmt::format("there are more than {} states", most_states));
      }
      expand();
    }
  }

  std::string told() const { return fmt::format("  {}\n", fmt::join(log_, "\n  ")); }

  std::string tell_move(u32 from, u32 to, bool must_be_bound = false) {
    world_.log = &log_;
    for_each_next(from, [&](const Move& move, const Outcome&) {
      return (must_be_bound && !move.is_bound) || states_.add(save()) != to;
    });
    return log_.empty() ? "" : told();
  }

  std::string tell_path(u32 to) {
    std::string path;
    for (; to != kNoState; to = parent_[to]) path.insert(0, tell_move(parent_[to], to));
    return path;
  }

  std::string tell_violation() {
    std::string path = tell_path(current_);
    world_.log = &log_;
    try {
      for_each_next(current_, [](const Move&, const Outcome&) { return true; });
    } catch (const Violation&) {
      path += told();
    }
    return path;
  }

  std::string check_loops(const Graph& graph, const char* what) {
    const std::vector<u32> loop = graph.find_loop();
    if (loop.empty()) return {};
    std::string text = fmt::format("{}. After:\n{}it repeats:\n", what, tell_path(loop[0]));
    for (std::size_t i = 1; i < loop.size(); ++i) text += tell_move(loop[i - 1], loop[i], true);
    return text;
  }

  EveryChoice choices_;
  World world_;
  // A worker that sleeps through every recovery of the other panel never gets the supply. No real
  // one is that slow, as they come up to five minutes apart.
  const bool may_miss_cycles_;
  Table<Timeless> timeless_;
  Table<Key> states_;
  std::vector<u32> parent_;
  u32 current_ = kNoState;
  std::vector<Move> moves_;
  std::vector<std::string> log_;
  Graph resting_;  // the moves that are bound to happen, with calls that succeed
  Graph waiting_;  // those while a caller waits, with calls that may fail
};

}  // namespace

Result explore(const Scenario& scenario, std::size_t most_states) {
  return scenario.panels() == 1 ? Search<1>(scenario).run(most_states)
                                : Search<2>(scenario).run(most_states);
}

}  // namespace vbyone::explorer
