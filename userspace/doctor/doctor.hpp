// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <filesystem>
#include <string>

#include "doctor/diagnosis.hpp"

namespace vbyone::doctor {

// Examines the panel called `wanted`, or all if that is empty, and changes nothing.
// Throws Error if there are panels but none of that name.
Diagnosis diagnose(const std::string& wanted, const std::filesystem::path& root = "/");

}  // namespace vbyone::doctor
