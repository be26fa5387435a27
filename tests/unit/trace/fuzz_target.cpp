// SPDX-License-Identifier: GPL-2.0-only
#include "fuzz_target.hpp"

#include <cmath>
#include <deque>
#include <sstream>

#include "trace/check.hpp"
#include "trace/report/svg.hpp"
#include "trace/report/text.hpp"
#include "zip.hpp"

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

// A form feed starts another file. If the first starts as a session's metadata does, they become
// the parts of a session, since random damage to an archive gets no further than its checksums.
std::vector<std::string> files_in(const std::string& text) {
  std::vector<std::string> files(1);
  for (const char c : text) {
    if (c == '\f' && files.size() < 3 && !text.starts_with("PK")) {
      files.emplace_back();
    } else {
      files.back() += c;
    }
  }
  if (!text.starts_with("[device")) return files;
  files.resize(3);
  return {zip_of({{"version", "2"},
                  {"metadata", files[0]},
                  {"logic-1-1", files[1]},
                  {"analog-1-9-1", files[2]}})};
}

Options options_for(const std::string& text) {
  if (text.find("bus") != text.npos) return {.channels = {{kVdd, "bus[0]"}, {kBlon, "bus[2]"}}};
  if (text.find("CH1") != text.npos) return {.channels = {{kVdd, "CH1"}}};
  return {};
}

void judge(const std::string& text, const char* model) {
  std::deque<std::istringstream> streams;
  std::vector<Input> inputs;
  for (const std::string& file : files_in(text)) {
    inputs.push_back({streams.emplace_back(file), "input" + std::to_string(inputs.size())});
  }
  try {
    check_soundness(check_inputs(inputs, model, options_for(text)));
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(message.starts_with("input"), "an error does not name the file");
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
