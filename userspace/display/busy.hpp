// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "support/error.hpp"

namespace vbyone::display {

// Another program, usually a compositor, holds the display.
class Busy : public Error {
 public:
  using Error::Error;
};

}  // namespace vbyone::display
