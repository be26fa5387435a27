// SPDX-License-Identifier: GPL-2.0-only
// What the soaks and the sweep of failures share.
#pragma once

#include <cstdint>

#include "harness/board.hpp"

namespace vbyone::test {

inline constexpr std::uint8_t kVcomCommand = 0x00;
inline constexpr std::uint8_t kVcomCode = 0x01;
inline constexpr std::uint8_t kVcomReset = 0x12;
inline constexpr std::uint8_t kVcomStore = 0x0a;

// The number in an environment variable.
long long setting(const char* name, long long otherwise);

// Both return an errno, or 0.
int write_vcom(const Fd& bus, std::uint8_t address, std::uint8_t value);
int read_vcom(const Fd& bus);

// Returns whether the device is bound afterwards, or left out of the tree.
bool ensure_bound(const Node& node, const std::string& driver);
// Binds whichever of the panel, the encoder and the controller are not bound. Returns whether all
// are then: an injected failure may hit a probe.
bool bind_pipeline(const Wiring& wiring);

}  // namespace vbyone::test
