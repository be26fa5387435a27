// SPDX-License-Identifier: GPL-2.0-only
#include "harness/tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace vbyone::test {
namespace {

// The lines of tests/board/module/gpio.c.
enum Line { kLockLine, kBlonLine, kFaultLine, kLdLine, kWpLine, kLanesLine };

std::string suffix(int slot) { return slot == 0 ? "" : std::to_string(slot); }

std::string phandle(const Node& node) { return "<&" + node.label() + ">"; }

// "auo,p650qvf03.0" is in auo-p650qvf03.0.dtsi.
std::string include_shipped(const Model& model) {
  std::string file(model.compatible);
  std::ranges::replace(file, ',', '-');
  return fmt::format("/include/ \"{}.dtsi\"\n", file);
}

std::string endpoint(const std::string& own, const std::string& remote) {
  return fmt::format("{}: endpoint {{ remote-endpoint = <&{}>; }};", own, remote);
}

std::string port(const Node& node, const std::string& own, const std::string& remote) {
  return fmt::format("&{} {{ port {{ {} }}; }};\n", node.label(), endpoint(own, remote));
}

}  // namespace

Wiring::Wiring(const Model& fitted, int slot_number)
    : model(fitted),
      slot(slot_number),
      glass("glass" + suffix(slot)),
      gpio("gpio" + suffix(slot)),
      vdd("vdd" + suffix(slot)),
      vbl("vbl" + suffix(slot)),
      encoder_power("encoder-power" + suffix(slot)),
      pwm("pwm" + suffix(slot)),
      i2c("i2c" + suffix(slot)),
      sensor("sensor" + suffix(slot)),
      backlight("backlight" + suffix(slot)),
      panel("panel" + suffix(slot)),
      encoder("encoder" + suffix(slot)),
      display("display" + suffix(slot)),
      bridge_before("bridge-before" + suffix(slot)),
      bridge_after("bridge-after" + suffix(slot)),
      soc("soc" + suffix(slot)),
      rk628("rk628-" + std::to_string(slot)),
      monitor("monitor" + suffix(slot)) {
  add_providers();
  wire_panel();
  encoder.set_text("compatible", "vbyone-encoder")
      .set("power-supply", phandle(encoder_power))
      .set("powerdown-gpios", pin(kLanesLine, true));
}

Node& Wiring::provide(Node& node, const std::string& kind) const {
  return node.set_text("compatible", "vbyone-board," + kind).set("slots", 1 << slot);
}

