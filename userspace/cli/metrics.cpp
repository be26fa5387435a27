// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/metrics.hpp"

#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "fleet/hours.hpp"
#include "fleet/replace_file.hpp"

namespace vbyone::cli {
namespace {

class Metrics : public Command {
  Help help() const override {
    return {"metrics", "Print state, counters and hours for Prometheus",
            "Examples:\n"
            "  panelctl metrics\n"
            "  panelctl metrics --output /run/panelctl/vbyone.prom"};
  }

  std::vector<Option> options() override {
    return {
        text_option("--output", "FILE", output_, "Replace this file, which is never seen in part")};
  }

  int run(const Globals& globals) override {
    if (globals.json) {
      throw UsageError("metrics has no JSON; use 'status --json' and 'hours --json'");
    }
    const auto panels = panel::select_one_or_any(globals.panel);
    const std::string text = fleet::format_metrics(panels, fleet::kHoursFolder);
    output_ == "-" ? write_output(output_, text) : fleet::publish_file(output_, text);
    return kExitDone;
  }

  std::string output_ = "-";
};

}  // namespace

std::unique_ptr<Command> metrics_command() { return std::make_unique<Metrics>(); }

}  // namespace vbyone::cli
