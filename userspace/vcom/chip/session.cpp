// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/chip/session.hpp"

#include <fmt/core.h>

#include <utility>

namespace vbyone::vcom {
namespace {

constexpr int kRestoreAttempts = 3;

void check_range(int code) {
  if (code < 0 || code > kMaxCode) {
    throw UsageError(
        fmt::format("a VCOM code is in the range 0-{}, and {} is not", kMaxCode, code));
  }
}

}  // namespace

Session::Session(Bus& bus, const Assumptions& assumptions, Place place)
    : bus_(bus), assumptions_(assumptions), place_(place) {
  read();
}

int Session::read() { return live_code_ = bus_.read(kCodeRegister) >> 1; }

void Session::set(int code) {
  check_range(code);
  const int before = live_code_;
  needs_restore_ = true;
  bus_.write(kCodeRegister, code << 1, {});
  if (read() == code) return;
  if (live_code_ != before) {
    throw Error(fmt::format(
        "wrote code {} but read back {}; check the cable, and that this is the VCOM chip's bus",
        code, live_code_));
  }
  // A protected chip ignores resets as well, so what followed one was not the stored code.
  stored_code_.reset();
  needs_restore_ = false;
  throw Error(fmt::format(
      "the chip ignored a write and still holds code {}: it is write-protected. Drive WP high, "
      "by wp-gpios in the device tree or by hand on a bench",
      live_code_));
}

int Session::reset(std::uint8_t command) {
  needs_restore_ = true;
  bus_.write(kCommandRegister, command, assumptions_.reset_wait);
  stored_code_ = read();
  needs_restore_ = false;
  return live_code_;
}

// A reset that changes nothing looks just like one that WP blocked. Moving the live code by one
// step gives a second reset something to undo.
void Session::prove_reset() {
  if (place_ != Place::kBench) return;
  const int expected = live_code_;
  set(expected ^ 1);
  if (reset(kResetByte) == expected) return;
  stored_code_.reset();
  throw Error(fmt::format(
      "one reset gave code {} and the next {}, so the stored code is unknown; check that WP "
      "stays high and that this is the VCOM chip's bus, or lengthen --reset-wait",
      expected, live_code_));
}

int Session::revert() {
  const int before = read();
  if (reset(kResetByte) == before) prove_reset();
  return live_code_;
}

StoreResult Session::store(int code) {
  check_range(code);
  // The command may store other registers too, so they must hold their stored values.
  int previous = reset(assumptions_.first_reset_byte);
  // Only the datasheet's own byte is known to reload the code. Another may have left it live.
  if (previous == code && assumptions_.first_reset_byte != kResetByte) previous = reset(kResetByte);
  if (previous == code) {
    prove_reset();
    return {code, previous, false};
  }
  set(code);
  throw_if_interrupted();

  stored_code_.reset();
  try {
    bus_.write(kCommandRegister, assumptions_.store_byte, assumptions_.store_wait);
    if (reset(kResetByte) == code) {
      prove_reset();
      return {code, previous, true};
    }
  } catch (const Error& failure) {
    throw Error(
        fmt::format("code {} may be stored, but is not verified: {}", code, failure.what()));
  }
  throw Error(fmt::format(
      "code {} was not stored: after a reset the chip holds {}. The store byte ({:#04x}) and "
      "wait ({} ms) are assumed; check them in the full datasheet, and see --store-byte and "
      "--store-wait. The chip may also be worn out",
      code, live_code_, assumptions_.store_byte, assumptions_.store_wait.count()));
}

void Session::restore() noexcept {
  for (int attempt = 0; needs_restore_ && attempt < kRestoreAttempts; ++attempt) {
    try {
      reset(kResetByte);
    } catch (const Unpowered&) {
      needs_restore_ = false;  // the chip loads the stored code when power returns
    } catch (const std::exception&) {
      continue;
    }
  }
  if (std::exchange(needs_restore_, false)) {
    warn("cannot bring back the stored code; run 'panelctl vcom revert', or power the panel off");
  }
}

}  // namespace vbyone::vcom
