// SPDX-License-Identifier: GPL-2.0-only
#include <algorithm>

#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "support/fd.hpp"
#include "support/text.hpp"
#include "trace/check.hpp"
#include "trace/report/json.hpp"
#include "trace/report/svg.hpp"
#include "trace/report/text.hpp"
#include "trace/report/wording.hpp"

namespace vbyone::cli {
namespace {

constexpr std::size_t kMostFiles = 32;

constexpr const char* kDetails = R"(Signals, found by these names or by the datasheets' pin names:
  vdd    12 V                 vbl   24 V                ld   local dimming
  video  high while sent      pwm   dimming             wp   high while VCOM is writable
  lockn  low while locked     blon  backlight on        scl  I2C clock

Exit status: 0 if an interval was measured and no rule is broken; 1 if one is,
if no interval can be decided, or if a file cannot be read.

Examples:
  panelctl check-trace boot.vcd --model S500DJ2-KS5 --svg boot.svg
  panelctl check-trace digital.csv --model t850qvn03.4 --map vdd=D0,video=D1,blon=D2
  panelctl check-trace scope.csv --model P650QVF03.0 --map vbl=CH1,pwm=CH2 --threshold vbl=1.5
  panelctl check-trace CH1.CSV CH2.CSV --model S850DJJ-T03 --map vdd=CH1,blon=CH2 --scale vdd=10
  panelctl check-trace boot.sr --model S850DJJ-T03)";

class CheckTrace : public Command {
  Help help() const override {
    return {"check-trace", "Judge a captured power sequence by the datasheet", kDetails};
  }

  std::vector<Option> options() override {
    Option files{"FILE", "FILE",
                 "A VCD, CSV or sigrok capture, or one file a channel; - is standard input",
                 [this](const std::string& name) { add_file(name); }};
    files.is_repeatable = true;
    return {
        std::move(files).required(),
        text_option("--model", "MODEL", model_, "The panel's model, or 'generic'").required(),
        setting("--map", "SIGNAL=CHANNEL", trace::add_mappings,
                "Name a signal's channel; SIGNAL= leaves it out"),
        setting("--invert", "SIGNAL", trace::add_inversions, "The channel shows the inverse"),
        setting("--threshold", "[SIGNAL=]VOLTS", trace::add_thresholds,
                "Where an analogue channel switches; also LOW:HIGH"),
        setting("--scale", "[SIGNAL=]FACTOR", trace::add_scales,
                "Multiply the readings, as for a 10x probe"),
        setting("--limit", "RULE=VALUE", trace::add_limits, "Replace a limit, in the rule's unit"),
        setting("--sample-rate", "RATE", trace::set_sample_rate,
                "The capture's rate, if the file lacks it"),
        text_option("--svg", "FILE", svg_, "Draw the timing diagram"),
    };
  }

  int run(const Globals& globals) override {
    if (svg_ == "-" || would_replace(svg_, files_)) {
      throw UsageError("--svg needs a file of its own, as in --svg diagram.svg");
    }
    const trace::Report report = trace::check_files(files_, model_, options_);

    if (globals.json) {
      print_json(trace::to_json(report));
    } else {
      fmt::print("{}", trace::to_text(report));
    }
    if (!svg_.empty()) write_output(svg_, trace::to_svg(report));
    if (report.passed()) return kExitDone;
    if (report.broken()) return kExitFailed;
    flush_standard_output();
    throw Error(fmt::format("{}: {}", printable(trace::input_name(files_.front())),
                            trace::undecided_text(report)));
  }

  void add_file(const std::string& name) {
    if (name.empty()) throw UsageError("FILE is empty; give a capture, or - for standard input");
    if (std::find(files_.begin(), files_.end(), name) != files_.end()) {
      throw UsageError(fmt::format("{} is given twice; give each file once", printable(name)));
    }
    if (files_.size() == kMostFiles)
      throw UsageError(fmt::format("give at most {} files", kMostFiles));
    files_.push_back(name);
  }

  Option setting(const std::string& name, const std::string& value_name,
                 void (*apply)(trace::Options&, std::string_view), const std::string& help) {
    Option option{name, value_name, help,
                  [this, apply](const std::string& text) { apply(options_, text); }};
    option.is_repeatable = true;
    return option;
  }

  std::vector<std::string> files_;
  std::string model_;
  std::string svg_;
  trace::Options options_;
};

}  // namespace

std::unique_ptr<Command> check_trace_command() { return std::make_unique<CheckTrace>(); }

}  // namespace vbyone::cli
