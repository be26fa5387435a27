// SPDX-License-Identifier: GPL-2.0-only
#include "system/real/rig.hpp"

#include <array>
#include <ostream>

#include "harness/kernel.hpp"

namespace vbyone::test {
namespace {

constexpr std::array kRigs = {
    Rig{Soc::kJ721e, Chain::kEncoder, kS850, 30},
    Rig{Soc::kJ721e, Chain::kSimpleBridgeFirst, kGeneric, 30},
    Rig{Soc::kJ721e, Chain::kLvdsCodecFirst, kGeneric, 24},
    Rig{Soc::kJ721e, Chain::kLvdsCodecLast, kT850, 30},
    Rig{Soc::kAm65x, Chain::kDirect, kGeneric, 24},
    Rig{Soc::kJ721e, Chain::kUngatedEncoder, kGeneric, 30},
    Rig{Soc::kImx28, Chain::kEncoder, kGeneric, 24},
    Rig{Soc::kImx28, Chain::kLvdsCodecFirst, kGeneric, 24},
    Rig{Soc::kImx28, Chain::kLvdsCodecLast, kGeneric, 24},
    Rig{Soc::kImx28, Chain::kDirect, kGeneric, 24},
    Rig{Soc::kImx28, Chain::kUngatedEncoder, kP650, 24},
};

bool is_full_hd(const Model& model) { return model.compatible == kGeneric.compatible; }

// A made-up window around the usual 1920x1080 at 60 Hz.
void make_full_hd(Tree& tree) {
  tree.panel.set("lane-count", 2).set("line-rate-range-hz", "<60000 70000>");
  tree.append(R"(&panel { panel-timing {
    clock-frequency = <140000000 148500000 160000000>;
    hactive = <1920>; hfront-porch = <8 88 168>; hsync-len = <44>; hback-porch = <148>;
    vactive = <1080>; vfront-porch = <4 4 274>; vsync-len = <5>; vback-porch = <36>;
  }; };)");
}

template <typename Wanted>
std::vector<Rig> rigs_where(Wanted wanted) {
  std::vector<Rig> rigs;
  std::ranges::copy_if(kRigs, std::back_inserter(rigs), wanted);
  return rigs;
}

}  // namespace

bool ignores_bridge_formats(Soc soc) {
  return kernel_is("5.10") || (kernel_is("6.1") && soc != Soc::kImx28);
}

bool Rig::draws_warning() const { return !gated() && !(soc == Soc::kAm65x && kernel_is("7")); }

bool Rig::lacks_shutdown_hook() const { return soc == Soc::kImx28 && kernel_is("5.10"); }

bool Rig::unbinds_safely_alone() const { return soc == Soc::kImx28 || !kernel_is("7"); }

bool simple_bridge_suits_tidss() { return !ignores_bridge_formats(Soc::kJ721e) && !kernel_is("7"); }

Tree Rig::tree() const {
  Tree tree(model);
  if (is_full_hd(model)) make_full_hd(tree);
  if (chain == Chain::kDirect) tree.without_encoder();
  if (chain == Chain::kSimpleBridgeFirst) {
    // With no supply of its own, it would take the regulator that is named "vdd": the panel's.
    tree.bridge_before.set_text("compatible", "dumb-vga-dac").set("vdd-supply", "<&encoder_power>");
  }
  if (chain == Chain::kLvdsCodecFirst) tree.bridge_before.set_text("compatible", "lvds-encoder");
  if (chain == Chain::kLvdsCodecLast) tree.bridge_after.set_text("compatible", "lvds-encoder");
  if (chain == Chain::kUngatedEncoder) tree.without_gate();
  // lvds-codec asks for 24 bits by itself.
  if (bits == 24 && chain != Chain::kLvdsCodecFirst) {
    tree.append((chain == Chain::kDirect ? "&panel_in" : "&encoder_in") +
                std::string(" { bus-width = <24>; };"));
  }
  if (bits == 24 && ignores_bridge_formats(soc)) tree.append("&panel_in { bus-width = <24>; };");
  fit_soc(tree, soc);
  return tree;
}

void Rig::excuse(Judge& judge) const {
  if (chain == Chain::kDirect) judge.allow_broken({"video-without-power", "power-to-video"});
}

Timing Rig::preferred() const {
  if (is_full_hd(model)) return {148'500, 1920, 2200, 1080, 1125, bits};
  return {594'000, 3840, 4400, 2160, 2250, bits};
}

Timing Rig::unlisted() const {
  if (is_full_hd(model)) return {147'000, 1920, 2208, 1080, 1130, bits};
  return {596'000, 3840, 4416, 2160, 2260, bits};
}

std::ostream& operator<<(std::ostream& stream, const Rig& rig) {
  constexpr std::array kChains = {"Encoder",        "Direct",        "SimpleBridgeFirst",
                                  "LvdsCodecFirst", "LvdsCodecLast", "UngatedEncoder"};
  return stream << rig.driver() << '_' << kChains.at(static_cast<int>(rig.chain));
}

std::vector<Rig> every_rig() {
  return rigs_where([](const Rig& rig) {
    return rig.chain != Chain::kSimpleBridgeFirst || simple_bridge_suits_tidss();
  });
}

std::vector<Rig> plain_rigs() {
  return rigs_where(
      [](const Rig& rig) { return rig.chain == Chain::kEncoder || rig.chain == Chain::kDirect; });
}

std::vector<Rig> ungated_rigs() {
  return rigs_where([](const Rig& rig) { return !rig.gated(); });
}

}  // namespace vbyone::test
