// SPDX-License-Identifier: GPL-2.0-only
#include "cli/commands.hpp"
#include "cli/vcom_access.hpp"
#include "cli/vcom_options.hpp"
#include "vcom/tune/tuner.hpp"

namespace vbyone::cli {
namespace {

class Tune : public Command {
  Help help() const override {
    return {"vcom tune", "Find the code by eye, and store it",
            fmt::format("Keys:\n{}\n\n"
                        "Quitting, Ctrl-C or a dropped terminal brings back the stored code.\n\n"
                        "Examples:\n"
                        "  panelctl vcom tune --log cells.jsonl --serial A1234\n"
                        "  panelctl vcom tune --pattern flicker-column --level 256\n"
                        "  panelctl vcom tune --bus 3 --connector HDMI-A-1",
                        tune::kKeys)};
  }

  std::vector<Option> options() override {
    return access_.options(
        VcomAccess::Reach::kStore,
        picture_.after(
            log_.after({flag("--yes", is_consent_given_, "Let the s key store without asking")})));
  }

  int run(const Globals& globals) override {
    tune::require_terminal_for_tuning();
    station::CellLog log = log_.open("eye", access_.is_dry_run());
    vcom::Connection& chip = access_.open(globals);
    const station::Picture picture = picture_.settings(globals);
    picture.check(chip);
    vcom::StoreResult tuned;
    log.keep(chip, [&] { tuned = tune::tune_by_eye(chip, picture, log, !is_consent_given_); });
    const auto [code, previous, was_written] = tuned;
    access_.report(globals, access_.to_json(tuned),
                   was_written ? fmt::format("Code {} is stored (was {}).", code, previous)
                               : fmt::format("Nothing was stored; code {} stays.", code));
    return kExitDone;
  }

  VcomAccess access_;
  PictureOptions picture_;
  LogOptions log_;
  bool is_consent_given_ = false;
};

}  // namespace

std::unique_ptr<Command> vcom_tune_command() { return std::make_unique<Tune>(); }

}  // namespace vbyone::cli
