// SPDX-License-Identifier: GPL-2.0-only
// The choice of a kernel, by the real apt, from archives in the states that Debian's passes
// through.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>
#include <string>

#include "unit/scripts/shell.hpp"

namespace vbyone::scripts {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class KernelRelease : public ShellTest {
 protected:
  // "host" is this machine's architecture.
  void add(const std::string& name, const std::string& arch, const std::string& version,
           const std::string& depends = "") {
    packages_[name] =
        fmt::format("Package: {}\nArchitecture: {}\nVersion: {}\nFilename: none.deb\n", name, arch,
                    version) +
        (depends.empty() ? "" : "Depends: " + depends + "\n");
  }

  void drop(const std::string& name) { ASSERT_EQ(packages_.erase(name), 1U) << name; }

  // What the build servers upload: all but the signed image.
  void upload(const std::string& abi, const std::string& version) {
    add("linux-headers-" + abi + "-arm64", "arm64", version,
        fmt::format(
            "linux-base (>= 4.12~), linux-headers-{0}-common (= {1}), linux-image-{0}-arm64 "
            "(= {1}) | linux-image-{0}-arm64-unsigned (= {1}), linux-kbuild-{0}, gcc-12",
            abi, version));
    add("linux-headers-" + abi + "-common", "all", version);
    add("linux-kbuild-" + abi, "host", version);
    add("linux-image-" + abi + "-arm64-unsigned", "arm64", version, "kmod, linux-base (>= 4.3~)");
  }

  void sign(const std::string& abi, const std::string& version) {
    add("linux-image-" + abi + "-arm64", "arm64", version, "kmod, linux-base (>= 4.3~)");
  }

  // Since 6.19 the image is in three parts, and only the signed one has a package that joins them.
  void upload_in_parts(const std::string& abi, const std::string& version) {
    upload(abi, version);
    drop("linux-image-" + abi + "-arm64-unsigned");
    const std::string base = fmt::format("linux-base-{}-arm64 (= {})", abi, version);
    add("linux-base-" + abi + "-arm64", "arm64", version);
    add("linux-binary-unsigned-" + abi + "-arm64", "arm64", version, base);
    add("linux-modules-" + abi + "-arm64", "arm64", version, "kmod, " + base);
  }

  void sign_in_parts(const std::string& abi, const std::string& version) {
    add("linux-binary-" + abi + "-arm64", "arm64", version);
    add("linux-image-" + abi + "-arm64", "arm64", version,
        fmt::format(
            "dracut | initramfs-tools, linux-base-{0}-arm64 (= {1}), linux-binary-{0}-arm64 "
            "(= {1}), linux-modules-{0}-arm64 (= {1})",
            abi, version));
  }

  Outcome with_archive(const std::string& command) const {
    std::string index;
    for (const auto& [name, stanza] : packages_) index += stanza + "Size: 1\n\n";
    write("archive/Packages", index);
    return bash(R"sh(. scripts/common.sh; . scripts/debian.sh; . scripts/kernel-release.sh
      sed -i "s/^Architecture: host/Architecture: $(dpkg --print-architecture)/" "$CACHE/archive/Packages"
      sources() {
        mkdir -p "$CACHE/archive/$apt_arch"
        awk -v RS= -v ORS='\n\n' "/Architecture: (all|$apt_arch)/" "$CACHE/archive/Packages" \
          >"$CACHE/archive/$apt_arch/Packages"
        echo "deb [trusted=yes] file:$CACHE/archive/$apt_arch ./"
      }
      rm -rf "$CACHE/apt"
      )sh" + command);
  }

  Outcome choose(const std::string& series, const std::string& target = "arm64") const {
    const char* flavour = target == "armhf" ? "armmp" : "arm64";
    return with_archive(fmt::format("newest_kernel made-up {} {} {}", target, series, flavour));
  }

