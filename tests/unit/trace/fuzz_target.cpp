// SPDX-License-Identifier: GPL-2.0-only
#include "fuzz_target.hpp"

#include <cmath>
#include <sstream>

#include "trace/check.hpp"
#include "trace/report/svg.hpp"
#include "trace/report/text.hpp"

namespace vbyone::trace {
namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

void check_soundness(const Report& report) {
  require(report.start <= report.end, "the capture ends before it starts");
  for (const RuleResult& result : report.rules) {
    require(!result.worst || std::isfinite(result.worst->margin), "a margin is not finite");
    require(result.verdict != Verdict::kBroken || result.worst, "a breach has no measurement");
  }
  const std::string pictures = to_text(report) + to_svg(report);
  for (const char* word : {"nan", "inf"}) {
    require(pictures.find(word) == std::string::npos, "a report has a number that is not finite");
  }
}

void judge(const std::string& text, const char* model) {
  std::istringstream stream(text);
  try {
    check_soundness(check_stream(stream, "input", model));
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(message.starts_with("input:"), "an error does not name the file");
    require(message.find_first_of("\x1b\r\n") == message.npos, "an error has a control character");
  }
}

}  // namespace
}  // namespace vbyone::trace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // Between them, these have every rule.
  for (const char* model : {"P650QVF03.0", "T850QVN03.4", "S500DJ2-KS5"}) {
    vbyone::trace::judge(std::string(data, data + size), model);
  }
  return 0;
}