void Wiring::add_providers() {
  const auto supply = [&](Node& node, Wire wire) {
    provide(node, "regulator")
        .set_text("regulator-name", node.name())
        .set_text("wire", std::string(name_of(wire)));
  };
  provide(glass, "glass").set_text("status", "reserved");
  provide(gpio, "gpio").set("gpio-controller").set("#gpio-cells", 2);
  provide(display, "display");
  supply(vdd, Wire::kVdd);
  supply(encoder_power, Wire::kEncoderPower);
  if (model.converter()) {
    supply(vbl, Wire::kVbl);
    provide(pwm, "pwm").set("#pwm-cells", 3);
  } else {
    provide(backlight, "backlight");
  }
  if (model.i2c) {
    provide(i2c, "i2c").set("clock-frequency", 100'000);
    i2c.set("#address-cells", 1).set("#size-cells", 0);
  }
}

void Wiring::wire_panel() {
  const bool generic = model.compatible == kGeneric.compatible;
  // A shipped file can be included only once, as it names its node.
  shipped_node_ = slot == 0 && !generic;
  if (!shipped_node_) panel.set_text("compatible", std::string(model.compatible));
  if (generic) describe_generic_panel();

  panel.set("power-supply", phandle(vdd)).set("lock-gpios", pin(kLockLine, true));
  if (model.converter()) {
    panel.set("backlight-supply", phandle(vbl))
        .set("pwms", fmt::format("<&{} 0 {} 0>", pwm.label(), model.pwm_period_ns))
        .set("backlight-enable-gpios", pin(kBlonLine))
        .set("backlight-fault-gpios", pin(kFaultLine));
  } else {
    panel.set("backlight", phandle(backlight));
  }
  if (model.local_dimming) panel.set("local-dimming-gpios", pin(kLdLine));
  if (model.i2c) panel.set("i2c-parent", phandle(i2c));
  if (model.vcom) panel.set("wp-gpios", pin(kWpLine, true));
}

void Wiring::describe_generic_panel() {
  panel.set("width-mm", 1096)
      .set("height-mm", 616)
      .set("lane-count", 8)
      .set("lane-sections", 1)
      .set("frame-rate-range-hz", "<45 63>")
      .set("line-rate-range-hz", "<122800 140000>")
      .set("power-to-video-delay-ms", 20)
      .set("video-to-light-delay-ms", 500)
      .set("dark-to-video-off-delay-ms", 200)
      .set("video-off-to-power-off-delay-ms", 10)
      .set("off-on-delay-ms", 1000)
      .set("pwm-frequency-range-hz", "<150 170>")
      .set("pwm-min-duty-percent", 5)
      .set("pwm-max-partial-duty-percent", 97)
      .set("backlight-power-to-pwm-delay-ms", 120)
      .set("pwm-to-light-delay-ms", 300)
      .set("light-to-duty-change-delay-ms", 300)
      .set("backlight-off-delay-ms", 300)
      .add_children(R"(panel-timing {
        clock-frequency = <560000000 594000000 640000000>;
        hactive = <3840>; hfront-porch = <16 176 336>; hsync-len = <88>; hback-porch = <296>;
        vactive = <2160>; vfront-porch = <8 8 548>; vsync-len = <10>; vback-porch = <22 72 72>;
      };)");
}

std::string Wiring::pin(int line, bool active_low) const {
  return fmt::format("<&{} {} {}>", gpio.label(), line, active_low ? 1 : 0);
}

Wiring& Wiring::without_controller() {
  const std::string out = encoder.label() + "_out";
  const std::string in = panel.label() + "_in";
  display.clear();
  encoder.add_children("port { " + endpoint(out, in) + " };");
  panel.add_children("port { " + endpoint(in, out) + " };");
  return *this;
}

Wiring& Wiring::without_gate() {
  encoder.remove("powerdown-gpios").remove("power-supply");
  encoder_power.clear();
  return *this;
}

Wiring& Wiring::without_backlight_supply() {
  panel.remove("backlight-supply");
  vbl.clear();
  return *this;
}

Wiring& Wiring::without_encoder() {
  encoder.clear();
  encoder_power.clear();
  display.set("late-crtc");
  return *this;
}

Wiring& Wiring::with_i2c_transmitter() {
  i2c_transmitter_ = true;
  i2c.add_children(fmt::format(
      R"({}: transmitter@39 {{ compatible = "vbyone-board,transmitter"; reg = <0x39>; }};)",
      encoder.label()));
  return without_encoder();
}

Wiring& Wiring::boot_with(std::initializer_list<Wire> wires, double duty) {
  boot_wires_.insert(wires);
  if (boot_wires_.erase(Wire::kPwm) != 0) {
    glass.set("boot-pwm-ns",
              fmt::format("<{} {}>", model.pwm_period_ns, std::lround(model.pwm_period_ns * duty)));
  }
  for (const auto& [node, wire] : {std::pair{&vdd, Wire::kVdd}, std::pair{&vbl, Wire::kVbl},
                                   std::pair{&encoder_power, Wire::kEncoderPower}}) {
    if (boot_wires_.contains(wire) && !node->empty()) node->set("regulator-boot-on");
  }
  return *this;
}

Wiring& Wiring::boot_lit(double duty) {
  if (model.converter()) boot_with({Wire::kVbl, Wire::kPwm}, duty);
  return boot_with({Wire::kVdd, Wire::kCrtc, Wire::kLanes, Wire::kEncoderPower, Wire::kBlon});
}

