// SPDX-License-Identifier: GPL-2.0-only
// Shapes of real SoCs that the virtual board does not have, on a made-up sysfs.
#include <gmock/gmock.h>

#include "doctor/doctor.hpp"
#include "doctor/files.hpp"
#include "doctor/report.hpp"
#include "unit/scratch_folder.hpp"

namespace vbyone::doctor {
namespace {

using testing::HasSubstr;
using Ids = std::vector<std::string>;

// A lit T850QVN03.4 on the second output of a controller, whose first goes to a disabled HDMI.
class Soc : public testing::Test, protected ScratchFolder {
 protected:
  void SetUp() override {
    write("proc/sys/kernel/osrelease", "6.1.0\n");
    write("sys/class/i2c-dev/i2c-3/dev", "");
    write("sys/bus/platform/drivers/panel-vbyone/bind", "");
    write("sys/class/drm/card0-LVDS-1/dpms", "On\n");
    set("/panel", "compatible", "auo,t850qvn03.4");
    set("/panel", "backlight", "");
    set("/soc/hdmi", "status", "disabled");
    link("/panel/port", "/soc/lcdc/ports/port@1");
    link("/soc/hdmi/ports/port@0", "/soc/lcdc/ports/port@0");
    add_device("/soc", "simple-pm-bus");
    add_device("/soc/lcdc", "lcdc");
    add_device("/panel", "panel-vbyone");
    for (const auto& [file, value] : {std::pair{"model", "T850QVN03.4"},
                                      {"state", "lit"},
                                      {"link", "up"},
                                      {"fault", "none"},
                                      {"i2c_bus", "3"},
                                      {"vcom_address", "0x74"}}) {
      write(device("panel") / file, value);
    }
  }

  static fs::path device(const std::string& name) { return "sys/bus/platform/devices/" + name; }

  void set(const std::string& node, const std::string& property, const std::string& bytes) const {
    write(kBase + node + "/" + property, bytes);
  }
  void set_cells(const std::string& node, const std::string& property,
                 const std::vector<std::uint32_t>& cells) const {
    std::string bytes;
    for (const std::uint32_t cell : cells) {
      for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(cell >> shift);
    }
    set(node, property, bytes);
  }
  void set(const std::string& node, const std::string& property, std::uint32_t cell) const {
    set_cells(node, property, {cell});
  }
  void refer(const std::string& node, const std::string& property, const std::string& target) {
    set(target, "phandle", ++phandles_);
    set(node, property, phandles_);
  }
  void link(const std::string& port, const std::string& other) {
    refer(port + "/endpoint", "remote-endpoint", other + "/endpoint");
    refer(other + "/endpoint", "remote-endpoint", port + "/endpoint");
  }
  void add_device(const std::string& node, const std::string& driver = {}) const {
    const fs::path folder = device(fs::path(node).filename());
    write(folder / "modalias", "of:NdeviceT(null)Cacme,device");
    set(node, "name", "device");
    fs::create_directory_symlink(root / (kBase + node), root / folder / "of_node");
    if (driver.empty()) return;
    write("sys/bus/platform/drivers/" + driver + "/bind", "");
    fs::create_directory_symlink("../../drivers/" + driver, root / folder / "driver");
  }
  void unbind(const std::string& name) const { fs::remove(root / device(name) / "driver"); }

  Ids findings() const {
    Ids ids;
    for (const Finding& finding : diagnose("", root).findings)
      ids.push_back(finding.id + " " + finding.node);
    return ids;
  }
  Finding first() const { return diagnose("", root).findings.at(0); }

  const fs::path root = folder();

 private:
  const std::string kBase = "sys/firmware/devicetree/base";
  std::uint32_t phandles_ = 0;
};

TEST_F(Soc, AnotherOutputOrAnotherPanelThatIsDisabledIsNoProblem) {
  set("/spare-panel", "compatible", "panel-vbyone");
  set("/spare-panel", "status", "disabled");
  EXPECT_EQ(findings(), Ids{});
}

TEST_F(Soc, ABridgesChannelNeedsNoDeviceOfItsOwn) {
  link("/panel/port", "/soc/ldb/lvds-channel@0/port@4");
  link("/soc/ldb/lvds-channel@0/port@0", "/soc/lcdc/ports/port@1");
  add_device("/soc/ldb", "ldb");
  EXPECT_EQ(findings(), Ids{});
  unbind("ldb");
  EXPECT_EQ(findings(), Ids{"controller-not-bound /soc/ldb"});
}

// The same panel, on the second output of Amlogic's driver.
class AmlogicSoc : public Soc {
 protected:
  void SetUp() override {
    Soc::SetUp();
    set("/encoder", "compatible", "vbyone-amlogic-encoder");
    link("/panel/port", "/encoder/port");
    refer("/encoder", "amlogic,lcd", "/lcd1");
    set("/lcd1", "index", 1);
    set_cells("/lcd1/vbyone_0", "power_on_step", {0, 0, 1, 50, 2, 0, 0, 0});
    set_cells("/lcd1/vbyone_1", "power_on_step", {2, 0, 0, 0});
    add_device("/lcd1", "mesonlcd");
    add_device("/encoder", "vbyone-amlogic-encoder");
  }

