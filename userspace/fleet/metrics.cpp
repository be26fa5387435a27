// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/metrics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fleet/hours.hpp"
#include "support/json.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::fleet {
namespace {

// With no control character left, JSON quotes as Prometheus does. It also mends bad UTF-8.
std::string label(std::string_view name, std::string_view value) {
  return fmt::format("{}={}", name, Json(printable(value)).dump());
}

// The format wants all the samples of a metric together.
class Exposition {
 public:
  void add(std::string_view name, std::string_view help, const std::string& labels,
           const std::string& value) {
    auto family = std::ranges::find(families_, name, &Family::name);
    if (family == families_.end()) {
      family = families_.insert(
          family,
          {std::string(name), fmt::format("# HELP vbyone_{0} {1}\n# TYPE vbyone_{0} {2}\n", name,
                                          help, name.ends_with("_total") ? "counter" : "gauge")});
    }
    family->text +=
        fmt::format("vbyone_{}{} {}\n", name, labels.empty() ? "" : '{' + labels + '}', value);
  }

  std::string text() const {
    std::string all;
    for (const Family& family : families_) all += family.text;
    return all;
  }

 private:
  struct Family {
    std::string name;
    std::string text;
  };
  std::vector<Family> families_;
};

class PanelMetrics {
 public:
  PanelMetrics(Exposition& exposition, const panel::Panel& panel)
      : exposition_(exposition),
        panel_(panel),
        labels_(fmt::format("{},{},{}", label("panel", panel.name()), label("model", panel.model()),
                            label("label", panel.label().value_or("")))) {}

  void add_state() {
    one_of("state", "1 for the panel's state.", "state", {"off", "dark", "lit"});
    one_of("dark_reason", "1 for what keeps the panel dark.", "reason",
           {"none", "standby", "no-video", "level", "fault", "failure", "link", "starting"});
    one_of("link", "1 for the state of the V-by-One link.", "link",
           {"unknown", "idle", "down", "up"});
    number("standby", "1 while the panel is told to be off.", panel_.integer("standby"));
    number("fault", "1 from a converter fault until a retry has run clean.",
           panel_.fault() == "none" ? 0 : 1);
    number("power_ons_total", "Times that 12 V was switched on.", panel_.integer("power_on_count"));
    number("link_losses_total", "Times that lock was lost or did not come.",
           panel_.integer("link_loss_count"));
    number("link_recoveries_total", "Power cycles made to recover the link.",
           panel_.integer("link_recovery_count"));
    number("faults_total", "Converter faults.", panel_.integer("fault_count"));
  }

  void add_levels() {
    const auto backlight = panel_.backlight();
    if (!backlight) return;
    number("brightness_level", "The level that was asked for.",
           read_integer_attribute(*backlight / "brightness"));
    number("brightness_limit_level", "The highest level that the thermal cap allows.",
           panel_.integer("brightness_limit"));
    number("brightness_max_level", "The top level.",
           read_integer_attribute(*backlight / "max_brightness"));
  }

  void add_hours(const std::filesystem::path& folder) {
    if (const auto rated = rated_led_hours(panel_)) {
      number("rated_led_life_seconds", "The least life that the datasheet gives the LEDs.",
             *rated * 3600LL);
    }
    const auto count = read_count(panel_);
    if (!count) return;
    long long unsaved = count->times.powered;
    try {
      const Hours hours = read_hours(panel_, folder);
      unsaved = hours.unsaved.powered;
      seconds("powered_seconds_total", "Time powered, over all boots.", hours.total.powered);
      seconds("lit_seconds_total", "Time lit, over all boots.", hours.total.lit);
      if (hours.has_weighted) {
        seconds("weighted_lit_seconds_total", "Time lit, weighted by duty, over all boots.",
                hours.total.weighted_lit);
      }
    } catch (const Error& error) {
      warn(error.what());
    }
    seconds("unsaved_powered_seconds", "Time powered that a power cut would lose.", unsaved);
  }

 private:
  void number(std::string_view name, std::string_view help, std::optional<long long> value) {
    if (value) exposition_.add(name, help, labels_, std::to_string(*value));
  }

  void seconds(std::string_view name, std::string_view help, long long ms) {
    exposition_.add(name, help, labels_, fmt::format("{}.{:03}", ms / 1000, ms % 1000));
  }

  // A sample for each word that the sysfs file of that name can hold.
  void one_of(std::string_view name, std::string_view help, std::string_view key,
              std::vector<std::string_view> words) {
    const auto word = panel_.text(name);
    if (!word) return;
    if (std::ranges::count(words, *word) == 0) words.emplace_back(*word);
    for (const std::string_view each : words) {
      exposition_.add(name, help, labels_ + ',' + label(key, each), each == *word ? "1" : "0");
    }
  }

  Exposition& exposition_;
  const panel::Panel& panel_;
  std::string labels_;
};

}  // namespace

std::string format_metrics(const std::vector<panel::Panel>& panels,
                           const std::filesystem::path& hours_folder) {
  Exposition exposition;
  int readable = 0;
  for (const panel::Panel& panel : panels) {
    try {
      PanelMetrics metrics(exposition, panel);
      metrics.add_state();
      metrics.add_levels();
      metrics.add_hours(hours_folder);
      ++readable;
    } catch (const Error& error) {
      warn(error.what());
    }
  }
  exposition.add("panels", "The panels that the driver runs.", "", std::to_string(readable));
  return exposition.text();
}

}  // namespace vbyone::fleet
