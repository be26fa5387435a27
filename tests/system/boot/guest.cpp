// SPDX-License-Identifier: GPL-2.0-only
#include "boot/guest.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

#include "harness/files.hpp"
#include "support/error.hpp"

namespace vbyone::test {

std::string test_folder() {
  const char* kernel = std::getenv("KERNEL");
  std::string folder =
      fmt::format("{}/build/out/{}/boot-tests/{}", VBYONE_ROOT, kernel ? kernel : "6.12",
                  testing::UnitTest::GetInstance()->current_test_info()->name());
  std::filesystem::create_directories(folder);
  return folder;
}

Result run_guest(const std::string& arguments) {
  return run(fmt::format("cd '{}' && exec '{}/tests/board/run' --out . {}", test_folder(),
                         VBYONE_ROOT, arguments));
}

std::string run_until_shutdown(const Tree& tree, const std::string& script,
                               const std::string& options) {
  const std::string folder = test_folder();
  write_file(folder + "/board.dts", tree.source());
  write_file(folder + "/script", fmt::format(R"(set -e
panel=/sys/bus/platform/devices/panel
await() {{
  for _ in $(seq 1000); do
    read -r level <{}/slot0/wires/$1
    [ $level != $2 ] || return 0
    sleep 0.01
  done
  return 1
}}
{})",
                                             kBoardFolder, script));

  const Result result =
      run_guest("--until-shutdown --tree board.dts --add script " + options + " sh /tmp/script");
  if (result.status != 0) throw Error(result.out + result.err);
  return result.out;
}

Life live(const Tree& tree, const std::string& script, const std::string& options,
          const std::optional<Judge>& judge) {
  const std::string folder = test_folder();
  const std::string out = run_until_shutdown(tree, script, options);
  Life life{out, Recording(read_file(folder + "/events"), 0)};
  judge.value_or(Judge(tree)).enforce(life.recording, folder + "/recording.vcd");
  return life;
}

}  // namespace vbyone::test
