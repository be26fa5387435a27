// SPDX-License-Identifier: GPL-2.0-only
// A random walk, in real time. It reaches combinations that are too large to explore.
#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <span>

#include "seq/explorer/explore.hpp"

namespace vbyone::explorer {
namespace {

constexpr std::size_t kMovesFromOneStart = 600;
constexpr std::size_t kLinesToShow = 120;

// Faults come in spells, or the panel would never be lit and no call would keep failing.
class Dice : public Chooser {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}

  unsigned choose(unsigned count) override { return random_() % count; }

  seq_result choose_result(seq_action action, bool may_fail, bool may_be_pending) override {
    if (may_fail && failing_ & bits(action) && choose(8)) return SEQ_FAILED;
    return may_be_pending && !choose(8) ? SEQ_PENDING : SEQ_DONE;
  }

  void start_spell() {
    failing_ = choose(2) ? 0 : one_in_eight();
    changing_ = one_in_eight() | one_in_eight() << 32;
    calm_ = 1U << choose(6);
  }

  bool likes(const Move& move) {
    return move.is_bound || (changing_ >> move.kind & 1 && !choose(calm_)) || !choose(400);
  }

 private:
  std::uint64_t one_in_eight() { return random_() & random_() & random_(); }

  std::mt19937 random_;
  std::uint64_t failing_ = 0, changing_ = 0;
  unsigned calm_ = 1;
};

void walk_once(World& world, Dice& dice) {
  std::vector<Move> moves;
  world.start();
  for (std::size_t count = 0; count < kMovesFromOneStart; ++count) {
    if (count % 100 == 0) dice.start_spell();
    world.list_moves(moves);
    const bool is_busy = std::ranges::any_of(moves, &Move::is_bound);
    const s64 next = world.next_time();
    if (!is_busy && next == SEQ_NEVER) world.check_rest();

    std::erase_if(moves, [&](const Move& move) { return !dice.likes(move); });
    if (!moves.empty() && dice.choose(is_busy ? 16 : 2)) {
      world.make(moves[dice.choose(moves.size())]);
    } else if (!is_busy && next != SEQ_NEVER && dice.choose(4)) {
      world.pass_time(next);
    } else {
      world.pass_time(std::min(next, world.now() + (s64{1} << dice.choose(30))));
    }
  }
}

}  // namespace

Result walk(const Scenario& scenario, unsigned seed, std::size_t moves) {
  Result result;
  std::vector<std::string> log;
  for (unsigned start = 0; result.states < moves;) {
    Dice dice(seed * 1'000'003 + start);
    World world(scenario, World::Time::kReal, dice);
    if (!result.failure.empty()) world.log = &log;
    try {
      walk_once(world, dice);
    } catch (const Violation& violation) {
      result.failure = violation.what();
      if (!world.log) continue;  // once more, to tell it
      const std::span last = std::span(log).last(std::min(log.size(), kLinesToShow));
      result.failure +=
          fmt::format(", with seed {}. The last events:\n  {}\n", seed, fmt::join(last, "\n  "));
      break;
    }
    result.breaches.merge(world.breaches);
    result.states += kMovesFromOneStart;
    ++start;
  }
  return result;
}

}  // namespace vbyone::explorer
