// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gmock/gmock.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace vbyone::records {

// Runs the built panelctl in an empty folder.
class Panelctl : public testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder); }

  // Returns the exit status. The output is in the files `out` and `err`.
  int run(const std::string& arguments) const {
    const std::string command =
        "cd '" + folder + "' && '" VBYONE_BUILD "/panelctl' " + arguments + " >out 2>err";
    return WEXITSTATUS(std::system(command.c_str()));
  }
  std::string path(const std::string& name) const { return std::filesystem::path(folder) / name; }
  std::string read(const std::string& name) const {
    return (std::ostringstream() << std::ifstream(path(name)).rdbuf()).str();
  }
  void write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name)) << text;
  }

  std::string folder = testing::TempDir() + "panelctl-XXXXXX";
};

}  // namespace vbyone::records
