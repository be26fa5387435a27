// SPDX-License-Identifier: GPL-2.0-only
// Gives the host's build of the sequencer all that the kernel's was told in a soak. It must take
// the same steps, and pass through the same states. SOAK_TRACE names the recorded tracepoints.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <charconv>
#include <cstdlib>
#include <deque>
#include <fstream>
#include <map>
#include <set>
#include <sstream>
#include <stdexcept>

#include "seq/seq.hpp"

namespace vbyone::test {
namespace {

// Both machines are little-endian, and lay these structures out alike.
template <typename Data>
Data decode(const std::string& hex) {
  std::array<unsigned char, sizeof(Data)> bytes{};
  if (hex.size() != 2 * bytes.size()) throw std::runtime_error("the data has the wrong size");
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    std::from_chars(&hex[2 * i], &hex[2 * i + 2], bytes.at(i), 16);
  }
  return std::bit_cast<Data>(bytes);
}

void require(bool same, std::string_view what) {
  if (!same) throw std::runtime_error(fmt::format("the kernel differs in {}", what));
}

class Replica {
 public:
  void call(const std::string& what, s64 now, const std::string& hex) {
    require(transitions_.empty(), "making no transition where the host did");
    if (what == "config") {
      config_ = decode<vbyone_seq_config>(hex);
    } else if (what == "inputs") {
      inputs_ = decode<vbyone_seq_inputs>(hex);
    } else if (what == "start") {
      const auto start = decode<vbyone_seq_start>(hex);
      vbyone_seq_init(&seq_, &config_, &start, &inputs_, now);
      states_.fill("found");
      note_transitions();
    } else if (what == "step") {
      take_step(decode<vbyone_seq_step>(hex), now);
    } else {
      const auto [result, edge_at] = decode<std::array<s64, 2>>(hex);
      vbyone_seq_done(&seq_, action_, static_cast<seq_result>(result), edge_at, now);
      note_transitions();
    }
  }

  void transition(const std::string& text) {
    require(!transitions_.empty() && transitions_.front() == text, "a transition");
    transitions_.pop_front();
  }

 private:
  void take_step(const vbyone_seq_step& kernel, s64 now) {
    require(seq_.config != nullptr, "having started before the trace");
    const vbyone_seq_step host = vbyone_seq_next(&seq_, &inputs_, now);
    require(host.action == kernel.action && host.level == kernel.level, "its action");
    require(host.reports == kernel.reports, "its reports");
    require(host.wake_at == kernel.wake_at, "when it wakes");
    action_ = host.action;
    note_transitions();
  }

  void note_transitions() {
    for (unsigned machine = 0; machine < SEQ_MACHINE_COUNT; ++machine) {
      const std::string_view state = vbyone_seq_state_name(&seq_, machine);
      if (state == states_.at(machine)) continue;
      transitions_.push_back(
          fmt::format("{} {} -> {}", vbyone_seq_machine_name(machine), states_.at(machine), state));
      states_.at(machine) = state;
    }
  }

  vbyone_seq_config config_{};
  vbyone_seq_inputs inputs_{};
  vbyone_seq seq_{};
  seq_action action_ = SEQ_WAIT;
  std::array<std::string_view, SEQ_MACHINE_COUNT> states_;
  std::deque<std::string> transitions_;
};

struct Replay {
  long long calls = 0;
  long long transitions = 0;
  std::set<std::string> kinds;
};

// Throws at the first line that the host does not reproduce.
Replay replay(std::istream& trace) {
  Replay seen;
  std::map<std::string, Replica> panels;
  for (std::string line; std::getline(trace, line);) {
    std::istringstream words(line);
    std::string event, panel, rest;
    words >> event >> panel >> std::ws;
    try {
      if (event == "vbyone_transition:") {
        std::getline(words, rest);
        panels[panel].transition(rest);
        seen.kinds.insert(rest);
        ++seen.transitions;
      } else {
        std::string what;
        s64 now = 0;
        require(event == "vbyone_call:" && words >> what >> now >> rest, "the form of its trace");
        panels[panel].call(what, now, rest);
        ++seen.calls;
      }
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(fmt::format("{}: {}", error.what(), line));
    }
  }
  return seen;
}

std::ifstream open_trace() {
  const char* path = std::getenv("SOAK_TRACE");
  std::ifstream trace(path != nullptr ? path : "");
  if (!trace) throw std::runtime_error("SOAK_TRACE names no file");
  return trace;
}

TEST(Replay, TheHostTakesTheKernelsSteps) {
  std::ifstream trace = open_trace();
  const Replay seen = replay(trace);
  fmt::print("{} records and {} transitions, of {} kinds\n", seen.calls, seen.transitions,
             seen.kinds.size());
  for (const char* kind : {"power on -> falling", "link locked -> lost", "backlight pwm -> lit"}) {
    EXPECT_TRUE(seen.kinds.contains(kind)) << kind;
  }
}

TEST(Replay, NoticesEachKindOfRecordThatIsMissing) {
  for (const char* kind : {" step ", " done ", " -> "}) {
    std::ifstream trace = open_trace();
    std::stringstream altered;
    for (std::string line; std::getline(trace, line);) {
      if (line.find(kind) == std::string::npos) altered << line << '\n';
    }
    EXPECT_THROW(replay(altered), std::runtime_error) << kind;
  }
}

}  // namespace
}  // namespace vbyone::test
