// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vbyone::doctor {

// What the schemas in dts/bindings said at build time. The modules cannot be asked: they may be
// what is missing.
using Names = std::vector<std::string>;

Names panel_compatibles();
Names encoder_compatibles();
// Of a node with this compatible string, and of the nodes inside it.
Names properties_of(std::string_view compatible);
Names child_properties_of(std::string_view compatible);

bool has_name(const Names& names, std::string_view name);

}  // namespace vbyone::doctor
