// SPDX-License-Identifier: GPL-2.0-only
#include "pattern/pattern.hpp"

#include <gtest/gtest.h>
#include <png.h>

#include <algorithm>
#include <bit>
#include <map>
#include <random>
#include <set>

#include "pattern/png.hpp"
#include "support/error.hpp"

namespace vbyone::pattern {
namespace {

constexpr Colour kBlack{};
constexpr Colour kWhite{1023, 1023, 1023};

Image drawn(std::string_view name, int width, int height, const Style& style = {},
            const Layout& layout = {}, Depth depth = Depth::k10Bit) {
  Image image(width, height, depth);
  draw(find_pattern(name), image.frame(), layout, style);
  return image;
}

// One character for each sub-pixel: # at `level`, . when black.
std::string sub_pixels(const Image& image, int y, int level) {
  std::string text;
  for (int x = 0; x < image.width(); ++x) {
    const Colour colour = image.at(x, y);
    for (const int value : {colour.red, colour.green, colour.blue}) {
      text += value == level ? '#' : value == 0 ? '.' : '?';
    }
  }
  return text;
}

TEST(Pixel, IsPackedAsTheDrmFormatsAre) {
  EXPECT_EQ(pack({0x3ff, 0x001, 0x200}, Depth::k10Bit), 0x3ff00600U);
  EXPECT_EQ(pack({0x3ff, 0x004, 0x203}, Depth::k8Bit), 0x00ff0180U);
  EXPECT_EQ(unpack(0xffffffff, Depth::k8Bit), kWhite);
}

TEST(Flicker, LightsOnePolarityOfEachScheme) {
  const std::string even = "#.#.#.#.#.#.#.#";
  const std::string odd = ".#.#.#.#.#.#.#.";
  const std::string pair = "##..##..##..##.";
  const std::string gap = "..##..##..##..#";
  const std::string ends = "#..##..##..##..";
  const std::string middle = ".##..##..##..##";
  const std::string all(15, '#');
  const std::string none(15, '.');
  const std::map<std::string, std::vector<std::string>> schemes{
      {"dot", {even, odd, even, odd, even, odd}},
      {"2dot", {even, even, odd, odd, even, even}},
      {"1+2dot", {even, odd, odd, even, even, odd}},
      {"column", {even, even, even, even, even, even}},
      {"row", {all, none, all, none, all, none}},
      {"2row", {all, all, none, none, all, all}},
      {"1+2row", {all, none, none, all, all, none}},
      {"pair-dot", {pair, gap, pair, gap, pair, gap}},
      {"pair-2dot", {pair, pair, gap, gap, pair, pair}},
      {"pair-1+2dot", {pair, gap, gap, pair, pair, gap}},
      {"pair-column", {pair, pair, pair, pair, pair, pair}},
      {"1+pair-dot", {ends, middle, ends, middle, ends, middle}},
      {"1+pair-2dot", {ends, ends, middle, middle, ends, ends}},
      {"1+pair-1+2dot", {ends, middle, middle, ends, ends, middle}},
      {"1+pair-column", {ends, ends, ends, ends, ends, ends}},
  };
  EXPECT_EQ(flicker_patterns().size(), 2 * schemes.size());
  for (const auto& [scheme, lines] : schemes) {
    const Image full = drawn("flicker-" + scheme, 5, 6, {.level = 301});
    const Image green = drawn("flicker-" + scheme + "-green", 5, 6, {.level = 301});
    for (int y = 0; y < 6; ++y) {
      std::string expected = lines[y];
      EXPECT_EQ(sub_pixels(full, y, 301), expected) << scheme << " line " << y;
      for (size_t i = 0; i < expected.size(); i += 3) expected[i] = expected[i + 2] = '.';
      EXPECT_EQ(sub_pixels(green, y, 301), expected) << scheme << " line " << y;
    }
  }
}

// Each bit of `cell` is the polarity of one sub-pixel in a tile of four by four.
TEST(Flicker, SomePatternShowsEveryBalancedSchemeOfThatPeriod) {
  std::vector<unsigned> lit_bits;
  for (const auto group : {usual_flicker_patterns(), rare_flicker_patterns()}) {
    for (const Pattern& pattern : group) {
      EXPECT_EQ(green_form(pattern).name, std::string(pattern.name) + "-green");
      const Image image = drawn(pattern.name, 2, 4);
      unsigned& lit = lit_bits.emplace_back();
      for (int i = 0; i < 16; ++i) lit |= sub_pixels(image, i / 4, 512)[i % 4] == '#' ? 1U << i : 0;
    }
  }
  for (unsigned cell = 0; cell < 1U << 16; ++cell) {
    if (std::popcount(cell) != 8) continue;
    ASSERT_TRUE(std::ranges::any_of(lit_bits, [&](unsigned lit) {
      return std::popcount(lit & cell) != 4;
    })) << cell;
  }
}

TEST(Flicker, PatternsAreThoseSoNamed) {
  for (const Pattern& pattern : all_patterns()) {
    const bool is_listed = &pattern - all_patterns().data() < std::ssize(flicker_patterns());
    EXPECT_EQ(is_listed, pattern.name.starts_with("flicker-")) << pattern.name;
  }
}

TEST(Solid, HasItsColourAndLevel) {
  const std::map<std::string, Colour> solids{{"black", kBlack},         {"white", kWhite},
                                             {"grey", {512, 512, 512}}, {"red", {1023, 0, 0}},
                                             {"green", {0, 1023, 0}},   {"blue", {0, 0, 1023}}};
  for (const auto& [name, colour] : solids) EXPECT_EQ(drawn(name, 3, 3).at(2, 2), colour) << name;
  EXPECT_EQ(drawn("blue", 3, 3, {.level = 1}).at(0, 0), (Colour{0, 0, 1}));
  EXPECT_EQ(drawn("black", 3, 3, {.level = 100}).at(0, 0), kBlack);
}

TEST(Stripes, HaveTheChosenHeight) {
  for (const int lines : {1, 3, 100}) {
    const Image image = drawn("h-stripe", 2, 10, {.stripe_lines = lines});
    for (int y = 0; y < 10; ++y) EXPECT_EQ(image.at(1, y), y / lines % 2 == 0 ? kWhite : kBlack);
  }
}

TEST(Ramp, RisesThroughEveryLevel) {
  const Image image = drawn("ramp", 3840, 4);
  EXPECT_EQ(image.at(0, 0), kBlack);
  EXPECT_EQ(image.at(3839, 0), kWhite);
  for (int x = 1; x < 3840; ++x) {
    const int level = image.at(x, 0).red;
    const int rise = level - image.at(x - 1, 0).red;
    ASSERT_TRUE(rise == 0 || rise == 1) << x;
    ASSERT_EQ(image.at(x, 1), (Colour{level, 0, 0}));
    ASSERT_EQ(image.at(x, 2), (Colour{0, level, 0}));
    ASSERT_EQ(image.at(x, 3), (Colour{0, 0, level}));
  }
}

TEST(DepthPattern, HalvesDifferOnlyInTenBits) {
  const Image deep = drawn("depth", 3840, 2);
  const Image shallow = drawn("depth", 3840, 2, {}, {}, Depth::k8Bit);
  std::set<int> upper;
  std::set<int> lower;
  for (int x = 0; x < 3840; ++x) {
    upper.insert(deep.at(x, 0).green);
    lower.insert(deep.at(x, 1).green);
    ASSERT_EQ(shallow.at(x, 0), shallow.at(x, 1));
  }
  EXPECT_EQ(upper.size(), 64U);
  EXPECT_EQ(lower.size(), 16U);
}

TEST(Border, FollowsTheVisibleEdgeOfABar) {
  const Image image = drawn("border", 96, 64, {}, {.visible_lines = 32});
  for (int y = 0; y < 64; ++y) {
    for (int x = 0; x < 96; ++x) {
      const bool on_edge = y < 32 && (x == 0 || x == 95 || y == 0 || y == 31);
      const bool in_square = x >= 2 && x < 10 && y >= 2 && y < 10;
      ASSERT_EQ(image.at(x, y), on_edge || in_square ? kWhite : kBlack) << x << "," << y;
    }
  }
}

TEST(EveryPattern, FitsABarUnscaledWithBlackBelow) {
  for (const Pattern& pattern : all_patterns()) {
    const Image tall = drawn(pattern.name, 128, 216, {}, {.visible_lines = 72});
    const Image bar = drawn(pattern.name, 128, 72);
    for (int y = 0; y < 216; ++y) {
      for (int x = 0; x < 128; ++x) {
        ASSERT_EQ(tall.at(x, y), y < 72 ? bar.at(x, y) : kBlack) << pattern.name;
      }
    }
  }
}

// No pattern sets a pixel's top bits, so a word that still has them was never written.
TEST(EveryPattern, WritesEachPixelAndNothingElse) {
  constexpr std::uint32_t kUntouched = 0xffffffff;
  std::mt19937 random(1);
  const auto up_to = [&](int limit) { return 1 + static_cast<int>(random() % limit); };
  for (int round = 0; round < 60; ++round) {
    const int width = up_to(round < 20 ? 5 : 90);
    const int height = up_to(round < 20 ? 5 : 90);
    const int stride = width + up_to(3);
    const int sections = up_to(4);
    const Layout layout{up_to(100), sections * up_to(8), sections};
    for (const Pattern& pattern : all_patterns()) {
      std::vector<std::uint32_t> words(static_cast<size_t>(stride) * (height + 2), kUntouched);
      draw(pattern,
           {reinterpret_cast<std::byte*>(&words[stride]), stride * sizeof(words[0]), width, height,
            round % 2 == 0 ? Depth::k8Bit : Depth::k10Bit},
           layout, {.stripe_lines = up_to(9)});
      for (int i = 0; i < std::ssize(words); ++i) {
        const bool is_pixel = i / stride >= 1 && i / stride <= height && i % stride < width;
        ASSERT_EQ(words[i] != kUntouched, is_pixel) << pattern.name << " round " << round;
      }
    }
  }
}

TEST(EveryPattern, RefusesNonsense) {
  EXPECT_THROW(find_pattern("gray-ish"), UsageError);
  EXPECT_THROW(drawn("grey", 8, 8, {.level = 1024}), UsageError);
  EXPECT_THROW(drawn("grey", 8, 8, {.level = -1}), UsageError);
  EXPECT_THROW(drawn("h-stripe", 8, 8, {.stripe_lines = 0}), UsageError);
  EXPECT_THROW(drawn("lanes", 8, 8, {}, {.lane_sections = 3}), UsageError);
  EXPECT_THROW(drawn("lanes", 8, 8, {}, {.lane_sections = 0}), UsageError);
}

template <typename Sample>
std::vector<Sample> decode(const std::string& file, png_uint_32 format) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  EXPECT_TRUE(png_image_begin_read_from_memory(&png, file.data(), file.size())) << png.message;
  EXPECT_EQ(png.format, format);
  std::vector<Sample> samples(PNG_IMAGE_SIZE(png) / sizeof(Sample));
  EXPECT_TRUE(png_image_finish_read(&png, nullptr, samples.data(), 0, nullptr)) << png.message;
  return samples;
}

TEST(Png, KeepsAllTenBits) {
  const auto samples =
      decode<std::uint16_t>(encode_png(drawn("ramp", 1024, 4)), PNG_FORMAT_LINEAR_RGB);
  ASSERT_EQ(samples.size(), 1024U * 4 * 3);
  for (size_t x = 0; x < 1024; ++x) ASSERT_EQ(samples[3 * x] >> 6, x);
  EXPECT_EQ(samples.back(), 0xffff);
}

TEST(Png, HasEightBitsOnRequest) {
  const auto file = encode_png(drawn("flicker-dot", 2, 2, {}, {}, Depth::k8Bit));
  EXPECT_EQ(decode<std::uint8_t>(file, PNG_FORMAT_RGB),
            (std::vector<std::uint8_t>{128, 0, 128, 0, 128, 0, 0, 128, 0, 128, 0, 128}));
}

}  // namespace
}  // namespace vbyone::pattern
