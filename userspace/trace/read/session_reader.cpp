// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/session_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <utility>

#include "support/text.hpp"
#include "trace/quantity.hpp"
#include "trace/read/line_reader.hpp"
#include "trace/read/zip_archive.hpp"

namespace vbyone::trace {
namespace {

constexpr std::size_t kLongestMetadata = std::size_t{64} << 10;
constexpr std::size_t kSampleBuffer = std::size_t{64} << 10;
constexpr long long kWidestSample = 128;

// Samples of one size, in the part NAME, or in NAME-1, NAME-2 and so on.
class SampleStream {
 public:
  SampleStream(const ZipArchive& archive, const std::string& name, std::size_t size)
      : archive_(archive),
        cursor_(archive),
        name_(name),
        size_(size),
        parts_(archive.count(name + "-")) {
    if (parts_ == 0) cursor_.open(name);
  }

  // Whole samples, at least one unless they have ended.
  std::string_view ahead() {
    while (end_ - at_ < size_ && refill()) {
    }
    return {buffer_.data() + at_, (end_ - at_) / size_ * size_};
  }
  void skip(std::size_t samples) { at_ += samples * size_; }
  std::size_t size() const { return size_; }

 private:
  bool refill() {
    std::memmove(buffer_.data(), buffer_.data() + at_, end_ - at_);
    end_ -= std::exchange(at_, 0);
    const std::size_t count = cursor_.read(std::span(buffer_).subspan(end_));
    end_ += count;
    if (count > 0) return true;
    if (part_ == parts_) {
      if (end_ > 0) archive_.fail("the samples end in the middle of one; save the session again");
      return false;
    }
    cursor_.open(fmt::format("{}-{}", name_, ++part_));
    return true;
  }

  const ZipArchive& archive_;
  ZipArchive::Cursor cursor_;
  std::string name_;
  std::size_t size_;
  std::size_t parts_;
  std::size_t part_ = 0;
  std::vector<char> buffer_ = std::vector<char>(kSampleBuffer);
  std::size_t at_ = 0;
  std::size_t end_ = 0;
};

// Saleae, DSView and spreadsheets save ZIP archives too.
[[noreturn]] void refuse_other_archive(const ZipArchive& archive) {
  if (archive.has("meta.json"))
    archive.fail("this is a session of Saleae Logic 2 (.sal); export its raw data as CSV");
  if (archive.has("header"))
    archive.fail("this is a DSView session (.dsl); export it as CSV or VCD");
  if (archive.has("[Content_Types].xml") || archive.has("content.xml"))
    archive.fail("this is a spreadsheet; save it as CSV");
  archive.fail(
      "this is a ZIP archive, but no sigrok session; unpack it, and give the CSV or VCD files in "
      "it");
}

class SessionReader final : public FileReader {
 public:
  SessionReader(std::istream& stream, const std::string& name, const Options& options)
      : archive_(stream, name) {
    if (!archive_.has("metadata") || !archive_.has("version")) refuse_other_archive(archive_);
    const std::string version(trim(read_text("version")));
    if (version != "1" && version != "2") {
      archive_.fail(
          fmt::format("the session is of the unknown version {}; use: sigrok-cli -i FILE -O vcd",
                      excerpt(version)));
    }
    read_metadata(read_text("metadata"));
    const double rate = options.sample_rate_hz.value_or(rate_);
    if (rate == 0) archive_.fail("the session states no sample rate; give --sample-rate");
    period_ns_ = static_cast<double>(kSecond) / rate;
    const Time period = to_resolution(1 / rate);
    clock_ = {period + (period_ns_ == std::floor(period_ns_) ? 0 : 1), period, true};
  }

  const std::vector<Channel>& channels() const override { return channels_; }
  bool lists_samples() const override { return true; }

  void select(const Taps& taps) override {
    signals_ = signals_in(taps);
    for (const Signal signal : kSignals) {
      const std::optional<Tap>& tap = taps[signal];
      if (!tap) continue;
      const auto [number, is_analogue] = inputs_[tap->channel];
      if (is_analogue) {
        analogue_.push_back(
            {signal, std::make_unique<SampleStream>(archive_, fmt::format("analog-1-{}", number),
                                                    sizeof(float))});
        continue;
      }
      if (number > 8 * unit_size_)
        archive_.fail(fmt::format("{} is not among the session's samples",
                                  excerpt(channels_[tap->channel].name)));
      if (!logic_) logic_ = std::make_unique<SampleStream>(archive_, logic_name_, unit_size_);
      const auto place = static_cast<std::size_t>(number - 1);
      bits_.push_back({signal, place / 8, static_cast<char>(1 << place % 8)});
    }
    if (!has_samples()) archive_.fail("the session has no samples; capture again");
  }

  std::optional<Time> next() override {
    if (!has_samples()) return std::nullopt;
    if (analogue_.empty() && sample_ > 0) skip_repeats();
    return std::llround(static_cast<double>(sample_) * period_ns_);
  }

