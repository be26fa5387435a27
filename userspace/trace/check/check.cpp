// SPDX-License-Identifier: GPL-2.0-only
#include "trace/check.hpp"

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

}  // namespace

void check_usage(std::string_view model, const Options& options) { datasheet_for(model, options); }

Report check_inputs(std::span<const Input> inputs, std::string_view model, const Options& options) {
  Judge judge(datasheet_for(model, options));
  Sampler sampler(judge, options);
  read_capture(inputs, options, sampler);
  return sampler.finish();
}

Report check_stream(std::istream& stream, std::string_view name, std::string_view model,
                    const Options& options) {
  const Input input{stream, std::string(name)};
  return check_inputs({&input, 1}, model, options);
}

}  // namespace vbyone::trace