 private:
  std::map<std::string, std::string> packages_;
};

TEST_F(KernelRelease, IsTheNewestByNumberAndSignedIfItCanBe) {
  for (const std::string release : {"6.12.9", "6.12.100", "6.12.99"}) {
    upload(release + "+deb12", release + "-1");
    sign(release + "+deb12", release + "-1");
  }
  EXPECT_EQ(choose("6.12").out,
            "6.12.100+deb12-arm64 linux-headers-6.12.100+deb12-common linux-kbuild-6.12.100+deb12 "
            "linux-image-6.12.100+deb12-arm64\n");
}

TEST_F(KernelRelease, IsUnsignedWhileTheMetaPackageNamesHeadersThatAreGone) {
  add("linux-headers-6.12-arm64", "arm64", "6.12.121-1", "linux-headers-6.12.121+deb12-arm64");
  add("linux-image-6.12-arm64", "arm64", "6.12.121-1", "linux-image-6.12.121+deb12-arm64");
  sign("6.12.121+deb12", "6.12.121-1");
  upload("6.12.122+deb12", "6.12.122-1");
  EXPECT_EQ(choose("6.12").out,
            "6.12.122+deb12-arm64 linux-headers-6.12.122+deb12-common linux-kbuild-6.12.122+deb12 "
            "linux-image-6.12.122+deb12-arm64-unsigned\n");
}

TEST_F(KernelRelease, IsTheOneBeforeWhileAnyPartIsMissing) {
  upload("6.12.1", "6.12.1-1");
  for (const char* part : {"linux-headers-6.12.2-arm64", "linux-headers-6.12.2-common",
                           "linux-kbuild-6.12.2", "linux-image-6.12.2-arm64-unsigned"}) {
    upload("6.12.2", "6.12.2-1");
    drop(part);
    EXPECT_THAT(choose("6.12").out, StartsWith("6.12.1-arm64 ")) << part;
  }
}

TEST_F(KernelRelease, HasOneVersionInAllItsParts) {
  upload("6.12.1", "6.12.1-1");
  upload("6.12.2", "6.12.2-2");
  sign("6.12.2", "6.12.2-1");
  EXPECT_THAT(choose("6.12").out, HasSubstr(" linux-image-6.12.2-arm64-unsigned\n"));
  add("linux-headers-6.12.2-common", "all", "6.12.2-3");
  EXPECT_THAT(choose("6.12").out, StartsWith("6.12.1-arm64 "));
}

TEST_F(KernelRelease, NeedsSharedBuildToolsToBeNewEnough) {
  for (const std::string abi : {"9", "10"}) {
    upload("6.1.0-" + abi, "6.1." + abi + "-1");
    add("linux-headers-6.1.0-" + abi + "-arm64", "arm64", "6.1." + abi + "-1",
        fmt::format("linux-headers-6.1.0-{0}-common (= 6.1.{0}-1), linux-kbuild-6.1 (>= 6.1.{0}-1)",
                    abi));
  }
  add("linux-kbuild-6.1", "host", "6.1.9-1");
  EXPECT_THAT(choose("6.1").out, StartsWith("6.1.0-9-arm64 "));
  add("linux-kbuild-6.1", "host", "6.1.10-1");
  EXPECT_THAT(choose("6.1").out, StartsWith("6.1.0-10-arm64 "));
}

TEST_F(KernelRelease, IsOfItsOwnSeriesAndFlavour) {
  upload("6.1.0-1", "6.1.1-1");
  upload("6.12.5", "6.12.5-1");
  upload("6.1.0-2-rt", "6.1.2-1");
  upload("6.1.0-2-cloud", "6.1.2-1");
  EXPECT_THAT(choose("6.1").out, StartsWith("6.1.0-1-arm64 "));
}

TEST_F(KernelRelease, MayComeInParts) {
  upload_in_parts("7.9.1+deb13", "7.9.1-1");
  sign_in_parts("7.9.1+deb13", "7.9.1-1");
  upload_in_parts("7.10+deb13", "7.10-1");
  EXPECT_THAT(choose("7").out,
              HasSubstr(" linux-base-7.10+deb13-arm64 linux-binary-unsigned-7.10+deb13-arm64 "
                        "linux-modules-7.10+deb13-arm64\n"));
  sign_in_parts("7.10+deb13", "7.10-1");
  drop("linux-modules-7.10+deb13-arm64");
  EXPECT_THAT(choose("7").out,
              HasSubstr(" linux-base-7.9.1+deb13-arm64 linux-binary-7.9.1+deb13-arm64 "
                        "linux-image-7.9.1+deb13-arm64 linux-modules-7.9.1+deb13-arm64\n"));
}

TEST_F(KernelRelease, NeedsTheBuildToolsOfThisMachineAndNotTheTargets) {
  add("linux-headers-6.12.1-armmp", "armhf", "1",
      "linux-headers-6.12.1-common, linux-kbuild-6.12.1");
  add("linux-headers-6.12.1-common", "all", "1");
  add("linux-image-6.12.1-armmp", "armhf", "1");
  add("linux-kbuild-6.12.1", "armhf", "1");
  EXPECT_THAT(choose("6.12", "armhf").err, HasSubstr("lacks its build tools"));
  add("linux-kbuild-6.12.1", "host", "1");
  EXPECT_THAT(choose("6.12", "armhf").out, StartsWith("6.12.1-armmp "));
}

TEST_F(KernelRelease, NamesWhatEachReleaseLacksAndWhatToDo) {
  upload("6.12.1", "6.12.1-1");
  drop("linux-kbuild-6.12.1");
  upload("6.12.2", "6.12.2-1");
  drop("linux-image-6.12.2-arm64-unsigned");
  const Outcome outcome = choose("6.12");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(
      outcome.err,
      AllOf(HasSubstr("made-up has no Linux 6.12 for arm64"), HasSubstr("linux-kbuild-6.12.1"),
            HasSubstr("linux-image-6.12.2-arm64 6.12.2-1"), HasSubstr("try again")));
  EXPECT_THAT(choose("5.10").err, HasSubstr("there is no linux-headers-5.10.*-arm64"));
}

TEST_F(KernelRelease, ThatLeavesTheArchiveIsNamedAndItsIndexForgotten) {
  upload("6.12.1", "6.12.1-1");
  const std::string has_index = "test -e $CACHE/apt/made-up-arm64/updated";
  ASSERT_EQ(with_archive("use_suite made-up arm64; " + has_index).status, 0);
  for (const std::string unpack : {"unpack", "unpack_closure"}) {
    const Outcome outcome =
        with_archive("use_suite made-up arm64; " + unpack + " $CACHE/root linux-gone");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err,
                AllOf(HasSubstr("cannot get linux-gone from Debian's made-up for arm64"),
                      Not(HasSubstr("status"))));
    EXPECT_EQ(bash(has_index).status, 1);
  }
}

TEST_F(KernelRelease, OfASuiteThatHasMovedSaysHowToFollowIt) {
  const Outcome outcome = with_archive(
      "sources() { echo deb file:$CACHE/gone ./; }; newest_kernel made-up arm64 5.10 arm64");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("set MIRROR_made_up=URL"));
  EXPECT_THAT(
      bash(". scripts/common.sh; . scripts/debian.sh; MIRROR_made_up=file:/old sources made-up")
          .out,
      HasSubstr("] file:/old made-up main\n"));
}

}  // namespace
}  // namespace vbyone::scripts
