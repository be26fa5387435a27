// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/standby.hpp"

#include "cli/commands.hpp"
#include "support/error.hpp"
#include "support/json.hpp"

namespace vbyone::cli {
namespace {

class Standby : public Command {
 public:
  explicit Standby(bool is_off) : is_off_(is_off) {}

 private:
  Help help() const override {
    if (is_off_) {
      return {"off", "Switch a panel off, whoever holds the display",
              "It returns when the panel is off, and says so if 12 V has to stay on.\n\n"
              "Examples:\n"
              "  panelctl off\n"
              "  panelctl off --all"};
    }
    return {"on", "Switch a panel on again",
            "It returns when the panel is lit, or says why it is dark.\n\n"
            "Examples:\n"
            "  panelctl on\n"
            "  panelctl on --all"};
  }

  std::vector<Option> options() override { return {flag("--all", is_for_all_, "Every panel")}; }

  std::string sentence(const fleet::Switched& result) const {
    if (result.remark.empty()) return is_off_ ? "is off" : "is lit";
    return (is_off_ ? "is dark, but 12 V stays on: " : "is on, but dark: ") + result.remark;
  }

  int run(const Globals& globals) override {
    const auto panels = panel::select_one_or_all(globals.panel, is_for_all_);
    int status = kExitDone;
    Json list = Json::array();
    for (const auto& result : is_off_ ? fleet::switch_off(panels) : fleet::switch_on(panels)) {
      const bool has_failed = !result.failure.empty();
      Json object = Json::object({{"panel", result.panel.name()},
                                  {"state", result.panel.text("state")},
                                  {"dark_reason", result.panel.text("dark_reason")},
                                  {"error", text_or_null(result.failure)}});
      if (is_off_) object.set("still_powered", has_failed ? Json() : Json(!result.remark.empty()));
      list.push_back(object);
      if (has_failed) {
        warn(result.failure);
        status = kExitFailed;
      } else if (!globals.json) {
        fmt::print("{} {}.\n", result.panel.name(), sentence(result));
      }
    }
    if (globals.json) print_json(list);
    return status;
  }

  bool is_off_;
  bool is_for_all_ = false;
};

}  // namespace

std::unique_ptr<Command> off_command() { return std::make_unique<Standby>(true); }
std::unique_ptr<Command> on_command() { return std::make_unique<Standby>(false); }

}  // namespace vbyone::cli
