// SPDX-License-Identifier: GPL-2.0-only
#include "support/spelling.hpp"

#include <algorithm>
#include <cctype>

namespace vbyone {
namespace {

constexpr size_t kLongestWord = 64;
constexpr size_t kLettersPerSlip = 6;
constexpr size_t kShortestAbbreviation = 3;

// Letters added, dropped, changed or swapped with their neighbour.
size_t count_slips(std::string_view typed, std::string_view word) {
  std::vector slips(typed.size() + 1, std::vector<size_t>(word.size() + 1));
  for (size_t i = 0; i <= typed.size(); ++i) {
    for (size_t j = 0; j <= word.size(); ++j) {
      size_t& least = slips[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      least = std::min({slips[i - 1][j] + 1, slips[i][j - 1] + 1,
                        slips[i - 1][j - 1] + (typed[i - 1] == word[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1]) {
        least = std::min(least, slips[i - 2][j - 2] + 1);
      }
    }
  }
  return slips.back().back();
}

std::string in_lower_case(std::string_view text) {
  std::string lower;
  for (const unsigned char character : text) lower += static_cast<char>(std::tolower(character));
  return lower;
}

}  // namespace

std::optional<std::string> nearest_word(std::string_view typed,
                                        const std::vector<std::string>& known) {
  if (typed.size() > kLongestWord) return std::nullopt;
  const std::string lower = in_lower_case(typed);
  std::optional<std::string> nearest;
  size_t too_many = 2 + lower.size() / kLettersPerSlip;
  std::vector<std::string> completions;
  for (const std::string& word : known) {
    const std::string candidate = in_lower_case(word);
    if (const size_t slips = count_slips(lower, candidate); slips < too_many) {
      too_many = slips;
      nearest = word;
    }
    if (candidate.starts_with(lower)) completions.push_back(word);
  }
  if (!nearest && completions.size() == 1 && lower.size() >= kShortestAbbreviation) {
    return completions.front();
  }
  return nearest;
}

}  // namespace vbyone
