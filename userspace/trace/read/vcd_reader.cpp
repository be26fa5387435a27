// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/vcd_reader.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <map>

#include "trace/quantity.hpp"
#include "trace/read/sampler.hpp"
#include "trace/read/sigrok.hpp"

namespace vbyone::trace {
namespace {

constexpr std::size_t kLongestDeclaration = 512;
constexpr std::size_t kDeepestScope = 512;

// What each pin reads when nothing drives it. PWM and BLON float high on at least one panel.
constexpr SignalSet kPulledUp = bit(kLockn) | bit(kScl) | bit(kPwm) | bit(kBlon);

class VcdReader {
 public:
  VcdReader(LineReader& lines, const Options& options) : lines_(lines), options_(options) {}

  void read(SampleSink& sink) {
    read_header();
    const Assignment assignment = assign_channels(channels_, options_, lines_);
    for (const Signal signal : kSignals) {
      const std::optional<std::size_t> channel = assignment[signal];
      if (channel) signals_by_code_[channels_[*channel].source] |= bit(signal);
    }
    Sampler sampler(assignment, options_, lines_, sink);
    const std::optional<double> rate = options_.sample_rate_hz ? options_.sample_rate_hz : rate_;
    sampler.set_resolution(resolution(rate));
    read_changes(sampler);
    sampler.finish();
  }

