// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/hours.hpp"

#include "cli/commands.hpp"
#include "support/json.hpp"

namespace vbyone::cli {
namespace {

constexpr double kMsPerHour = 3'600'000;

double in_hours(long long ms) { return static_cast<double>(ms) / kMsPerHour; }

class HoursCommand : public Command {
  Help help() const override {
    return {"hours", "Show how long each panel has been powered and lit",
            "Examples:\n"
            "  panelctl hours\n"
            "  panelctl hours --save"};
  }

  std::vector<Option> options() override {
    return {flag("--save", is_saving_, "Keep the totals for later boots, in /var/lib/panelctl")};
  }

  void report(const panel::Panel& panel, bool as_json, Json& list) const {
    const auto [total, unsaved, has_weighted] =
        (is_saving_ ? fleet::save_hours : fleet::read_hours)(panel, fleet::kHoursFolder);
    const auto rated = fleet::rated_led_hours(panel);
    const double weighted = in_hours(total.weighted_lit);
    list.push_back(Json::object({{"panel", panel.name()},
                                 {"powered_hours", in_hours(total.powered)},
                                 {"lit_hours", in_hours(total.lit)},
                                 {"weighted_lit_hours", has_weighted ? Json(weighted) : Json()},
                                 {"rated_led_hours", rated},
                                 {"unsaved_powered_hours", in_hours(unsaved.powered)}}));
    if (as_json) return;
    fmt::print("{}: powered {:.1f} h, lit {:.1f} h{}{}\n", panel.name(), in_hours(total.powered),
               in_hours(total.lit),
               has_weighted ? fmt::format(", {:.1f} h weighted by duty", weighted) : "",
               rated ? fmt::format("; the LEDs are rated for {} h", *rated) : "");
  }

  int run(const Globals& globals) override {
    int status = kExitDone;
    Json list = Json::array();
    for (const auto& panel : panel::select_one_or_every(globals.panel)) {
      try {
        report(panel, globals.json, list);
      } catch (const Error& error) {
        warn(error.what());
        status = kExitFailed;
      }
    }
    if (globals.json) print_json(list);
    return status;
  }

  bool is_saving_ = false;
};

}  // namespace

std::unique_ptr<Command> hours_command() { return std::make_unique<HoursCommand>(); }

}  // namespace vbyone::cli
