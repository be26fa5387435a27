// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/hours.hpp"

#include <fmt/core.h>

#include "datasheet/model.hpp"
#include "fleet/replace_file.hpp"
#include "support/error.hpp"
#include "support/sysfs.hpp"

namespace vbyone::fleet {
namespace {

namespace fs = std::filesystem;

struct Kept {
  SavedHours saved;
  bool is_in_main_file = false;
  fs::path set_aside_as{};  // where a save moves the main file; empty if there is none
};

fs::path hours_file(const panel::Panel& panel, const fs::path& folder) {
  return folder / (panel.name() + ".json");
}

fs::path backup_of(const fs::path& file) { return file.string() + ".old"; }

Kept load(const fs::path& file) {
  std::string damage;
  try {
    if (const auto saved = read_hours_file(file)) return {*saved, true, backup_of(file)};
  } catch (const DamagedHours& error) {
    damage = error.what();
  }

  std::optional<SavedHours> backup;
  try {
    backup = read_hours_file(backup_of(file));
  } catch (const DamagedHours& error) {
    if (!damage.empty()) {
      throw Error(damage + ", and " + error.what() + "; mend one, or remove both to count from 0");
    }
    damage = error.what();
  }

  if (damage.empty()) return {backup.value_or(SavedHours{})};
  if (!backup) throw Error(damage + "; mend it, or remove it to count from 0");
  warn(damage + ", so its backup is used");
  // It may be a person's edit with a slip in it, so a save keeps it, but not as the backup.
  return {*backup, false, file.string() + ".damaged"};
}

Count require_count(const panel::Panel& panel) {
  if (auto count = read_count(panel)) return *count;
  throw Error(fmt::format("the driver that runs {} ({}) counts no hours; upgrade it, and reboot",
                          panel.name(), panel.model()));
}

Hours add_up(const panel::Panel& panel, const SavedHours& saved, const Count& count) {
  const bool goes_on =
      saved.count.id == count.id && saved.count.times.powered <= count.times.powered;
  const Times unsaved = goes_on ? count.times - saved.count.times : count.times;
  return {saved.total + unsaved, unsaved, is_present(panel.folder() / "weighted_lit_time_ms")};
}

}  // namespace

std::optional<Count> read_count(const panel::Panel& panel) {
  const auto since = panel.text("counted_since_ms");
  if (!since) return std::nullopt;
  const auto time = [&](std::string_view file) { return panel.integer(file).value_or(0); };
  Count count;
  count.id = read_attribute("/proc/sys/kernel/random/boot_id").value_or("") + "/" + *since;
  // They grow while they are read. In this order, weighted <= lit <= powered still holds.
  count.times.weighted_lit = time("weighted_lit_time_ms");
  count.times.lit = time("lit_time_ms");
  count.times.powered = time("powered_time_ms");
  if (panel.required("counted_since_ms") != *since) {
    throw Error(panel.name() + " was bound again while it was read");
  }
  return count;
}

// The file comes first, so that a save in between cannot leave it ahead of the count.
Hours read_hours(const panel::Panel& panel, const fs::path& folder) {
  const Kept kept = load(hours_file(panel, folder));
  return add_up(panel, kept.saved, require_count(panel));
}

Hours save_hours(const panel::Panel& panel, const fs::path& folder) {
  const fs::path file = hours_file(panel, folder);
  const Kept kept = load(file);
  const Count count = require_count(panel);
  Hours hours = add_up(panel, kept.saved, count);
  if (kept.is_in_main_file && hours.unsaved == Times{}) return hours;

  try {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) throw SystemError("cannot make " + folder.string(), error.value());
    replace_file(file, format_hours_file({hours.total, count}), kept.set_aside_as);
  } catch (const SystemError& error) {
    if (error.number() != EROFS) throw;
    throw Error(
        fmt::format("{}; mount a writable folder on {}, or the hours since the last save "
                    "are lost at the next boot",
                    error.what(), folder.string()));
  }
  hours.unsaved = {};
  return hours;
}

std::optional<int> rated_led_hours(const panel::Panel& panel) {
  try {
    return datasheet::led_life_hours(datasheet::find_model(panel.model()));
  } catch (const UsageError&) {
    return std::nullopt;  // the driver knows a model that we do not
  }
}

}  // namespace vbyone::fleet
