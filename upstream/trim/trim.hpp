// SPDX-License-Identifier: GPL-2.0-only
// The steps that take what the series leaves out from a copy of the sources.
#pragma once

#include <filesystem>

#include "source.hpp"

namespace vbyone::upstream {

// upstream/left-out, which explains each kind.
struct LeftOut {
  std::vector<std::string> files, whole, names, zeros, properties, words, importers;
};

// An entry that ends in * stands for all that begins with the rest.
bool is_listed(const std::vector<std::string>& list, const std::string& name);

std::string read_whole(const std::filesystem::path& file);

// Deletes each use of a name that is left out. Returns those that it could not, as messages.
std::vector<std::string> remove_uses(Source& source, const LeftOut& left_out);

// Deletes what nothing uses. `whole` is read but not changed.
void remove_unused(std::vector<Source>& sources, const std::vector<Source>& whole,
                   const LeftOut& left_out);

// Drops the includes that only deleted code needed, and adds those that it had from `dropped`.
void fit_includes(Source& source, const Source& original, const std::vector<Source>& dropped,
                  const std::filesystem::path& kernel_headers);

std::string trim_binding(const std::string& yaml, const LeftOut& left_out);

}  // namespace vbyone::upstream
