// SPDX-License-Identifier: GPL-2.0-only
// Replays the fuzzer's corpus, and seeded damage to it. `make fuzz-trace` searches for more.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

#include "fuzz_target.hpp"

namespace {

void feed(const std::string& text) {
  EXPECT_NO_THROW(
      LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(text.data()), text.size()))
      << text;
}

TEST(Fuzz, TheCorpusIsJudgedOrRefusedWhereverItIsCutOrDamaged) {
  int files = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(VBYONE_ROOT "/tests/unit/trace/corpus")) {
    std::ostringstream bytes;
    bytes << std::ifstream(file.path()).rdbuf();
    const std::string whole = bytes.str();
    for (std::size_t length = 0; length <= whole.size(); ++length) feed(whole.substr(0, length));
    std::mt19937 random(1);
    for (int round = 0; round < 200; ++round) {
      std::string damaged = whole;
      for (int n = 0; n < 3; ++n) damaged[random() % whole.size()] = whole[random() % whole.size()];
      feed(damaged);
    }
    ++files;
  }
  EXPECT_GT(files, 0);
}

}  // namespace
