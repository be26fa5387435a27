// SPDX-License-Identifier: GPL-2.0-only
#include <unistd.h>

#include <cmath>
#include <cstdio>

#include "cli/commands.hpp"
#include "cli/display_access.hpp"
#include "cli/output_file.hpp"
#include "pattern/png.hpp"
#include "support/json.hpp"
#include "support/signals.hpp"
#include "support/text.hpp"

namespace vbyone::cli {
namespace {

using pattern::Pattern;

constexpr int kMinSide = 16;
constexpr int kMaxSide = 8192;
constexpr int kMaxLanes = 64;
constexpr double kMaxSeconds = 1e6;

panel::Area size_argument(const std::string& text) {
  const size_t cross = text.find_first_of("xX");
  if (cross == std::string::npos) {
    throw UsageError(fmt::format("--size must look like 3840x2160, not '{}'", printable(text)));
  }
  const auto side = [](const std::string& digits) {
    return static_cast<int>(integer_argument("each side of --size", digits, kMinSide, kMaxSide));
  };
  return {side(text.substr(0, cross)), side(text.substr(cross + 1))};
}

void list_patterns(const Globals& globals) {
  Json list = Json::array();
  if (!globals.json) fmt::print("{:29}{:7}{}\n", "PATTERN", "LEVEL", "DESCRIPTION");
  for (const Pattern& pattern : pattern::all_patterns()) {
    const auto& level = pattern.default_level;
    if (globals.json) {
      list.push_back(Json::object(
          {{"pattern", pattern.name}, {"level", level}, {"description", pattern.description}}));
    } else {
      fmt::print("{:29}{:7}{}\n", pattern.name, level ? std::to_string(*level) : "-",
                 pattern.description);
    }
  }
  if (globals.json) print_json(list);
}

// What was drawn, for the report.
struct Drawing {
  panel::Area size;
  pattern::Depth depth;
  pattern::Layout layout;

  int visible_lines() const { return std::min(layout.visible_lines, size.height); }
};

class ShowPattern : public Command {
  Help help() const override {
    return {"pattern", "Show a test pattern, or write it as a PNG",
            "The pattern stays until Ctrl-C; then the screen goes back to what it showed.\n\n"
            "Examples:\n"
            "  panelctl pattern --list\n"
            "  panelctl pattern lanes\n"
            "  panelctl pattern grey --level 256 --seconds 10\n"
            "  panelctl pattern flicker-dot --output flicker.png"};
  }

  std::vector<Option> options() override {
    return display_.after({
        {"NAME", "NAME", "The pattern",
         [this](const std::string& name) { pattern_ = &pattern::find_pattern(name); }},
        flag("--list", wants_list_, "Describe the patterns"),
        number_option("--seconds", "S", seconds_, 0, kMaxSeconds, "End after this long"),
        text_option("--output", "FILE", output_, "Write a PNG instead; - is standard output"),
        {"--size", "WxH", "Of the PNG (default: the panel's, or 3840x2160)",
         [this](const std::string& text) { size_ = size_argument(text); }},
        integer_option("--lanes", "N", lanes_, 1, kMaxLanes, "For lanes (default: the panel's)"),
        integer_option("--sections", "N", sections_, 1, kMaxLanes,
                       "For lanes (default: the panel's, or 1)"),
        integer_option("--stripe-lines", "N", display_.style.stripe_lines, 1, kMaxSide,
                       "Height of each stripe of h-stripe (assumed: 1)"),
    });
  }

  int run(const Globals& globals) override {
    check_usage();
    if (!output_.empty()) check_output("--output", output_, globals);
    if (wants_list_) {
      list_patterns(globals);
    } else if (output_.empty()) {
      show(globals);
    } else {
      write(globals);
    }
    return kExitDone;
  }

