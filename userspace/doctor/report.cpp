// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/report.hpp"

#include <fmt/core.h>

#include <sstream>

#include "support/text.hpp"

namespace vbyone::doctor {
namespace {

constexpr std::size_t kColumns = 80;

std::string paragraph(std::string_view label, const std::string& words) {
  std::string text;
  std::string line = fmt::format("  {:6}", label);
  const std::size_t indent = line.size();
  std::istringstream stream(printable(words));
  for (std::string word; stream >> word;) {
    if (line.size() > indent && line.size() + 1 + word.size() > kColumns) {
      text += std::exchange(line, std::string(indent, ' ')) + '\n';
    }
    line += ' ' + word;
  }
  return text + line + '\n';
}

std::string section(std::string_view title, const Facts& facts) {
  std::string text = fmt::format("{}\n", title);
  for (const auto& [name, value] : facts)
    text += fmt::format("  {:20} {}\n", name, printable(value));
  return text + '\n';
}

std::string describe(std::string_view heading, const Finding& finding, std::string_view remedy) {
  std::string text = fmt::format("{}: {}{}{}\n", heading, finding.id,
                                 finding.node.empty() ? "" : " at ", printable(finding.node));
  text += paragraph("Cause:", finding.cause) + paragraph(remedy, finding.cure);
  if (!finding.command.empty()) text += fmt::format("           {}\n", printable(finding.command));
  return text + '\n';
}

Json facts_to_json(const Facts& facts) {
  Json object = Json::object();
  for (const auto& [name, value] : facts) object.set(name, value);
  return object;
}

}  // namespace

std::string to_text(const Diagnosis& diagnosis) {
  std::string text = section("System", diagnosis.system);
  for (const Facts& panel : diagnosis.panels) text += section("Panel", panel);
  if (!diagnosis.kernel_log.empty()) {
    text += "Kernel log\n";
    for (const std::string& line : diagnosis.kernel_log) text += "  " + printable(line) + '\n';
    text += '\n';
  }
  for (const Finding& finding : diagnosis.findings) {
    const bool is_problem = finding.severity == Severity::kProblem;
    text += describe(is_problem ? "PROBLEM" : "WARNING", finding, "Cure:");
  }
  const std::ptrdiff_t problems = count_problems(diagnosis.findings);
  if (problems > 0) {
    return text + fmt::format("{} problem{} found.\n", problems, problems > 1 ? "s" : "");
  }
  for (const Finding& spot : diagnosis.blind_spots)
    text += describe("IF IT IS DARK", spot, "Test:");
  return text +
         "The driver reports light. The doctor cannot see the screen: if it is dark, try\n"
         "the tests above, then capture the panel's pins for 'panelctl check-trace'.\n";
}

Json to_json(const Diagnosis& diagnosis) {
  Json findings = Json::array();
  for (const Finding& finding : diagnosis.findings) {
    findings.push_back(
        Json::object({{"id", finding.id},
                      {"severity", finding.severity == Severity::kProblem ? "problem" : "warning"},
                      {"node", text_or_null(finding.node)},
                      {"cause", finding.cause},
                      {"cure", finding.cure},
                      {"command", text_or_null(finding.command)}}));
  }
  Json spots = Json::array();
  for (const Finding& spot : diagnosis.blind_spots) {
    spots.push_back(Json::object({{"id", spot.id},
                                  {"node", spot.node},
                                  {"cause", spot.cause},
                                  {"test", spot.cure},
                                  {"command", text_or_null(spot.command)}}));
  }
  Json panels = Json::array();
  for (const Facts& panel : diagnosis.panels) panels.push_back(facts_to_json(panel));
  return Json::object({{"healthy", diagnosis.healthy()},
                       {"findings", findings},
                       {"system", facts_to_json(diagnosis.system)},
                       {"panels", panels},
                       {"kernel_log", diagnosis.kernel_log},
                       {"if_dark", spots}});
}

}  // namespace vbyone::doctor
