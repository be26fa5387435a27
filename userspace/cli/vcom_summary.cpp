// SPDX-License-Identifier: GPL-2.0-only
#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "vcom/records/csv.hpp"
#include "vcom/records/log.hpp"
#include "vcom/records/summary.hpp"

namespace vbyone::cli {
namespace {

constexpr size_t kMostNamedLines = 10;

void warn_of_damage(const std::vector<std::string>& places) {
  if (places.empty()) return;
  std::string list;
  for (size_t i = 0; i < std::min(places.size(), kMostNamedLines); ++i)
    add_to_list(list, places[i]);
  warn(fmt::format("left out, as no whole record: {}{}", list,
                   places.size() > kMostNamedLines
                       ? fmt::format(" and {} more", places.size() - kMostNamedLines)
                       : ""));
}

class LogSummary : public Command {
  Help help() const override {
    return {"vcom summary", "Give the yield and the codes of a log, or export it",
            "Examples:\n"
            "  panelctl vcom summary cells.jsonl\n"
            "  panelctl vcom summary station1.jsonl station2.jsonl --csv cells.csv"};
  }

  std::vector<Option> options() override {
    return {{"LOG", "LOG", "One or more logs; - is standard input",
             [this](const std::string& path) { logs_.push_back(path); }, true, true},
            text_option("--csv", "FILE", csv_, "Write a row for each run; - is standard output")};
  }

  int run(const Globals& globals) override {
    check_output("--csv", csv_, globals);
    if (csv_ != "-" && (would_replace(csv_, logs_) || records::holds_records(csv_))) {
      throw UsageError(
          fmt::format("{} is a log, and would be lost; give --csv another file", printable(csv_)));
    }
    const records::Contents contents = records::read_logs(logs_);
    warn_of_damage(contents.damaged);
    if (!csv_.empty()) write_output(csv_, records::to_csv(contents.entries));
    if (csv_ == "-") return kExitDone;
    const records::Summary summary = records::summarise(contents);
    globals.json ? print_json(to_json(summary)) : fmt::print("{}", to_text(summary));
    return kExitDone;
  }

  std::vector<std::string> logs_;
  std::string csv_;
};

}  // namespace

std::unique_ptr<Command> vcom_summary_command() { return std::make_unique<LogSummary>(); }

}  // namespace vbyone::cli
