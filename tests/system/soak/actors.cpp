// SPDX-License-Identifier: GPL-2.0-only
#include "soak/actors.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>

#include <atomic>
#include <functional>
#include <list>
#include <mutex>
#include <shared_mutex>
#include <thread>

#include "harness/hdmi.hpp"
#include "soak/operations.hpp"
#include "support/error.hpp"

namespace vbyone::test {
namespace {

using testing::AnyOf;

// One step of an actor. Returns the name of the operation.
using Step = std::function<std::string(Dice&)>;

// A file may be gone for the moment, as its driver is being bound again.
void write_if_there(const std::string& path, int value, int excused = 0) {
  EXPECT_THAT(write_errno(path, std::to_string(value)), AnyOf(0, ENOENT, ENODEV, ENXIO, excused))
      << path;
}

// Stops an HDMI source for a while, with or without warning, or makes its pin chatter.
std::string switch_source(const Slot& slot, Dice& dice) {
  const Wiring& wiring = slot.wiring();
  if (dice.one_in(3) && slot.wait_lit(4000)) sleep_ms(dice.pause(700));
  const int choice = dice.below(4);
  if (choice == 0) {
    for (int edge = 2 * dice.below(20); edge > 0; --edge) {
      slot.drive(Wire::kSignal, edge % 2 != 0);
      sleep_ms(dice.pause(30));
    }
    return "signal burst";
  }
  if (choice == 1) {
    write_if_there(slot.path("standby"), 1);
    sleep_ms(dice.pause(3000));
  }
  set_hdmi_source(wiring, false);
  // No driver can see a gap that the converter hides, or that falls between two polls.
  sleep_ms(400 + dice.pause(5000));
  set_hdmi_source(wiring, true);
  if (choice == 1) write_if_there(slot.path("standby"), 0);
  return "source stop";
}

// The client of one display controller, with a thread for each of its outputs.
class Compositor {
 public:
  explicit Compositor(std::vector<const Slot*> slots) : slots_(std::move(slots)) {
    open();
    for (const Slot* slot : slots_) {
      // With no encoder, the driver would take a broken link for the end of a splash's video.
      const Wiring& wiring = slot->wiring();
      if (wiring.encoder.empty() && wiring.panel.has("lock-gpios") && slot->level(Wire::kVideo)) {
        EXPECT_EQ(outputs_.at(wiring.output).on(), 0);
      }
    }
  }

  std::string step(const Wiring& wiring, Dice& dice) {
    sleep_ms(dice.pause(dice.one_in(8) ? 8000 : 2500));
    const int choice = dice.below(10);
    if (choice == 0) {
      rebind(wiring, dice);
      return "rebind";
    }
    if (has_hdmi(wiring)) return switch_source(*slots_.front(), dice);
    const std::shared_lock lock(bound_);
    Display& display = outputs_.at(wiring.output);
    if (choice == 1) {
      EXPECT_EQ(display.off(), 0);
    } else if (choice < 5) {
      EXPECT_EQ(display.dpms(dice.one_in(2)), 0);
      return "blanking";
    } else {
      const std::vector<Mode> modes = display.modes();
      EXPECT_EQ(display.set(modes.at(dice.below(static_cast<int>(modes.size())))), 0);
    }
    return "modeset";
  }

 private:
  void open() {
    if (has_hdmi(slots_.front()->wiring())) return;
    outputs_.clear();
    outputs_.push_back(slots_.front()->display());
    for (int output = 1; output < std::ssize(slots_); ++output) {
      outputs_.push_back(outputs_.front().beside(output));
    }
  }

  void rebind(const Wiring& wiring, Dice& dice) {
    const std::scoped_lock lock(bound_);
    const std::array nodes = {&wiring.panel, has_hdmi(wiring) ? &wiring.panel : &wiring.display,
                              &wiring.encoder};
    unbind(nodes.at(dice.below(wiring.encoder.empty() ? 2 : 3))->name());
    sleep_ms(dice.pause(1500));
    if (!wait_until([&] { return bind_pipeline(wiring); }, 5000, 500)) {
      throw Error("the drivers do not bind again");
    }
    open();
  }

