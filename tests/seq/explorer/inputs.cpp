// SPDX-License-Identifier: GPL-2.0-only
// The user's requests, and the pins that the driver reads.
#include "seq/explorer/world.hpp"

namespace vbyone::explorer {

// The core reads these once in an update.
void World::list_requests(const Panel& p, std::vector<Move>& moves) const {
  const vbyone_seq_inputs& in = p.in;
  const bool converter = config_.has_converter;
  const auto level = [&](u32 to, bool possible) {
    offer(moves, p, converter && possible && in.level != to, Move::kSetLevel, false, to);
  };
  const auto fault = [&](seq_fault to, bool possible) {
    offer(moves, p, converter && scenario_.has(kConverterFault) && possible, Move::kSetFault, false,
          to);
  };
  const auto signal = [&](seq_signal to, bool possible) {
    offer(moves, p, in.signal >= SEQ_SIGNAL_ABSENT && possible && in.signal != to, Move::kSetSignal,
          false, to);
  };

  offer(moves, p, p.core.comes_back && p.core.worker == Worker::kAsleep, Move::kComeBack, true);
  offer(moves, p, scenario_.has(kSleep) && scenario_.has(kBrokenLink) && !in.rebooting,
        Move::kBeginReboot);
  offer(moves, p, scenario_.has(kStandby), Move::kToggleStandby);
  level(0, scenario_.has(kBlanking));
  level(kDimLevel, scenario_.has(kBrightness));
  level(kTopLevel, true);
  offer(moves, p, converter && scenario_.has(kThermalCap), Move::kToggleCap);
  offer(moves, p, config_.has_local_dimming && scenario_.has(kLocalDimming), Move::kToggleDimming);

  const bool lit = p.wires.blon == Pin::kHigh;
  fault(SEQ_FAULT_TRIPPED, lit && in.fault != SEQ_FAULT_TRIPPED);
  fault(SEQ_FAULT_RETRYING, in.fault == SEQ_FAULT_TRIPPED);
  fault(SEQ_FAULT_NONE, lit && in.fault == SEQ_FAULT_RETRYING);

  signal(SEQ_SIGNAL_ABSENT, scenario_.has(kSignal));
  signal(SEQ_SIGNAL_PRESENT, true);
  signal(SEQ_SIGNAL_UNKNOWN, scenario_.has(kUnreadablePins) && in.signal == SEQ_SIGNAL_PRESENT);

  const bool foreign = !converter && scenario_.has(kForeignLight);
  offer(moves, p, foreign, Move::kLightByOthers);
  offer(moves, p, foreign && scenario_.has(kBlanking), Move::kToggleBlanked);
}

// These may change in the middle of an update too.
void World::list_pin_changes(const Panel& p, std::vector<Move>& moves) const {
  const bool breaks = config_.has_lock && scenario_.has(kBrokenLink);
  offer(moves, p, breaks, Move::kToggleLink);
  offer(moves, p, breaks && p.wires.valid_video && p.link_is_up(), Move::kGlitch);
  offer(moves, p, config_.has_lock && scenario_.has(kUnreadablePins), Move::kToggleUnreadable);
  offer(moves, p, scenario_.has(kWriteProtect) && p.wires.bus == Bus::kOpen && !p.in.wp_high,
        Move::kWpStaysHigh);
}

void World::change_input(Panel& p, const Move& move) {
  vbyone_seq_inputs& in = p.in;
  const auto toggle = [&](bool& value, const char* on, const char* off) {
    value = !value;
    note(p, value ? on : off);
  };
  switch (move.kind) {
    case Move::kBeginReboot:
      toggle(in.rebooting, "a reboot begins", "");
      break;
    case Move::kToggleStandby:
      toggle(in.standby, "standby is set", "standby is cleared");
      if (in.standby) in.events |= bits(SEQ_EVENT_STANDBY);
      break;
    case Move::kSetLevel:
      in.level = move.value;
      note(p, !in.level               ? "brightness is 0"
              : in.level == kDimLevel ? "brightness is low"
                                      : "brightness is full");
      break;
    case Move::kToggleCap:
      in.limit = in.limit == kTopLevel ? kCapLevel : kTopLevel;
      note(p, in.limit == kTopLevel ? "the thermal cap lifts" : "a thermal cap is set");
      break;
    case Move::kToggleDimming:
      toggle(in.local_dimming, "local_dimming is set", "local_dimming is cleared");
      break;
    case Move::kSetFault:
      in.fault = static_cast<seq_fault>(move.value);
      note(p, "the converter ",
           in.fault == SEQ_FAULT_TRIPPED ? "has a fault"
           : in.fault == SEQ_FAULT_NONE  ? "runs clean"
                                         : "may be tried again");
      break;
    case Move::kToggleLink:
      toggle(p.wires.link_broken, "the link breaks", "the link works");
      break;
    case Move::kGlitch:
      note(p, "the lock drops for an instant");
      p.wires.valid_video = false;
      break;
    case Move::kToggleUnreadable:
      toggle(p.wires.lock_unreadable, "LOCKN cannot be read", "LOCKN can be read");
      break;
    case Move::kSetSignal:
      in.signal = static_cast<seq_signal>(move.value);
      note(p, "the signal is ",
           in.signal == SEQ_SIGNAL_ABSENT    ? "absent"
           : in.signal == SEQ_SIGNAL_PRESENT ? "present"
                                             : "unreadable");
      break;
    case Move::kLightByOthers:
      note(p, "someone else sets the backlight");
      p.wires.blon = Pin::kEither;
      in.events |= bits(SEQ_EVENT_FOREIGN_LIGHT);
      break;
    case Move::kToggleBlanked:
      toggle(in.blanked, "the backlight is blanked", "the backlight is unblanked");
      break;
    case Move::kWpStaysHigh:
      note(p, "a transfer leaves WP high");
      in.wp_high = true;
      break;
    default:
      note(p, "a pending call can go on");
      break;
  }
  sense_video(p);
  wake(p);
}

}  // namespace vbyone::explorer
