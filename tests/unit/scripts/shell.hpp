// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "unit/scratch_folder.hpp"

namespace vbyone::scripts {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

// Runs scripts from the top of the tree, as make does, with a folder of their own as $CACHE.
class ShellTest : public InScratchFolder {
 protected:
  Outcome bash(const std::string& script) const {
    write("script", script);
    const int status = run("export CACHE=$PWD && cd '" VBYONE_ROOT "' && bash \"$CACHE/script\"");
    return {status, read("out"), read("err")};
  }
};

}  // namespace vbyone::scripts
