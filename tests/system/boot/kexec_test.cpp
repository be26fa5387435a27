// SPDX-License-Identifier: GPL-2.0-only
// The debug kernel has no kexec, so `make test-kexec` runs this, and the suite leaves it out.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <sstream>

#include "boot/guest.hpp"
#include "harness/files.hpp"

namespace vbyone::test {
namespace {

// The same kernel again, with a command of its own, which has no kexec to run.
constexpr const char* kJump = R"(await blon 1
mkdir /tmp/second; cd /tmp/second
{ sed '/^await blon/q' /tmp/script; echo 'poweroff -nf'; } >command
echo command | cpio -o -H newc >>/tmp/initramfs.cpio
# kexec refuses a seed that the kernel has not used, and this one runs with nokaslr.
dtc -q -I dtb -O dts /sys/firmware/fdt | grep -v kaslr-seed | dtc -q -I dts -O dtb -o tree
kexec --kexec-syscall --no-checks --load /tmp/Image --initrd /tmp/initramfs.cpio --dtb tree \
  --reuse-cmdline
kexec -e)";

struct TwoKernels {
  std::string events;
  Ms jump = 0;
};

// Puts the events of both kernels on one clock, as if the jump took no time, which is the worst
// case for the off time.
TwoKernels join_kernels(const std::string& console) {
  constexpr std::string_view kEvent = "] board event: ";
  TwoKernels joined;
  std::istringstream lines(console);
  std::int64_t jump_ns = 0, event_ns = 0, printed_ns = 0;
  for (std::string line; std::getline(lines, line);) {
    const auto stamp_ns = [&] {
      return static_cast<std::int64_t>(std::stod(line.substr(1)) * 1e9);
    };
    if (const size_t mark = line.find(kEvent); mark != std::string::npos) {
      const std::string event = line.substr(mark + kEvent.size());
      event_ns = jump_ns + std::stoll(event);
      printed_ns = stamp_ns();
      joined.events += fmt::format("{}{}\n", event_ns, event.substr(event.find(' ')));
    } else if (line.ends_with("Starting new kernel")) {
      // The log has a clock of its own.
      jump_ns = event_ns + stamp_ns() - printed_ns;
    } else if (line.ends_with("reboot: Power down")) {
      joined.events += fmt::format("{} 0 end\n", event_ns + stamp_ns() - printed_ns);
    }
  }
  joined.jump = static_cast<Ms>(jump_ns) / 1e6;
  return joined;
}

// With off-at-boot the second kernel waits least.
TEST(Kexec, ThePanelIsOffAndRestedBeforeTheJumpAndLightsAfterIt) {
  using enum Wire;
  Tree tree = Tree::with_console(kS500);
  tree.panel.set("off-at-boot");
  const std::string guest = fmt::format("{}/build/guest/${{KERNEL:-6.12}}", VBYONE_ROOT);
  run_until_shutdown(
      tree, kJump,
      fmt::format("--layer {0}/../layer-kexec.cpio --add {0}/Image --add {0}/initramfs.cpio "
                  "--append 'vbyone_board.print_at_shutdown=0 vbyone_board.print_at_once=1'",
                  guest));
  const auto [events, jump] = join_kernels(read_file(test_folder() + "/console.log"));
  const Recording recording(events, 0);
  Judge(tree).enforce(recording, test_folder() + "/recording.vcd");

  const std::string life = "vdd+ video+ blon+ blon- video- vdd-";
  EXPECT_EQ(recording.order({kVdd, kVideo, kBlon}), life + " " + life);
  EXPECT_EQ(recording.order({kVdd, kVideo, kBlon}, jump), life);
  for (const Wire supply : {kVdd, kVbl}) EXPECT_GE(jump - recording.fall(supply), 1000);
}

}  // namespace
}  // namespace vbyone::test
