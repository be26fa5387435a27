// SPDX-License-Identifier: GPL-2.0-only
// What a bug report needs. No host name, serial number or command line is among it.
#pragma once

#include "doctor/diagnosis.hpp"
#include "doctor/machine.hpp"
#include "panel/panel.hpp"

namespace vbyone::doctor {

Facts system_facts(const Machine& machine);
Facts panel_facts(const Machine& machine, const std::vector<const Node*>& pipeline,
                  const std::optional<panel::Panel>& panel);
// The latest warnings and errors of these nodes' devices and of our modules.
std::vector<std::string> log_excerpt(const Machine& machine, const std::vector<const Node*>& nodes);

}  // namespace vbyone::doctor
