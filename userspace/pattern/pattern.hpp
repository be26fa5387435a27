// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <string_view>

#include "pattern/frame.hpp"

namespace vbyone::pattern {

class Canvas;

// What a pattern must know of the panel.
struct Layout {
  int visible_lines = std::numeric_limits<int>::max();  // from the top; the rest is black
  int lane_count = 8;
  int lane_sections = 1;
};

// What the user may choose.
struct Style {
  std::optional<int> level = std::nullopt;  // instead of the pattern's default
  // Assumed: the datasheets give the pitch of their stripe pattern only in a drawing.
  int stripe_lines = 1;
};

struct Pattern {
  std::string_view name;
  std::string_view description;
  std::optional<int> default_level;  // none if the pattern has no level to choose
  void (*paint)(Canvas& canvas, const Layout& layout, const Style& style);

  // The level that it is drawn at.
  std::optional<int> level_in(const Style& style) const {
    return default_level && style.level ? style.level : default_level;
  }
};

std::span<const Pattern> all_patterns();

// The patterns for tuning VCOM. Each lights the sub-pixels of one polarity of one inversion scheme.
std::span<const Pattern> flicker_patterns();
// Of those, the ones in all three colours. Together they cover every scheme that repeats within
// four sub-pixels and four lines.
std::span<const Pattern> usual_flicker_patterns();
std::span<const Pattern> rare_flicker_patterns();
// One of these with only its green sub-pixels, for a cell whose colours differ in polarity.
const Pattern& green_form(const Pattern& flicker);

// Both throw UsageError for an unknown name.
const Pattern& find_pattern(std::string_view name);
const Pattern& find_flicker_pattern(std::string_view name);

// Writes every pixel of the frame and reads none.
// Throws UsageError, before it writes, for a layout or style that makes no sense.
void draw(const Pattern& pattern, const Frame& frame, const Layout& layout = {},
          const Style& style = {});

}  // namespace vbyone::pattern
