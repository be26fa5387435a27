// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/amlogic_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

namespace vbyone::doctor {
namespace {

// A step of Amlogic's is a type, an index, a value and a delay.
constexpr std::size_t kCellsInAStep = 4;
constexpr std::uint32_t kGpioStep = 0;
constexpr std::uint32_t kNoBacklight = 0xff;

// Two bits of a word on the command line, and the value that matters here.
struct BootField {
  int shift;
  unsigned long value;

  bool is_set_in(const std::vector<std::string>& words) const {
    return !words.empty() && (std::strtoul(words[0].c_str(), nullptr, 16) >> shift & 3) == value;
  }
};
constexpr BootField kKernelPowersOn{18, 2};    // of lcd_ctrl
constexpr BootField kSettingsFromNode{28, 1};  // of lcd_debug

// One output of Amlogic's LCD driver, which has our encoder.
struct LcdOutput {
  const Machine& machine;
  const Node& encoder;
  const Node& node;

  std::uint32_t index() const { return node.first_cell("index").value_or(0); }
  // As in panel_type and panel1_type.
  std::string numbered(std::string_view stem, std::string_view ending = {}) const {
    return fmt::format("{}{}{}", stem, index() == 0 ? "" : std::to_string(index()), ending);
  }
  // What newer releases take in place of lcd_ctrl, the panel's name and panel_type.
  std::string combined_key() const { return fmt::format("lcd{}", index()); }

  // The parts of the last value that the command line gives this key.
  std::vector<std::string> argument(const std::string& key) const {
    std::vector<std::string> parts;
    for (const std::string& word : machine.kernel_arguments()) {
      if (!word.starts_with(key + '=')) continue;
      parts.clear();
      std::istringstream value(word.substr(key.size() + 1));
      for (std::string part; std::getline(value, part, ',');) parts.push_back(part);
    }
    return parts;
  }

