// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>

namespace vbyone {

// An empty folder that goes with this object. A fixture may derive from it.
class ScratchFolder {
 public:
  explicit ScratchFolder(const std::string& parent = testing::TempDir())
      : folder_(parent + "vbyone-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  const std::string& folder() const { return folder_; }
  std::string path(const std::string& name) const { return folder_ + "/" + name; }

  // Makes the folders that the name needs.
  void write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    std::ofstream(path(name)) << text;
  }
  std::string read(const std::string& name) const { return read_anywhere(path(name)); }
  static std::string read_anywhere(const std::string& file) {
    std::ostringstream text;
    text << std::ifstream(file).rdbuf();
    return text.str();
  }

 private:
  std::string folder_;
};

// Runs shell commands in a folder of its own, with the built panelctl on the path.
class InScratchFolder : public testing::Test, protected ScratchFolder {
 protected:
  // Returns the exit status, and leaves the output in the files "out" and "err".
  int run(const std::string& command) const {
    const std::string line =
        "cd '" + folder() + "' && PATH='" VBYONE_BUILD "':$PATH && { " + command + "; } >out 2>err";
    const int status = std::system(line.c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }
};

}  // namespace vbyone
