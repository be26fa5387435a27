// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <memory>
#include <vector>

#include "vcom/chip/dry_run_bus.hpp"
#include "vcom/chip/i2c_bus.hpp"
#include "vcom/chip/session.hpp"

namespace vbyone::vcom {

// What the user said of the way to a chip.
struct Route {
  std::string panel;  // empty if not given
  std::optional<int> bus_number;
  bool is_dry_run = false;
  Assumptions assumptions;
};

// Finds and locks one chip, which may be unpowered until a session starts.
class Connection {
 public:
  // A dry run imagines a chip where `code_to_store` is not stored yet.
  explicit Connection(const Route& route, std::optional<int> code_to_store = {});
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  Session start_session();

  bool is_dry_run() const { return is_dry_run_; }
  const Adapter& adapter() const { return adapter_; }
  // The panel's name, or the bench adapter's.
  std::string name() const;
  // What a dry run would have sent.
  const std::vector<Transfer>& transfers() const { return transfers_; }

 private:
  Assumptions assumptions_;
  bool is_dry_run_;
  Adapter adapter_;
  std::vector<Transfer> transfers_;
  std::unique_ptr<Bus> bus_;
};

}  // namespace vbyone::vcom
