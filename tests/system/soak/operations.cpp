// SPDX-License-Identifier: GPL-2.0-only
#include "soak/operations.hpp"

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include <cerrno>
#include <cstdlib>
#include <span>

#include "harness/hdmi.hpp"

namespace vbyone::test {
namespace {

constexpr std::uint16_t kChipAddress = 0x74;

int transfer(const Fd& bus, std::span<i2c_msg> messages) {
  i2c_rdwr_ioctl_data request{messages.data(), static_cast<std::uint32_t>(messages.size())};
  return ioctl(bus.get(), I2C_RDWR, &request) < 0 ? errno : 0;
}

}  // namespace

long long setting(const char* name, long long otherwise) {
  const char* text = std::getenv(name);
  return text ? std::stoll(text) : otherwise;
}

int write_vcom(const Fd& bus, std::uint8_t address, std::uint8_t value) {
  std::uint8_t bytes[] = {address, value};
  i2c_msg messages[] = {{kChipAddress, 0, sizeof bytes, bytes}};
  return transfer(bus, messages);
}

int read_vcom(const Fd& bus) {
  std::uint8_t byte = kVcomCode;
  i2c_msg messages[] = {{kChipAddress, 0, 1, &byte}, {kChipAddress, I2C_M_RD, 1, &byte}};
  return transfer(bus, messages);
}

bool ensure_bound(const Node& node, const std::string& driver) {
  if (node.empty() || !driver_of(node.name()).empty()) return true;
  write_errno("/sys/bus/platform/drivers/" + driver + "/bind", node.name());
  wait_for_probes();
  return !driver_of(node.name()).empty();
}

bool bind_pipeline(const Wiring& wiring) {
  return ensure_bound(wiring.panel, "panel-vbyone") &&
         ensure_bound(wiring.encoder,
                      has_hdmi(wiring) ? "vbyone-standalone-encoder" : "vbyone-encoder") &&
         ensure_bound(wiring.display, "board-display");
}

}  // namespace vbyone::test
