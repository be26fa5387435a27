// SPDX-License-Identifier: GPL-2.0-only
#include "system/driver/common.hpp"

namespace vbyone::test {

Compositor::Compositor(Board& board, Outcome outcome)
    : first(board.display()),
      second(board.second().wiring().output == 0 ? board.second().display() : first.beside(1)) {
  EXPECT_EQ(first.on(), 0);
  EXPECT_EQ(second.on(), 0);
  if (outcome == kMayStayDark) return;
  for (const Slot* slot : both(board)) EXPECT_TRUE(slot->wait_lit());
  sleep_ms(kRest);
}

INSTANTIATE_TEST_SUITE_P(, EveryPanel, testing::ValuesIn(kModels),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, EveryConverter, testing::ValuesIn(kConverterModels),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, EitherInput, testing::Bool(),
                         [](const auto& test) { return test.param ? "Interrupts" : "Polled"; });

}  // namespace vbyone::test
