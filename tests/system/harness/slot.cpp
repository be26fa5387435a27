// SPDX-License-Identifier: GPL-2.0-only
#include "harness/slot.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <sstream>

#include "harness/files.hpp"
#include "harness/kernel.hpp"
#include "harness/process.hpp"
#include "support/error.hpp"
#include "support/sysfs.hpp"

namespace vbyone::test {
namespace {

// Past the longest time for which a converter forbids a change of duty.
constexpr Ms kDutyHold = 350;

std::string call_file(Call kind, std::string_view file) {
  constexpr std::array kNames = {"regulator", "pwm", "gpio", "i2c"};
  return fmt::format("{}/{}", kNames.at(static_cast<int>(kind)), file);
}

std::string device_path(const Node& node) { return "/sys/devices/platform/" + node.name(); }

std::string child_named(const std::string& folder, std::string_view prefix) {
  for (const std::filesystem::path& child : list_folder(folder)) {
    if (child.filename().string().starts_with(prefix)) return child.filename();
  }
  throw Error(fmt::format("there is no {}* in {}", prefix, folder));
}

// A field that could not be read would be 0, which many tests expect.
template <typename... Fields>
void read_fields(const std::string& path, Fields&... fields) {
  std::istringstream text(read_file(path));
  if (!(text >> ... >> fields)) throw Error(path + " has too few numbers");
}

std::string i2c_node(const std::string& adapter) {
  if (!exists("/sys/class/i2c-dev")) must_run("modprobe i2c-dev");
  return "/dev/" + adapter;
}

}  // namespace

std::string Slot::path(const std::string& file) const {
  return device_path(wiring_.panel) + '/' + file;
}

std::string Slot::read(const std::string& file) const { return read_text(path(file)); }

long long Slot::number(const std::string& file) const { return read_number(path(file)); }

void Slot::write(const std::string& file, const std::string& value) const {
  write_file(path(file), value);
}

std::string Slot::backlight_path(const std::string& file) const {
  const Node& owner = wiring_.backlight.empty() ? wiring_.panel : wiring_.backlight;
  return fmt::format("/sys/class/backlight/{}/{}", owner.name(), file);
}

void Slot::set_brightness(int level) const {
  write_file(backlight_path("brightness"), std::to_string(level));
}

std::string Slot::card() const {
  if (driver_of(wiring_.display.name()).empty()) {
    throw Error("the display controller is not bound. Deferred devices:\n" +
                read_file("/sys/kernel/debug/devices_deferred"));
  }
  return "/dev/dri/" + child_named(device_path(wiring_.display) + "/drm", "card");
}

std::string Slot::gated_bus() const { return i2c_node("i2c-" + read("i2c_bus")); }

std::string Slot::parent_bus() const {
  return i2c_node(child_named(device_path(wiring_.i2c), "i2c-"));
}

Display Slot::light() const {
  Display client = display();
  if (const int error = client.on()) throw SystemError("cannot set the first mode", error);
  if (!wait_lit()) throw Error("the panel did not light");
  sleep_ms(kDutyHold);
  return client;
}

std::vector<std::string> Slot::transfers(Ms since) const {
  std::vector<std::string> texts;
  for (const Transfer& transfer : recording().transfers(since)) texts.push_back(transfer.text);
  return texts;
}

std::string Slot::board_path(const std::string& file) const {
  return fmt::format("{}/slot{}/{}", kBoardFolder, wiring_.slot, file);
}

bool Slot::level(Wire wire) const {
  return read_number(board_path(fmt::format("wires/{}", name_of(wire)))) != 0;
}

bool Slot::wait_for(Wire wire, bool high, Ms timeout) const {
  return wait_until([&] { return level(wire) == high; }, timeout);
}

bool Slot::wait_lit(Ms timeout) const { return wait_for(Wire::kBlon, true, timeout); }

Video Slot::video() const {
  Video sent{};
  read_fields(board_path("video"), sent.clock_khz, sent.width, sent.htotal, sent.height,
              sent.vtotal, sent.input_format, sent.output_format, sent.pixel_format);
  return sent;
}

std::vector<std::uint32_t> Slot::scanout(int first_line, int lines) const {
  const std::size_t width = video().width;
  const std::size_t line_size = width * sizeof(std::uint32_t);
  std::vector<std::uint32_t> pixels(width * lines);
  const ssize_t size = pread(Fd::open(board_path("scanout"), O_RDONLY).get(), pixels.data(),
                             line_size * lines, static_cast<off_t>(line_size * first_line));
  if (static_cast<std::size_t>(check_errno(size, "cannot read the scanout")) != line_size * lines) {
    throw Error("the picture has too few lines");
  }
  return pixels;
}

void Slot::drive(Wire wire, bool high) const {
  write_file(board_path(fmt::format("wires/{}", name_of(wire))), high ? "1" : "0");
}

void Slot::set_link(Link link) const {
  write_file(board_path("link"), std::to_string(static_cast<int>(link)));
}

void Slot::set_converter_fault(bool faulty) const {
  write_file(board_path("converter_fault"), faulty ? "1" : "0");
}

void Slot::set_temperature(int millicelsius) const {
  write_file(board_path("temperature"), std::to_string(millicelsius));
}

VcomChip Slot::vcom() const {
  VcomChip chip{};
  read_fields(board_path("vcom"), chip.live, chip.stored, chip.stores, chip.torn_stores,
              chip.ignored_writes);
  return chip;
}

void Slot::preset_vcom(int stored) const {
  write_file(board_path("vcom_preset"), std::to_string(stored));
}

long long Slot::calls(Call kind) const { return read_number(board_path(call_file(kind, "calls"))); }

long long Slot::calls() const {
  long long total = 0;
  for (const Call kind : kCalls) total += calls(kind);
  return total;
}

void Slot::fail(Call kind, int nth, int times) const {
  write_file(board_path(call_file(kind, "fail_times")), std::to_string(times));
  write_file(board_path(call_file(kind, "fail_nth")), std::to_string(nth));
}

long long Slot::failures(Call kind) const {
  return read_number(board_path(call_file(kind, "failures")));
}

}  // namespace vbyone::test
