// SPDX-License-Identifier: GPL-2.0-only
#include "pattern/lanes.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "pattern/canvas.hpp"

namespace vbyone::pattern {
namespace {

// Told apart with any kind of colour vision, and neither hides the other when they interleave.
constexpr Colour kLeftColour{kMaxLevel, 560, 0};
constexpr Colour kRightColour{0, 400, kMaxLevel};
constexpr Colour kSlopeColour = grey(600);
constexpr Colour kDashColour{kMaxLevel, kMaxLevel, 0};

// With taller steps, a swap of neighbouring lanes is too slight a kink to see.
constexpr int kMaxStepLines = 3;
constexpr int kGapSteps = 3;
constexpr int kLeastSpacing = 32;  // pixels from one slope to the next

constexpr int round_up(int value, int unit) { return (value + unit - 1) / unit * unit; }

constexpr int kGlyphColumns = 3;
constexpr int kGlyphRows = 5;
constexpr int kGlyphAdvance = kGlyphColumns + 1;
constexpr std::string_view kGlyphs = "0123456789LR";
constexpr std::array<std::string_view, kGlyphRows> kFont{
    "###  #  ### ### # # ### ### ### ### ### #   ## ",
    "# # ##    #   # # # #   #     # # # # # #   # #",
    "# #  #  ### ### ### ### ###   # ### ### #   ## ",
    "# #  #  #     #   #   # # #   # # #   # #   # #",
    "### ### ### ###   # ### ###   # ### ### ### # #",
};

// Text that fills a band of lines, but for a margin of one font pixel above and below.
class Lettering {
 public:
  explicit Lettering(int band_lines) : scale_(std::max(1, band_lines / (kGlyphRows + 2))) {}

  int width(int characters) const { return (characters * kGlyphAdvance - 1) * scale_; }
  int margin() const { return scale_; }
  int row_at(int line) const { return line / scale_ - 1; }

  void paint(Canvas& canvas, std::string_view text, int left, int line, Colour colour) const {
    const int row = row_at(line);
    if (row < 0 || row >= kGlyphRows) return;
    for (const char character : text) {
      const auto glyph = kFont[row].substr(kGlyphs.find(character) * kGlyphAdvance, kGlyphColumns);
      for (int column = 0; column < kGlyphColumns; ++column) {
        const int x = left + column * scale_;
        if (glyph[column] == '#') canvas.fill(x, x + scale_, colour);
      }
      left += kGlyphAdvance * scale_;
    }
  }

 private:
  int scale_;
};

// Too few sections at the transmitter show this twice; too many lay its halves over each other.
void paint_halves(Canvas& canvas, int lines) {
  const Lettering lettering(lines);
  const int middle = canvas.width() / 2;
  const int inset = (middle - lettering.width(1)) / 2;
  for (int y = 0; y < lines; ++y) {
    if (y == 0 || lettering.row_at(y) != lettering.row_at(y - 1)) {
      canvas.fill(0, middle, kLeftColour);
      canvas.fill(middle, canvas.width(), kRightColour);
      lettering.paint(canvas, "L", inset, y, {});
      lettering.paint(canvas, "R", middle + inset, y, {});
    }
    canvas.put(y, y + 1);
  }
}

// Each slope has one step for each lane of the section, and this lane's step is bright. A swap only
// moves pixels sideways, so the other steps are the reference that shows it.
void paint_lane(Canvas& canvas, const Layout& layout, int lane, int top, int lines) {
  const int steps = layout.lane_count / layout.lane_sections;
  const int section_width = canvas.width() / layout.lane_sections;
  const int section_left = lane / steps * section_width;
  const int step_lines = std::clamp(lines / (steps + kGapSteps), 1, kMaxStepLines);
  const int slope_lines = step_lines * (steps + kGapSteps);
  const int used_lines = std::max(1, lines * 7 / 8 / slope_lines) * slope_lines;
  const int own_step = lane % steps;
  // A band that is too low for a whole slope shows the part around its own step.
  const int first_step = std::clamp(own_step - lines / 2, 0, std::max(0, steps - lines));
  const auto step_at = [&](int line) {
    return line < used_lines ? first_step + line % slope_lines / step_lines : steps;
  };

  const Lettering lettering(lines);
  // Whole rounds of the lanes, so that each slope starts on the section's first.
  const int spacing = round_up(std::max(kLeastSpacing, 2 * steps), steps);
  const int label_width = lettering.width(2) + 2 * lettering.margin();
  const int first_slope = section_left + round_up(label_width, spacing);

  for (int line = 0; line < lines; ++line) {
    const int step = step_at(line);
    if (line == 0 || step != step_at(line - 1) ||
        lettering.row_at(line) != lettering.row_at(line - 1)) {
      canvas.fill({});
      lettering.paint(canvas, std::to_string(lane), section_left + lettering.margin(), line,
                      grey(kMaxLevel));
      if (step < steps) {
        canvas.fill_every(spacing, first_slope + step, section_left + section_width,
                          step == own_step ? kDashColour : kSlopeColour);
      }
    }
    canvas.put(top + line, top + line + 1);
  }
}

}  // namespace

void paint_lanes(Canvas& canvas, const Layout& layout, const Style& /*style*/) {
  const int band_lines = canvas.height() * 4 / 5 / layout.lane_count;
  const int header_lines = canvas.height() - band_lines * layout.lane_count;
  paint_halves(canvas, header_lines);
  for (int lane = 0; lane < layout.lane_count; ++lane) {
    paint_lane(canvas, layout, lane, header_lines + lane * band_lines, band_lines);
  }
}

}  // namespace vbyone::pattern
