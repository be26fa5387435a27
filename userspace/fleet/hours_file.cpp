// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/hours_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "support/fd.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace vbyone::fleet {
namespace {

constexpr int kHoursVersion = 1;
constexpr size_t kLargestHoursFile = 4096;
constexpr double kThousandYearsMs = 3.2e13;

Times times_in(const nlohmann::json& object) {
  const auto time = [&](const char* key) {
    const auto found = object.find(key);
    const double value = found != object.end() && found->is_number() ? found->get<double>() : -1;
    if (value < 0 || value > kThousandYearsMs) {
      throw std::invalid_argument(fmt::format("{} is not a number of milliseconds", key));
    }
    return static_cast<long long>(value);
  };
  return {time("powered_ms"), time("lit_ms"), time("weighted_lit_ms")};
}

Json with_times(Json object, const Times& times) {
  return object.set("powered_ms", times.powered)
      .set("lit_ms", times.lit)
      .set("weighted_lit_ms", times.weighted_lit);
}

nlohmann::json parse_object(const std::string& text) {
  std::string detail;
  try {
    nlohmann::json tree = nlohmann::json::parse(text);
    if (tree.is_object()) return tree;
  } catch (const nlohmann::json::parse_error& error) {
    // Without the exception's number, which the library puts first in brackets.
    const std::string_view words = error.what();
    detail = fmt::format(" ({})", printable(words.substr(words.find(' ') + 1)));
  } catch (const nlohmann::json::out_of_range&) {
    throw std::invalid_argument("a number in it is too large");
  }
  throw std::invalid_argument("it is not one JSON object in UTF-8" + detail);
}

SavedHours parse_hours(const std::string& text, const std::filesystem::path& file) {
  if (text.size() > kLargestHoursFile) {
    throw std::invalid_argument(fmt::format("it is over {} bytes long", kLargestHoursFile));
  }
  const nlohmann::json tree = parse_object(text);
  const auto version = tree.value("version", nlohmann::json());
  if (version.is_number() && version > kHoursVersion) {
    throw Error(fmt::format("{} has version {}, and this panelctl reads up to {}; upgrade it",
                            file.string(), version.dump(), kHoursVersion));
  }
  if (version.is_string()) throw std::invalid_argument("its version is in quotes");
  if (version != kHoursVersion) throw std::invalid_argument("it has no version number");

  SavedHours saved{times_in(tree), {}};
  if (const auto count = tree.find("count"); count != tree.end() && !count->is_null()) {
    const auto id = count->find("id");
    if (id == count->end() || !id->is_string()) throw std::invalid_argument("count has no id");
    saved.count = {id->get<std::string>(), times_in(*count)};
  }
  return saved;
}

}  // namespace

std::optional<SavedHours> read_hours_file(const std::filesystem::path& file) {
  std::string text(kLargestHoursFile + 1, '\0');
  try {
    const Fd fd = Fd::open(file, O_RDONLY | O_NONBLOCK);
    const std::string action = "cannot read " + file.string();
    text.resize(check_errno(::read(fd.get(), text.data(), text.size()), action));
  } catch (const SystemError& error) {
    if (error.number() == ENOENT) return std::nullopt;
    throw;
  }
  try {
    return parse_hours(text, file);
  } catch (const std::invalid_argument& flaw) {
    throw DamagedHours(fmt::format("{} is damaged: {}", file.string(), flaw.what()));
  }
}

std::string format_hours_file(const SavedHours& saved) {
  return with_times(Json::object({{"version", kHoursVersion}}), saved.total)
             .set("count", with_times(Json::object({{"id", saved.count.id}}), saved.count.times))
             .dump() +
         '\n';
}

}  // namespace vbyone::fleet
