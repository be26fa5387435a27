// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/vcd_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <map>
#include <utility>

#include "support/text.hpp"
#include "trace/quantity.hpp"
#include "trace/read/sigrok.hpp"

namespace vbyone::trace {
namespace {

constexpr std::size_t kLongestDeclaration = 512;
constexpr std::size_t kDeepestScope = 512;

// What each pin reads when nothing drives it. PWM and BLON float high on at least one panel.
constexpr SignalSet kPulledUp = bit(kLockn) | bit(kScl) | bit(kPwm) | bit(kBlon);

// In a comment, this says that a simulation wrote the file.
constexpr std::string_view kExactMark = "exact edges";

std::string in_lower_case(std::string_view keyword) {
  std::string lower(keyword);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

// The numbers in "[7:0]".
std::optional<std::pair<long long, long long>> parse_range(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == text.npos || !text.ends_with(']')) return std::nullopt;
  const auto left = parse_integer(trim(text.substr(1, colon - 1)));
  const auto right = parse_integer(trim(text.substr(colon + 1, text.size() - colon - 2)));
  constexpr long long kLargest = 1LL << 31;
  if (!left || !right || std::min(*left, *right) < -kLargest || std::max(*left, *right) > kLargest)
    return std::nullopt;
  return std::pair(*left, *right);
}

class VcdReader final : public FileReader {
 public:
  VcdReader(std::unique_ptr<LineReader> lines, const Options& options)
      : owned_lines_(std::move(lines)) {
    read_header();
    const std::optional<double> rate = options.sample_rate_hz ? options.sample_rate_hz : rate_;
    clock_ = {resolution(rate), to_resolution(std::max(tick_ns_ / kSecond, rate ? 1 / *rate : 0)),
              false, is_exact_ && !rate};
  }

  const std::vector<Channel>& channels() const override { return channels_; }
  bool lists_samples() const override { return false; }

  void select(const Taps& taps) override {
    for (const Signal signal : kSignals) {
      const std::optional<Tap>& tap = taps[signal];
      if (!tap) continue;
      signals_by_code_[channels_[tap->channel].data] |= bit(signal);
      bits_[signal] = tap->bit;
    }
    for (const auto& [code, signals] : signals_by_code_) {
      if (code.size() == 1) signals_by_letter_[static_cast<unsigned char>(code[0])] = signals;
    }
    signals_ = signals_in(taps);
    for (word_ = next_word(); !word_.empty() && word_.front() == '$'; word_ = next_word())
      skip_keyword(word_);
    if (word_.empty())
      lines_.fail("the file ends before its first sample; export the capture again");
    // Values that come before the first time are those of time 0.
    time_ = 0;
    if (word_.front() == '#') take_time();
  }

  std::optional<Time> next() override { return time_; }

  void deliver(ValueSink& sink) override {
    if (!std::exchange(has_started_, true)) sink.set_clock(signals_, clock_);
    for (; !word_.empty() && word_.front() != '#'; word_ = next_word()) read_change(sink);
    if (word_.empty()) {
      time_.reset();
    } else {
      take_time();
    }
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
    for (std::string_view word = next_word(); !equals_ignoring_case(word, "$end");
         word = next_word()) {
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
      const std::string keyword = in_lower_case(next_word());
      if (keyword.empty()) lines_.fail("the file ends before $enddefinitions; it is cut short");
      if (keyword.front() != '$') {
        lines_.fail("expected a VCD keyword such as $var, but found " + excerpt(keyword));
      }
      const std::string text = read_section(keyword);
      if (keyword == "$enddefinitions") break;
      if (keyword == "$timescale") set_timescale(text);
      if (keyword == "$comment") find_sample_rate(text);
      if (keyword == "$comment" && text == kExactMark) is_exact_ = true;
      if (keyword == "$var") declare(text);
      if (keyword == "$scope") enter_scope(text);
      if (keyword == "$upscope" && !scopes_.empty()) scopes_.pop_back();
    }
    if (tick_ns_ == 0) lines_.fail("there is no $timescale; add one, as in $timescale 1 us $end");
  }

