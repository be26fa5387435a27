// SPDX-License-Identifier: GPL-2.0-only
#include "edid/edid.hpp"

#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "support/error.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace vbyone::cli {
namespace {

class WriteEdid : public Command {
  Help help() const override {
    return {"edid", "Write an EDID, for a panel behind an HDMI converter",
            "It lists the panel's legal timings and no other, its size and its colours.\n\n"
            "Example:\n"
            "  panelctl edid --model S500DJ2-KS5 --output /lib/firmware/edid/panel.bin\n"
            "Then boot with drm.edid_firmware=HDMI-A-1:edid/panel.bin"};
  }

  std::vector<Option> options() override {
    return {text_option("--model", "MODEL", model_, "The panel, such as S500DJ2-KS5").required(),
            text_option("--output", "FILE", output_, "Where to write it; - is standard output")
                .required(),
            number_option("--gamma", "GAMMA", gamma_, edid::kLeastGamma, edid::kMostGamma,
                          "In place of 2.2, which is assumed")};
  }

  int run(const Globals& globals) override {
    if (!globals.panel.empty()) throw UsageError("edid reads no panel; give --model alone");
    check_output("--output", output_, globals);
    const datasheet::Model model = datasheet::find_model(model_);
    const edid::Edid edid = edid::make_edid(model, gamma_);
    write_output(output_, edid.bytes);

    Json timings = Json::array();
    std::string rates;
    for (const datasheet::Timing& timing : edid.timings) {
      timings.push_back(Json::object({{"refresh_hz", timing.frame_hz()},
                                      {"clock_khz", timing.clock_khz},
                                      {"htotal", timing.htotal},
                                      {"vtotal", timing.vtotal}}));
      add_to_list(rates, fmt::format("{:.2f}", timing.frame_hz()));
    }
    if (globals.json) {
      print_json(Json::object({{"model", datasheet::model_name(model)},
                               {"output", output_},
                               {"width_mm", edid.width_mm},
                               {"height_mm", edid.height_mm},
                               {"timings", timings}}));
    } else {
      // Not on standard output, which may be the file.
      fmt::print(stderr, "Wrote an EDID for the {} to {}: {}x{} at {} Hz.\n",
                 datasheet::model_name(model), printable(output_), datasheet::kActiveWidth,
                 datasheet::kActiveHeight, rates);
    }
    return kExitDone;
  }

  std::string model_;
  std::string output_;
  double gamma_ = edid::kAssumedGamma;
};

}  // namespace

std::unique_ptr<Command> edid_command() { return std::make_unique<WriteEdid>(); }

}  // namespace vbyone::cli
