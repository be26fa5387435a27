// SPDX-License-Identifier: GPL-2.0-only
#include "cli/vcom_access.hpp"

#include "cli/vcom_options.hpp"
#include "support/fd.hpp"

namespace vbyone::cli {
namespace {

constexpr int kMaxBusNumber = 0xfffff;  // i2c-dev has no more minor numbers

Option byte_option(const std::string& name, std::uint8_t& target, const std::string& help) {
  return {name, "BYTE", fmt::format("{} (assumed: {:#04x})", help, target),
          [name, &target](const std::string& text) {
            target = static_cast<std::uint8_t>(integer_argument(name, text, 0, UINT8_MAX));
          }};
}

std::string describe(const vcom::Transfer& transfer, const vcom::Adapter& adapter) {
  const std::string place = fmt::format("i2c-{} {:#04x} register {:#04x}", adapter.number,
                                        adapter.address, transfer.index);
  if (!transfer.written) return "read  " + place;
  std::string line = fmt::format("write {} = {:#04x}", place, *transfer.written);
  if (transfer.wait.count() > 0) line += fmt::format(", then wait {} ms", transfer.wait.count());
  return line;
}

void write_now(const std::string& line) {
  fmt::print("{}\n", line);
  flush_standard_output();
}

}  // namespace

std::vector<Option> VcomAccess::options(Reach reach, std::vector<Option> own) {
  own.push_back(integer_option("--bus", "N", route_.bus_number, 0, kMaxBusNumber,
                               "Use /dev/i2c-N, such as a bench adapter"));
  own.push_back(flag("--dry-run", route_.is_dry_run, "Print the transfers, and send none"));
  return overrides(reach, std::move(own));
}

std::vector<Option> VcomAccess::overrides(Reach reach, std::vector<Option> own) {
  vcom::Assumptions& assumed = route_.assumptions;
  if (reach >= Reach::kReset) {
    own.push_back(wait_option("--reset-wait", assumed.reset_wait, "Wait after a reset"));
  }
  if (reach >= Reach::kStore) {
    own.push_back(wait_option("--store-wait", assumed.store_wait, "Wait after a store"));
    own.push_back(byte_option("--store-byte", assumed.store_byte, "The store command"));
    own.push_back(
        byte_option("--first-reset-byte", assumed.first_reset_byte, "The reset before a store"));
  }
  return own;
}

vcom::Connection& VcomAccess::open(const Globals& globals, std::optional<int> code_to_store) {
  route_.panel = globals.panel;
  chip_ = std::make_unique<vcom::Connection>(route_, code_to_store);
  return *chip_;
}

Json VcomAccess::identity() const {
  return Json::object({{"panel", chip_->adapter().panel}, {"bus", chip_->adapter().number}});
}

Json VcomAccess::to_json(const vcom::StoreResult& result) const {
  return identity()
      .set("code", result.code)
      .set("previous_code", result.previous_code)
      .set("written", result.was_written);
}

void VcomAccess::report(const Globals& globals, const Json& json, const std::string& text) const {
  if (!is_dry_run()) {
    try {
      globals.json ? print_json(json) : write_now(text);
    } catch (const std::exception& failure) {
      throw Error(
          fmt::format("{} But {}", text, failure.what()));  // the chip has changed all the same
    }
  } else if (globals.json) {
    Json list = Json::array();
    for (const vcom::Transfer& transfer : chip_->transfers()) {
      list.push_back(Json::object({{"address", chip_->adapter().address},
                                   {"register", transfer.index},
                                   {"write", transfer.written},
                                   {"wait_ms", transfer.wait.count()}}));
    }
    print_json(identity().set("dry_run", true).set("transfers", list));
  } else {
    for (const vcom::Transfer& transfer : chip_->transfers()) {
      fmt::print("{}\n", describe(transfer, chip_->adapter()));
    }
  }
}

}  // namespace vbyone::cli
