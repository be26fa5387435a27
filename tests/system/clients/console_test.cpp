// SPDX-License-Identifier: GPL-2.0-only
#include <gtest/gtest.h>

#include <csignal>

#include "system/pattern/picture.hpp"

namespace vbyone::test {
namespace {

constexpr int kTopLines = 32;
constexpr std::uint32_t kConsoleGreen = 0x2aa << 10;  // 0xaa, widened

// Clears the screen, hides the cursor, and prints in green.
void print_on_console(const std::string& text) {
  write_file("/dev/tty0", "\033[2J\033[H\033[?25l\033[32m" + text);
}

long green_pixels(const Board& board) {
  return std::ranges::count(board.scanout(0, kTopLines), kConsoleGreen);
}

TEST(Console, LightsThePanelWithNoClientAndShowsText) {
  Board board(Tree::with_console(kP650));
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(board.video().vtotal, 2250);
  print_on_console("vbyone");
  ASSERT_TRUE(wait_until([&] { return green_pixels(board) > 0; }));
  const long one_word = green_pixels(board);
  print_on_console("vbyone vbyone vbyone");
  EXPECT_TRUE(wait_until([&] { return green_pixels(board) == 3 * one_word; }));

  write_file("/sys/class/graphics/fb0/blank", "4");
  EXPECT_TRUE(board.wait_for(Wire::kVdd, false));
  write_file("/sys/class/graphics/fb0/blank", "0");
  EXPECT_TRUE(board.wait_lit());
}

TEST(Console, FitsTheBarAndComesBackAfterAPattern) {
  Tree tree = Tree::with_console(kS485);
  tree.encoder.set("source-fills-black");
  Board board(tree);
  ASSERT_TRUE(board.wait_lit());
  EXPECT_EQ(read_text("/sys/class/graphics/fb0/virtual_size"), "3840,720");
  print_on_console("vbyone");
  ASSERT_TRUE(wait_until([&] { return green_pixels(board) > 0; }));
  const auto text = board.scanout(0, kTopLines);

  for (const int signal : {SIGTERM, SIGKILL}) {
    Process pattern("exec panelctl pattern red");
    ASSERT_TRUE(wait_until([&] { return is_solid(board.scanout(0), 0x3ff00000); }));
    pattern.signal(signal);
    pattern.wait();
    EXPECT_TRUE(board.scanout(0, kTopLines) == text) << signal;
    // After a kill the kernel may stop the CRTC before it brings the console back.
    EXPECT_TRUE(signal == SIGKILL || board.number("power_on_count") == 1);
    EXPECT_TRUE(board.wait_lit());
  }
}

}  // namespace
}  // namespace vbyone::test
