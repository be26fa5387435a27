// SPDX-License-Identifier: GPL-2.0-only
#include "system/fleet/common.hpp"

namespace vbyone::test {
namespace {

Ms time_high(const Recording& recording, Wire wire) {
  Ms time = 0;
  for (const Edge& edge : recording.edges(wire)) time += edge.high ? -edge.time : edge.time;
  return time;
}

Ms time_lit_by_duty(const Recording& recording) {
  const std::vector<PwmSetting> settings = recording.pwm_settings();
  const std::vector<Ms> rises = recording.rises(Wire::kBlon), falls = recording.falls(Wire::kBlon);
  Ms time = 0;
  for (size_t lit = 0; lit < rises.size(); ++lit) {
    for (size_t i = 0; i + 1 < settings.size(); ++i) {
      const Ms from = std::max(rises[lit], settings[i].time);
      const Ms to = std::min(falls.at(lit), settings[i + 1].time);
      time += std::max(to - from, 0.0) * settings[i].duty;
    }
  }
  return time;
}

double total_seconds(const std::string& name) {
  return sample(must_run("panelctl metrics"), "vbyone_" + name + "_seconds_total{");
}

class Hours : public testing::Test {
  void SetUp() override { must_run("rm -rf /var/lib/panelctl"); }
};

TEST_F(Hours, AreWhatTheWiresShow) {
  Board board(kS500);
  sleep_ms(5000);
  const Display display = board.light();
  for (const int level : {1023, 500, 0, 1}) {
    must_run(fmt::format("panelctl brightness {}", level));
    sleep_ms(3000);
  }
  must_run("panelctl off");
  sleep_ms(100'000);
  const Recording recording = board.recording();
  EXPECT_NEAR(1000 * total_seconds("powered"), time_high(recording, Wire::kVdd), leeway(5));
  EXPECT_NEAR(1000 * total_seconds("lit"), time_high(recording, Wire::kBlon), leeway(5));
  const Ms weighted = time_lit_by_duty(recording);
  EXPECT_NEAR(1000 * total_seconds("weighted_lit"), weighted, 0.005 * weighted + leeway(20));
}

TEST_F(Hours, OfAnOpenCellHaveNoWeight) {
  Board board(kT850);
  const Display display = board.light();
  sleep_ms(360'000);
  EXPECT_THAT(panelctl("hours"), Prints("panel: powered 0.1 h, lit 0.1 h\n"));
  EXPECT_THAT(must_run("panelctl metrics"), Not(HasSubstr("weighted")));
}

TEST_F(Hours, AddUpOverProbesAndOutlastAReadOnlyOrFullDisk) {
  must_run("mkdir -p /var/lib/panelctl; mount -t tmpfs -o size=64k tmpfs /var/lib/panelctl");
  double first = 0;
  {
    Board board(kS500);
    const Display display = board.light();
    sleep_ms(3000);
    must_run("panelctl off; panelctl hours --save; panelctl hours --save");
    first = total_seconds("lit");
    EXPECT_NEAR(first, 3.3, 0.5);
  }
  Board board(kS500);
  EXPECT_EQ(total_seconds("lit"), first);
  const std::string saved = read_file(kSavedHours);
  const Display display = board.light();
  sleep_ms(2000);

  must_run("mount -o remount,ro /var/lib/panelctl");
  EXPECT_THAT(panelctl("hours --save"), Fails(1, "mount a writable folder on /var/lib/panelctl"));
  must_run("mount -o remount,rw /var/lib/panelctl; ! cat /dev/zero >/var/lib/panelctl/filler");
  EXPECT_THAT(panelctl("hours --save"), Fails(1, "No space left"));
  EXPECT_EQ(read_file(kSavedHours), saved);
  EXPECT_NEAR(total_seconds("lit"), first + 2.3, leeway(0.2));
  EXPECT_NEAR(sample(run("panelctl metrics", kNobody).out, "vbyone_unsaved_powered"), 2.8,
              leeway(0.2));
  must_run("umount /var/lib/panelctl");
}

}  // namespace
}  // namespace vbyone::test
