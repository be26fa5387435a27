// SPDX-License-Identifier: GPL-2.0-only
// Our drivers go while other threads are in the kernel. A stale pointer crashes the guest.
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <list>
#include <thread>

#include "support/error.hpp"
#include "system/real/console.hpp"

namespace vbyone::test {
namespace {

// A thread that repeats a call for as long as it lives, whether or not the device is there.
class Repeater {
 public:
  Repeater(Ms pause, std::function<bool()> call)
      : thread_([this, pause, call = std::move(call)](const std::stop_token& stop) {
          while (!stop.stop_requested()) {
            try {
              worked_ += call() ? 1 : 0;
            } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the device has gone
            }
            sleep_ms(pause);
          }
        }) {}

  bool has_worked() const { return worked_ > 0; }

 private:
  std::atomic<int> worked_ = 0;
  std::jthread thread_;
};

bool reads_vcom(const std::string& bus) {
  const Fd adapter = Fd::open(bus, O_RDWR);
  char code = 0;
  return ioctl(adapter.get(), I2C_SLAVE, 0x74) == 0 && read(adapter.get(), &code, 1) == 1;
}

// The close frees what it has made.
bool opens_and_closes(const std::string& path) {
  const Fd card = Fd::open(path, O_RDWR);
  std::uint32_t handle = 0, pitch = 0, id = 0;
  std::uint64_t size = 0;
  const bool made =
      drmModeCreateDumbBuffer(card.get(), 128, 128, 32, 0, &handle, &pitch, &size) == 0 &&
      drmModeAddFB(card.get(), 128, 128, 24, 32, pitch, handle, &id) == 0 &&
      drmModeCreatePropertyBlob(card.get(), &size, sizeof size, &id) == 0;
  sleep_ms(8);
  return made;
}

// It is refused while the I2C adapter is open.
void unload(const std::string& module) {
  ASSERT_TRUE(wait_until([&] { return run("exec rmmod " + module).status == 0; }, 10'000, 1));
}

class Race : public LitByConsole {
 protected:
  // With `blanking`, two threads also queue for the modeset locks, which an unblank holds for 1 s.
  void race(const std::function<void()>& removal, bool blanking) {
    Display display = board.display();
    ASSERT_EQ(display.on(), 0);
    ASSERT_TRUE(lights());
    const std::string bus = exists(board.path("i2c_bus")) ? board.gated_bus() : "";

    std::list<Repeater> threads;
    threads.emplace_back(4, [&] { return display.flip() == 0; });
    threads.emplace_back(7, [&] { return !display.modes().empty(); });
    threads.emplace_back(5, [&] { return board.read("connector").starts_with("card"); });
    threads.emplace_back(6, [&] { return board.read("state") == "lit"; });
    threads.emplace_back(9, [&] { return write_errno(board.path("standby"), "0") == 0; });
    threads.emplace_back(1, [card = board.card()] { return opens_and_closes(card); });
    if (!bus.empty()) threads.emplace_back(3, [&] { return reads_vcom(bus); });
    ASSERT_TRUE(wait_until([&] { return std::ranges::all_of(threads, &Repeater::has_worked); }));
    if (blanking) {
      threads.emplace_back(150, [&] { return display.dpms(false) == 0; });
      threads.emplace_back(1, [&] { return display.dpms(true) == 0; });
      sleep_ms(500);
    }

    removal();
    sleep_ms(50);
    threads.clear();
    EXPECT_EQ(display.flip(), ENODEV);
    sleep_ms(kSettled);
    for (const Wire wire : {kVdd, kCrtc, kBlon}) EXPECT_FALSE(board.level(wire)) << name_of(wire);
  }
};

INSTANTIATE_TEST_SUITE_P(, Race,
                         testing::Values(Rig{Soc::kJ721e, Chain::kEncoder, kT850, 30},
                                         Rig{Soc::kAm65x, Chain::kDirect, kGeneric, 24},
                                         Rig{Soc::kImx28, Chain::kUngatedEncoder, kGeneric, 24},
                                         Rig{Soc::kImx28, Chain::kDirect, kGeneric, 24}),
                         testing::PrintToStringParamName());

TEST_P(Race, EachDriverGoesUnderThreadsThatUseIt) {
  std::vector<std::pair<std::string, std::string>> ours = {{"panel", "panel-vbyone"}};
  if (rig().chain != Chain::kDirect) ours.emplace_back("encoder", "vbyone-encoder");
  bool blanking = true;
  for (const auto& names : ours) {
    SCOPED_TRACE(names.second);
    ASSERT_NO_FATAL_FAILURE(race([&] { unbind(names.first); }, blanking));
    bind(names.second, names.first);
    blanking = !blanking;
    ASSERT_NO_FATAL_FAILURE(race([&] { unload(names.second); }, blanking));
    coldplug();
  }
  EXPECT_TRUE(lights());
}

TEST_P(Race, TheConsoleDoesNotReturnWhenAProgramQuitsAtItsFirstError) {
  std::optional<Display> display = board.display();
  ASSERT_EQ(display->on(), 0);
  ASSERT_TRUE(lights());
  const Ms start = now();
  {
    const std::jthread program([&] {
      while (display->flip() == 0) sleep_ms(40);
      display.reset();
    });
    unbind("panel");
  }
  sleep_ms(kSettled);
  EXPECT_EQ(order(start), kGoesOff);
  bind("panel-vbyone", "panel");
  EXPECT_TRUE(lights());
}

}  // namespace
}  // namespace vbyone::test
