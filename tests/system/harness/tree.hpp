// SPDX-License-Identifier: GPL-2.0-only
// The device tree of a virtual board. tests/board/README.md lists the providers' properties.
//
//   Tree tree(kS500);
//   tree.panel.set("off-on-delay-ms", 2000).remove("lock-gpios");
//   tree.pwm.set("resolution-bits", 8);
#pragma once

#include <deque>
#include <initializer_list>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "harness/model.hpp"
#include "harness/node.hpp"
#include "harness/wire.hpp"

namespace vbyone::test {

// One panel with all its pins wired, an encoder, a display controller and their providers.
// Each node is named as its member is, with - for _. Those of a later slot end in its number.
// A supply or powerdown pin that is removed from its consumer is tied high.
class Wiring {
 public:
  Wiring(const Model& fitted, int slot_number);

  // Makes `node` one of the board's providers, such as "pwm", for this slot.
  Node& provide(Node& node, const std::string& kind) const;
  // Takes the display controller away, for an encoder that has only an output.
  Wiring& without_controller();
  // The encoder has neither a pin nor a supply with which to hold the video back.
  Wiring& without_gate();
  // The converter's 24 V is always on.
  Wiring& without_backlight_supply();
  // Links the controller straight to the panel, and has it start its CRTC after the panel.
  Wiring& without_encoder();
  // Puts another maker's transmitter, on the I2C bus, in the encoder's place.
  Wiring& with_i2c_transmitter();
  // The boot loader left these wires high. kPwm runs at the model's period and `duty`.
  Wiring& boot_with(std::initializer_list<Wire> wires, double duty = 0.5);
  // The boot loader left a splash on the screen.
  Wiring& boot_lit(double duty = 0.5);
  // A zone on `sensor` that demands cooling state `state` from `millicelsius` up.
  Wiring& cool_above(int millicelsius, int state);
  // Mainline's panel-lvds, lvds-codec and pwm-backlight, with every delay that they offer.
  Wiring& use_mainline_drivers();

  Model model;
  int slot;
  int output = 0;  // of its display controller
  Node glass;      // the panel model's own options; it has no device
  Node gpio, vdd, vbl, encoder_power, pwm, i2c, sensor, backlight, panel, encoder, display;
  // Empty at first. Give one a compatible to put that bridge before the encoder, or after it.
  Node bridge_before, bridge_after;
  Node soc;             // see soc.hpp
  Node rk628, monitor;  // see rockchip.hpp

 protected:
  friend class Tree;
  std::string source() const;

 private:
  void add_providers();
  void wire_panel();
  void describe_generic_panel();
  std::string pin(int line, bool active_low = false) const;
  std::set<Wire> high_at_boot() const;
  std::string controller_port(const std::string& own, const std::string& remote) const;
  std::string graph() const;

  bool shipped_node_ = false;
  bool i2c_transmitter_ = false;
  bool shared_controller_ = false;
  std::set<Wire> boot_wires_;
  std::vector<std::pair<int, int>> trips_;
};

// A board, which is also its first slot.
class Tree : public Wiring {
 public:
  Tree(const Model& fitted) : Wiring(fitted, 0) {}

  // No display at all: a cell that is always powered, on an adapter, with WP strapped high.
  static Tree bench();
  // The framebuffer console is the display's client.
  static Tree with_console(const Model& fitted);
  // An open cell that faces a photodiode with these properties, as source.
  static Tree with_photodiode(const std::string& properties);

  Wiring& add_second(const Model& fitted) { return second.emplace(fitted, 1); }
  // In the next free slot, of four.
  Wiring& add_panel(const Model& fitted);
  std::vector<Wiring*> wirings();
  // One 12 V regulator, or one 24 V regulator, feeds every panel.
  Tree& share_vdd();
  Tree& share_vbl();
  // The first slot's display controller drives every panel.
  Tree& share_controller();
  // The driver core neither orders probes nor links devices by the tree, as with fw_devlink=off.
  Tree& without_fw_devlink();
  // Any source, at the top level: "/ { ... };" or "&panel { ... };".
  Tree& append(const std::string& source);

  // For dtc, with dts/ on its include path.
  std::string source() const;

  std::optional<Wiring> second;
  std::deque<Wiring> further;

 private:
  Tree& share(Node Wiring::*supply, const std::string& property);

  std::string appended_;
};

}  // namespace vbyone::test
