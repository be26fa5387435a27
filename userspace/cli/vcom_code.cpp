// SPDX-License-Identifier: GPL-2.0-only
// The vcom commands that handle one known code: get, set, save and revert.
#include "cli/commands.hpp"
#include "cli/vcom_access.hpp"
#include "cli/vcom_options.hpp"
#include "vcom/station/given_code.hpp"

namespace vbyone::cli {
namespace {

using Reach = VcomAccess::Reach;

class Get : public Command {
  Help help() const override {
    return {"vcom get", "Print the live code",
            "The panel must be powered, which it is while a mode is set.\n\n"
            "Examples:\n"
            "  panelctl vcom get\n"
            "  panelctl vcom get --bus 3"};
  }

  std::vector<Option> options() override { return access_.options(Reach::kLiveCode); }

  int run(const Globals& globals) override {
    const int code = access_.open(globals).start_session().live_code();
    access_.report(globals, access_.identity().set("code", code), std::to_string(code));
    return kExitDone;
  }

  VcomAccess access_;
};

class Set : public Command {
  Help help() const override {
    return {"vcom set", "Change the live code, without storing it",
            "The code lasts until 'vcom revert', or until the panel loses power.\n\n"
            "Examples:\n"
            "  panelctl vcom set 70\n"
            "  panelctl vcom set 70 --dry-run"};
  }

  std::vector<Option> options() override {
    return access_.options(
        Reach::kLiveCode,
        {integer_option("CODE", "CODE", code_, 0, vcom::kMaxCode, "0-127").required()});
  }

  int run(const Globals& globals) override {
    vcom::Session session = access_.open(globals).start_session();
    const int previous = session.live_code();
    session.set(code_);
    session.keep_live_code();
    access_.report(
        globals, access_.identity().set("code", code_).set("previous_code", previous),
        fmt::format("Code {} is live (was {}). 'panelctl vcom save' stores it.", code_, previous));
    return kExitDone;
  }

  VcomAccess access_;
  int code_ = 0;
};

class Save : public Command {
  Help help() const override {
    return {"vcom save", "Store a code in the panel, and verify it",
            "A code that is stored already is not stored again.\n\n"
            "Examples:\n"
            "  panelctl vcom save\n"
            "  panelctl vcom save 70 --yes --log cells.jsonl --serial A1234"};
  }

  std::vector<Option> options() override {
    return access_.options(Reach::kStore,
                           log_.after({integer_option("CODE", "CODE", code_, 0, vcom::kMaxCode,
                                                      "0-127 (default: the live code)"),
                                       consent_.option()}));
  }

  int run(const Globals& globals) override {
    consent_.check_obtainable(access_.is_dry_run());
    station::CellLog log = log_.open("given", access_.is_dry_run());
    vcom::Connection& chip = access_.open(globals, code_);
    vcom::StoreResult result;
    log.keep(chip, [&] {
      result = store_given_code(chip, code_, log, [&](int code) { consent_.obtain(chip, code); });
    });

    const int code = result.code;
    access_.report(globals, access_.to_json(result),
                   result.was_written ? fmt::format("Code {} is stored and verified (was {}).",
                                                    code, result.previous_code)
                                      : fmt::format("Code {} is already stored.", code));
    return kExitDone;
  }

  VcomAccess access_;
  StoreConsent consent_;
  LogOptions log_;
  std::optional<int> code_;
};

class Revert : public Command {
  Help help() const override {
    return {"vcom revert", "Go back to the stored code",
            "Examples:\n"
            "  panelctl vcom revert"};
  }

  std::vector<Option> options() override { return access_.options(Reach::kReset); }

  int run(const Globals& globals) override {
    vcom::Session session = access_.open(globals).start_session();
    const int previous = session.live_code();
    const int code = session.revert();
    access_.report(globals, access_.identity().set("code", code).set("previous_code", previous),
                   fmt::format("The stored code {} is live (was {}).", code, previous));
    return kExitDone;
  }

  VcomAccess access_;
};

}  // namespace

std::unique_ptr<Command> vcom_get_command() { return std::make_unique<Get>(); }
std::unique_ptr<Command> vcom_set_command() { return std::make_unique<Set>(); }
std::unique_ptr<Command> vcom_save_command() { return std::make_unique<Save>(); }
std::unique_ptr<Command> vcom_revert_command() { return std::make_unique<Revert>(); }

}  // namespace vbyone::cli
