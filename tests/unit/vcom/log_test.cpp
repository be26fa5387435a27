// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/records/log.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <map>
#include <sstream>

#include "support/error.hpp"

namespace vbyone::records {
namespace {

constexpr std::chrono::hours kEndlessPatience{1};

class LogFile : public testing::Test {
 protected:
  void SetUp() override { ASSERT_TRUE(Fd(mkstemp(path.data()))); }
  void TearDown() override { std::filesystem::remove(path); }

  void append(const std::string& line) const {
    Log log(path, kEndlessPatience);
    log.draft(line);
    log.close();
  }
  std::string contents() const {
    return (std::ostringstream() << std::ifstream(path).rdbuf()).str();
  }

  std::string path = testing::TempDir() + "log-XXXXXX";
};

TEST_F(LogFile, GetsOnlyTheLastDraft) {
  Log(path, kEndlessPatience).close();
  Log log(path, kEndlessPatience);
  log.draft(R"({"step":1})");
  log.draft(R"({"step":2})");
  log.close();
  EXPECT_EQ(contents(), "{\"step\":2}\n");
}

TEST_F(LogFile, KeepsWhatAnEditorOrAPowerCutLeft) {
  for (const std::string before : {"\ufeff{\"a\":1}\r\n", "{\"a\":1}", "{\"a\":1}\n{\"a", "{"}) {
    std::ofstream(path) << before;
    append(R"({"b":2})");
    EXPECT_EQ(contents(), before + (before.ends_with('\n') ? "" : "\n") + "{\"b\":2}\n");
  }
}

TEST_F(LogFile, FollowsAFileThatWasReplacedOrRemovedDuringTheRun) {
  for (const std::string edited : {"{\"a\":1}\n", ""}) {
    Log log(path, kEndlessPatience);
    log.draft(R"({"b":2})");
    std::filesystem::remove(path);
    if (!edited.empty()) std::ofstream(path) << edited;
    log.close();
    EXPECT_EQ(contents(), edited + "{\"b\":2}\n");
  }
}

// As under `flock LOG panelctl ...`, the lock is on a descriptor that the writer inherits.
TEST_F(LogFile, DoesNotHangOnALockAndWritesOnceItIsFree) {
  Fd holder = Fd::open(path, O_RDONLY);
  ASSERT_EQ(flock(holder.get(), LOCK_SH), 0);
  Log log(path, {});
  log.draft(R"({"a":1})");
  EXPECT_THAT([&] { log.close(); },
              testing::ThrowsMessage<Error>(testing::EndsWith("once it is free:\n{\"a\":1}")));
  EXPECT_EQ(contents(), "");

  holder.reset();
  while (wait(nullptr) > 0) {
  }
  EXPECT_EQ(contents(), "{\"a\":1}\n");
}

TEST_F(LogFile, RefusesAnotherKindOfFile) {
  for (const std::string before : {"serial,code\n", "\xff\xfe{", "{\n  \"pretty\": 1\n}\n"}) {
    std::ofstream(path) << before;
    EXPECT_THROW(append("{}"), Error) << before;
    EXPECT_EQ(contents(), before);
  }
  EXPECT_THROW(Log("/dev/null", kEndlessPatience), Error);
}

TEST_F(LogFile, LeavesNoHalfLineWhenThereIsNoRoom) {
  append(R"({"a":1})");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{12, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &tight);
  Log log(path, kEndlessPatience);
  setrlimit(RLIMIT_FSIZE, &usual);

  log.draft(R"({"serial":"A1"})");
  EXPECT_THAT([&] { log.close(); },
              testing::ThrowsMessage<Error>(testing::EndsWith("by hand:\n{\"serial\":\"A1\"}")));
  EXPECT_EQ(contents(), "{\"a\":1}\n");
}

TEST_F(LogFile, KeepsTheLinesOfSeveralStationsWhole) {
  constexpr int kLinesEach = 10;
  std::map<std::string, int> expected;
  std::vector<pid_t> stations;
  for (const char name : {'a', 'b', 'c'}) {
    const std::string line = "{\"" + std::string(20'000, name) + "\":1}";
    expected[line] = kLinesEach;
    if (stations.emplace_back(fork()) != 0) continue;
    for (int i = 0; i < kLinesEach; ++i) append(line);
    _exit(0);
  }
  for (const pid_t station : stations) waitpid(station, nullptr, 0);

  std::map<std::string, int> found;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) ++found[line];
  EXPECT_TRUE(found == expected);
}

}  // namespace
}  // namespace vbyone::records
