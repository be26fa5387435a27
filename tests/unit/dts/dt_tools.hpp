// SPDX-License-Identifier: GPL-2.0-only
// Runs cpp, dtc and the dt-schema tools as a kernel build would.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace vbyone::dts {

class Tools {
 public:
  // One for all tests, because preparing the schemas takes seconds. Throws without KERNEL_SOURCE.
  static const Tools& get();

  Tools(const Tools&) = delete;
  Tools& operator=(const Tools&) = delete;
  ~Tools();

  // The project's schemas, as paths below dts/bindings.
  static std::vector<std::filesystem::path> schemas();

  // What dt-doc-validate and yamllint say of the project's schemas.
  std::string schema_complaints() const;

  std::string example_of(const std::filesystem::path& schema) const;

  // For each source, what dtc and dt-validate say of it. Throws if one does not compile.
  std::vector<std::string> complaints(const std::vector<std::string>& sources) const;

  // The same for `tree` alone, and then for it with each overlay, which plain dtc must build.
  std::vector<std::string> overlay_complaints(const std::string& tree,
                                              const std::vector<std::string>& overlays) const;

 private:
  Tools();
  std::string compile(const std::string& source, const std::string& options) const;
  std::vector<std::string> validate(std::vector<std::string> said) const;

  std::filesystem::path kernel_;
  std::filesystem::path work_;
};

std::string read_text(const std::filesystem::path& path);

}  // namespace vbyone::dts
