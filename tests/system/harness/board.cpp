// SPDX-License-Identifier: GPL-2.0-only
#include "harness/board.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

namespace vbyone::test {
namespace {

// At 30 s the kernel, once only, switches off the regulators that nobody has claimed.
constexpr Ms kBootSettled = 33'000;
constexpr Ms kTimeout = 3'600'000;

void control(std::string_view file, std::string_view value) {
  write_file(fmt::format("{}/{}", kBoardFolder, file), value);
}

// Shows where every blocked task is, as the likeliest cause is a deadlock in the kernel.
void on_timeout(int /*signal*/) {
  constexpr std::string_view kMessage = "\nThe test timed out on the guest's clock.\n";
  if (write(STDERR_FILENO, kMessage.data(), kMessage.size()) > 0) {
    execl("/bin/sh", "sh", "-c", "echo w >/proc/sysrq-trigger; dmesg | tail -n 200; false",
          nullptr);
  }
  _exit(1);
}

void set_test_timeout(Ms timeout) {
  std::signal(SIGALRM, on_timeout);
  alarm(static_cast<unsigned>(timeout / 1000));
}

void prepare_guest() {
  if (!exists(std::string(kBoardFolder))) must_run("modprobe vbyone-board");
  sleep_ms(kBootSettled - now());
}

std::string compile(const Tree& tree) {
  write_file("/tmp/board.dts", "/dts-v1/;\n" + tree.source());
  return must_run("exec dtc -q -i /usr/share/vbyone/dts -I dts -O dtb /tmp/board.dts");
}

}  // namespace

Board::Board(const Tree& tree) : Slot(tree) {
  if (tree.second) others_.emplace_back(*tree.second);
  for (const Wiring& wiring : tree.further) others_.emplace_back(wiring);
  prepare_guest();
  set_test_timeout(kTimeout);
  const std::string blob = compile(tree);
  log.clear();
  control("graft", blob);
  coldplug();
}

Board::~Board() {
  try {
    finish();
  } catch (const std::exception& error) {
    ADD_FAILURE() << error.what();
  }
  set_test_timeout(0);
}

void Board::finish() {
  control("prune", "1");
  // These hold the panel's module, which a later test may want to unload.
  if (exists("/sys/module/vbyone_amlogic_encoder")) must_run("rmmod vbyone_amlogic_encoder");
  if (exists("/sys/module/vbyone_rk628_monitor")) must_run("rmmod vbyone_rk628_monitor");
  judge.enforce(recording(), output_path(".vcd"));
  for (const Slot& other : others_) {
    other.judge.enforce(other.recording(),
                        output_path(fmt::format(".slot{}.vcd", other.wiring().slot)));
  }
  EXPECT_EQ(whole_log_.splats(), std::vector<std::string>()) << "the kernel complained";
  if (testing::Test::HasFailure()) {
    for (const std::string& line : whole_log_.lines()) fmt::print("kernel: {}\n", line);
  }
}

std::vector<const Slot*> Board::slots() const {
  std::vector<const Slot*> all = {this};
  for (const Slot& other : others_) all.push_back(&other);
  return all;
}

void Board::plug(const Node& node) const {
  control("plug", node.name());
  coldplug();
}

void Board::revert(const Node& node) const { control("revert", node.name()); }

std::string output_path(const std::string& ending) {
  const testing::TestInfo* test = testing::UnitTest::GetInstance()->current_test_info();
  std::string name = test ? fmt::format("{}.{}", test->test_suite_name(), test->name()) : "board";
  std::ranges::replace(name, '/', '.');
  std::string path = fmt::format("/out/{}{}", name, ending);
  for (int copy = 2; exists(path); ++copy) path = fmt::format("/out/{}.{}{}", name, copy, ending);
  return path;
}

}  // namespace vbyone::test
