// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/error.hpp"
#include "support/text.hpp"
#include "trace/read/channels.hpp"
#include "trace/read/csv_reader.hpp"
#include "trace/read/session_reader.hpp"
#include "trace/read/sigrok.hpp"
#include "trace/read/vcd_reader.hpp"

namespace vbyone::trace {
namespace {

struct OpenFile {
  std::string name;
  std::unique_ptr<FileReader> reader;
  SignalSet signals = 0;
  std::optional<Time> next = {};
  Time first = 0;
  Time last = 0;
  bool is_forgotten = false;
};

// Only a stream that can seek is looked at, since an archive is of no use in any other.
bool is_archive(std::istream& stream) {
  if (stream.tellg() != 0) return false;
  std::array<char, 4> start{};
  stream.read(start.data(), start.size());
  stream.clear();
  stream.seekg(0);
  return std::string_view(start.data(), start.size()) == "PK\3\4";
}

// By content, since a pipe has no name and exports are saved under any.
bool is_vcd(LineReader& lines) {
  while (const std::optional<std::string_view> line = lines.next()) {
    const std::string_view text = trim(*line);
    if (text.empty() || is_sigrok_remark(text)) continue;
    lines.put_back();
    return text.front() == '$';
  }
  lines.fail_file("the file is empty; export the capture again");
}

std::unique_ptr<FileReader> open_reader(const Input& input, const Options& options,
                                        std::optional<Time>& first_date) {
  if (is_archive(input.stream)) return open_session(input.stream, printable(input.name), options);
  auto lines = std::make_unique<LineReader>(input.stream, input.name);
  const bool has_changes = is_vcd(*lines);
  return has_changes ? open_vcd(std::move(lines), options)
                     : open_csv(std::move(lines), options, first_date);
}

void merge(std::vector<OpenFile>& files, ValueSink& sink) {
  while (true) {
    OpenFile* earliest = nullptr;
    Time now = 0;
    for (OpenFile& file : files) {
      if (!file.next || (earliest != nullptr && *file.next >= now)) continue;
      earliest = &file;
      now = *file.next;
    }
    if (earliest == nullptr) return;
    sink.move_to(now);
    for (OpenFile& file : files) {
      if (file.next || file.is_forgotten || file.last == now || !file.reader->lists_samples())
        continue;
      file.is_forgotten = true;
      for (const Signal signal : kSignals) {
        if (has(file.signals, signal)) sink.set_level(signal, kUnknown);
      }
    }
    earliest->reader->deliver(sink);
    earliest->last = now;
    earliest->next = earliest->reader->next();
  }
}

// The files of one acquisition cover the same time. Nothing else shows that they belong together.
void compare_spans(const std::vector<OpenFile>& files, ValueSink& sink) {
  const OpenFile& one = files.front();
  for (const OpenFile& other : files) {
    const Time slack = std::max(one.last - one.first, other.last - other.first) / 50;
    if (std::abs(other.first - one.first) <= slack && std::abs(other.last - one.last) <= slack)
      continue;
    const std::string spans =
        fmt::format("{} runs from {:g} s to {:g} s, and {} from {:g} s to {:g} s", one.name,
                    to_seconds(one.first), to_seconds(one.last), other.name,
                    to_seconds(other.first), to_seconds(other.last));
    if (other.first > one.last || other.last < one.first)
      throw Error(spans + "; give the files of one acquisition");
    sink.warn({"files-differ", "", spans + "; check that they are of one acquisition",
               std::min(one.first, other.first), std::max(one.last, other.last)});
  }
}

}  // namespace

void read_capture(std::span<const Input> inputs, const Options& options, ValueSink& sink) {
  std::optional<Time> first_date;
  std::vector<OpenFile> files;
  std::vector<FileChannels> channels;
  for (const Input& input : inputs) {
    files.push_back({printable(input.name), open_reader(input, options, first_date)});
    channels.push_back({files.back().name, files.back().reader->channels()});
  }

  const std::vector<Taps> taps = assign_channels(channels, options);
  PerSignal<std::string> names;
  for (std::size_t i = 0; i < files.size(); ++i) {
    OpenFile& file = files[i];
    file.signals = signals_in(taps[i]);
    if (file.signals == 0) {
      sink.warn(
          {"unused-file", file.name,
           fmt::format("no signal is taken from {}; name its channel with --map", file.name)});
      continue;
    }
    for (const Signal signal : kSignals) {
      if (has(file.signals, signal)) names[signal] = file.name;
    }
    file.reader->select(taps[i]);
    file.next = file.reader->next();
    if (!file.next)
      throw Error(file.name + ": the file ends before its first sample; export the capture again");
    file.first = *file.next;
  }
  std::erase_if(files, [](const OpenFile& file) { return file.signals == 0; });
  sink.begin(names);
  merge(files, sink);
  compare_spans(files, sink);
}

}  // namespace vbyone::trace