  void set_timescale(std::string_view text) {
    const std::optional<double> seconds = parse_seconds(text);
    if (!seconds || !in_lower_case(text).ends_with('s') || *seconds < 1e-15 || *seconds > 1000) {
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
    const std::string kind = in_lower_case(type);
    const long long bit_count =
        kind.find("real") != kind.npos ? 1 : parse_integer(width).value_or(0);
    if (bit_count < 1 || kind == "string") return;
    std::optional<std::pair<long long, long long>> bits;
    if (bit_count > 1) {
      const std::size_t open = name.rfind('[');
      if (open != name.npos && open > 0) bits = parse_range(name.substr(open));
      if (bits) name = trim(name.substr(0, open));
      if (!bits || std::abs(bits->first - bits->second) != bit_count - 1) bits = {bit_count - 1, 0};
    }
    // A path is kept short, so that a deep design cannot fill the memory.
    std::string path(name);
    for (auto scope = scopes_.rbegin();
         scope != scopes_.rend() && path.size() < kLongestDeclaration; ++scope) {
      path.insert(0, *scope + ".");
    }
    Channel& channel =
        channels_.emplace_back(Channel{std::string(name), path, {}, std::string(code), bits});
    if (scopes_.size() > 1) channel.aliases.push_back(scopes_.back() + "." + channel.name);
  }

  void take_time() {
    const Time time = parse_time(word_);
    if (const Time before = time_.value_or(0); time < before)
      lines_.fail(time_goes_back(before, time));
    time_ = time;
    const bool awaits_value = !rest_.empty();
    word_ = next_word();
    if (word_.empty() && awaits_value && lines_.unterminated())
      lines_.fail("the last time has no value");
  }

  // A comment or an attribute is skipped whole. The other keywords only bracket ordinary changes.
  void skip_keyword(std::string_view word) {
    const std::string keyword = in_lower_case(word);
    if (keyword == "$comment" || keyword == "$attrbegin") {
      read_section(keyword);
    } else if (keyword != "$end" && keyword != "$dumpvars" && keyword != "$dumpall" &&
               keyword != "$dumpon" && keyword != "$dumpoff") {
      lines_.fail("unexpected " + excerpt(word) + " after $enddefinitions");
    }
  }

  void read_change(ValueSink& sink) {
    switch (word_.front()) {
      case '$':
        skip_keyword(word_);
        break;
      case 'b':
      case 'B':
        vector_.assign(word_.substr(1));
        set_bits(sink, vector_, signals_of(next_word()));
        break;
      case 'r':
      case 'R':
        set_real(sink, word_);
        break;
      case 's':
      case 'S':
        if (signals_of(next_word()) != 0)
          lines_.fail("a signal has text for its value; map it to a wire");
        break;
      default: {
        const char value = word_.front();
        if (value != '0' && value != '1' &&
            std::string_view("xXzZuUwWlLhH-").find(value) == word_.npos) {
          lines_.fail("expected a time or a value change, but found " + excerpt(word_));
        }
        set_bits(sink, {&value, 1}, signals_of(word_.size() > 1 ? word_.substr(1) : next_word()));
      }
    }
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
    if (code.size() == 1) {
      if (const auto& signals = signals_by_letter_[static_cast<unsigned char>(code[0])])
        return *signals;
    }
    const auto found = signals_by_code_.find(code);
    if (found == signals_by_code_.end()) lines_.fail("no $var declares the code " + excerpt(code));
    return found->second;
  }

  // VHDL adds U, W and - for unknown, and L and H for weak levels.
  Level level_of(char value, Signal signal) const {
    if (value == '0' || value == 'l' || value == 'L') return kLow;
    if (value == '1' || value == 'h' || value == 'H') return kHigh;
    if (value == 'z' || value == 'Z') return to_level(has(kPulledUp, signal));
    if (std::string_view("xXuUwW-").find(value) == std::string_view::npos) {
      lines_.fail(excerpt({&value, 1}) + " is not a level; expected 0, 1, x or z");
    }
    return kUnknown;
  }

  void set_bits(ValueSink& sink, std::string_view bits, SignalSet signals) const {
    if (signals != 0 && bits.empty()) lines_.fail("'b' has no bits after it");
    for (; signals != 0; signals &= signals - 1) {
      const auto signal = static_cast<Signal>(std::countr_zero(signals));
      // Bits that are left out on the left are 0, unless the first that is written is x or z.
      const char filler = bits.front() == '1' ? '0' : bits.front();
      const std::size_t place = bits_[signal];
      sink.set_level(
          signal, level_of(place < bits.size() ? bits[bits.size() - 1 - place] : filler, signal));
    }
  }

  void set_real(ValueSink& sink, std::string_view word) {
    const std::optional<double> volts = parse_decimal(word.substr(1));
    const std::string text = volts ? "" : excerpt(word);
    const SignalSet signals = signals_of(next_word());
    for (const Signal signal : kSignals) {
      if (!has(signals, signal)) continue;
      if (!volts) lines_.fail(text + " is not a real value; expected one like r3.3");
      sink.set_volts(signal, *volts);
    }
  }

  std::unique_ptr<LineReader> owned_lines_;
  LineReader& lines_ = *owned_lines_;
  std::string_view rest_;
  double tick_ns_ = 0;
  std::optional<double> rate_;
  bool is_exact_ = false;
  Clock clock_;
  std::vector<std::string> scopes_;
  std::size_t declared_ = 0;
  std::vector<Channel> channels_;

  SignalSet signals_ = 0;
  std::map<std::string, SignalSet, std::less<>> signals_by_code_;
  std::array<std::optional<SignalSet>, 256> signals_by_letter_;
  PerSignal<std::size_t> bits_{};
  bool has_started_ = false;
  std::optional<Time> time_;
  std::string_view word_;  // the next to be taken
  std::string vector_;
};

}  // namespace

std::unique_ptr<FileReader> open_vcd(std::unique_ptr<LineReader> lines, const Options& options) {
  return std::make_unique<VcdReader>(std::move(lines), options);
}

}  // namespace vbyone::trace
