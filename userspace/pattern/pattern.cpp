// SPDX-License-Identifier: GPL-2.0-only
#include "pattern/pattern.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "pattern/canvas.hpp"
#include "pattern/lanes.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"
#include "support/text.hpp"

namespace vbyone::pattern {
namespace {

constexpr int kMidLevel = 512;
constexpr Colour kBlack{};
constexpr Colour kWhite = grey(kMaxLevel);

// Masks: 1 for each sub-pixel that a pattern uses.
constexpr Colour kAll{1, 1, 1};
constexpr Colour kRed{1, 0, 0};
constexpr Colour kGreen{0, 1, 0};
constexpr Colour kBlue{0, 0, 1};

constexpr Colour masked(Colour mask, Colour colour) {
  return {mask.red * colour.red, mask.green * colour.green, mask.blue * colour.blue};
}

// Which of four neighbours, sub-pixels across or lines down, have the opposite polarity to the
// first. Each balances out on a cell that follows another.
using Rhythm = std::array<bool, 4>;
constexpr Rhythm kSteady{false, false, false, false};
constexpr Rhythm kOnes{false, true, false, true};
constexpr Rhythm kTwos{false, false, true, true};
constexpr Rhythm kOneThenTwos{false, true, true, false};

template <const Rhythm& across, const Rhythm& down, const Colour& mask>
void paint_flicker(Canvas& canvas, const Layout& /*layout*/, const Style& style) {
  constexpr int kPeriod = std::tuple_size_v<Rhythm>;
  for (int y = 0; y < kPeriod; ++y) {
    const auto level_at = [&](int sub_pixel) {
      return across[sub_pixel % kPeriod] == down[y] ? style.level.value_or(0) : 0;
    };
    for (int x = 0; x < kPeriod; ++x) {
      const Colour colour{level_at(3 * x), level_at(3 * x + 1), level_at(3 * x + 2)};
      canvas.fill_every(kPeriod, x, canvas.width(), masked(mask, colour));
    }
    canvas.put_every(kPeriod, y, canvas.height());
  }
}

template <const Rhythm& across, const Rhythm& down, const Colour& mask = kAll>
constexpr Pattern flicker(std::string_view name, std::string_view description) {
  return {name, description, kMidLevel, paint_flicker<across, down, mask>};
}

template <const Colour& mask>
void paint_solid(Canvas& canvas, const Layout& /*layout*/, const Style& style) {
  canvas.fill(masked(mask, grey(style.level.value_or(0))));
  canvas.put(0, canvas.height());
}

void paint_stripes(Canvas& canvas, const Layout& /*layout*/, const Style& style) {
  const int period = 2 * style.stripe_lines;
  for (int y = 0; y < period; ++y) {
    if (y % style.stripe_lines == 0) canvas.fill(y == 0 ? grey(style.level.value_or(0)) : kBlack);
    canvas.put_every(period, y, canvas.height());
  }
}

// Spreads `count` levels from `first` across the line, in steps of `step`.
void fill_ramp(Canvas& canvas, Colour mask, int first, int count, int step) {
  for (int offset = 0; offset < count; offset += step) {
    canvas.fill(offset * canvas.width() / count, (offset + step) * canvas.width() / count,
                masked(mask, grey(first + offset)));
  }
}

void paint_ramps(Canvas& canvas, const Layout& /*layout*/, const Style& /*style*/) {
  constexpr std::array kBands{kAll, kRed, kGreen, kBlue};
  const int bands = static_cast<int>(kBands.size());
  for (int band = 0; band < bands; ++band) {
    fill_ramp(canvas, kBands[band], 0, kMaxLevel + 1, 1);
    canvas.put(band * canvas.height() / bands, (band + 1) * canvas.height() / bands);
  }
}

// Dark greys, where one step is the largest share of the light.
void paint_depth(Canvas& canvas, const Layout& /*layout*/, const Style& /*style*/) {
  constexpr int kFirst = 128;
  constexpr int kCount = 64;
  fill_ramp(canvas, kAll, kFirst, kCount, 1);
  canvas.put(0, canvas.height() / 2);
  fill_ramp(canvas, kAll, kFirst, kCount, 4);
  canvas.put(canvas.height() / 2, canvas.height());
}

// The square shows scaling, and its place shows a flip.
void paint_border(Canvas& canvas, const Layout& /*layout*/, const Style& /*style*/) {
  const int side = std::min(canvas.width(), canvas.height()) / 4;
  const int inset = side / 4;
  canvas.fill(kWhite);
  canvas.put(0, 1);
  canvas.put(canvas.height() - 1, canvas.height());
  canvas.fill(1, canvas.width() - 1, kBlack);
  canvas.put(1, inset);
  canvas.put(std::max(1, inset + side), canvas.height() - 1);
  canvas.fill(inset, inset + side, kWhite);
  canvas.put(std::max(1, inset), inset + side);
}

// The usual schemes come first, then their green forms, and then the same for the rare ones.
constexpr std::size_t kUsualSchemes = 5;
constexpr std::size_t kRareSchemes = 10;
constexpr std::size_t kFlickerCount = 2 * (kUsualSchemes + kRareSchemes);
constexpr auto kPatterns = std::to_array<Pattern>({
    flicker<kOnes, kOnes>("flicker-dot", "dot inversion: a chequer of sub-pixels"),
    flicker<kOnes, kTwos>("flicker-2dot", "2-dot inversion: it changes every two lines"),
    flicker<kOnes, kOneThenTwos>("flicker-1+2dot",
                                 "1+2-dot inversion: after one line, then every two"),
    flicker<kOnes, kSteady>("flicker-column", "column inversion: every other sub-pixel"),
    flicker<kSteady, kOnes>("flicker-row", "row inversion: every other line"),
    flicker<kOnes, kOnes, kGreen>("flicker-dot-green", "dot inversion, green only"),
    flicker<kOnes, kTwos, kGreen>("flicker-2dot-green", "2-dot inversion, green only"),
    flicker<kOnes, kOneThenTwos, kGreen>("flicker-1+2dot-green", "1+2-dot inversion, green only"),
    flicker<kOnes, kSteady, kGreen>("flicker-column-green", "column inversion, green only"),
    flicker<kSteady, kOnes, kGreen>("flicker-row-green", "row inversion, green only"),
    flicker<kTwos, kOnes>("flicker-pair-dot", "as flicker-dot, in pairs of sub-pixels"),
    flicker<kTwos, kTwos>("flicker-pair-2dot", "as flicker-2dot, in pairs of sub-pixels"),
    flicker<kTwos, kOneThenTwos>("flicker-pair-1+2dot",
                                 "as flicker-1+2dot, in pairs of sub-pixels"),
    flicker<kTwos, kSteady>("flicker-pair-column", "as flicker-column, in pairs of sub-pixels"),
    flicker<kOneThenTwos, kOnes>("flicker-1+pair-dot", "as flicker-dot, one sub-pixel, then pairs"),
    flicker<kOneThenTwos, kTwos>("flicker-1+pair-2dot",
                                 "as flicker-2dot, one sub-pixel, then pairs"),
    flicker<kOneThenTwos, kOneThenTwos>("flicker-1+pair-1+2dot",
                                        "as flicker-1+2dot, one sub-pixel, then pairs"),
    flicker<kOneThenTwos, kSteady>("flicker-1+pair-column",
                                   "as flicker-column, one sub-pixel, then pairs"),
    flicker<kSteady, kTwos>("flicker-2row", "2-row inversion: every other pair of lines"),
    flicker<kSteady, kOneThenTwos>("flicker-1+2row", "1+2-row inversion: one line, then pairs"),
    flicker<kTwos, kOnes, kGreen>("flicker-pair-dot-green", "flicker-pair-dot, green only"),
    flicker<kTwos, kTwos, kGreen>("flicker-pair-2dot-green", "flicker-pair-2dot, green only"),
    flicker<kTwos, kOneThenTwos, kGreen>("flicker-pair-1+2dot-green",
                                         "flicker-pair-1+2dot, green only"),
    flicker<kTwos, kSteady, kGreen>("flicker-pair-column-green", "flicker-pair-column, green only"),
    flicker<kOneThenTwos, kOnes, kGreen>("flicker-1+pair-dot-green",
                                         "flicker-1+pair-dot, green only"),
    flicker<kOneThenTwos, kTwos, kGreen>("flicker-1+pair-2dot-green",
                                         "flicker-1+pair-2dot, green only"),
    flicker<kOneThenTwos, kOneThenTwos, kGreen>("flicker-1+pair-1+2dot-green",
                                                "flicker-1+pair-1+2dot, green only"),
    flicker<kOneThenTwos, kSteady, kGreen>("flicker-1+pair-column-green",
                                           "flicker-1+pair-column, green only"),
    flicker<kSteady, kTwos, kGreen>("flicker-2row-green", "2-row inversion, green only"),
    flicker<kSteady, kOneThenTwos, kGreen>("flicker-1+2row-green", "1+2-row inversion, green only"),
    {"black", "solid black, for the power check", std::nullopt, paint_solid<kAll>},
    {"white", "solid white, for the power check", kMaxLevel, paint_solid<kAll>},
    {"h-stripe", "lines (pitch assumed), for the power check", kMaxLevel, paint_stripes},
    {"grey", "solid grey", kMidLevel, paint_solid<kAll>},
    {"red", "solid red", kMaxLevel, paint_solid<kRed>},
    {"green", "solid green", kMaxLevel, paint_solid<kGreen>},
    {"blue", "solid blue", kMaxLevel, paint_solid<kBlue>},
    {"ramp", "all 1024 levels of grey, red, green and blue", std::nullopt, paint_ramps},
    {"depth", "10-bit over 8-bit steps: alike if bits are lost", std::nullopt, paint_depth},
    {"border", "the outermost pixels, and a square at the top left", std::nullopt, paint_border},
    {"lanes", "shows swapped or dead lanes, and wrong sections", std::nullopt, paint_lanes},
});

void check(const Layout& layout, const Style& style) {
  if (style.level && (*style.level < 0 || *style.level > kMaxLevel)) {
    throw UsageError(fmt::format("level {} is not in 0-{}", *style.level, kMaxLevel));
  }
  if (style.stripe_lines < 1) throw UsageError("a stripe needs at least one line");
  if (layout.visible_lines < 1) throw UsageError("the panel has no visible line");
  if (layout.lane_count < 1 || layout.lane_sections < 1 ||
      layout.lane_count % layout.lane_sections != 0) {
    throw UsageError(fmt::format("{} lanes cannot be shared evenly among {} sections",
                                 layout.lane_count, layout.lane_sections));
  }
}

}  // namespace

std::span<const Pattern> all_patterns() { return kPatterns; }

std::span<const Pattern> flicker_patterns() { return all_patterns().first(kFlickerCount); }

std::span<const Pattern> usual_flicker_patterns() { return all_patterns().first(kUsualSchemes); }

std::span<const Pattern> rare_flicker_patterns() {
  return all_patterns().subspan(2 * kUsualSchemes, kRareSchemes);
}

const Pattern& green_form(const Pattern& flicker) {
  return find_pattern(std::string(flicker.name) + "-green");
}

const Pattern& find_pattern(std::string_view name) {
  std::vector<std::string> names;
  for (const Pattern& pattern : kPatterns) {
    if (pattern.name == name) return pattern;
    names.emplace_back(pattern.name);
  }
  const std::string in_full = "flicker-" + std::string(name);
  const auto meant = nearest_word(std::ranges::count(names, in_full) > 0 ? in_full : name, names);
  throw UsageError(fmt::format("no pattern is called '{}'; see 'panelctl pattern --list'{}",
                               printable(name),
                               meant ? fmt::format(". Did you mean '{}'?", *meant) : ""));
}

const Pattern& find_flicker_pattern(std::string_view name) {
  const Pattern& named = find_pattern(name);
  if (&named < kPatterns.data() + kFlickerCount) return named;
  throw UsageError(
      fmt::format("'{}' is not a flicker pattern; see 'panelctl pattern --list'", name));
}

void draw(const Pattern& pattern, const Frame& frame, const Layout& layout, const Style& style) {
  check(layout, style);
  Style chosen = style;
  chosen.level = pattern.level_in(style);

  Frame visible = frame;
  visible.height = std::min(frame.height, layout.visible_lines);
  Canvas canvas(visible);
  pattern.paint(canvas, layout, chosen);
  Canvas(frame).put(visible.height, frame.height);  // a new canvas holds a black line
}

}  // namespace vbyone::pattern
