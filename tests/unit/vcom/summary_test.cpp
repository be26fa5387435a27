// SPDX-License-Identifier: GPL-2.0-only
// version1.jsonl was written by the panelctl of commit 0b39ba1, on the virtual board. Never write
// it again: it stands for the logs that factories have.
#include <fmt/core.h>

#include <regex>

#include "command.hpp"
#include "support/error.hpp"
#include "vcom/records/csv.hpp"
#include "vcom/records/log.hpp"
#include "vcom/records/record.hpp"

namespace vbyone::records {
namespace {

using testing::HasSubstr;

constexpr const char* kVersion1 = VBYONE_ROOT "/tests/unit/vcom/version1.jsonl";
constexpr const char* kVersion1Summary = R"(Runs              12
Cells             10
Passed            4
Failed            5
  at-edge         1
  error           1
  interrupted     1
  killed          1
  over-limit      1
Only measured     1
Yield             44.4%
First-pass yield  33.3%
Stored codes      60 to 83, median 70.5, mean 71.0, standard deviation 8.7
    60-61      1 #
    62-63      0
    64-65      0
    66-67      1 #
    68-69      0
    70-71      0
    72-73      0
    74-75      1 #
    76-77      0
    78-79      0
    80-81      0
    82-83      1 #
)";

TEST_F(Panelctl, SummarisesALogOfVersion1) {
  write("log", read_anywhere(kVersion1));
  ASSERT_EQ(panelctl("vcom summary log"), 0);
  EXPECT_EQ(read("out"), kVersion1Summary);
  EXPECT_EQ(read("err"), "");
}

TEST(Version1, IsReadWhole) {
  std::ifstream file(kVersion1);
  const std::vector<Entry> entries = read_logs({kVersion1}).entries;
  ASSERT_EQ(entries.size(), 12);
  for (const Entry& entry : entries) {
    Json readings = Json::array();
    for (const auto& [code, flicker] : entry.readings) {
      readings.push_back(Json::object({{"code", code}, {"flicker", flicker}}));
    }
    const Json again = Json::object({{"version", 1},
                                     {"time", entry.time},
                                     {"serial", text_or_null(entry.serial)},
                                     {"result", entry.result},
                                     {"error", text_or_null(entry.error)},
                                     {"code_before", entry.code_before},
                                     {"code_after", entry.code_after},
                                     {"best_code", entry.best_code},
                                     {"flicker", entry.flicker},
                                     {"max_flicker", entry.max_flicker},
                                     {"unit", text_or_null(entry.unit)},
                                     {"method", entry.method},
                                     {"pattern", text_or_null(entry.pattern)},
                                     {"panel", entry.panel},
                                     {"bus", entry.bus},
                                     {"readings", readings}});
    std::string line;
    std::getline(file, line);
    EXPECT_EQ(again.dump(), line);
  }
}

TEST_F(Panelctl, AppendsToALogOfVersion1UnderAnyName) {
  for (const char* name : {"old.jsonl", "old.csv"}) {
    write(name, read_anywhere(kVersion1));
    EXPECT_EQ(find_last_run(path(name), "A1005").value_or(Entry{}).code_after, 66);
    Record record;
    record.serial = "A1005";
    Log log(path(name), std::chrono::hours(1));
    log.draft(to_json(record).dump());
    log.close();
    EXPECT_EQ(read(name), read_anywhere(kVersion1) + to_json(record).dump() + "\n");
    EXPECT_EQ(find_last_run(path(name), "A1005").value_or(Entry{}).result, "killed");
    EXPECT_TRUE(find_last_run(path(name), "Zelle \"\u00fc\",1"));
    EXPECT_FALSE(find_last_run(path(name), "A100"));
  }
}

TEST_F(Panelctl, ReadsALogAsEditorsSaveIt) {
  const std::string log = read_anywhere(kVersion1);
  const auto with = [&](const char* old, const char* text) {
    return std::regex_replace(log, std::regex(old), text);
  };
  for (const std::string& saved :
       {"\ufeff" + with("\n", "\r\n"), with("\n", "\r"), with("\n", " \n\n"),
        with("\n", "\n\ufeff"), log.substr(0, log.size() - 1), log + std::string(100, '\0'),
        with("\":", "\": "), with("\"version\"", R"("later":[{}],"version")")}) {
    write("log", saved);
    EXPECT_EQ(panelctl("vcom summary - <log"), 0);
    EXPECT_EQ(read("out") + read("err"), kVersion1Summary) << saved.substr(0, 80);
  }
}

TEST_F(Panelctl, ReadsALogWhoseLinesEndInSeveralWays) {
  const std::string record = R"({"version":1,"result":"flat","serial":"A"})";
  write("log", record + "\r" + record + "\r\n" + record + "\ncut\r" + record + "\n");
  EXPECT_EQ(panelctl("vcom summary --json log"), 0);
  EXPECT_THAT(read("out"), HasSubstr(R"({"runs":4,"damaged_lines":1,)"));
  EXPECT_THAT(read("err"), testing::EndsWith("log:4\n"));
}

TEST_F(Panelctl, CountsACrLfAsOneLineEndWhereverABlockEnds) {
  const std::string record = R"({"version":1,"result":"flat"})";
  for (const size_t length : {kMaxLogLine - 2, kMaxLogLine - 1, kMaxLogLine}) {
    write("log", fmt::format("{:{}}\r\ncut\r\n", record, length));
    EXPECT_THAT(read_logs({path("log")}).damaged, testing::ElementsAre(testing::EndsWith("log:2")));
  }
}

TEST_F(Panelctl, NamesDamagedLinesAndCountsTheRest) {
  write("log", read_anywhere(kVersion1) + "{\"version\":1,\"ti\n" +
                   R"({"version":1,"result":"stored","code_after":900})");
  EXPECT_EQ(panelctl("vcom summary --json log"), 0);
  EXPECT_THAT(read("out"), HasSubstr(R"({"runs":12,"damaged_lines":2,)"));
  EXPECT_THAT(read("err"), HasSubstr("log:13, log:14"));
}

TEST_F(Panelctl, RefusesWhatIsNoLogOfOurs) {
  const std::pair<std::string, const char*> cases[] = {
      {"serial,code\nA1,70\n", "is not a VCOM log"},
      {"\xff\xfe{", "UTF-16"},
      {std::string(2'000'000, '['), "line 1 is over"},
      {read_anywhere(kVersion1) + R"({"version":2,"result":"stored"})", "records of version 2"}};
  for (const auto& [text, message] : cases) {
    write("log", text);
    EXPECT_EQ(panelctl("vcom summary log --csv new.csv"), 1);
    EXPECT_THAT(read("err"), HasSubstr(message));
    EXPECT_FALSE(std::filesystem::exists(path("new.csv")));
  }
}

TEST_F(Panelctl, MergesTheLogsOfStationsByTime) {
  const auto run_at = [](int hour, const char* result) {
    return fmt::format(
        R"({{"version":1,"time":"2026-03-01T{:02}:00:00.000Z","serial":"A","result":"{}"}})", hour,
        result);
  };
  write("rework", run_at(10, "stored"));
  write("first", run_at(9, "flat"));
  EXPECT_EQ(panelctl("vcom summary rework first --json"), 0);
  EXPECT_THAT(read("out"), HasSubstr(R"("yield_percent":100.0,"first_pass_yield_percent":0.0)"));
  write("empty", "");
  EXPECT_EQ(panelctl("vcom summary empty --json"), 0);
  EXPECT_THAT(read("out"), HasSubstr(R"("yield_percent":null)"));
}

TEST_F(Panelctl, ExportsARowForEachRunAndNeverOverALog) {
  write("log", read_anywhere(kVersion1));
  ASSERT_EQ(panelctl("vcom summary log --csv cells.csv"), 0);
  const std::string csv = read("cells.csv");
  EXPECT_THAT(csv, testing::StartsWith("\ufefftime,serial,result,code_before,"));
  EXPECT_EQ(std::ranges::count(csv, '\n'), 13);
  EXPECT_THAT(
      csv, HasSubstr(R"(Z,"'007","stored",64,60,60,-56,-40,"dB","meter","flicker-dot","panel",)"));
  ASSERT_EQ(panelctl("vcom summary log --csv -"), 0);
  EXPECT_EQ(read("out"), csv);
  EXPECT_EQ(panelctl("vcom summary log --csv ./log"), 2);
  EXPECT_EQ(read("log"), read_anywhere(kVersion1));
}

TEST_F(Panelctl, NeverExportsOverALogThatLostItsStart) {
  const std::string log = read_anywhere(kVersion1).substr(10);
  write("log", log);
  EXPECT_EQ(panelctl("vcom summary log --csv ./log"), 2);
  EXPECT_EQ(panelctl("vcom summary - --csv log <log"), 2);
  EXPECT_EQ(read("log"), log);
}

TEST(Csv, KeepsTextAsText) {
  for (const std::string text :
       {"=1+2", "+1", "-1", "@A1", " =1", "007", "1E5", "12345678901234567890", "3/4", "SEP1",
        "Okt-26", "true", "'A", "(1)", "$5", "\uff1d1"}) {
    EXPECT_EQ(csv_text(text), "\"'" + text + '"');
  }
  for (const std::string text : {"A1234", "ABC123456", "stored", "%", "flicker-1+2dot", "a, b"}) {
    EXPECT_EQ(csv_text(text), '"' + text + '"');
  }
  EXPECT_EQ(csv_text("A\"1\r\n=2"), R"("A""1\x0d\x0a=2")");
  EXPECT_EQ(csv_text("A; =1"), R"("A; '=1")");
}

}  // namespace
}  // namespace vbyone::records
