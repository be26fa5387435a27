// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "panel/panel.hpp"

namespace vbyone::fleet {

// In Prometheus's text format. What cannot be read is left out with a warning, not given as 0.
std::string format_metrics(const std::vector<panel::Panel>& panels,
                           const std::filesystem::path& hours_folder);

}  // namespace vbyone::fleet