Wiring& Wiring::cool_above(int millicelsius, int state) {
  provide(sensor, "sensor").set("#thermal-sensor-cells", 1);
  panel.set("#cooling-cells", 2);
  trips_.emplace_back(millicelsius, state);
  return *this;
}

Wiring& Wiring::use_mainline_drivers() {
  const bool auo = model.compatible.starts_with("auo,");
  shipped_node_ = false;
  encoder.set_text("compatible", "lvds-encoder");
  panel.clear()
      .set_text("compatible", "panel-lvds")
      .set("power-supply", phandle(vdd))
      .set("backlight", phandle(backlight))
      .set_text("data-mapping", "vesa-24")
      .set("width-mm", 1428)
      .set("height-mm", 804)
      .add_children(R"(panel-timing {
        clock-frequency = <594000000>;
        hactive = <3840>; hfront-porch = <176>; hsync-len = <88>; hback-porch = <296>;
        vactive = <2160>; vfront-porch = <8>; vsync-len = <10>; vback-porch = <72>;
      };)");
  vdd.set("regulator-enable-ramp-delay", auo ? 70'000 : 20'000).set("off-on-delay-us", 1'000'000);
  if (!model.converter()) return *this;

  // The two waits before BLON must also make up the video-to-light time, which has no property.
  vbl.set("regulator-enable-ramp-delay", auo ? 270'000 : 120'000);
  backlight.clear()
      .set_text("compatible", "pwm-backlight")
      .set("pwms", fmt::format("<&{} 0 {} 0>", pwm.label(), model.pwm_period_ns))
      .set("power-supply", phandle(vbl))
      .set("enable-gpios", pin(kBlonLine))
      .set("post-pwm-on-delay-ms", auo ? 530 : 380)
      .set("pwm-off-delay-ms", auo ? 0 : 300)
      .set("brightness-levels", "<0 5 25 50 75 97 100>")
      .set("default-brightness-level", 3);
  return *this;
}

std::set<Wire> Wiring::high_at_boot() const {
  std::set<Wire> wires = boot_wires_;
  if (!encoder.has("powerdown-gpios")) wires.insert(Wire::kLanes);
  if (!encoder.has("power-supply")) wires.insert(Wire::kEncoderPower);
  if (model.converter() && !panel.has("backlight-supply") && !backlight.has("power-supply")) {
    wires.insert(Wire::kVbl);
  }
  return wires;
}

std::string Wiring::controller_port(const std::string& own, const std::string& remote) const {
  if (!shared_controller_) return port(display, own, remote);
  return fmt::format(
      "&{0} {{ ports {{ #address-cells = <1>; #size-cells = <0>;\n"
      "\tport@{1} {{ reg = <{1}>; {2} }};\n}}; }};\n",
      display.label(), output, endpoint(own, remote));
}

std::string Wiring::graph() const {
  if (display.empty()) return {};
  std::vector<std::string> bridges;
  if (!bridge_before.empty()) bridges.push_back(bridge_before.label());
  if (!encoder.empty() || i2c_transmitter_) bridges.push_back(encoder.label());
  if (!bridge_after.empty()) bridges.push_back(bridge_after.label());
  const auto input = [&](std::size_t index) {
    return (index < bridges.size() ? bridges[index] : panel.label()) + "_in";
  };

  std::string out = display.label() + "_out" + suffix(output);
  std::string text = controller_port(out, input(0));
  for (std::size_t i = 0; i < bridges.size(); ++i) {
    const std::string feed = std::exchange(out, bridges[i] + "_out");
    text += fmt::format(
        "&{} {{ ports {{\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n"
        "\tport@0 {{ reg = <0>; {} }};\n\tport@1 {{ reg = <1>; {} }};\n}}; }};\n",
        bridges[i], endpoint(input(i), feed), endpoint(out, input(i + 1)));
  }
  const std::string in = input(bridges.size());
  return text + (shipped_node_ ? fmt::format("&{} {{ remote-endpoint = <&{}>; }};\n", in, out)
                               : port(panel, in, out));
}

