// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/chip/i2c_bus.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include <cstring>
#include <thread>

extern "C" {
#include <i2c/smbus.h>
}

#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::vcom {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// Long enough to queue behind a store, and too short to seem hung behind a person tuning.
constexpr auto kLockPatience = 5s;

std::string why_missing(const std::string& device, int number) {
  if (is_present(fmt::format("/sys/class/i2c-dev/i2c-{}", number))) {
    return device + " is missing, though the kernel has that bus; in a container, pass it in";
  }
  if (is_present("/sys/class/i2c-dev")) {
    return fmt::format("there is no I2C bus {}; 'i2cdetect -l' lists the buses", number);
  }
  return device + " is missing, as the i2c-dev module is not loaded; run 'modprobe i2c-dev'";
}

}  // namespace

I2cBus::I2cBus(Adapter adapter)
    : adapter_(std::move(adapter)), device_(fmt::format("/dev/i2c-{}", adapter_.number)) {
  open_device();
  claim_address();
  lock();
}

void I2cBus::open_device() {
  try {
    fd_ = Fd::open(device_, O_RDWR);
  } catch (const SystemError& error) {
    if (error.number() == ENOENT) throw Error(why_missing(device_, adapter_.number));
    if (error.number() != EACCES && error.number() != EPERM) throw;
    throw Error(fmt::format(
        "no permission to open {}; run as root, or join the group that owns the file", device_));
  }
  unsigned long functions = 0;
  check_errno(ioctl(fd_.get(), I2C_FUNCS, &functions), "cannot query " + device_);
  if ((functions & I2C_FUNC_SMBUS_BYTE_DATA) != I2C_FUNC_SMBUS_BYTE_DATA) {
    throw Error(device_ + " cannot read and write registers; use another adapter");
  }
}

// I2C_SLAVE, unlike I2C_RDWR, refuses an address that a driver is bound to. It lets a declared
// chip through while that chip's driver is not loaded, so sysfs is asked as well.
void I2cBus::claim_address() {
  const auto declared = read_attribute(
      fmt::format("/sys/bus/i2c/devices/{}-{:04x}/name", adapter_.number, adapter_.address));
  const std::string cure =
      "nothing was written. Check the bus number, and leave out --bus for a panel that "
      "'panelctl list' shows";
  if (ioctl(fd_.get(), I2C_SLAVE, adapter_.address) < 0) {
    if (errno != EBUSY) check_errno(-1, "cannot set the address on " + device_);
    throw Error(fmt::format("a kernel driver owns address {:#04x} on {}; {}", adapter_.address,
                            device_, cure));
  }
  if (declared) {
    throw Error(fmt::format("the board declares another chip ({}) at {:#04x} on {}; {}",
                            printable(*declared), adapter_.address, device_, cure));
  }
}

// The device is its own lock file: whoever may use it may lock it, and death unlocks it.
void I2cBus::lock() {
  if (lock_within(fd_.get(), kLockPatience, device_)) return;
  throw Error(fmt::format(
      "{0} is busy with another run of panelctl; let it finish ('fuser {0}' names it)", device_));
}

std::uint8_t I2cBus::read(std::uint8_t index) {
  const int result = i2c_smbus_read_byte_data(fd_.get(), index);
  if (result < 0) fail(fmt::format("read of register {:#04x}", index), -result);
  has_answered_ = true;
  return static_cast<std::uint8_t>(result);
}

void I2cBus::write(std::uint8_t index, std::uint8_t value, std::chrono::milliseconds wait) {
  const auto start = Clock::now();
  const int result = i2c_smbus_write_byte_data(fd_.get(), index, value);
  // The driver does its own waiting inside the transfer, and that counts.
  std::this_thread::sleep_until((adapter_.panel ? start : Clock::now()) + wait);
  if (result < 0) fail(fmt::format("write of {:#04x} to register {:#04x}", value, index), -result);
}

void I2cBus::fail(const std::string& transfer, int number) const {
  if (adapter_.panel && number == ESHUTDOWN) {
    throw Unpowered(fmt::format(
        "{} is not powered: it has power only while a mode is set, and not in standby. Start the "
        "display software, or keep 'panelctl pattern grey' running; 'vcom tune' and 'vcom auto' "
        "light it themselves",
        *adapter_.panel));
  }
  if (!has_answered_) {
    throw Error(fmt::format("no chip answers at {:#04x} on {} ({}); nothing was written. Check {}",
                            adapter_.address, device_, std::strerror(number),
                            adapter_.panel ? "the panel's cable, and i2c-parent in the device tree"
                                           : "the bus number, the cable and the panel's power"));
  }
  throw Error(fmt::format("the {} failed on {} ({}); check the cable and try again", transfer,
                          device_, std::strerror(number)));
}

}  // namespace vbyone::vcom
