// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

#include "harness/judge.hpp"
#include "harness/process.hpp"
#include "harness/recording.hpp"
#include "harness/tree.hpp"

namespace vbyone::test {

// Where the outputs of the running test are kept.
std::string test_folder();

// Runs tests/board/run with these arguments, and keeps the outputs under the running test's name.
Result run_guest(const std::string& arguments);

struct Life {
  std::string out;
  Recording recording;  // from the loading of the board's module to the last instruction
};

// Boots with `tree`, and runs a script that ends in a reboot or a power-off. It may use $panel,
// the panel's sysfs folder, and `await WIRE LEVEL`. `options` are for tests/board/run. The
// recording is judged, by the datasheet alone unless `judge` is given.
Life live(const Tree& tree, const std::string& script, const std::string& options = {},
          const std::optional<Judge>& judge = {});
// The same with no recording. Returns the script's output.
std::string run_until_shutdown(const Tree& tree, const std::string& script,
                               const std::string& options);

}  // namespace vbyone::test
