// SPDX-License-Identifier: GPL-2.0-only
#include "cli/commands.hpp"
#include "cli/vcom_access.hpp"
#include "cli/vcom_options.hpp"
#include "vcom/line/loop.hpp"

namespace vbyone::cli {
namespace {

class ProductionLine : public Command {
  Help help() const override {
    return {"vcom line", "Tune one cell after another, by their serials",
            "For each serial that is scanned or typed, the cell is powered, tuned, stored without\n"
            "asking, logged and powered off. PASS or FAIL shows once its cable is safe to pull.\n\n"
            "Examples:\n"
            "  panelctl vcom line --sensor iio:device0 --pattern flicker-dot \\\n"
            "      --max-flicker 2% --log cells.jsonl"};
  }

  std::vector<Option> options() override {
    std::vector<Option> own = with_instrument(
        {text_option("--log", "FILE", settings_.log_path, "Append a record of each cell")
             .required(),
         limit_option(settings_.plan),
         wait_option("--discharge", settings_.discharge, "Wait after the power goes")},
        instrument_);
    return access_.overrides(VcomAccess::Reach::kStore, picture_.own_panel_after(std::move(own)));
  }

  int run(const Globals& globals) override {
    station::FlickerSource source(instrument_, false);
    settings_.plan.check(source);
    settings_.plan.is_saving = true;
    settings_.picture = picture_.settings(globals);
    settings_.prints_json = globals.json;
    line::run_loop(access_.open(globals), source, settings_);
    return kExitDone;
  }

  VcomAccess access_;
  PictureOptions picture_;
  station::Instrument instrument_;
  line::Settings settings_;
};

}  // namespace

std::unique_ptr<Command> vcom_line_command() { return std::make_unique<ProductionLine>(); }

}  // namespace vbyone::cli
