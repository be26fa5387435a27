// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cli/command.hpp"
#include "support/json.hpp"
#include "vcom/chip/dry_run_bus.hpp"
#include "vcom/chip/i2c_bus.hpp"
#include "vcom/chip/session.hpp"

namespace vbyone::cli {

// What the vcom commands share: the options that lead to a chip, and the way there.
//   access.open(globals);                 // finds and locks the chip, which may be unpowered
//   ...light the panel...
//   vcom::Session session = access.start_session();
class VcomAccess {
 public:
  // How much of the procedure a command uses, and so which overrides it takes.
  enum class Reach { kLiveCode, kReset, kStore };

  // The command's own options, then --bus, --dry-run and the overrides.
  std::vector<Option> options(Reach reach, std::vector<Option> own = {});

  // A dry run imagines a chip where `code_to_store` is not stored yet.
  void open(const Globals& globals, std::optional<int> code_to_store = {});
  vcom::Session start_session();

  bool is_dry_run() const { return is_dry_run_; }
  const vcom::Adapter& adapter() const { return adapter_; }
  // The panel's name, or the bench adapter's.
  std::string name() const;
  // The JSON fields that say which chip this is.
  Json identity() const;
  // Those, and what became of its stored code.
  Json to_json(const vcom::StoreResult& result) const;

  // Prints the result of a command, or under --dry-run its transfers instead.
  void report(const Globals& globals, const Json& json, const std::string& text) const;

 private:
  std::optional<int> bus_number_;
  bool is_dry_run_ = false;
  vcom::Assumptions assumptions_;
  vcom::Adapter adapter_;
  std::vector<vcom::Transfer> transfers_;
  std::unique_ptr<vcom::Bus> bus_;
};

}  // namespace vbyone::cli
