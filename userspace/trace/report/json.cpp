// SPDX-License-Identifier: GPL-2.0-only
#include "trace/report/json.hpp"

#include "trace/report/wording.hpp"

namespace vbyone::trace {
namespace {

Json to_json(const Measurement& measurement) {
  return Json::object({{"value", measurement.value},
                       {"margin", measurement.margin},
                       {"uncertainty", measurement.uncertainty},
                       {"from_s", to_seconds(measurement.from)},
                       {"to_s", to_seconds(measurement.to)}});
}

Json to_json(const RuleResult& result) {
  constexpr std::string_view kVerdicts[] = {"held", "broken", "not-checked"};
  constexpr std::string_view kBounds[] = {"at-least", "at-most", "never"};
  constexpr std::string_view kSources[] = {"datasheet", "assumed", "user"};
  Json breaches = Json::array();
  for (const Measurement& breach : result.first_breaches) breaches.push_back(to_json(breach));
  return Json::object(
      {{"rule", result.id},
       {"description", result.info.description},
       {"symbol", text_or_null(result.limit.symbol)},
       {"verdict", kVerdicts[static_cast<int>(result.verdict)]},
       {"reason", text_or_null(result.reason)},
       {"bound", kBounds[static_cast<int>(result.info.bound)]},
       {"limit", result.info.bound == Bound::kNever ? Json() : Json(result.limit.value)},
       {"limit_source", kSources[static_cast<int>(result.limit.source)]},
       {"unit", unit_name(result.info.unit)},
       {"worst", result.worst ? to_json(*result.worst) : Json()},
       {"times_measured", result.times_measured},
       {"times_broken", result.times_broken},
       {"first_breaches", breaches},
       {"sample_rate_needed_hz",
        result.rate_needed_hz > 0 ? Json(result.rate_needed_hz) : Json()}});
}

Json to_json(const Warning& warning) {
  return Json::object({{"warning", warning.id},
                       {"subject", text_or_null(warning.subject)},
                       {"message", warning.message},
                       {"from_s", to_seconds(warning.from)},
                       {"to_s", to_seconds(warning.to)},
                       {"times", warning.times}});
}

}  // namespace

Json to_json(const Report& report) {
  Json signals = Json::array();
  for (const Signal signal : kSignals) {
    if (has(report.captured, signal)) signals.push_back(signal_name(signal));
  }
  Json rules = Json::array();
  for (const RuleResult& result : report.rules) rules.push_back(to_json(result));
  Json warnings = Json::array();
  for (const Warning& warning : report.warnings) warnings.push_back(to_json(warning));
  return Json::object({{"model", report.model},
                       {"passed", report.passed()},
                       {"signals", signals},
                       {"start_s", to_seconds(report.start)},
                       {"end_s", to_seconds(report.end)},
                       {"resolution_s", to_seconds(report.resolution)},
                       {"edges", report.edges},
                       {"rules", rules},
                       {"warnings", warnings},
                       {"next_capture", text_or_null(next_capture_text(report))}});
}

}  // namespace vbyone::trace
