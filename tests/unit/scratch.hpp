// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace vbyone {

// Runs shell commands in a folder of its own, with the built panelctl on the path.
class InScratchFolder : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::filesystem::path path(const std::string& name) const {
    return std::filesystem::path(folder_) / name;
  }
  void write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name)) << text;
  }
  std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name)).rdbuf();
    return text.str();
  }

  // Returns the exit status, and leaves the output in the files "out" and "err".
  int run(const std::string& command) const {
    const std::string line =
        "cd '" + folder_ + "' && PATH='" VBYONE_BUILD "':$PATH && { " + command + "; } >out 2>err";
    const int status = std::system(line.c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

 private:
  std::string folder_ = testing::TempDir() + "scratch-XXXXXX";
};

}  // namespace vbyone
