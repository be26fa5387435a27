// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <gmock/gmock.h>

#include "unit/scratch_folder.hpp"

namespace vbyone::records {

class Panelctl : public InScratchFolder {
 protected:
  int panelctl(const std::string& arguments) const { return run("panelctl " + arguments); }
};

}  // namespace vbyone::records
