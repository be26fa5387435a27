// SPDX-License-Identifier: GPL-2.0-only
// Boards on which a driver is not bound.
#include "visit.hpp"

namespace vbyone::test {
namespace {

const Lines kOnlyLacksAMode = {"PROBLEM: no-mode at /panel"};

TEST_F(Doctor, NoPanelNode) {
  EXPECT_EQ(Visit().findings, Lines{"PROBLEM: no-panel-node"});

  Tree tree(kS500);
  tree.panel.set_text("compatible", "innolux,s500dj2");
  const Board board(tree);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: no-panel-node"});
  EXPECT_THAT(visit.words, HasSubstr("/panel is \"innolux,s500dj2\""));
}

TEST_F(Doctor, KnowsEachPanelEvenWhenItsNodeIsDisabled) {
  for (const Model& model : {kP650, kT850, kS850, kS500, kS485, kGeneric}) {
    Tree tree(model);
    tree.panel.set_text("status", "disabled");
    const Board board(tree);
    EXPECT_EQ(Visit().findings, Lines{"PROBLEM: node-disabled at /panel"}) << model;
  }
}

TEST_F(Doctor, ModuleNotLoaded) {
  const Board board(kS500);
  for (const std::string name : {"panel", "encoder"}) {
    must_run(name == "panel" ? "rmmod panel-vbyone" : "rmmod vbyone-encoder");
    const Visit visit;
    EXPECT_EQ(visit.findings, Lines{"PROBLEM: module-not-loaded at /" + name});
    EXPECT_EQ(driver_of(name), "") << "the doctor loaded it";
    visit.take_the_cure();
    EXPECT_EQ(Visit().findings, kOnlyLacksAMode);
  }
}

// The panel's module is unloaded, and its file may be spoilt. Both are put back afterwards.
class DoctorOfModules : public Doctor {
 protected:
  void SetUp() override {
    Doctor::SetUp();
    board_.emplace(kS500);
    must_run("rmmod panel-vbyone && cp " + file + " /tmp/sound.ko");
  }

  void TearDown() override {
    must_run("rm -rf /lib/modules/5.4.0 /etc/modprobe.d/panel.conf && mv /tmp/sound.ko " + file);
    board_.reset();
  }

  const std::string release = read_text("/proc/sys/kernel/osrelease");
  const std::string file = "/lib/modules/" + release + "/updates/panel-vbyone.ko";

