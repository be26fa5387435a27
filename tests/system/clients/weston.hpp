// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "harness/board.hpp"

namespace vbyone::test {

inline constexpr Ms kWestonTimeout = 60'000;

// Weston with a picture as its wallpaper, set up as docs/display-stacks.md says.
class Weston : public Process {
 public:
  Weston() : Process(prepare()) {}

 private:
  static std::string prepare() {
    write_file("/tmp/weston.ini", R"([core]
require-input=false
idle-time=0

[shell]
background-image=/tmp/wallpaper.png
background-type=tile
panel-position=none
startup-animation=none

[input-method]
path=
)");
    return "mkdir -pm 700 /run/weston; XDG_RUNTIME_DIR=/run/weston exec weston "
           "--backend=drm-backend.so --use-pixman --tty=2 --config=/tmp/weston.ini";
  }
};

}  // namespace vbyone::test