 private:
  // Empty at the end of the file. Valid until the next call.
  std::string_view next_word() {
    const auto is_space = [](char c) { return c == ' ' || c == '\t'; };
    while (true) {
      while (!rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(1);
      if (!rest_.empty()) break;
      const std::optional<std::string_view> line = lines_.next();
      if (!line) return {};
      if (!is_sigrok_remark(*line)) rest_ = *line;
    }
    std::size_t length = 1;
    while (length < rest_.size() && !is_space(rest_[length])) ++length;
    const std::string_view word = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return word;
  }

  // The words up to $end, one space apart. The tail of a long comment is dropped.
  std::string read_section(const std::string& keyword) {
    const std::uint64_t first_line = lines_.line_number();
    std::string text;
    for (std::string_view word = next_word(); word != "$end"; word = next_word()) {
      if (word.empty()) {
        lines_.fail_at(first_line, excerpt(keyword) + " has no $end; the file may be cut short");
      }
      if (text.size() > kLongestDeclaration) continue;
      if (!text.empty()) text += ' ';
      text += word.substr(0, kLongestDeclaration);
    }
    return text;
  }

  void read_header() {
    while (true) {
      const std::string keyword(next_word());
      if (keyword.empty()) lines_.fail("the file ends before $enddefinitions; it is cut short");
      if (keyword.front() != '$') {
        lines_.fail("expected a VCD keyword such as $var, but found " + excerpt(keyword));
      }
      const std::string text = read_section(keyword);
      if (keyword == "$enddefinitions") break;
      if (keyword == "$timescale") set_timescale(text);
      if (keyword == "$comment") find_sample_rate(text);
      if (keyword == "$var") declare(text);
      if (keyword == "$scope") enter_scope(text);
      if (keyword == "$upscope" && !scopes_.empty()) scopes_.pop_back();
    }
    if (tick_ns_ == 0) lines_.fail("there is no $timescale; add one, as in $timescale 1 us $end");
  }

  void set_timescale(std::string_view text) {
    const std::optional<double> seconds = parse_seconds(text);
    if (!seconds || !text.ends_with('s') || *seconds < 1e-15 || *seconds > 1000) {
      lines_.fail(excerpt(text) + " is not a timescale; expected one like 10 us");
    }
    // Whole femtoseconds, so that 10 us is exactly 10000 ns.
    tick_ns_ = std::round(*seconds * 1e15) / 1e6;
  }

  // sigrok's "Acquisition with 8/8 channels at 24 MHz".
  void find_sample_rate(std::string_view comment) {
    constexpr std::string_view kLeadIn = " channels at ";
    const std::size_t at = comment.find(kLeadIn);
    if (at != comment.npos) rate_ = parse_sample_rate(comment.substr(at + kLeadIn.size()));
  }

  // Times that are rounded to ticks are off by up to a tick more than the samples are.
  Time resolution(std::optional<double> rate) const {
    const double tick = tick_ns_ / kSecond;
    if (!rate) return to_resolution(tick);
    const double ticks_per_sample = 1 / (*rate * tick);
    const bool whole = std::abs(ticks_per_sample - std::round(ticks_per_sample)) < 1e-6;
    return to_resolution(std::max(tick, 1 / *rate + (whole ? 0 : tick)));
  }

  void enter_scope(std::string_view text) {
    if (scopes_.size() == kDeepestScope) lines_.fail("scopes are nested too deeply");
    scopes_.emplace_back(text.substr(text.find(' ') + 1));
  }

  // "wire 1 ! name", where the name may have spaces.
  void declare(std::string_view text) {
    std::array<std::string_view, 3> fields;
    std::string_view name = text;
    for (std::string_view& field : fields) {
      const std::size_t space = name.find(' ');
      if (space == name.npos) {
        lines_.fail("$var needs a type, a width, a code and a name, but has " + excerpt(text));
      }
      field = name.substr(0, space);
      name.remove_prefix(space + 1);
    }
    const auto [type, width, code] = fields;
    if (++declared_ > kMostChannels) {
      lines_.fail(fmt::format("more than {} variables; export only the panel's", kMostChannels));
    }
    signals_by_code_.emplace(code, 0);
    if (width != "1" && type != "real") return;
    const std::string scope = scopes_.empty() ? "" : scopes_.back() + ".";
    channels_.push_back({std::string(name), scope + std::string(name), std::string(code)});
  }

  void read_changes(Sampler& sampler) {
    bool awaits_value = false;
    bool started = false;
    for (std::string_view word = next_word(); !word.empty(); word = next_word()) {
      if (!started && word.front() != '$') {
        started = true;
        // Values that come before the first time are those of time 0.
        if (word.front() != '#') sampler.move_to(0);
      }
      awaits_value = word.front() == '#' && !rest_.empty();
      switch (word.front()) {
        case '#':
          sampler.move_to(parse_time(word));
          break;
        case '$':
          // The other keywords only bracket ordinary changes.
          if (word == "$comment") {
            read_section("$comment");
          } else if (word != "$end" && word != "$dumpvars" && word != "$dumpall" &&
                     word != "$dumpon" && word != "$dumpoff") {
            lines_.fail("unexpected " + excerpt(word) + " after $enddefinitions");
          }
          break;
        case 'b':
        case 'B': {
          const char last_bit = word.back();
          set_bit(sampler, last_bit, signals_of(next_word()));
          break;
        }
        case 'r':
        case 'R':
          set_real(sampler, word);
          break;
        default:
          if (std::string_view("01xXzZ").find(word.front()) == word.npos) {
            lines_.fail("expected a time or a value change, but found " + excerpt(word));
          }
          set_bit(sampler, word.front(),
                  signals_of(word.size() > 1 ? word.substr(1) : next_word()));
      }
    }
    if (awaits_value && lines_.unterminated()) lines_.fail("the last time has no value");
  }

  Time parse_time(std::string_view word) const {
    std::uint64_t ticks = 0;
    const char* end = word.data() + word.size();
    const std::from_chars_result result = std::from_chars(word.data() + 1, end, ticks);
    if (result.ec == std::errc::invalid_argument || result.ptr != end) {
      lines_.fail(excerpt(word) + " is not a time; expected # and a whole number");
    }
    const double nanoseconds = static_cast<double>(ticks) * tick_ns_;
    if (result.ec != std::errc() || nanoseconds > static_cast<double>(kLatestTime)) {
      lines_.fail(excerpt(word) + " is too late a time; check the $timescale");
    }
    // A double would lose nanoseconds from a clock that counts since 1970.
    const auto whole_tick = static_cast<Time>(tick_ns_);
    if (static_cast<double>(whole_tick) == tick_ns_) return static_cast<Time>(ticks) * whole_tick;
    return std::llround(nanoseconds);
  }

  SignalSet signals_of(std::string_view code) const {
    if (code.empty()) lines_.fail("the last value has no variable; the file is cut short");
    const auto found = signals_by_code_.find(code);
    if (found == signals_by_code_.end()) lines_.fail("no $var declares the code " + excerpt(code));
    return found->second;
  }

  void set_bit(Sampler& sampler, char value, SignalSet signals) const {
    for (const Signal signal : kSignals) {
      if ((signals & bit(signal)) == 0) continue;
      if (value == '0' || value == '1') {
        sampler.set_level(signal, to_level(value == '1'));
      } else if (value == 'z' || value == 'Z') {
        sampler.set_level(signal, to_level((kPulledUp & bit(signal)) != 0));
      } else if (value == 'x' || value == 'X') {
        sampler.set_level(signal, kUnknown);
      } else {
        lines_.fail(excerpt({&value, 1}) + " is not a level; expected 0, 1, x or z");
      }
    }
  }

  void set_real(Sampler& sampler, std::string_view word) {
    const std::optional<double> volts = parse_decimal(word.substr(1));
    if (!volts) lines_.fail(excerpt(word) + " is not a real value; expected one like r3.3");
    const SignalSet signals = signals_of(next_word());
    for (const Signal signal : kSignals) {
      if ((signals & bit(signal)) != 0) sampler.set_volts(signal, *volts);
    }
  }

  LineReader& lines_;
  const Options& options_;
  std::string_view rest_;
  double tick_ns_ = 0;
  std::optional<double> rate_;
  std::vector<std::string> scopes_;
  std::size_t declared_ = 0;
  std::vector<Channel> channels_;
  std::map<std::string, SignalSet, std::less<>> signals_by_code_;
};

}  // namespace

void read_vcd(LineReader& lines, const Options& options, SampleSink& sink) {
  VcdReader(lines, options).read(sink);
}

}  // namespace vbyone::trace
