// SPDX-License-Identifier: GPL-2.0-only
// Whole files, such as those of sysfs. A failure throws SystemError, which fails the test.
#pragma once

#include <string>
#include <string_view>

namespace vbyone::test {

std::string read_file(const std::string& path);
// Without the white space at either end.
std::string read_text(const std::string& path);
long long read_number(const std::string& path);
// Creates the file if need be.
void write_file(const std::string& path, std::string_view bytes);
// The errno of a write that is expected to fail, or 0.
int write_errno(const std::string& path, std::string_view bytes);
bool exists(const std::string& path);

}  // namespace vbyone::test
