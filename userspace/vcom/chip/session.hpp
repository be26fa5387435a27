// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>

#include "support/signals.hpp"
#include "vcom/chip/bus.hpp"
#include "vcom/chip/chip.hpp"

namespace vbyone::vcom {

// Behind the driver, WP is the driver's or is strapped. On a bench it can fall at any moment.
enum class Place { kBehindDriver, kBench };

struct StoreResult {
  int code = 0;
  int previous_code = 0;
  bool was_written = false;  // a code that is stored already is not
};

// The datasheet's procedure on one powered chip. Every write is read back, and every failure
// throws Error. Signals are held (see SignalGuard) while a session exists.
//
// Unless keep_live_code() is called, the destructor brings back the stored code. So declare a
// session after whatever keeps the panel powered.
class Session {
 public:
  // Reads the chip, so that nothing is written to a bus where none answers.
  Session(Bus& bus, const Assumptions& assumptions, Place place);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { restore(); }

  // As last read.
  int live_code() const { return live_code_; }
  // Known after revert() and store(): the chip shows it only by a reset.
  std::optional<int> stored_code() const { return stored_code_; }

  int read();
  // Changes the live code only.
  void set(int code);
  // Makes the stored code live, and returns it.
  int revert();
  // Stores the code unless it is stored already, and proves it. The code ends up live.
  StoreResult store(int code);

  // What the destructor does. It warns if it cannot.
  void restore() noexcept;
  void keep_live_code() { needs_restore_ = false; }

 private:
  int reset(std::uint8_t command);
  void prove_reset();

  SignalGuard signal_guard_;
  Bus& bus_;
  Assumptions assumptions_;
  Place place_;
  int live_code_ = 0;
  std::optional<int> stored_code_;
  bool needs_restore_ = false;
};

}  // namespace vbyone::vcom
