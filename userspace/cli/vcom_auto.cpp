// SPDX-License-Identifier: GPL-2.0-only
#include "cli/commands.hpp"
#include "cli/vcom_access.hpp"
#include "cli/vcom_options.hpp"
#include "vcom/station/plot.hpp"

namespace vbyone::cli {
namespace {

class Auto : public Command {
  Help help() const override {
    return {"vcom auto", "Find the code with a meter or a light sensor",
            "Lights the panel, shows a flicker pattern and fits a curve to a few readings.\n"
            "A meter command prints one number, lower for less flicker.\n"
            "On any failure the stored code comes back.\n\n"
            "Examples:\n"
            "  panelctl vcom auto --sensor iio:device0 --save\n"
            "  panelctl vcom auto --ca410 /dev/ttyACM0 --max-flicker 2% --save\n"
            "  panelctl vcom auto --meter ./read-flicker --pattern flicker-column \\\n"
            "      --max-flicker=-40dB --save --yes --log cells.jsonl --serial A1234"};
  }

  std::vector<Option> options() override {
    std::vector<Option> own =
        with_instrument({flag("--save", plan_.is_saving, "Store the code, and verify it"),
                         consent_.option(), limit_option(plan_)},
                        instrument_);
    return access_.options(VcomAccess::Reach::kStore, picture_.after(log_.after(std::move(own))));
  }

  int run(const Globals& globals) override {
    if (plan_.is_saving) consent_.check_obtainable(access_.is_dry_run());
    station::FlickerSource source(instrument_, access_.is_dry_run());
    plan_.check(source);
    station::CellLog log = log_.open(source.method(), access_.is_dry_run());
    vcom::Connection& chip = access_.open(globals);
    const station::Picture picture = picture_.settings(globals);
    picture.check(chip);

    const records::Record& record = log.record;
    plan_.before_store = [&](int code) { consent_.obtain(chip, code); };
    plan_.after_search = [&] {
      if (globals.json || chip.is_dry_run()) return;
      fmt::print("{}", station::plot(record.readings, vcom::kMaxCode, record.best_code));
      std::fflush(stdout);
    };
    try {
      log.keep(chip, [&] {
        source.connect();
        station::FlickerScreen screen = take_screen_or_advise(picture, chip);
        tune_automatically(chip, screen, source, plan_, log);
      });
    } catch (const Error&) {
      // Not flushed: a failure to print must not take the place of the cell's.
      if (globals.json) fmt::print("{}\n", to_json(record).dump());
      throw;
    }
    access_.report(globals, to_json(record), station::describe_pass(record));
    return kExitDone;
  }

  VcomAccess access_;
  PictureOptions picture_;
  station::Instrument instrument_;
  station::Plan plan_;
  StoreConsent consent_;
  LogOptions log_;
};

}  // namespace

std::unique_ptr<Command> vcom_auto_command() { return std::make_unique<Auto>(); }

}  // namespace vbyone::cli
