// SPDX-License-Identifier: GPL-2.0-only
// What panelctl writes, as edid-decode reads it.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <array>
#include <set>
#include <sstream>

#include "datasheet/picture.hpp"
#include "unit/scripts/shell.hpp"

namespace vbyone::edid {
namespace {

using scripts::Outcome;
using testing::AllOf;
using testing::DoubleNear;
using testing::HasSubstr;
using testing::Not;
using testing::Pointwise;

struct Expected {
  const char* model;
  const char* size;
  std::array<double, 8> colours;
  bool long_lines = false;
};

void PrintTo(const Expected& expected, std::ostream* stream) { *stream << expected.model; }

class Edid : public scripts::ShellTest {
 protected:
  Outcome panelctl(const std::string& arguments) const {
    return bash("cd $CACHE; '" VBYONE_BUILD "/panelctl' edid " + arguments);
  }
};

class EveryEdid : public Edid, public testing::WithParamInterface<Expected> {
 protected:
  Outcome decode(const std::string& options) const {
    return panelctl(fmt::format("--model {} --output a.bin && edid-decode <a.bin {}",
                                GetParam().model, options));
  }
};

TEST_P(EveryEdid, Conforms) {
  const Outcome outcome = decode("--check");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("EDID conformity: PASS"));
}

TEST_P(EveryEdid, ListsTheLegalTimingsAndNoOther) {
  // Each timing of any kind gets a modeline: "NAME" MHZ WIDTH _ _ HTOTAL HEIGHT _ _ VTOTAL.
  std::istringstream lines(
      decode(R"(-X | awk '$1 == "Modeline" { print $3, $4, $7, $8, $11 }')").out);
  std::set<std::string> listed;
  for (std::string line; std::getline(lines, line);) listed.insert(line);

  const std::string at_50 = GetParam().long_lines ? "5280 2160 2250" : "4400 2160 2700";
  const std::string at_48 = GetParam().long_lines ? "5496 2160 2252" : "4560 2160 2714";
  EXPECT_EQ(listed, (std::set<std::string>{"594.000 3840 4400 2160 2250",
                                           "593.410 3840 4400 2160 2250", "594.000 3840 " + at_50,
                                           "594.000 3840 " + at_48, "593.410 3840 " + at_48}));
}

TEST_P(EveryEdid, GivesTheNameTheSizeAndTheColours) {
  const std::string text = decode("").out;
  EXPECT_THAT(text, AllOf(HasSubstr(fmt::format("Name: '{}'", GetParam().model)),
                          HasSubstr(GetParam().size), HasSubstr("Gamma: 2.20")));
  std::vector<double> colours;
  for (const std::string label : {"Red  : ", "Green: ", "Blue : ", "White: "}) {
    const std::string pair = text.substr(text.find(label) + label.size());
    colours.push_back(std::stod(pair));
    colours.push_back(std::stod(pair.substr(pair.find(',') + 1)));
  }
  // Half a step of 1/1024, and what edid-decode cuts off.
  EXPECT_THAT(colours, Pointwise(DoubleNear(0.0006), GetParam().colours));
}

TEST_P(EveryEdid, AsksForScramblingAndEightBitRgb) {
  EXPECT_THAT(decode("").out, AllOf(HasSubstr("Maximum TMDS Character Rate: 600 MHz"),
                                    HasSubstr("SCDC Present"), Not(HasSubstr("DC_30bit")),
                                    Not(HasSubstr("YCbCr")), Not(HasSubstr("Supports GTF"))));
}

// clang-format off
INSTANTIATE_TEST_SUITE_P(, EveryEdid, testing::Values(
    Expected{"P650QVF03.0", "1428 mm x 804 mm", {.649, .332, .310, .614, .155, .068, .28, .29}, true},
    Expected{"T850QVN03.4", "1872 mm x 1053 mm", {.658, .328, .271, .596, .139, .106, .287, .335}},
    Expected{"S850DJJ-T03", "1872 mm x 1053 mm", {.644, .337, .308, .617, .152, .052, .280, .290}},
    Expected{"S500DJ2-KS5", "1096 mm x 616 mm", {.670, .310, .270, .650, .152, .055, .280, .290}},
    Expected{"S485AJ1-A01", "1210 mm x 680 mm", {.647, .335, .311, .624, .152, .049, .285, .300}}));
// clang-format on

TEST_F(Edid, GoesToStandardOutputWithAGammaOfTheUsers) {
  EXPECT_THAT(panelctl("--model innolux,s500dj2-ks5 --gamma 2.4 --output - | edid-decode -c").out,
              AllOf(HasSubstr("Gamma: 2.40"), HasSubstr("PASS")));
}

TEST_F(Edid, IsDescribedInJson) {
  EXPECT_EQ(
      panelctl("--model s500dj2-ks5 --output a --json | jq -c '.timings |= [length, .[0]]'").out,
      R"({"model":"S500DJ2-KS5","output":"a","width_mm":1096,"height_mm":616,"timings":[5,)"
      R"({"refresh_hz":60,"clock_khz":594000,"htotal":4400,"vtotal":2250}]})"
      "\n");
}

TEST_F(Edid, LeavesTheFileAloneAfterWrongUsage) {
  write("old", "kept");
  for (const auto& [arguments, reason] : std::vector<std::pair<std::string, std::string>>{
           {"--output old", "--model"},
           {"--model S500DJ2-KS5", "--output"},
           {"--model S501 --output old", "unknown model 'S501'"},
           {"--model generic --output old", "generic panel are not known"},
           {"--model S500DJ2-KS5 --gamma 3.55 --output old", "--gamma"},
           {"--model S500DJ2-KS5 --panel left --output old", "reads no panel"},
           {"--model S500DJ2-KS5 --json --output -", "standard output"}}) {
    const Outcome outcome = panelctl(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(reason));
  }
  EXPECT_EQ(bash("cat $CACHE/old").out, "kept");
}

TEST_F(Edid, SaysWhyItCannotBeWritten) {
  for (const std::string file : {"no/folder", "/dev/full"}) {
    const Outcome outcome = panelctl("--model S500DJ2-KS5 --output " + file);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr(file), Not(HasSubstr("Wrote"))));
  }
}

TEST(Window, HoldsEveryColumnAtOnce) {
  const auto picture = datasheet::picture_of(datasheet::Model::kS500dj2);
  EXPECT_TRUE(picture.allows({594000, 4400, 2250}));
  EXPECT_FALSE(picture.allows({594000, 4404, 2250})) << "the lanes do not divide it";
  EXPECT_FALSE(picture.allows({594000, 4568, 2250})) << "the horizontal total";
  EXPECT_FALSE(picture.allows({594000, 4400, 2791})) << "the vertical total";
  EXPECT_FALSE(picture.allows({559000, 4400, 2250})) << "the clock";
  EXPECT_FALSE(picture.allows({620000, 4400, 2250})) << "the line rate";
  EXPECT_FALSE(picture.allows({615000, 4400, 2200})) << "the frame rate";
}

}  // namespace
}  // namespace vbyone::edid
