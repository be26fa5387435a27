// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>

#include <filesystem>
#include <iostream>

#include "cli/commands.hpp"
#include "support/fd.hpp"
#include "support/text.hpp"
#include "trace/check.hpp"
#include "trace/report/json.hpp"
#include "trace/report/svg.hpp"
#include "trace/report/text.hpp"

namespace vbyone::cli {
namespace {

constexpr const char* kDetails = R"(Signals, found by these names or by the datasheets' pin names:
  vdd    12 V                 vbl   24 V                ld   local dimming
  video  high while sent      pwm   dimming             wp   high while VCOM is writable
  lockn  low while locked     blon  backlight on        scl  I2C clock

Exit status: 0 if no rule is broken; 1 if one is, if none can be decided, or
if the file cannot be read.

Examples:
  panelctl check-trace boot.vcd --model S500DJ2-KS5 --svg boot.svg
  panelctl check-trace digital.csv --model t850qvn03.4 --map vdd=D0,video=D1,blon=D2
  panelctl check-trace scope.csv --model P650QVF03.0 --map vbl=CH1,pwm=CH2 --threshold vbl=1.5
  sigrok-cli -i boot.sr -O vcd | panelctl check-trace - --model S850DJJ-T03)";

class CheckTrace : public Command {
  Help help() const override {
    return {"check-trace", "Judge a captured power sequence by the datasheet", kDetails};
  }

  std::vector<Option> options() override {
    return {
        text_option("FILE", "FILE", file_, "A VCD or CSV capture, or - for standard input")
            .required(),
        text_option("--model", "MODEL", model_, "The panel's model, or 'generic'").required(),
        setting("--map", "SIGNAL=CHANNEL", trace::add_mappings,
                "Name a signal's channel; SIGNAL= leaves it out"),
        setting("--invert", "SIGNAL", trace::add_inversions, "The channel shows the inverse"),
        setting("--threshold", "[SIGNAL=]VOLTS", trace::add_thresholds,
                "Where an analogue channel switches; also LOW:HIGH"),
        setting("--limit", "RULE=VALUE", trace::add_limits, "Replace a limit, in the rule's unit"),
        setting("--sample-rate", "RATE", trace::set_sample_rate,
                "The capture's rate, if the file lacks it"),
        text_option("--svg", "FILE", svg_, "Draw the timing diagram"),
    };
  }

  int run(const Globals& globals) override {
    check_svg_name();
    const trace::Report report =
        file_ == "-" ? trace::check_stream(std::cin, "standard input", model_, options_)
                     : trace::check_file(file_, model_, options_);
    if (globals.json) {
      print_json(trace::to_json(report));
    } else {
      fmt::print("{}", trace::to_text(report));
    }
    if (!svg_.empty()) {
      const Fd file = Fd::open(svg_, O_WRONLY | O_CREAT | O_TRUNC);
      write_all(file.get(), trace::to_svg(report), printable(svg_));
    }
    return report.broken() ? kExitFailed : kExitDone;
  }

  Option setting(const std::string& name, const std::string& value_name,
                 void (*apply)(trace::Options&, std::string_view), const std::string& help) {
    Option option{name, value_name, help,
                  [this, apply](const std::string& text) { apply(options_, text); }};
    option.is_repeatable = true;
    return option;
  }

  void check_svg_name() const {
    std::error_code either_is_missing;
    const std::string capture = file_ == "-" ? "/dev/stdin" : file_;
    if (svg_ == "-" || std::filesystem::equivalent(svg_, capture, either_is_missing)) {
      throw UsageError("--svg needs a file of its own, as in --svg diagram.svg");
    }
  }

  std::string file_;
  std::string model_;
  std::string svg_;
  trace::Options options_;
};

}  // namespace

std::unique_ptr<Command> check_trace_command() { return std::make_unique<CheckTrace>(); }

}  // namespace vbyone::cli
