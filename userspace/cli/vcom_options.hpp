// SPDX-License-Identifier: GPL-2.0-only
// Groups of options that several vcom commands take. Each `after` adds to the command's own.
#pragma once

#include "cli/display_access.hpp"
#include "vcom/station/auto_run.hpp"

namespace vbyone::cli {

// A time in milliseconds whose default is assumed.
Option wait_option(const std::string& name, std::chrono::milliseconds& target,
                   const std::string& help);

Option limit_option(station::Plan& plan);

std::vector<Option> with_instrument(std::vector<Option> own, station::Instrument& given);

class PictureOptions {
 public:
  // --pattern, --level, --depth and --refresh.
  std::vector<Option> own_panel_after(std::vector<Option> own);
  // Those, --no-pattern and --connector.
  std::vector<Option> after(std::vector<Option> own);
  station::Picture settings(const Globals& globals) const;

 private:
  Option pattern_option();

  DisplayOptions display_;
  const pattern::Pattern* chosen_ = nullptr;
  bool is_declined_ = false;
};

// --log and --serial.
class LogOptions {
 public:
  std::vector<Option> after(std::vector<Option> own);
  station::CellLog open(const std::string& method, bool is_dry_run) const {
    return {is_dry_run ? "" : path_, serial_, method};
  }

 private:
  std::string path_;
  std::optional<std::string> serial_;
};

// Each store needs --yes, or an answer on the terminal.
class StoreConsent {
 public:
  Option option();
  // Throws UsageError if there will be nobody to ask.
  void check_obtainable(bool is_dry_run) const;
  // Throws Error on a no.
  void obtain(const vcom::Connection& chip, int code) const;

 private:
  bool is_given_ = false;
};

}  // namespace vbyone::cli