std::string Wiring::source() const {
  Node booted_glass = glass;
  for (const Wire wire : high_at_boot()) booted_glass.set(fmt::format("boot-{}", name_of(wire)));

  std::string text = booted_glass.source();
  for (const Node* node : {&gpio, &vdd, &vbl, &encoder_power, &pwm, &i2c, &sensor, &backlight}) {
    text += node->source();
  }
  text += monitor.source() + rk628.source();
  if (shipped_node_) text += include_shipped(model);
  for (const Node* node : {&panel, &bridge_after, &encoder, &bridge_before, &soc}) {
    text += node->source();
  }
  text += (output == 0 ? display.source() : "") + graph();

  for (const auto& [millicelsius, state] : trips_) {
    text += fmt::format(
        R"(/ {{ thermal-zones {{ {0}-thermal {{
  polling-delay = <0>; polling-delay-passive = <0>; thermal-sensors = <&{1} 0>;
  trips {{ {0}_{2}: at-{2} {{ temperature = <{2}>; hysteresis = <0>; type = "active"; }}; }};
  cooling-maps {{ map-{2} {{ trip = <&{0}_{2}>; cooling-device = <&{0} {3} {3}>; }}; }};
}}; }}; }};
)",
        panel.label(), sensor.label(), millicelsius, state);
  }
  return text;
}

Tree Tree::bench() {
  Tree tree(kT850);
  tree.shipped_node_ = false;
  for (Node* node : {&tree.gpio, &tree.vdd, &tree.encoder_power, &tree.backlight, &tree.panel,
                     &tree.encoder, &tree.display}) {
    node->clear();
  }
  tree.boot_with({Wire::kVdd, Wire::kWp});
  return tree;
}

Tree Tree::with_console(const Model& fitted) {
  Tree tree(fitted);
  tree.display.set("fbdev");
  return tree;
}

Tree Tree::with_photodiode(const std::string& properties) {
  return Tree(kT850).append(fmt::format(
      R"(/ {{ photodiode {{ compatible = "vbyone-board,photodiode"; {} }}; }};)", properties));
}

Wiring& Tree::add_panel(const Model& fitted) {
  if (!second) return add_second(fitted);
  return further.emplace_back(fitted, static_cast<int>(wirings().size()));
}

std::vector<Wiring*> Tree::wirings() {
  std::vector<Wiring*> all = {this};
  if (second) all.push_back(&*second);
  for (Wiring& other : further) all.push_back(&other);
  return all;
}

Tree& Tree::share(Node Wiring::*supply, const std::string& property) {
  for (Wiring* other : wirings()) {
    if (other != this) (other->*supply).clear();
    other->panel.set(property, phandle(this->*supply));
  }
  (this->*supply).set("slots", (1 << wirings().size()) - 1);
  return *this;
}

Tree& Tree::share_vdd() { return share(&Wiring::vdd, "power-supply"); }

Tree& Tree::share_vbl() { return share(&Wiring::vbl, "backlight-supply"); }

Tree& Tree::share_controller() {
  for (const Wiring* other : wirings()) {
    if (other->display.has("late-crtc")) display.set("late-crtc");
  }
  for (Wiring* other : wirings()) {
    if (other != this) other->display = display;
    other->output = other->slot;
    other->shared_controller_ = true;
  }
  return *this;
}

Tree& Tree::without_fw_devlink() { return append("/ { board,no-fw-devlink; };"); }

Tree& Tree::append(const std::string& source) {
  appended_ += source + '\n';
  return *this;
}

std::string Tree::source() const {
  std::string text = Wiring::source() + (second ? second->source() : "");
  for (const Wiring& other : further) text += other.source();
  return text + appended_;
}

}  // namespace vbyone::test
