// SPDX-License-Identifier: GPL-2.0-only
#include "trace/result.hpp"

#include <algorithm>
#include <stdexcept>

namespace vbyone::trace {

bool Report::passed() const {
  return !broken() && std::any_of(rules.begin(), rules.end(), [](const RuleResult& result) {
    return result.verdict == Verdict::kHeld && result.timed;
  });
}

int Report::count(Verdict verdict) const { return static_cast<int>(ids(verdict).size()); }

std::vector<std::string> Report::ids(Verdict verdict) const {
  std::vector<std::string> found;
  for (const RuleResult& result : rules) {
    if (result.verdict == verdict) found.push_back(result.id);
  }
  return found;
}

const RuleResult& Report::rule(std::string_view id) const {
  for (const RuleResult& result : rules) {
    if (result.id == id) return result;
  }
  throw std::out_of_range(model + " has no rule " + std::string(id));
}

}  // namespace vbyone::trace
