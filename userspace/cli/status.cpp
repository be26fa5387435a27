// SPDX-License-Identifier: GPL-2.0-only
#include <chrono>
#include <map>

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

std::vector<panel::Panel> chosen_panels(const Globals& globals) {
  return panel::select_one_or_all(globals.panel, globals.panel.empty());
}

void print_once(const Globals& globals) {
  Json list = Json::array();
  std::string text;
  for (const panel::Panel& panel : chosen_panels(globals)) {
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

// `line` is what a person reads; JSON gets the whole status.
void print_event(const Globals& globals, const std::string& name, const Status& status,
                 const std::string& line) {
  const std::string time = utc_timestamp(std::chrono::system_clock::now());
  if (globals.json) {
    print_json(to_json(name, status, Json::object({{"time", time}})));
    return;
  }
  fmt::print("{} {}{}\n", time, name, line);
  flush_standard_output();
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

// It outlives an unbind, and shows the panel again once it is back.
[[noreturn]] void watch(const Globals& globals) {
  std::map<std::string, Status> shown;
  for (const panel::Panel& panel : chosen_panels(globals)) shown[panel.name()] = {};
  panel::Watcher watcher;
  for (;;) {
    if (globals.panel.empty()) {
      for (const panel::Panel& panel : panel::find_panels()) shown.try_emplace(panel.name());
    }
    for (auto& [name, before] : shown) {
      const Status now =
          watcher.read(panel::Panel(std::filesystem::path(panel::kDriverFolder) / name));
      if (now != before) print_event(globals, name, now, changes(before, now));
      before = now;
    }
    watcher.wait();
  }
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
    if (is_watching_) watch(globals);
    print_once(globals);
    return kExitDone;
  }

  bool is_watching_ = false;
};

}  // namespace

std::unique_ptr<Command> status_command() { return std::make_unique<StatusCommand>(); }

}  // namespace vbyone::cli
