// SPDX-License-Identifier: GPL-2.0-only
#include <chrono>

#include "cli/commands.hpp"
#include "panel/status.hpp"
#include "panel/watcher.hpp"
#include "support/error.hpp"
#include "support/fd.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace vbyone::cli {
namespace {

using panel::Field;
using panel::Status;

std::string to_text(const Field::Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return printable(*text);
  if (const auto* number = std::get_if<long long>(&value)) return std::to_string(*number);
  return std::get<bool>(value) ? "on" : "off";
}

Json to_json(const std::string& name, const Status& status, Json object = Json::object()) {
  object.set("panel", name);
  for (const auto& [key, value] : status) {
    object.set(key,
               value ? std::visit([](const auto& held) { return Json(held); }, *value) : Json());
  }
  return object;
}

void print_once(const Globals& globals) {
  Json list = Json::array();
  std::string text;
  for (const panel::Panel& panel : panel::select_one_or_every(globals.panel)) {
    const Status status = panel::read_status(panel);
    list.push_back(to_json(panel.name(), status));
    text += fmt::format("{}{}\n", text.empty() ? "" : "\n", panel.name());
    for (const auto& [key, value] : status) {
      if (!value) continue;
      const std::string why = key == "dark_reason" ? panel::why_dark(panel) : "";
      text += fmt::format("  {:21}{}{}{}\n", key, to_text(*value), why.empty() ? "" : ": ", why);
    }
  }
  globals.json ? print_json(list) : fmt::print("{}", text);
}

std::string changes(const Status& before, const Status& after) {
  std::string line;
  for (size_t i = 0; i < after.size(); ++i) {
    const auto& [key, value] = after[i];
    const bool has_changed = before.empty() ? value.has_value() : before[i] != after[i];
    // That an unbound panel has lost all its values goes without saying.
    if (has_changed && (value || !panel::is_unbound(after))) {
      line += fmt::format(" {}={}", key, value ? to_text(*value) : "-");
    }
  }
  return line;
}

// A person reads what has changed; JSON gets the whole status.
void print_event(const Globals& globals, const panel::Event& event) {
  const std::string time = utc_timestamp(std::chrono::system_clock::now());
  if (globals.json) {
    print_json(to_json(event.panel, event.now, Json::object({{"time", time}})));
    return;
  }
  fmt::print("{} {}{}\n", time, event.panel, changes(event.before, event.now));
  flush_standard_output();
}

class StatusCommand : public Command {
  Help help() const override {
    return {"status", "Show each panel's state, link, faults and brightness",
            "Examples:\n"
            "  panelctl status\n"
            "  panelctl status --watch --json"};
  }

  std::vector<Option> options() override {
    return {flag("--watch", is_watching_, "Print a line for each change, until stopped")};
  }

  int run(const Globals& globals) override {
    if (is_watching_) {
      panel::watch(globals.panel, [&](const panel::Event& event) { print_event(globals, event); });
    }
    print_once(globals);
    return kExitDone;
  }

  bool is_watching_ = false;
};

}  // namespace

std::unique_ptr<Command> status_command() { return std::make_unique<StatusCommand>(); }

}  // namespace vbyone::cli
