// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

#include "pattern/frame.hpp"

namespace vbyone::pattern {

// The bytes of a PNG file. An 8-bit image gives 8-bit RGB; a 10-bit one gives 16-bit RGB with the
// level in the top ten bits. The file has no colour space, so that viewers leave the levels alone.
std::string encode_png(const Image& image);

}  // namespace vbyone::pattern