  // What follows these words in the encoder's latest message that has them.
  std::optional<std::string> logged(std::string_view words) const {
    const Device* device = machine.device_of(encoder);
    if (device == nullptr) return std::nullopt;
    std::optional<std::string> rest;
    for (const std::string& line : machine.log.about(device->name)) {
      const std::size_t start = line.find(words);
      if (start != line.npos) rest = line.substr(start + words.size());
    }
    return rest;
  }
};

std::optional<LcdOutput> find_lcd(const Machine& machine, const Route& route) {
  if (!route.has_encoder(kAmlogicEncoder)) return std::nullopt;
  const Node* node = machine.tree.referenced_by(*route.encoder, "amlogic,lcd");
  if (node == nullptr) return std::nullopt;
  return LcdOutput{machine, *route.encoder, *node};
}

// Empty if this setting of Amlogic's leaves the panel alone.
std::string meddling_property(const Node& setting) {
  for (const char* property : {"power_on_step", "power_off_step"}) {
    const std::vector<std::uint32_t> cells = setting.cells(property);
    for (std::size_t step = 0; step < cells.size(); step += kCellsInAStep) {
      if (cells[step] == kGpioStep) return property;
    }
  }
  const bool has_light =
      setting.first_cell("backlight_index").value_or(kNoBacklight) != kNoBacklight;
  return has_light ? "backlight_index" : "";
}

// The node has a setting for each of many panels, and the command line picks one.
const Node* chosen_setting(const LcdOutput& lcd) {
  std::vector<const Node*> settings = lcd.node.children;
  std::erase_if(settings, [](const Node* setting) { return !setting->has("power_on_step"); });
  for (const std::vector<std::string>& words :
       {lcd.argument(lcd.combined_key()), lcd.argument(lcd.numbered("panel", "_type"))}) {
    for (const Node* setting : settings) {
      if (!words.empty() && words.back() == setting->name()) return setting;
    }
  }
  return settings.size() == 1 ? settings[0] : nullptr;
}

std::optional<Finding> check_power_steps(const LcdOutput& lcd) {
  const Node* setting = chosen_setting(lcd);
  const std::string property = setting != nullptr ? meddling_property(*setting) : "";
  if (property.empty()) return std::nullopt;
  return Finding{
      "vendor-drives-panel",
      setting->path,
      fmt::format("With this {}, Amlogic's driver switches a pin or a backlight by itself, "
                  "outside the panel's sequence.",
                  property),
      "Keep only the signal's steps (type 2), and set backlight_index = <0xff>.",
      "",
      Severity::kWarning};
}

// Only the encoder can see whether a key or a file exists.
std::optional<Finding> check_override(const LcdOutput& lcd) {
  std::string cause;
  if (const std::optional<std::string> source = lcd.logged("power steps from ")) {
    cause =
        fmt::format("Amlogic's driver ignores this node, and takes its settings from {}.", *source);
  } else if (lcd.node.first_cell("key_valid").value_or(0) != 0 &&
             !kSettingsFromNode.is_set_in(lcd.argument("lcd_debug"))) {
    cause = "With key_valid, Amlogic's driver ignores this node if its key store has a panel.";
  } else {
    return std::nullopt;
  }
  return Finding{"vendor-ignores-node",
                 lcd.node.path,
                 cause + " The power steps there can switch the panel outside its sequence.",
                 "Boot with lcd_debug=0x10000000, which makes it use the node. For the key store, "
                 "key_valid = <0> does so too.",
                 "",
                 Severity::kWarning};
}

// The command line may hold secrets, so none of it is quoted.
std::optional<Finding> check_early_start(const LcdOutput& lcd) {
  const auto early = [&](const std::string& cause, const std::string& cure) {
    return Finding{"lanes-start-early", lcd.node.path,
                   cause + " The panel then gets video with no 12 V.", cure};
  };
  const std::string mode = lcd.numbered("panel");
  for (const std::string key : {"vout", "vout2", "vout3"}) {
    const std::vector<std::string> words = lcd.argument(key);
    const auto enables = [](const std::string& word) { return word.starts_with("en"); };
    if (std::ranges::count(words, mode) == 0 || std::ranges::any_of(words, enables)) continue;
    return early(fmt::format("The command line's {} lacks \"enable\", so Amlogic's driver starts "
                             "the lanes before our module can load.",
                             key),
                 fmt::format("Boot with {}={},enable.", key, mode));
  }
  for (const std::string& key : {lcd.combined_key(), lcd.numbered("lcd", "_ctrl")}) {
    if (!kKernelPowersOn.is_set_in(lcd.argument(key))) continue;
    return early(fmt::format("The command line's {} tells Amlogic's driver to start the lanes at "
                             "its probe, before our module can load.",
                             key),
                 fmt::format("Clear bits 18 and 19 of {} in the boot loader.", key));
  }
  if (!lcd.logged("the lanes ran while the panel had no power")) return std::nullopt;
  return early("The lanes were running when our module loaded.",
               "End vout on the command line with \",enable\". Give the boot loader a tree that "
               "either lights the panel or leaves this output off. Put \"softdep aml_drm pre: "
               "vbyone-amlogic-encoder\" in modprobe.d.");
}

}  // namespace

Findings check_amlogic_node(const Machine& machine, const Route& route) {
  Findings findings;
  const std::optional<LcdOutput> lcd = find_lcd(machine, route);
  if (!lcd) return findings;
  for (const auto check : {check_early_start, check_override, check_power_steps}) {
    if (const std::optional<Finding> finding = check(*lcd)) findings.push_back(*finding);
  }
  return findings;
}

Finding explain_stopped_lanes(const Machine& machine, const Route& route) {
  const std::optional<LcdOutput> lcd = find_lcd(machine, route);
  if (const auto reason = lcd ? lcd->logged("not starting the lanes: ") : std::nullopt) {
    return {"modes-rejected", "", fmt::format("The encoder has refused a start: {}.", *reason),
            fmt::format("Check that amlogic,lcd names the V-by-One output. In its setting that {} "
                        "picks, correct interface, basic_setting, clk_attr or vbyone_attr.",
                        lcd->numbered("panel", "_type"))};
  }
  return {"no-signal", "", "Amlogic's LCD driver has not started the lanes.",
          "Set a mode on the output that amlogic,lcd names. If one is set, run the doctor as root, "
          "so that it can read why the start was refused."};
}

}  // namespace vbyone::doctor
