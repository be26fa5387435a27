// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string_view>

// What the panels' datasheets state, for the commands that check a board against them.
namespace vbyone::datasheet {

// kGeneric is a panel that the device tree describes.
enum class Model { kP650qvf03, kT850qvn03, kS850djj, kS500dj2, kS485aj1, kGeneric };

// As its maker writes it: "P650QVF03.0".
std::string_view model_name(Model model);
// By model name or compatible string, in any letter case and punctuation. Throws UsageError.
Model find_model(std::string_view name);

// The least life of a built-in backlight's LEDs.
std::optional<int> led_life_hours(Model model);

}  // namespace vbyone::datasheet
