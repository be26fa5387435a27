// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/doctor.hpp"

#include "cli/commands.hpp"
#include "doctor/report.hpp"
#include "support/error.hpp"

namespace vbyone::cli {
namespace {

class Doctor : public Command {
  Help help() const override {
    return {"doctor", "Explain a black screen, and say what to do",
            "Changes nothing. As root, it also reads the kernel's log and its deferred probes.\n"
            "Exit status: 0 if it finds no problem, 1 if it finds one.\n\n"
            "Examples:\n"
            "  panelctl doctor > report.txt\n"
            "  panelctl doctor --json | jq -r '.findings[].id'"};
  }

  int run(const Globals& globals) override {
    const doctor::Diagnosis diagnosis = doctor::diagnose(globals.panel);
    if (globals.json) {
      print_json(doctor::to_json(diagnosis));
    } else {
      fmt::print("{}", doctor::to_text(diagnosis));
    }
    return diagnosis.healthy() ? kExitDone : kExitFailed;
  }
};

}  // namespace

std::unique_ptr<Command> doctor_command() { return std::make_unique<Doctor>(); }

}  // namespace vbyone::cli
