// SPDX-License-Identifier: GPL-2.0-only
#include "boards.hpp"

#include <map>

#include "harness/amlogic.hpp"
#include "harness/hdmi.hpp"
#include "harness/rockchip.hpp"
#include "harness/soc.hpp"
#include "support/error.hpp"

namespace vbyone::test {

void fit_board(Tree& tree, const std::string& name) {
  // Each also has a file of its name in tests/board/root/usr/share/vbyone/demo.
  static const std::map<std::string, void (*)(Tree&)> boards = {
      {"amlogic", [](Tree& board) { fit_amlogic(board); }},
      {"hdmi", [](Tree& board) { fit_hdmi(board); }},
      {"rk628", [](Tree& board) { fit_monitored_rockchip(board, Rockchip::kRk3588); }},
      {"tidss", [](Tree& board) { fit_soc(board, Soc::kJ721e); }},
      {"virtual", [](Tree&) {}},
  };
  const auto board = boards.find(name);
  if (board == boards.end()) throw UsageError("there is no board '" + name + "'");
  board->second(tree);
}

}  // namespace vbyone::test
