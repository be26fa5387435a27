// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cli/command.hpp"
#include "support/json.hpp"
#include "vcom/chip/connection.hpp"

namespace vbyone::cli {

// What the vcom commands share: the options that lead to a chip, and the report of what it did.
class VcomAccess {
 public:
  // How much of the procedure a command uses, and so which overrides it takes.
  enum class Reach { kLiveCode, kReset, kStore };

  // The command's own options, then --bus, --dry-run and the overrides of assumed values.
  std::vector<Option> options(Reach reach, std::vector<Option> own = {});
  std::vector<Option> overrides(Reach reach, std::vector<Option> own);

  bool is_dry_run() const { return route_.is_dry_run; }
  // The functions below need this call.
  vcom::Connection& open(const Globals& globals, std::optional<int> code_to_store = {});

  // The JSON fields that say which chip this is.
  Json identity() const;
  // Those, and what became of its stored code.
  Json to_json(const vcom::StoreResult& result) const;

  // Prints the result of a command, or under --dry-run its transfers instead.
  void report(const Globals& globals, const Json& json, const std::string& text) const;

 private:
  vcom::Route route_;
  std::unique_ptr<vcom::Connection> chip_;
};

}  // namespace vbyone::cli
