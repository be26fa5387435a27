// SPDX-License-Identifier: GPL-2.0-only
#include "trace/check.hpp"

#include <deque>
#include <fstream>
#include <iostream>

#include "support/text.hpp"
#include "trace/read/read.hpp"
#include "trace/sense/sampler.hpp"

namespace vbyone::trace {
namespace {

Datasheet datasheet_for(std::string_view model, const Options& options) {
  Datasheet sheet = datasheet::find_datasheet(model);
  for (const auto& [id, value] : options.limits) override_limit(sheet, id, value);
  add_chains(sheet);
  return sheet;
}

Report judge_inputs(std::span<const Input> inputs, const Datasheet& sheet, const Options& options) {
  Judge judge(sheet);
  Sampler sampler(judge, options);
  read_capture(inputs, options, sampler);
  return sampler.finish();
}

}  // namespace

Report check_inputs(std::span<const Input> inputs, std::string_view model, const Options& options) {
  return judge_inputs(inputs, datasheet_for(model, options), options);
}

Report check_stream(std::istream& stream, std::string_view name, std::string_view model,
                    const Options& options) {
  const Input input{stream, std::string(name)};
  return check_inputs({&input, 1}, model, options);
}

Report check_files(const std::vector<std::string>& paths, std::string_view model,
                   const Options& options) {
  const Datasheet sheet = datasheet_for(model, options);
  std::deque<std::ifstream> streams;
  std::vector<Input> inputs;
  for (const std::string& path : paths) {
    if (path != "-" && !streams.emplace_back(path, std::ios::binary)) {
      const int number = errno;
      throw SystemError("cannot open " + printable(path), number);
    }
    inputs.push_back({path == "-" ? std::cin : streams.back(), input_name(path)});
  }
  return judge_inputs(inputs, sheet, options);
}

std::string input_name(const std::string& path) { return path == "-" ? "standard input" : path; }

}  // namespace vbyone::trace
