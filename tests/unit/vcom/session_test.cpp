// SPDX-License-Identifier: GPL-2.0-only
// Faults that the virtual board cannot make. tests/system/vcom has the rest.
#include "vcom/chip/session.hpp"

#include <gmock/gmock.h>

#include <csignal>
#include <functional>

namespace vbyone::vcom {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

struct FakeChip : Bus {
  std::uint8_t read(std::uint8_t /*index*/) override {
    before_transfer(++transfers);
    return live << 1 | spare_bit;
  }

  void write(std::uint8_t index, std::uint8_t value, std::chrono::milliseconds /*wait*/) override {
    before_transfer(++transfers);
    if (!is_writable) return;
    if (index == 0x01) live = (value ^ line_noise) >> 1;
    if (index == 0x00 && value == 0x12) live = stored;
    if (index == 0x00 && value == 0x0a) {
      stored = live;
      ++stores;
    }
    after_transfer(transfers);
  }

  int live = 64;
  int stored = 64;
  int stores = 0;
  int transfers = 0;
  int spare_bit = 0;
  int line_noise = 0;
  bool is_writable = true;
  std::function<void(int)> before_transfer = [](int) {};
  std::function<void(int)> after_transfer = [](int) {};
};

constexpr int kBenchStoreTransfers = 12;
constexpr int kStoreCommand = 6;  // of those

// Returns whether the session said that the code is stored.
bool try_to_store(FakeChip& chip, int code, Place place = Place::kBench) {
  try {
    Session(chip, {}, place).store(code);
    return true;
  } catch (const Error&) {
    return false;
  }
}

TEST(Session, StoresEveryCodeWhateverTheSpareBitReads) {
  FakeChip chip;
  for (int code = 0; code <= kMaxCode; ++code) {
    chip.spare_bit = code / 2 % 2;
    ASSERT_TRUE(try_to_store(chip, code));
    ASSERT_EQ(chip.stored, code);
    ASSERT_EQ(chip.live, code);
  }
  EXPECT_EQ(chip.transfers, (kMaxCode + 1) * kBenchStoreTransfers);
}

TEST(Session, RefusesACodeOutOfRangeBeforeAnyWrite) {
  FakeChip chip;
  Session session(chip, {}, Place::kBench);
  EXPECT_THROW(session.set(128), UsageError);
  EXPECT_THROW(session.store(-1), UsageError);
  EXPECT_EQ(chip.transfers, 1);
}

TEST(Session, NeverClaimsAStoreThatAFallingWpPrevented) {
  for (const int live : {64, 70}) {
    for (int step = 1; step <= kBenchStoreTransfers; ++step) {
      FakeChip chip;
      chip.live = live;
      chip.before_transfer = [&](int transfer) { chip.is_writable = transfer < step; };
      if (try_to_store(chip, 70)) {
        EXPECT_EQ(chip.stored, 70) << step;
      }
      EXPECT_THAT(chip.stored, testing::AnyOf(64, 70)) << step;
    }
  }
}

TEST(Session, NeverClaimsAStoreThatAPowerCycleUndid) {
  for (int step = 1; step <= kBenchStoreTransfers; ++step) {
    FakeChip chip;
    chip.before_transfer = [&](int transfer) {
      if (transfer == step) chip.live = chip.stored;
    };
    const bool is_claimed = try_to_store(chip, 70, Place::kBehindDriver);
    EXPECT_EQ(chip.stored, is_claimed ? 70 : 64) << step;
  }
}

TEST(Session, SurvivesAWriteThatWasHeardButNotAcknowledged) {
  for (int step = 1; step <= kBenchStoreTransfers; ++step) {
    FakeChip chip;
    chip.after_transfer = [&](int transfer) {
      if (transfer == step) throw Error("NAK");
    };
    try_to_store(chip, 70);
    EXPECT_THAT(chip.stored, testing::AnyOf(64, 70)) << step;
    EXPECT_EQ(chip.live, chip.stored) << step;
    EXPECT_LE(chip.stores, 1) << step;
  }
}

TEST(Session, SaysWhenAFailureMayHaveLeftTheCodeStored) {
  for (int step = 1; step <= kBenchStoreTransfers; ++step) {
    FakeChip chip;
    chip.before_transfer = [&](int transfer) {
      if (transfer == step) throw Error("NAK");
    };
    EXPECT_THAT(
        [&] { Session(chip, {}, Place::kBench).store(70); },
        ThrowsMessage<Error>(testing::StrEq(
            step < kStoreCommand ? "NAK" : "code 70 may be stored, but is not verified: NAK")));
  }
}

TEST(Session, DoesNotTrustAFirstResetThatReloadsNothing) {
  FakeChip chip;
  chip.live = 70;
  const StoreResult result =
      Session(chip, {.first_reset_byte = 0x10}, Place::kBehindDriver).store(70);
  EXPECT_TRUE(result.was_written);
  EXPECT_EQ(result.previous_code, 64);
  EXPECT_EQ(chip.stored, 70);
}

TEST(Session, DoesNotStoreACodeThatTheLineCorrupted) {
  FakeChip chip;
  chip.line_noise = 0x10;
  EXPECT_THAT([&] { Session(chip, {}, Place::kBehindDriver).store(70); },
              ThrowsMessage<Error>(HasSubstr("wrote code 70 but read back 78")));
  EXPECT_EQ(chip.stores, 0);
  EXPECT_EQ(chip.live, 64);
}

TEST(Session, DoesNotTakeAProtectedLiveCodeForTheStoredOne) {
  FakeChip chip;
  chip.live = 70;
  chip.is_writable = false;
  Session session(chip, {}, Place::kBench);
  EXPECT_THAT([&] { session.revert(); }, ThrowsMessage<Error>(HasSubstr("write-protected")));
  EXPECT_EQ(session.stored_code(), std::nullopt);
}

TEST(Session, ASignalStopsAStoreOnlyBeforeItsCommand) {
  for (int step = 1; step <= kBenchStoreTransfers; ++step) {
    FakeChip chip;
    chip.before_transfer = [&](int transfer) {
      if (transfer == step) std::raise(SIGTERM);
    };
    EXPECT_EQ(try_to_store(chip, 70), step >= kStoreCommand) << step;
    EXPECT_EQ(chip.stored, step >= kStoreCommand ? 70 : 64) << step;
    EXPECT_EQ(chip.live, chip.stored) << step;
  }
}

}  // namespace
}  // namespace vbyone::vcom
