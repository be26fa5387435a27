// SPDX-License-Identifier: GPL-2.0-only
#include "system/driver/common.hpp"

namespace vbyone::test {

INSTANTIATE_TEST_SUITE_P(, EveryPanel, testing::ValuesIn(kModels),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, EveryConverter, testing::ValuesIn(kConverterModels),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, EitherInput, testing::Bool(),
                         [](const auto& test) { return test.param ? "Interrupts" : "Polled"; });

}  // namespace vbyone::test