  Ids booted_with(const std::string& arguments) const {
    write("proc/cmdline", arguments + '\n');
    return findings();
  }
};

TEST_F(AmlogicSoc, ACommandLineThatStartsTheLanesBeforeOurModule) {
  for (const char* early : {"vout=panel1,disable", "vout=panel1", "vout2=disable,panel1",
                            "lcd1_ctrl=0x000800a2", "lcd1=0x3c0800a2,name,vbyone_1"}) {
    EXPECT_EQ(booted_with(early), Ids{"lanes-start-early /lcd1"}) << early;
  }
  for (const char* sound : {"vout=panel1,enable", "vout=panel,disable", "vout=", "lcd1_ctrl=none",
                            "vout=panel1 vout=panel1,enable", "lcd_ctrl=0x80000 lcd1_ctrl=0xa2"}) {
    EXPECT_EQ(booted_with(sound), Ids{}) << sound;
  }
}

TEST_F(AmlogicSoc, OnlyTheSettingThatThisOutputUsesMatters) {
  EXPECT_EQ(booted_with("panel_type=vbyone_0 panel1_type=vbyone_1"), Ids{});
  for (const char* picks : {"panel1_type=vbyone_0", "lcd1=0xa2,name,vbyone_0"}) {
    EXPECT_EQ(booted_with(picks), Ids{"vendor-drives-panel /lcd1/vbyone_0"}) << picks;
  }
}

TEST_F(AmlogicSoc, AKeyStoreThatMayOverrideTheNode) {
  set("/lcd1", "key_valid", 1);
  EXPECT_EQ(findings(), Ids{"vendor-ignores-node /lcd1"});
  EXPECT_EQ(booted_with("lcd_debug=0x10000000"), Ids{});
}

TEST_F(Soc, NoDeviceTree) {
  fs::remove_all(root / "sys/firmware");
  EXPECT_EQ(findings(), Ids{"no-device-tree "});
}

TEST_F(Soc, ADisabledBusDisablesWhatIsOnIt) {
  unbind("lcdc");
  set("/soc", "status", "disabled");
  EXPECT_EQ(findings(), Ids{"controller-not-bound /soc"});
}

TEST_F(Soc, AControllerWithAMissingComponent) {
  fs::remove_all(root / "sys/firmware/devicetree/base/soc/hdmi");
  fs::rename(root / "sys/class/drm/card0-LVDS-1", root / "sys/class/drm/card0-Unknown-1");
  write(device("panel") / "state", "off");
  EXPECT_THAT(first().cause, HasSubstr("has made no DRM connector"));
}

TEST_F(Soc, Nomodeset) {
  unbind("lcdc");
  write("proc/cmdline", "root=/dev/secret nomodeset\n");
  EXPECT_THAT(first().cure, HasSubstr("Take nomodeset off"));
  EXPECT_THAT(to_text(diagnose("", root)), testing::Not(HasSubstr("secret")));
}

TEST_F(Soc, ARegulatorIsServedByItsPmic) {
  unbind("panel");
  refer("/panel", "power-supply", "/soc/pmic/regulators/ldo1");
  add_device("/soc/pmic");
  EXPECT_EQ(findings(), (Ids{"probe-deferred /panel", "not-bound /soc/pmic"}));
}

TEST_F(Soc, ACountOfGpiosIsNoSupplierButTheOldSuffixNamesOne) {
  unbind("panel");
  add_device("/gpio");
  add_device("/unrelated");
  refer("/panel", "lock-gpio", "/gpio");
  refer("/gpio", "acme,nr-gpios", "/unrelated");  // the count happens to equal a phandle
  EXPECT_EQ(findings(), (Ids{"probe-deferred /panel", "not-bound /gpio"}));
}

TEST_F(Soc, SuppliersThatWaitForEachOtherEnd) {
  unbind("panel");
  add_device("/a");
  add_device("/b");
  refer("/panel", "power-supply", "/a");
  refer("/a", "vin-supply", "/b");
  set("/b", "vin-supply", read_bytes(root / "sys/firmware/devicetree/base/a/phandle").value_or(""));
  EXPECT_EQ(findings(), (Ids{"probe-deferred /panel", "probe-deferred /a", "probe-deferred /b"}));
}

TEST_F(Soc, AFailedProbeAsLinux61WordsIt) {
  unbind("panel");
  write("dev/kmsg",
        "3,1,100,-;panel-vbyone panel: error -EINVAL: port is required\n SUBSYSTEM=platform\n"
        "3,2,200,-;panel-vbyone front-panel: something else\n"
        "4,3,300,-;panel-vbyone: probe of panel failed with error -22\n"
        "12,4,400,-;panel: a program's line\n"
        "3,5,500,-;another driver cannot find its panel\n");
  EXPECT_THAT(first().cause, HasSubstr("port is required"));
  EXPECT_EQ(diagnose("", root).kernel_log.size(), 2);
}

TEST_F(Soc, TheLogOfEachOfOurModulesIsQuoted) {
  write("dev/kmsg",
        "4,1,100,-;panel_vbyone: disagrees about version of symbol a\n"
        "4,2,200,-;vbyone_encoder: disagrees about version of symbol b\n"
        "4,3,300,-;vbyone_amlogic_encoder: Unknown symbol c (err -2)\n"
        "4,4,400,-;other_encoder: Unknown symbol d (err -2)\n");
  EXPECT_THAT(
      diagnose("", root).kernel_log,
      testing::ElementsAre(HasSubstr("symbol a"), HasSubstr("symbol b"), HasSubstr("symbol c")));
}

TEST_F(Soc, APanelAnswersToTheNamesOfItsNodeAndOfItsDriver) {
  write(device("panel") / "connector", "card0-LVDS-1");
  for (const char* name : {"/panel", "panel", "t850qvn03.4", "card0-LVDS-1", "lvds-1"}) {
    EXPECT_EQ(diagnose(name, root).panels.size(), 1) << name;
  }
  EXPECT_ANY_THROW(diagnose("LVDS-2", root));
}

TEST_F(Soc, AFallbackCompatibleLetsAnotherDriverIn) {
  fs::remove_all(root / device("panel"));
  add_device("/panel", "panel-lvds");
  EXPECT_EQ(findings(), Ids{"other-driver /panel"});
}

TEST_F(Soc, AModuleIsFoundWithoutAnIndex) {
  unbind("panel");
  fs::remove_all(root / "sys/bus/platform/drivers/panel-vbyone");
  write("lib/modules/6.1.0/extra/panel-vbyone.ko", "");
  EXPECT_THAT(first().cause, HasSubstr("extra/panel-vbyone.ko is damaged"));
}

TEST_F(Soc, TheI2cClockIsFoundThroughAMultiplexer) {
  set("/soc", "clock-frequency", 24'000'000);
  set("/soc/i2c@1", "compatible", "acme,i2c");
  set("/soc/i2c@1/mux@70", "compatible", "nxp,pca9548");
  refer("/panel", "i2c-parent", "/soc/i2c@1/mux@70/i2c@3");
  EXPECT_EQ(findings(), Ids{});
  set("/soc/i2c@1", "clock-frequency", 400'000);
  EXPECT_EQ(findings(), Ids{"i2c-too-fast /soc/i2c@1"});
}

TEST_F(Soc, APinThatAHogOrALaterEntryOfAListHolds) {
  set("/gpio", "#gpio-cells", 3);
  set("/gpio", "phandle", 100);
  add_device("/gpio", "gpio");
  set_cells("/panel", "lock-gpios", {100, 1, 4, 1});
  set_cells("/soc/lcdc", "cs-gpios", {100, 2, 4, 0, 0, 100, 1, 5, 0});
  EXPECT_EQ(findings(), Ids{});
  set_cells("/soc/lcdc", "cs-gpios", {100, 2, 4, 0, 0, 100, 1, 4, 0});
  EXPECT_THAT(first().cause, HasSubstr("line 1 4 of /gpio, and so does cs-gpios of /soc/lcdc"));
  set_cells("/soc/lcdc", "cs-gpios", {100, 1});
  set_cells("/soc/hdmi", "hpd-gpios", {100, 1, 4, 0});
  EXPECT_EQ(findings(), Ids{}) << "one is cut short, and the other's node is disabled";
  set("/gpio/led-hog", "gpio-hog", "");
  set_cells("/gpio/led-hog", "gpios", {1, 4, 0});
  EXPECT_THAT(first().cause, HasSubstr("so does gpios of /gpio/led-hog"));
}

TEST_F(Soc, PropertiesThatOthersReadAreNoMistake) {
  for (const char* name : {"pinctrl-0", "pinctrl-names", "bootph-all", "acme,logo", "wp-gpio"}) {
    set("/panel", name, "");
  }
  EXPECT_EQ(findings(), Ids{});
}

TEST_F(Soc, ForeignTextStaysText) {
  set("", "model", "Board\x1b[2J");
  EXPECT_THAT(to_text(diagnose("", root)), HasSubstr("Board\\x1b[2J"));
  EXPECT_EQ(shell_word("soc:panel@0"), "soc:panel@0");
  EXPECT_EQ(shell_word("it's $x"), "'it'\\''s $x'");
  EXPECT_EQ(command_to_write("0", "/sys/a b/standby"), "echo 0 > '/sys/a b/standby'");
}

}  // namespace
}  // namespace vbyone::doctor