 private:
  std::optional<Board> board_;
};

TEST_F(DoctorOfModules, NotInstalled) {
  must_run("rm " + file);
  EXPECT_EQ(Visit().findings, Lines{"PROBLEM: module-missing at /panel"});
}

TEST_F(DoctorOfModules, Damaged) {
  write_file(file, "<html>");
  EXPECT_THAT(Visit().words, HasSubstr("panel-vbyone.ko is damaged"));
}

TEST_F(DoctorOfModules, LeftBehindByAKernelUpgrade) {
  must_run("mkdir -p /lib/modules/5.4.0/updates && mv " + file + " /lib/modules/5.4.0/updates");
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: module-wrong-kernel at /panel"});
  EXPECT_THAT(visit.words, HasSubstr("built for kernel 5.4.0, but " + release + " is running"));
}

TEST_F(DoctorOfModules, BuiltWithTheWrongHeaders) {
  std::string bytes = read_file(file);
  const std::string key = "vermagic=";
  bytes.at(bytes.find(key + release) + key.size()) = '3';
  write_file(file, bytes);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: module-wrong-kernel at /panel"});
  EXPECT_THAT(visit.words, HasSubstr("built for kernel 3" + release.substr(1)));
}

TEST_F(DoctorOfModules, RefusedByARebuiltKernelOfTheSameName) {
  std::string bytes = read_file(file);
  bytes.at(bytes.find(" aarch64", bytes.find("vermagic=")) + 1) = 'X';
  write_file(file, bytes);
  ASSERT_NE(run("modprobe panel-vbyone").status, 0);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: module-wrong-kernel at /panel"});
  EXPECT_THAT(visit.words, HasSubstr("another build of this kernel"));
}

TEST_F(DoctorOfModules, InstalledWithoutDepmod) {
  must_run("rm " + file + " && depmod && cp /tmp/sound.ko " + file);
  const Visit visit;
  EXPECT_THAT(visit.words, HasSubstr("modprobe's index lacks it"));
  visit.take_the_cure();
  EXPECT_EQ(Visit().findings, kOnlyLacksAMode);
}

TEST_F(DoctorOfModules, Blacklisted) {
  must_run("mkdir -p /etc/modprobe.d && echo blacklist panel_vbyone >/etc/modprobe.d/panel.conf");
  EXPECT_THAT(Visit().words, HasSubstr("panel-vbyone is blacklisted"));
}

TEST_F(Doctor, NamesWhatADeferredProbeWaitsFor) {
  for (const bool fw_devlink : {true, false}) {
    for (const auto& [node, property] : {std::pair{&Tree::pwm, "pwms"},
                                         {&Tree::vdd, "power-supply"},
                                         {&Tree::vbl, "backlight-supply"},
                                         {&Tree::gpio, "lock-gpios"},
                                         {&Tree::i2c, "i2c-parent"}}) {
      SCOPED_TRACE(property);
      Tree tree(kS500);
      if (!fw_devlink) tree.without_fw_devlink();
      const std::string path = "/" + (tree.*node).unplugged().name();
      const Board board(tree);
      const Visit visit;
      EXPECT_EQ(visit.findings,
                (Lines{"PROBLEM: probe-deferred at /panel", "PROBLEM: no-device at " + path}));
      EXPECT_THAT(visit.words, HasSubstr("It waits for " + path + " (" + property + ")."));
      if (!fw_devlink) {
        EXPECT_THAT(visit.words,
                    HasSubstr("The kernel says: \"" + deferral_reason("panel").substr(0, 20)));
      }
      board.plug(tree.*node);
      EXPECT_EQ(Visit().findings, kOnlyLacksAMode);
    }
  }
}

TEST_F(Doctor, FollowsADeferralToItsRootEvenForAUser) {
  Tree tree(kS500);
  tree.encoder_power.set_text("status", "disabled");
  const Board board(tree);
  const Lines expected = {"PROBLEM: probe-deferred at /encoder",
                          "PROBLEM: node-disabled at /encoder-power"};
  EXPECT_EQ(Visit().findings, expected);
  const Visit by_user("", kNobody);
  EXPECT_EQ(by_user.findings, expected);
  EXPECT_THAT(by_user.words, HasSubstr("deferred_probes unknown: needs root"));
}

TEST_F(Doctor, QuotesWhyAProbeFailed) {
  Tree tree(kS500);
  tree.panel.remove("backlight-enable-gpios");
  const Board board(tree);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: probe-failed at /panel"});
  EXPECT_THAT(visit.words, HasSubstr("backlight-enable-gpios is required\"."));
}

TEST_F(Doctor, ControllerNotBound) {
  const Board board(kS500);
  unbind("display");
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: controller-not-bound at /display"});
  visit.take_the_cure();
  EXPECT_EQ(Visit().findings, kOnlyLacksAMode);
}

TEST_F(Doctor, ControllerDisabled) {
  Tree tree(kT850);
  tree.without_encoder().display.set_text("status", "disabled");
  const Board board(tree);
  const Visit visit;
  EXPECT_EQ(visit.findings, Lines{"PROBLEM: controller-not-bound at /display"});
  EXPECT_THAT(visit.words, HasSubstr("/display has status \"disabled\""));
}

TEST_F(Doctor, PanelNotLinkedToAController) {
  Tree tree(kS500);
  tree.without_encoder().display.clear();
  const Board board(tree);
  EXPECT_THAT(Visit().findings, testing::Contains("PROBLEM: not-connected at /panel"));
}

}  // namespace
}  // namespace vbyone::test