  std::vector<const Slot*> slots_;
  std::vector<Display> outputs_;
  std::shared_mutex bound_;  // the DRM core cannot lose a bridge in the middle of an ioctl
};

std::unique_lock<std::mutex> claim_link(const Slot& slot) {
  static std::array<std::mutex, 4> mutexes;
  return std::unique_lock(mutexes.at(slot.wiring().slot));
}

bool is_polled(const Slot& slot) { return slot.wiring().gpio.has("no-interrupts"); }

std::string dim(const Slot& slot, Dice& dice) {
  sleep_ms(dice.pause(1500));
  const Model& model = slot.wiring().model;
  if (model.local_dimming && dice.one_in(6)) {
    write_if_there(slot.path("local_dimming"), dice.below(2));
    return "local dimming";
  }
  if (model.converter() && dice.one_in(8)) {
    slot.set_temperature(dice.one_in(2) ? 25'000 : 60'000);
    return "thermal cap";
  }
  // An open cell's backlight is another driver's, which passes a failed call on.
  const int excused = model.converter() ? 0 : EIO;
  // A write to it would also give light until the next poll, whatever the link does.
  std::unique_lock<std::mutex> sound_link;
  if (!model.converter() && is_polled(slot)) sound_link = claim_link(slot);
  if (dice.one_in(8)) {
    write_if_there(slot.backlight_path("bl_power"), dice.one_in(3) ? 4 : 0, excused);
    return "blanking";
  }
  const int top = model.converter() ? 1023 : 255;
  const std::array levels = {0, 1, top - 1, top};
  write_if_there(slot.backlight_path("brightness"),
                 dice.one_in(3) ? levels.at(dice.below(4)) : dice.below(top), excused);
  return "brightness";
}

// Holds the adapter open for a while, so that a rebind may find it so.
std::string tune(const Slot& slot, Dice& dice) {
  sleep_ms(dice.pause(2000));
  Fd bus;
  try {
    bus = Fd::open(slot.gated_bus(), O_RDWR);
  } catch (const SystemError& error) {
    EXPECT_THAT(error.number(), AnyOf(ENOENT, ENODEV, ENXIO)) << error.what();
    return {};
  }
  sleep_ms(dice.pause(1000));
  const int choice = slot.wiring().model.vcom ? dice.below(8) : 0;
  const int error = choice < 3 ? read_vcom(bus)
                    : choice < 6
                        ? write_vcom(bus, kVcomCode, 2 * dice.below(128))
                        : write_vcom(bus, kVcomCommand, choice == 6 ? kVcomReset : kVcomStore);
  EXPECT_THAT(error, AnyOf(0, ESHUTDOWN, ENXIO));
  return "I2C transfer";
}

// One actor at a time, lest another cut a loss of lock short.
void break_links(const std::vector<const Slot*>& slots, Link how, Ms duration) {
  std::vector<std::unique_lock<std::mutex>> locks;
  bool polled = false;
  for (const Slot* slot : slots) {
    locks.push_back(claim_link(*slot));
    polled |= is_polled(*slot);
  }
  for (const Slot* slot : slots) slot->set_link(how);
  // No driver can see a loss of lock that falls between two polls.
  sleep_ms((polled ? 300 : 0) + duration);
  for (const Slot* slot : slots) slot->set_link(Link::kSound);
}

// As a dip in their shared supply might.
std::string hang_all(const std::vector<const Slot*>& slots, Dice& dice) {
  sleep_ms(2000 + dice.pause(15'000));
  break_links(slots, Link::kBrokenUntilPowerCycle, dice.pause(12'000));
  return "link fault";
}

std::string break_something(const Slot& slot, Dice& dice) {
  sleep_ms(500 + dice.pause(8000));
  // The panel is seldom lit for long here, and that is when a fault matters most.
  if (dice.one_in(2) && slot.wait_lit(5000)) sleep_ms(dice.pause(700));
  switch (dice.below(4)) {
    case 0: {
      const Link how = dice.one_in(4) ? Link::kBrokenUntilPowerCycle : Link::kBroken;
      break_links({&slot}, how, dice.pause(5000));
      return "link fault";
    }
    case 1:
      slot.set_converter_fault(true);
      sleep_ms(dice.pause(2000));
      slot.set_converter_fault(false);
      return slot.wiring().model.converter() ? "converter fault" : "";
    default:
      slot.fail(kCalls.at(dice.below(kCalls.size())), 1 + dice.below(3));
      return "failed call";
  }
}

// Hundreds of changes within milliseconds, as from a script or a loose contact.
std::string burst(const Slot& slot, Dice& dice) {
  sleep_ms(2000 + dice.pause(20'000));
  const std::unique_lock link = claim_link(slot);
  const int kind = dice.below(4);
  for (int i = 0; i < 200; ++i) {
    const bool bad = i % 2 == 0;
    if (kind == 0 && slot.wiring().model.converter()) {
      write_if_there(slot.backlight_path("brightness"), bad ? 0 : 1);
    } else if (kind == 1) {
      slot.set_converter_fault(bad);
    } else if (kind == 2 && !is_polled(slot)) {
      slot.set_link(bad ? Link::kBroken : Link::kSound);
    } else {
      write_if_there(slot.path("standby"), bad ? 1 : 0);
    }
    if (dice.one_in(20)) sleep_ms(dice.below(9));
  }
  return "burst";
}

std::string suspend(Dice& dice) {
  sleep_ms(dice.pause(30'000));
  EXPECT_EQ(suspend_and_resume(), 0);
  return "suspend";
}

class Stage {
 public:
  explicit Stage(Dice& dice) : dice_(dice) {}

  std::jthread repeat(Step step, std::function<bool(int)> more) {
    return std::jthread(
        [this, step = std::move(step), more = std::move(more), seed = dice_.seed()] {
          Dice dice(seed);
          try {
            for (int done = 0; more(done) && !testing::Test::HasFailure(); ++done)
              count(step(dice));
          } catch (const std::exception& error) {
            ADD_FAILURE() << error.what();
          }
        });
  }

  Tally tally;

 private:
  void count(const std::string& operation) {
    const std::scoped_lock lock(mutex_);
    if (!operation.empty()) ++tally[operation];
  }

  Dice& dice_;
  std::mutex mutex_;
};

}  // namespace

Ms Dice::pause(int longest) {
  const int kind = below(6);
  return kind == 0 ? 0 : below(1000 * (kind == 1 ? 10 : longest)) / 1000.0;
}

Tally play(const std::vector<const Slot*>& slots, int modesets, Dice& dice, const Source& source) {
  Stage stage(dice);
  std::atomic<bool> over = false;
  std::vector<std::jthread> extras;
  const auto add_extra = [&](Step step) {
    extras.push_back(stage.repeat(std::move(step), [&over](int) { return !over; }));
  };
  std::list<Compositor> compositors;
  if (slots.back()->wiring().output != 0) {
    compositors.emplace_back(slots);
  } else if (!source) {
    for (const Slot* slot : slots) compositors.emplace_back(std::vector{slot});
  }

  add_extra(suspend);
  if (slots.back()->wiring().vdd.empty()) add_extra(std::bind_front(hang_all, slots));
  for (const Slot* slot : slots) {
    add_extra(std::bind_front(dim, std::cref(*slot)));
    add_extra(std::bind_front(break_something, std::cref(*slot)));
    add_extra(std::bind_front(burst, std::cref(*slot)));
    if (slot->wiring().model.i2c) add_extra(std::bind_front(tune, std::cref(*slot)));
  }
  {
    std::vector<std::jthread> leads;
    leads.reserve(slots.size());
    for (const Slot* slot : slots) {
      const auto more = [modesets](int done) { return done < modesets; };
      if (source) {
        leads.push_back(stage.repeat(std::bind_front(source, std::cref(*slot)), more));
        continue;
      }
      Compositor& compositor =
          *std::next(compositors.begin(), compositors.size() > 1 ? slot->wiring().slot : 0);
      leads.push_back(
          stage.repeat(std::bind_front(&Compositor::step, &compositor, slot->wiring()), more));
    }
  }
  over = true;
  extras.clear();

  for (const Slot* slot : slots) {
    for (const Call kind : kCalls) slot->fail(kind, 0);
  }
  return stage.tally;
}

}  // namespace vbyone::test
