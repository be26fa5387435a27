// SPDX-License-Identifier: GPL-2.0-only
#include "unit/dts/dt_tools.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace vbyone::dts {
namespace {

namespace fs = std::filesystem;

constexpr auto kOwnBindings = VBYONE_ROOT "/dts/bindings";
constexpr auto kKernelBindings = "Documentation/devicetree/bindings";

// Those that ours refer to, and those of the nodes that the examples touch. All would take minutes.
constexpr std::array kKernelSchemas = {
    "display/msm/dp-controller.yaml",
    "display/panel/display-timings.yaml",
    "display/panel/panel-common.yaml",
    "display/panel/panel-timing.yaml",
    "hwmon/ti,tmp102.yaml",
    "leds/common.yaml",
    "leds/leds-qcom-lpg.yaml",
    "media/video-interfaces.yaml",
    "pinctrl/pincfg-node.yaml",
    "pinctrl/pinctrl.yaml",
    "pinctrl/pinmux-node.yaml",
    "pinctrl/qcom,pmic-gpio.yaml",
    "pinctrl/qcom,sc7280-pinctrl.yaml",
    "pinctrl/qcom,tlmm-common.yaml",
    "pwm/pwm-bcm2835.yaml",
    "pwm/pwm.yaml",
    "regulator/fixed-regulator.yaml",
    "regulator/regulator.yaml",
    "thermal/thermal-cooling-devices.yaml",
    "thermal/thermal-zones.yaml",
};

// A kernel build turns these off too.
constexpr auto kQuietChecks =
    "-Wno-avoid_unnecessary_addr_size -Wno-unique_unit_address -Wno-unit_address_vs_reg "
    "-Wno-graph_child_address -Wno-simple_bus_reg -Wno-interrupt_provider";

std::string word(const fs::path& path) {
  std::string quoted = "'";
  for (const char c : path.string()) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

// Returns all that the command prints, because the dt-schema tools exit with 0 on errors.
std::string run(const fs::path& folder, const std::string& command) {
  FILE* pipe = popen(fmt::format("exec 2>&1; cd {} && {}", word(folder), command).c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot start " + command);
  std::string output;
  for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
  if (pclose(pipe) != 0) throw std::runtime_error(command + " failed:\n" + output);
  return output;
}

fs::path kernel_source() {
  const char* folder = std::getenv("KERNEL_SOURCE");
  if (folder == nullptr || !fs::is_directory(fs::path(folder) / kKernelBindings)) {
    throw std::runtime_error("set KERNEL_SOURCE to a Linux 6.12 source tree, or run `make test`");
  }
  return fs::absolute(folder);
}

}  // namespace

const Tools& Tools::get() {
  static const Tools tools;
  return tools;
}

Tools::Tools() : kernel_(kernel_source()) {
  std::string name = fs::temp_directory_path() / "vbyone-dts-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  work_ = name;

  // References between schemas resolve only within one folder.
  fs::copy(kOwnBindings, work_ / "bindings", fs::copy_options::recursive);
  for (const char* schema : kKernelSchemas) {
    const fs::path copy = work_ / "bindings" / schema;
    fs::create_directories(copy.parent_path());
    fs::copy_file(kernel_ / kKernelBindings / schema, copy);
  }
  const std::string said = run(work_, "dt-mk-schema -j -o schemas.json bindings");
  if (!said.empty()) throw std::runtime_error("dt-mk-schema: " + said);
}

Tools::~Tools() {
  std::error_code ignored;
  fs::remove_all(work_, ignored);
}

std::vector<fs::path> Tools::schemas() {
  std::vector<fs::path> found;
  for (const auto& entry : fs::recursive_directory_iterator(kOwnBindings)) {
    if (entry.path().extension() == ".yaml") {
      found.push_back(entry.path().lexically_relative(kOwnBindings));
    }
  }
  return found;
}

std::string Tools::schema_complaints() const {
  std::string files;
  for (const fs::path& schema : schemas()) files += " " + word(work_ / "bindings" / schema);
  return run(work_,
             fmt::format("dt-doc-validate -u {} {} && yamllint -c {} {}", word(work_ / "bindings"),
                         files, word(kernel_ / kKernelBindings / ".yamllint"), files));
}

std::string Tools::example_of(const fs::path& schema) const {
  return run(kOwnBindings, "dt-extract-example " + word(schema));
}

std::string Tools::compile(const std::string& source, const std::string& options) const {
  std::ofstream(work_ / "tree.dts") << source;
  return run(work_,
             fmt::format("cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I {} -I {} -I {} "
                         "-o tree.i tree.dts && dtc {} -I dts {} tree.i",
                         word(kernel_ / "scripts/dtc/include-prefixes"), word(VBYONE_ROOT "/dts"),
                         word(VBYONE_ROOT "/tests/unit/dts"), kQuietChecks, options));
}

std::vector<std::string> Tools::complaints(const std::vector<std::string>& sources) const {
  std::vector<std::string> said;
  said.reserve(sources.size());
  for (const std::string& source : sources) {
    said.push_back(compile(source, fmt::format("-o {}.dtb", said.size())));
  }
  return validate(std::move(said));
}

std::vector<std::string> Tools::overlay_complaints(const std::string& tree,
                                                   const std::vector<std::string>& overlays) const {
  std::vector<std::string> said = {compile(tree, "-@ -o 0.dtb")};
  for (const std::string& overlay : overlays) {
    std::ofstream(work_ / "overlay.dtso") << overlay;
    said.push_back(run(work_, fmt::format("dtc -q -@ -i {} -I dts -O dtb -o a.dtbo overlay.dtso && "
                                          "fdtoverlay -i 0.dtb -o {}.dtb a.dtbo",
                                          word(VBYONE_ROOT "/dts"), said.size())));
  }
  return validate(std::move(said));
}

// Adds to each text what dt-validate says of the blob that is named after its index.
std::vector<std::string> Tools::validate(std::vector<std::string> said) const {
  std::string blobs;
  for (std::size_t i = 0; i < said.size(); ++i) blobs += fmt::format(" {}.dtb", i);

  // One run for all, as starting is the slow part. A complaint's first line names its blob.
  std::istringstream lines(run(work_, "dt-validate -m -s schemas.json" + blobs));
  std::size_t index = 0;
  for (std::string line; std::getline(lines, line);) {
    if (const auto end = line.find(".dtb:"); end != std::string::npos) {
      index = std::stoul(fs::path(line.substr(0, end)).filename());
      line.erase(0, line.find(' ', end) + 1);
    }
    said.at(index) += line + '\n';
  }
  return said;
}

std::string read_text(const fs::path& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace vbyone::dts
