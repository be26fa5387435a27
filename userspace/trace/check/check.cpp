// SPDX-License-Identifier: GPL-2.0-only
#include "trace/check.hpp"

#include <fmt/core.h>

#include <fstream>

#include "support/text.hpp"
#include "trace/judge/judge.hpp"
#include "trace/read/csv_reader.hpp"
#include "trace/read/line_reader.hpp"
#include "trace/read/sigrok.hpp"
#include "trace/read/vcd_reader.hpp"

namespace vbyone::trace {
namespace {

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

Datasheet datasheet_for(std::string_view model, const Options& options) {
  Datasheet sheet = datasheet::find_datasheet(model);
  for (const auto& [id, value] : options.limits) override_limit(sheet, id, value);
  return sheet;
}

}  // namespace

Report check_file(const std::filesystem::path& file, std::string_view model,
                  const Options& options) {
  datasheet_for(model, options);  // a wrong command line comes before a missing file
  std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    const int number = errno;
    throw SystemError("cannot open " + printable(file.string()), number);
  }
  return check_stream(stream, file.string(), model, options);
}

Report check_stream(std::istream& stream, std::string_view name, std::string_view model,
                    const Options& options) {
  Judge judge(datasheet_for(model, options));
  LineReader lines(stream, name);
  if (is_vcd(lines)) {
    read_vcd(lines, options, judge);
  } else {
    read_csv(lines, options, judge);
  }

  Report report = judge.finish();
  if (report.count(Verdict::kHeld) == 0 && !report.broken()) {
    throw NothingDecided(fmt::format(
        "{}: no rule of the {} can be decided from {} with {} edges; capture a power-on or a "
        "power-off, on more channels or at a higher sample rate{}",
        printable(name), report.model, signal_names(report.captured, " and "), report.edges,
        datasheet::find_model(model) == datasheet::Model::kGeneric
            ? ", and give the panel's figures with --limit"
            : ""));
  }
  return report;
}

}  // namespace vbyone::trace