  void deliver(ValueSink& sink) override {
    if (sample_++ == 0) sink.set_clock(signals_, clock_);
    if (logic_) {
      const std::string_view sample = logic_->ahead();
      for (Bit& bit : bits_) {
        const Level level = sample.empty() ? kUnknown : bit.level_in(sample.data());
        if (level != std::exchange(bit.level, level)) sink.set_level(bit.signal, level);
      }
      if (!sample.empty()) logic_->skip(1);
    }
    for (const auto& [signal, stream] : analogue_) {
      const std::string_view sample = stream->ahead();
      if (sample.empty()) {
        sink.set_level(signal, kUnknown);
        continue;
      }
      std::uint32_t word = 0;
      for (std::size_t i = 0; i < sizeof word; ++i)
        word |= std::uint32_t{static_cast<unsigned char>(sample[i])} << 8 * i;
      stream->skip(1);
      if (const auto volts = std::bit_cast<float>(word); !std::isnan(volts))
        sink.set_volts(signal, volts);
    }
  }

 private:
  struct Bit {
    Signal signal;
    std::size_t byte;
    char mask;
    Level level = kUnknown;

    Level level_in(const char* sample) const { return to_level((sample[byte] & mask) != 0); }
  };

  std::string read_text(const std::string& part) const {
    ZipArchive::Cursor cursor(archive_);
    cursor.open(part);
    std::string text(kLongestMetadata + 1, '\0');
    std::size_t size = 0;
    while (const std::size_t count = cursor.read(std::span(text).subspan(size))) {
      size += count;
      if (size > kLongestMetadata)
        archive_.fail(fmt::format("its part {} is longer than 64 KiB", excerpt(part)));
    }
    return text.substr(0, size);
  }

  void read_metadata(std::string_view text) {
    bool in_first_device = false;
    while (!text.empty()) {
      const std::string_view line = trim(take_line(text));
      if (line.starts_with('[')) in_first_device = line == "[device 1]";
      const std::size_t equals = line.find('=');
      if (in_first_device && equals != line.npos)
        read_key(trim(line.substr(0, equals)), trim(line.substr(equals + 1)));
    }
  }

  void read_key(std::string_view key, std::string_view value) {
    if (key == "samplerate") rate_ = parse_sample_rate(value).value_or(0);
    if (key == "capturefile") logic_name_ = value;
    if (key == "unitsize") {
      unit_size_ = parse_integer(value).value_or(-1);
      if (unit_size_ < 0 || unit_size_ > kWidestSample)
        archive_.fail(excerpt(value) + " is no size for a sample");
    }
    for (const std::string_view kind : {"probe", "analog"}) {
      const long long number =
          key.starts_with(kind) ? parse_integer(key.substr(kind.size())).value_or(0) : 0;
      if (number < 1) continue;
      channels_.push_back({std::string(value), std::string(key)});
      inputs_.emplace_back(number, kind == "analog");
    }
  }

  bool has_samples() const {
    const auto has_some = [](const auto& channel) { return !channel.second->ahead().empty(); };
    return (logic_ && !logic_->ahead().empty()) ||
           std::any_of(analogue_.begin(), analogue_.end(), has_some);
  }

  // Up to the next change, or to the last sample at hand.
  void skip_repeats() {
    const std::string_view samples = logic_->ahead();
    const std::size_t size = logic_->size();
    const std::size_t last = samples.size() - size;
    const auto is_unchanged = [&](const char* sample) {
      return std::all_of(bits_.begin(), bits_.end(),
                         [&](const Bit& bit) { return bit.level_in(sample) == bit.level; });
    };
    std::size_t at = 0;
    while (at < last && is_unchanged(&samples[at])) {
      // Most samples equal the one before in every byte.
      const auto differs =
          std::mismatch(samples.begin() + static_cast<std::ptrdiff_t>(at + size), samples.end(),
                        samples.begin() + static_cast<std::ptrdiff_t>(at))
              .first;
      at = std::min(static_cast<std::size_t>(differs - samples.begin()) / size * size, last);
    }
    logic_->skip(at / size);
    sample_ += at / size;
  }

  ZipArchive archive_;
  double rate_ = 0;
  std::string logic_name_ = "logic-1";
  long long unit_size_ = 1;
  std::vector<Channel> channels_;
  std::vector<std::pair<long long, bool>> inputs_;  // each channel's number, and whether analogue
  double period_ns_ = 0;
  Clock clock_;

  SignalSet signals_ = 0;
  std::unique_ptr<SampleStream> logic_;
  std::vector<Bit> bits_;
  std::vector<std::pair<Signal, std::unique_ptr<SampleStream>>> analogue_;
  std::uint64_t sample_ = 0;  // the next
};

}  // namespace

std::unique_ptr<FileReader> open_session(std::istream& stream, const std::string& name,
                                         const Options& options) {
  return std::make_unique<SessionReader>(stream, name, options);
}

}  // namespace vbyone::trace
