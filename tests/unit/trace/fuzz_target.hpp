// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstddef>
#include <cstdint>

// Reads, judges and reports any bytes. Throws if a result is unsound, but not if they are refused.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
