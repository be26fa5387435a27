// SPDX-License-Identifier: GPL-2.0-only
#include "datasheet/model.hpp"

#include <fmt/core.h>

#include <array>
#include <string>

#include "support/error.hpp"
#include "support/text.hpp"

namespace vbyone::datasheet {
namespace {

constexpr std::array<std::string_view, 6> kModelNames = {
    "P650QVF03.0", "T850QVN03.4", "S850DJJ-T03", "S500DJ2-KS5", "S485AJ1-A01", "generic"};

}  // namespace

std::string_view model_name(Model model) { return kModelNames[static_cast<std::size_t>(model)]; }

Model find_model(std::string_view name) {
  const std::size_t comma = name.find(',');
  const std::string wanted = fold_name(comma == name.npos ? name : name.substr(comma + 1));
  if (wanted == fold_name("panel-vbyone")) return Model::kGeneric;
  std::string known;
  for (std::size_t i = 0; i < kModelNames.size(); ++i) {
    if (fold_name(kModelNames[i]) == wanted) return static_cast<Model>(i);
    add_to_list(known, kModelNames[i]);
  }
  throw UsageError(fmt::format("unknown model '{}'; use one of {}", printable(name), known));
}

std::optional<int> led_life_hours(Model model) {
  if (model == Model::kP650qvf03 || model == Model::kS485aj1) return 50'000;
  if (model == Model::kS850djj || model == Model::kS500dj2) return 30'000;
  return std::nullopt;
}

}  // namespace vbyone::datasheet
