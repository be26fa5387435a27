// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/bindings.hpp"

#include <algorithm>

namespace vbyone::doctor {
namespace {

enum RowKind { kPanel, kEncoder, kInclude, kProperty, kChildProperty };

struct Row {
  std::string_view schema;
  RowKind kind;
  std::string_view name;
};

constexpr Row kRows[] = {
#include "bindings.inc"
};

// From every schema if none is named.
void collect(std::string_view schema, RowKind kind, Names& names) {
  for (const Row& row : kRows) {
    if (!schema.empty() && row.schema != schema) continue;
    if (row.kind == kind && !has_name(names, row.name)) names.emplace_back(row.name);
    if (row.kind == kInclude && !schema.empty() && !row.name.empty())
      collect(row.name, kind, names);
  }
}

Names names_of(RowKind kind, std::string_view schema = {}) {
  Names names;
  collect(schema, kind, names);
  return names;
}

Names names_for(std::string_view compatible, RowKind kind) {
  for (const Row& row : kRows) {
    if ((row.kind == kPanel || row.kind == kEncoder) && row.name == compatible) {
      return names_of(kind, row.schema);
    }
  }
  return {};
}

}  // namespace

Names panel_compatibles() { return names_of(kPanel); }
Names encoder_compatibles() { return names_of(kEncoder); }
Names properties_of(std::string_view compatible) { return names_for(compatible, kProperty); }

Names child_properties_of(std::string_view compatible) {
  return names_for(compatible, kChildProperty);
}

bool has_name(const Names& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace vbyone::doctor
