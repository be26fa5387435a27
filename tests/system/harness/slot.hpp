// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "harness/display.hpp"
#include "harness/judge.hpp"
#include "harness/recording.hpp"
#include "harness/tree.hpp"

namespace vbyone::test {

// The calls that a driver makes to the board's providers.
enum class Call { kRegulator, kPwm, kGpio, kI2c };
inline constexpr std::array kCalls = {Call::kRegulator, Call::kPwm, Call::kGpio, Call::kI2c};

enum class Link {
  kSound,
  kBroken,
  kBrokenUntilPowerCycle,
};

// What the display controller was last told to send.
struct Video {
  int clock_khz, width, htotal, height, vtotal;  // the adjusted mode
  // MEDIA_BUS_FMT_*, as negotiated for the first bridge after the controller; 0 if it has none.
  std::uint32_t input_format, output_format;
  std::uint32_t pixel_format;  // DRM_FORMAT_* of the framebuffer; 0 if there is none
};

struct VcomChip {
  int live, stored;
  int stores;          // that completed
  int torn_stores;     // that lost the supply or WP on the way
  int ignored_writes;  // while protected
};

// "3" of "/dev/i2c-3".
inline std::string bus_number(const std::string& node) { return node.substr(node.find('-') + 1); }

// One panel on the running board: the product's files, the panel model and the recording.
class Slot {
 public:
  explicit Slot(const Wiring& wiring) : judge(wiring), wiring_(wiring) {}

  const Wiring& wiring() const { return wiring_; }

  // The panel device's sysfs files: read("state"), write("local_dimming", "1").
  std::string path(const std::string& file = {}) const;
  std::string read(const std::string& file) const;
  long long number(const std::string& file) const;
  void write(const std::string& file, const std::string& value) const;
  // Of the converter's class device, or of the separate backlight.
  std::string backlight_path(const std::string& file = {}) const;
  void set_brightness(int level) const;
  // /dev/dri/cardN, and /dev/i2c-N of the panel's adapter and of the board's bus.
  std::string card() const;
  std::string gated_bus() const;
  std::string parent_bus() const;

  Display display() const { return Display(card(), wiring_.output); }
  // Sets the first mode, and waits until BLON is high and the duty is free to change.
  [[nodiscard]] Display light() const;

  // kPwm and kScl have no single level: see recording().
  bool level(Wire wire) const;
  [[nodiscard]] bool wait_for(Wire wire, bool high, Ms timeout = 10'000) const;
  [[nodiscard]] bool wait_lit(Ms timeout = 10'000) const;
  Recording recording() const { return read_recording(wiring_.slot); }
  // The text of each I2C transfer.
  std::vector<std::string> transfers(Ms since = 0) const;
  Video video() const;
  // Whole lines as they go to the panel, 10 bits a colour: 0x3ff00000 is red.
  std::vector<std::uint32_t> scanout(int first_line, int lines = 1) const;

  // Moves a wire behind the drivers' backs, as a boot loader would.
  void drive(Wire wire, bool high) const;
  void set_link(Link link) const;
  void set_converter_fault(bool faulty) const;
  void set_temperature(int millicelsius) const;
  VcomChip vcom() const;
  // Sets the live code too.
  void preset_vcom(int stored) const;

  // Since the board was made. A shared regulator counts for the first slot.
  long long calls(Call kind) const;
  long long calls() const;
  // Of the calls from now on that can report an error, `times` fail, from the `nth` (1: the next).
  // I2C fails with a NAK, and the others with EIO. An `nth` of 0 calls it off.
  void fail(Call kind, int nth, int times = 1) const;
  long long failures(Call kind) const;

  // Any of the slot's files in debugfs.
  std::string board_path(const std::string& file) const;

  Judge judge;

 private:
  Wiring wiring_;
};

}  // namespace vbyone::test
