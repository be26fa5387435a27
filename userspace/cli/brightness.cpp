// SPDX-License-Identifier: GPL-2.0-only
#include <cmath>

#include "cli/commands.hpp"
#include "fleet/fade.hpp"
#include "panel/status.hpp"
#include "support/error.hpp"
#include "support/json.hpp"

namespace vbyone::cli {
namespace {

Json to_json(const fleet::Faded& faded) {
  const fleet::Backlight& backlight = faded.backlight;
  const bool is_known = faded.failure.empty();
  return Json::object({{"panel", backlight.panel().name()},
                       {"brightness", is_known ? Json(backlight.level()) : Json()},
                       {"max_brightness", is_known ? Json(backlight.top()) : Json()},
                       {"brightness_limit", backlight.panel().integer("brightness_limit")},
                       {"dark_reason", backlight.panel().text("dark_reason")},
                       {"taken_over", faded.is_taken_over},
                       {"error", text_or_null(faded.failure)}});
}

std::string outcome(const fleet::Faded& faded) {
  if (faded.is_taken_over) return "was taken over by a later change of level";
  const fleet::Backlight& backlight = faded.backlight;
  const int level = backlight.level();
  const int top = backlight.top();
  const std::string said =
      fmt::format("is at {} of {} ({}%)", level, top, std::lround(100.0 * level / top));
  const std::string why_dark = level > 0 ? panel::why_dark(backlight.panel()) : "";
  if (!why_dark.empty()) return said + ", but dark: " + why_dark;
  const int limit = backlight.limit();
  return limit < level ? fmt::format("{}, but the thermal cap holds it at {}", said, limit) : said;
}

class Brightness : public Command {
  Help help() const override {
    return {"brightness", "Read, set or fade the backlight's level",
            "It returns when the level shows. A later change takes over from a fade.\n\n"
            "Examples:\n"
            "  panelctl brightness\n"
            "  panelctl brightness 600\n"
            "  panelctl brightness 80% --fade 2s --all"};
  }

  std::vector<Option> options() override {
    return {{"LEVEL", "LEVEL", "From 0, which is dark, to the top level; or a percentage of that",
             [this](const std::string& text) { level_.emplace(text); }},
            {"--fade", "TIME", "Take this long, such as 500ms, 2s or 10min",
             [this](const std::string& text) { time_ = fleet::parse_fade_time(text); }},
            flag("--all", is_for_all_, "Every panel, in step")};
  }

  int run(const Globals& globals) override {
    if (time_ && !level_) throw UsageError("--fade needs a LEVEL to fade to");
    const auto backlights =
        fleet::backlights_of(panel::select_one_or_all(globals.panel, is_for_all_));
    std::vector<fleet::Faded> results;
    if (level_) {
      results = fleet::fade(backlights, *level_, time_.value_or(std::chrono::milliseconds(0)));
    } else {
      for (const fleet::Backlight& backlight : backlights) results.push_back({backlight});
    }

    int status = kExitDone;
    Json list = Json::array();
    for (const fleet::Faded& faded : results) {
      const std::string name = faded.backlight.panel().name();
      list.push_back(to_json(faded));
      if (!faded.failure.empty()) {
        warn(faded.failure);
        status = kExitFailed;
      } else if (!globals.json && level_) {
        fmt::print("{} {}.\n", name, outcome(faded));
      } else if (!globals.json) {
        fmt::print("{}{}\n", is_for_all_ ? name + ' ' : "", faded.backlight.level());
      }
    }
    if (globals.json) print_json(list);
    return status;
  }

  std::optional<fleet::Level> level_;
  std::optional<std::chrono::milliseconds> time_;
  bool is_for_all_ = false;
};

}  // namespace

std::unique_ptr<Command> brightness_command() { return std::make_unique<Brightness>(); }

}  // namespace vbyone::cli
