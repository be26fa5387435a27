// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/records/record.hpp"

#include "support/text.hpp"

namespace vbyone::records {

const char* name_of(Outcome outcome) {
  switch (outcome) {
    case Outcome::kStored:
      return "stored";
    case Outcome::kAlreadyStored:
      return "already-stored";
    case Outcome::kNotStored:
      return "not-stored";
    case Outcome::kOverLimit:
      return "over-limit";
    case Outcome::kFlat:
      return "flat";
    case Outcome::kAtEdge:
      return "at-edge";
    case Outcome::kUnclear:
      return "unclear";
    case Outcome::kInterrupted:
      return "interrupted";
    case Outcome::kKilled:
      return "killed";
    case Outcome::kError:
      break;
  }
  return "error";
}

std::string_view trim_line(std::string_view line) {
  constexpr std::string_view kByteOrderMark = "\ufeff";
  line = trim(line);
  return line.starts_with(kByteOrderMark) ? trim(line.substr(kByteOrderMark.size())) : line;
}

std::optional<std::string> tidy_serial(std::string_view text) {
  const std::string_view serial = trim(text);
  if (serial.empty() || serial.size() > kMaxSerialLength) return std::nullopt;
  return std::string(serial);
}

Json to_json(const Record& record) {
  Json readings = Json::array();
  for (const auto& [code, flicker] : record.readings) {
    readings.push_back(Json::object({{"code", code}, {"flicker", flicker.value}}));
  }
  return Json::object({{"version", kRecordVersion},
                       {"time", utc_timestamp(record.time)},
                       {"serial", record.serial},
                       {"result", name_of(record.outcome)},
                       {"error", record.error},
                       {"code_before", record.code_before},
                       {"code_after", record.code_after},
                       {"best_code", record.best_code},
                       {"flicker", record.flicker},
                       {"max_flicker", record.max_flicker},
                       {"unit", record.unit},
                       {"method", record.method},
                       {"pattern", record.pattern},
                       {"panel", record.panel},
                       {"bus", record.bus},
                       {"readings", readings}});
}

}  // namespace vbyone::records
