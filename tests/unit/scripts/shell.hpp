// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace vbyone::scripts {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

// Runs scripts from the top of the tree, as make does, with a folder of their own as $CACHE.
class ShellTest : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  void write(const std::string& name, const std::string& text) const {
    const std::filesystem::path file = folder_ + "/" + name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file) << text;
  }

  Outcome bash(const std::string& script) const {
    write("script", script);
    const std::string line = "export CACHE='" + folder_ +
                             "' && cd '" VBYONE_ROOT
                             "' && bash \"$CACHE/script\" >\"$CACHE/out\" 2>\"$CACHE/err\"";
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("out"), read("err")};
  }

 private:
  std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(folder_ + "/" + name).rdbuf();
    return text.str();
  }

  std::string folder_ = testing::TempDir() + "scripts-XXXXXX";
};

}  // namespace vbyone::scripts
