// SPDX-License-Identifier: GPL-2.0-only
#include <algorithm>
#include <array>

#include "cli/commands.hpp"
#include "panel/panel.hpp"
#include "support/error.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace vbyone::cli {
namespace {

void print_table(const std::vector<panel::Panel>& panels) {
  using Row = std::array<std::string, 7>;
  std::vector<Row> rows{{"PANEL", "MODEL", "STATE", "CONNECTOR", "VCOM", "BACKLIGHT", "LABEL"}};
  for (const panel::Panel& panel : panels) {
    rows.push_back({panel.name(), panel.model(), panel.state(), panel.connector().value_or("-"),
                    panel.vcom_address() ? "yes" : "no", panel.backlight_name().value_or("-"),
                    printable(panel.label().value_or("-"))});
  }
  std::array<size_t, std::tuple_size_v<Row> - 1> widths{};
  for (const Row& row : rows) {
    for (size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  for (const Row& row : rows) {
    for (size_t i = 0; i < widths.size(); ++i) fmt::print("{:{}}  ", row[i], widths[i]);
    fmt::print("{}\n", row.back());
  }
}

Json to_json(const std::vector<panel::Panel>& panels) {
  Json list = Json::array();
  for (const panel::Panel& panel : panels) {
    list.push_back(Json::object({{"panel", panel.name()},
                                 {"model", panel.model()},
                                 {"label", panel.label()},
                                 {"connector", panel.connector()},
                                 {"backlight", panel.backlight_name()},
                                 {"state", panel.state()},
                                 {"has_vcom", panel.vcom_address().has_value()}}));
  }
  return list;
}

class List : public Command {
  Help help() const override {
    return {"list", "List the panels",
            "Examples:\n"
            "  panelctl list\n"
            "  panelctl list --json"};
  }

  int run(const Globals& globals) override {
    const auto panels = panel::select_one_or_any(globals.panel);
    if (globals.json) {
      print_json(to_json(panels));
    } else if (panels.empty()) {
      warn("no panel found; run 'panelctl doctor' to see why");
    } else {
      print_table(panels);
    }
    return kExitDone;
  }
};

}  // namespace

std::unique_ptr<Command> list_command() { return std::make_unique<List>(); }

}  // namespace vbyone::cli