  void check_usage() const {
    if (wants_list_ == (pattern_ != nullptr)) {
      throw UsageError("give either a pattern's name or --list");
    }
    if (pattern_ != nullptr && display_.style.level && !pattern_->default_level) {
      throw UsageError(fmt::format("{} has no level to choose; leave out --level", pattern_->name));
    }
    if (output_ == "-" && isatty(STDOUT_FILENO) != 0) {
      throw UsageError("a PNG would garble the terminal; redirect it, or give --output a file");
    }
    if (output_.empty() && size_) {
      throw UsageError("a screen always gets its own size; --size needs --output");
    }
    if (!output_.empty() && (wants_list_ || seconds_ || display_.settings.refresh_hz)) {
      throw UsageError("--output cannot go with --list, --seconds or --refresh");
    }
  }

  pattern::Layout with_overrides(pattern::Layout layout) const {
    layout.lane_count = lanes_.value_or(layout.lane_count);
    layout.lane_sections = sections_.value_or(layout.lane_sections);
    return layout;
  }

  void show(const Globals& globals) const {
    const display::Target target = display::find_target(globals.panel, display_.connector);
    const pattern::Layout layout = with_overrides(target.layout());
    const SignalGuard signal_guard;
    display::Screen screen(target.connector, layout, display_.settings);
    screen.show(*pattern_, display_.style);
    target.await_light();

    const Drawing drawing{{screen.width(), screen.height()}, screen.depth(), layout};
    if (globals.json) {
      print_json(to_json(drawing)
                     .set("panel", target.panel ? Json(target.panel->name()) : Json())
                     .set("connector", target.connector)
                     .set("refresh_hz", std::round(screen.refresh_hz() * 1000) / 1000));
    } else {
      fmt::print("Showing {} on {} at {:.4g} Hz.{}\n", to_text(drawing), target.connector,
                 screen.refresh_hz(), seconds_ ? "" : " Ctrl-C ends it.");
      std::fflush(stdout);
    }
    interruptible_sleep(seconds_ ? Timeout(std::llround(*seconds_ * 1000)) : std::nullopt);
  }

  void write(const Globals& globals) const {
    const auto [size, layout] = display::shape_of_file(globals.panel, display_.connector, size_);
    const Drawing drawing{size, display_.settings.depth.value_or(pattern::Depth::k10Bit),
                          with_overrides(layout)};
    pattern::Image image(drawing.size.width, drawing.size.height, drawing.depth);
    pattern::draw(*pattern_, image.frame(), drawing.layout, display_.style);
    write_output(output_, pattern::encode_png(image));
    if (globals.json) {
      print_json(to_json(drawing).set("output", output_));
    } else {
      // Not on standard output, which may be the file.
      fmt::print(stderr, "Wrote {} to {}.\n", to_text(drawing),
                 output_ == "-" ? "standard output" : printable(output_));
    }
  }

  std::optional<int> level() const { return pattern_->level_in(display_.style); }

  Json to_json(const Drawing& drawing) const {
    return Json::object({{"pattern", pattern_->name},
                         {"level", level()},
                         {"width", drawing.size.width},
                         {"height", drawing.size.height},
                         {"visible_lines", drawing.visible_lines()},
                         {"depth", bits(drawing.depth)},
                         {"lane_count", drawing.layout.lane_count},
                         {"lane_sections", drawing.layout.lane_sections}});
  }

  std::string to_text(const Drawing& drawing) const {
    std::string text = fmt::format("{} ({}x{}, {} bits", pattern_->name, drawing.size.width,
                                   drawing.size.height, bits(drawing.depth));
    if (const auto chosen = level()) text += fmt::format(", level {}", *chosen);
    if (drawing.visible_lines() < drawing.size.height) {
      text += fmt::format(", in the top {} lines", drawing.visible_lines());
    }
    return text + ")";
  }

  DisplayOptions display_;
  const Pattern* pattern_ = nullptr;
  bool wants_list_ = false;
  std::optional<double> seconds_;
  std::string output_;
  std::optional<panel::Area> size_;
  std::optional<int> lanes_;
  std::optional<int> sections_;
};

}  // namespace

std::unique_ptr<Command> pattern_command() { return std::make_unique<ShowPattern>(); }

}  // namespace vbyone::cli
