// SPDX-License-Identifier: GPL-2.0-only
// The file that keeps one panel's hours. docs/fleet.md has its format, which later releases read.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "support/error.hpp"

namespace vbyone::fleet {

// In milliseconds.
struct Times {
  long long powered = 0;
  long long lit = 0;
  long long weighted_lit = 0;

  bool operator==(const Times&) const = default;
  Times operator+(const Times& other) const {
    return {powered + other.powered, lit + other.lit, weighted_lit + other.weighted_lit};
  }
  Times operator-(const Times& other) const {
    return {powered - other.powered, lit - other.lit, weighted_lit - other.weighted_lit};
  }
};

// What the driver has counted since it probed.
struct Count {
  std::string id;  // of that probe, over all boots
  Times times;
};

struct SavedHours {
  Times total;
  Count count;  // the last that went into the total, so that none of it is added twice
};

class DamagedHours : public Error {
 public:
  using Error::Error;
};

// No value if there is no file. Throws DamagedHours, or Error for a later version or no access.
std::optional<SavedHours> read_hours_file(const std::filesystem::path& file);
std::string format_hours_file(const SavedHours& saved);

}  // namespace vbyone::fleet
