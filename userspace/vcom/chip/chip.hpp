// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>
#include <cstdint>

// The VCOM chip of the T850QVN03.4, from appendix I of its datasheet.
namespace vbyone::vcom {

inline constexpr int kAddress = 0x74;
inline constexpr std::uint8_t kCommandRegister = 0x00;
inline constexpr std::uint8_t kCodeRegister = 0x01;  // the code is in bits 7..1
inline constexpr std::uint8_t kResetByte = 0x12;     // step 5
inline constexpr int kMaxCode = 127;

// The datasheet gives these only in drawings.
struct Assumptions {
  std::uint8_t first_reset_byte = kResetByte;  // step 1
  std::uint8_t store_byte = 0x0a;              // step 4
  std::chrono::milliseconds reset_wait{100};
  std::chrono::milliseconds store_wait{1000};
};

}  // namespace vbyone::vcom
