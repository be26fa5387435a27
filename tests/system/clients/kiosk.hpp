// SPDX-License-Identifier: GPL-2.0-only
// What a kiosk runs: Plymouth's splash, and then cage with one program.
#pragma once

#include <gtest/gtest.h>

#include <csignal>

#include "harness/board.hpp"

namespace vbyone::test {

inline constexpr Ms kKioskTimeout = 60'000;

// Whether the middle of the visible area comes to have this colour.
inline bool comes_to_show(const Board& board, int visible_lines, std::uint32_t colour) {
  return wait_until(
      [&] {
        if (!board.level(Wire::kCrtc)) return false;
        const std::vector<std::uint32_t> line = board.scanout(visible_lines / 2);
        return line.at(line.size() / 2) == colour;
      },
      kKioskTimeout, 200);
}

class Plymouth : public Process {
 public:
  static constexpr std::uint32_t kBlue = 0x3ff;

  Plymouth() : Process(prepare()) {
    EXPECT_TRUE(wait_until([] { return run("plymouth --ping").status == 0; }, kKioskTimeout, 200));
    must_run("plymouth show-splash");
  }

 private:
  static std::string prepare() {
    const std::string theme = "/usr/share/plymouth/themes/blue";
    must_run("mkdir -p /etc/plymouth /run/plymouth " + theme);
    write_file("/etc/plymouth/plymouthd.conf", "[Daemon]\nTheme=blue\nShowDelay=0\n");
    write_file(theme + "/blue.plymouth",
               "[Plymouth Theme]\nModuleName=script\n[script]\nImageDir=" + theme +
                   "\nScriptFile=" + theme + "/blue.script\n");
    write_file(theme + "/blue.script",
               "sprite = Sprite();  # Plymouth 22 crashes without one\n"
               "Window.SetBackgroundTopColor(0, 0, 1);\n"
               "Window.SetBackgroundBottomColor(0, 0, 1);\n");
    // The guest has no udev, and its console is a serial port.
    return "exec plymouthd --no-daemon --no-boot-log --tty=/dev/tty1 --kernel-command-line="
           "'splash plymouth.ignore-udev plymouth.ignore-serial-consoles'";
  }
};

// It refuses to run as root, so seatd opens the devices for it.
class Seat : public Process {
 public:
  Seat() : Process("exec seatd") {
    EXPECT_TRUE(wait_until([] { return exists("/run/seatd.sock"); }));
    must_run("chmod 666 /run/seatd.sock /dev/dri/card0");
  }
  // Killed, it would leave its socket, and its console with no keyboard.
  ~Seat() {
    signal(SIGTERM);
    wait();
  }
};

// Its one program shows a red picture.
class Cage : public Process {
 public:
  static constexpr std::uint32_t kRed = 0x3ff00000;

  explicit Cage(const Seat& /*running*/) : Process(prepare(), kNobody) {}

 private:
  static std::string prepare() {
    must_run("panelctl pattern red --depth 8 --size 256x256 --output /tmp/red.png");
    // No program here asks for Xwayland, but cage does not start without a path for it.
    return "export XDG_RUNTIME_DIR=$(mktemp -d) WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 "
           "WLR_XWAYLAND=/bin/false; exec cage -- weston-image /tmp/red.png";
  }
};

}  // namespace vbyone::test
