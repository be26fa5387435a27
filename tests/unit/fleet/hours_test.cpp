// SPDX-License-Identifier: GPL-2.0-only
#include "fleet/hours.hpp"

#include <random>

#include "sign.hpp"

namespace vbyone::fleet {
namespace {

class SavedTotals : public Sign {
 protected:
  Times total() const { return read_hours(panel(), path("kept")).total; }
  Times save() const { return save_hours(panel(), path("kept")).total; }
};

TEST_F(SavedTotals, OfVersion1StayReadable) {
  create_directories(std::filesystem::path(path("kept")));
  std::filesystem::copy(VBYONE_ROOT "/tests/unit/fleet/hours-version1.json",
                        path("kept/panel.json"));
  count(400);
  const Times expected{72'000'000'400, 54'000'000'200, 27'000'000'100};
  EXPECT_EQ(total(), expected);
  save();
  EXPECT_EQ(total(), expected);
}

TEST_F(SavedTotals, CountEachMillisecondOnceThroughAnySavesAndProbes) {
  std::mt19937 random(1);
  long long counted = 0, truth = 0, saved = 0;
  for (int step = 2; step < 200; ++step) {
    const long long more = 4LL * static_cast<long long>(random() % 1000);
    count(counted += more);
    truth += more;
    if (random() % 3 == 0) {
      save();
      saved = truth;
    }
    if (random() % 5 == 0) {
      probe(step);
      counted = 0;
      truth = saved;
    }
    ASSERT_EQ(total(), (Times{truth, truth / 2, truth / 4})) << step;
    ASSERT_EQ(read_hours(panel(), path("kept")).unsaved.powered, truth - saved);
  }
}

TEST_F(SavedTotals, AreNotWrittenAgainWhileThePanelIsOff) {
  count(400);
  save();
  save();
  EXPECT_FALSE(std::filesystem::exists(path("kept/panel.json.old")));
  count(800);
  save();
  EXPECT_THAT(read("kept/panel.json.old"), HasSubstr(":400,"));
}

TEST_F(SavedTotals, SurviveAWriteThatIsCutAtAnyByte) {
  count(400);
  save();
  const std::string before = read("kept/panel.json");
  count(800);
  save();
  const std::string after = read("kept/panel.json");
  probe(2);

  testing::internal::CaptureStderr();
  for (size_t size = 0; size + 1 < after.size(); ++size) {
    // A cut draft, and then a disk that does not keep the order of its writes.
    write("kept/panel.json.new", after.substr(0, size));
    write("kept/panel.json", before);
    EXPECT_EQ(total().powered, 400);
    write("kept/panel.json", after.substr(0, size) + std::string(after.size() - size, '\0'));
    EXPECT_EQ(total().powered, 400);
  }
  save();
  EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("its backup is used"));
  EXPECT_EQ(read("kept/panel.json.old"), before) << "a damaged file must not become the backup";

  std::filesystem::remove(path("kept/panel.json"));
  EXPECT_EQ(total().powered, 400) << "cut between the two renames";
}

TEST_F(SavedTotals, MayBeWrittenByHand) {
  write("kept/panel.json",
        "\ufeff{\r\n  \"lit_ms\": 3.6e9,\r\n  \"version\": 1,\r\n  \"powered_ms\": 4000000000,\r\n"
        "  \"weighted_lit_ms\": 0,\r\n  \"note\": \"from the old player\"\r\n}\r\n");
  EXPECT_EQ(total(), (Times{4'000'000'000, 3'600'000'000, 0}));
}

TEST_F(SavedTotals, ThatCannotBeReadAreLeftAlone) {
  count(400);
  for (const auto& [text, complaint] : std::vector<std::pair<std::string, std::string>>{
           {R"({"version":2})", "has version 2"},
           {R"({"powered_ms":1,"lit_ms":1,"weighted_lit_ms":1})", "no version"},
           {R"({"version":1,"powered_ms":-1,"lit_ms":1,"weighted_lit_ms":1})", "powered_ms is not"},
           {R"({"version":1,"powered_ms":1,"lit_ms":"1","weighted_lit_ms":1})", "lit_ms is not"},
           {R"({"version":1,"powered_ms":1e30,"lit_ms":1,"weighted_lit_ms":1})",
            "powered_ms is not"},
           {R"({"version":1,"powered_ms":1,"lit_ms":1,"weighted_lit_ms":1,"count":3})", "no id"},
           {R"({"version":1,"powered_ms":1e999})", "too large"},
           {"{\n\"version\": 1,\n\"powered_ms\": 1.000.000\n}", "line 3"},
           {R"({"version":"1"})", "version is in quotes"},
           {R"({"version":1,})", "unexpected '}'"},
           {"", "not one JSON object"},
           {std::string(5000, '['), "over 4096 bytes"}}) {
    write("kept/panel.json", text);
    EXPECT_THAT([&] { save(); }, ThrowsMessage<Error>(HasSubstr(complaint)));
    EXPECT_EQ(read("kept/panel.json"), text);
  }
}

TEST_F(SavedTotals, WithASlipOfTheHandAreKeptBesideTheNextSave) {
  const std::string edit = "{\"version\": 1,\n\"powered_ms\": 9000000000,\n}";
  count(400);
  save();
  count(800);
  save();
  write("kept/panel.json", edit);
  testing::internal::CaptureStderr();
  EXPECT_EQ(save().powered, 800);
  EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("line 3"));
  EXPECT_EQ(read("kept/panel.json.damaged"), edit);
  EXPECT_EQ(total().powered, 800);
}

TEST_F(SavedTotals, AreNamedWhereverTheyAreDamaged) {
  write("kept/panel.json.old", "[]");
  EXPECT_THAT([&] { save(); }, ThrowsMessage<Error>(testing::ContainsRegex(
                                   "json.old is damaged.*remove it to count from 0")));
  write("kept/panel.json", "{");
  EXPECT_THAT([&] { save(); }, ThrowsMessage<Error>(testing::ContainsRegex(
                                   "json is damaged.*json.old is damaged.*remove both")));
}

TEST_F(SavedTotals, OfALaterVersionDoNotGiveWayToTheirBackup) {
  save();
  write("kept/panel.json.old", read("kept/panel.json"));
  write("kept/panel.json", R"({"version":2})");
  EXPECT_THAT([&] { save(); }, ThrowsMessage<Error>(HasSubstr("upgrade it")));
}

}  // namespace
}  // namespace vbyone::fleet
