// SPDX-License-Identifier: GPL-2.0-only
#include "display/output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "display/mode.hpp"
#include "support/error.hpp"

namespace vbyone::display {
namespace {

constexpr std::uint64_t kOpaque = 0xffff;

constexpr std::uint64_t fixed_16_16(std::uint64_t pixels) { return pixels << 16; }

// The one that feeds the connector now, or else a free one.
std::size_t find_crtc(const Card& card, const drmModeConnector& connector,
                      const std::vector<Owned<drmModeCrtc>>& crtcs) {
  const std::uint64_t current = card.property(connector.connector_id, "CRTC_ID").value;
  const std::uint32_t possible = card.possible_crtcs(connector);
  for (std::size_t i = 0; i < crtcs.size(); ++i) {
    const bool is_free = (possible >> i & 1) != 0 && crtcs[i]->mode_valid == 0;
    if (current != 0 ? crtcs[i]->crtc_id == current : is_free) return i;
  }
  throw Error(fmt::format("every CRTC that can feed {} is in use; switch another output off",
                          card.name_of(connector)));
}

Owned<drmModePlane> find_primary_plane(const Card& card, ObjectId crtc, std::size_t crtc_index) {
  Owned<drmModePlane> free_plane(nullptr, drmModeFreePlane);
  for (auto& plane : card.planes()) {
    if (card.property(plane->plane_id, "type").value != DRM_PLANE_TYPE_PRIMARY) continue;
    if (plane->crtc_id == crtc) return std::move(plane);
    if (!free_plane && plane->crtc_id == 0 && (plane->possible_crtcs >> crtc_index & 1) != 0) {
      free_plane = std::move(plane);
    }
  }
  if (!free_plane) {
    throw Error(
        fmt::format("{} has no free primary plane; switch another output off", card.name()));
  }
  return free_plane;
}

}  // namespace

Output::Output(const std::string& connector, std::optional<double> wanted_hz)
    : card_(Card::of_connector(connector)) {
  card_.take_control();
  const auto found = card_.connector(connector);
  const auto crtcs = card_.crtcs();
  const std::size_t index = find_crtc(card_, *found, crtcs);
  const drmModeCrtc& crtc = *crtcs[index];
  connector_ = found->connector_id;
  crtc_ = crtc.crtc_id;
  plane_ = find_primary_plane(card_, crtc_, index);
  mode_ = choose_mode(std::span(found->modes, found->count_modes),
                      crtc.mode_valid != 0 ? std::optional(crtc.mode) : std::nullopt, wanted_hz);
}

bool Output::takes(pattern::Depth depth) const {
  return std::ranges::count(std::span(plane_->formats, plane_->count_formats), format_of(depth)) >
         0;
}

Change Output::change_to(const Framebuffer& framebuffer) const {
  Change change(card_);
  change.set(connector_, "CRTC_ID", crtc_);
  change.set(crtc_, "MODE_ID", card_.create_blob(std::as_bytes(std::span(&mode_, 1))));
  change.set(crtc_, "ACTIVE", 1);

  const ObjectId plane = plane_->plane_id;
  change.set(plane, "CRTC_ID", crtc_);
  change.set(plane, "FB_ID", framebuffer.id());
  for (const char* origin : {"SRC_X", "SRC_Y", "CRTC_X", "CRTC_Y"}) change.set(plane, origin, 0);
  change.set(plane, "SRC_W", fixed_16_16(mode_.hdisplay));
  change.set(plane, "SRC_H", fixed_16_16(mode_.vdisplay));
  change.set(plane, "CRTC_W", mode_.hdisplay);
  change.set(plane, "CRTC_H", mode_.vdisplay);

  // The console or the last compositor may have left any of these behind.
  change.set_if_present(plane, "rotation", DRM_MODE_ROTATE_0);
  change.set_if_present(plane, "alpha", kOpaque);
  for (const char* table : {"DEGAMMA_LUT", "CTM", "GAMMA_LUT"}) {
    change.set_if_present(crtc_, table, 0);
  }
  for (const auto& other : card_.planes()) {
    if (other->crtc_id != crtc_ || other->plane_id == plane) continue;
    change.set(other->plane_id, "CRTC_ID", 0);
    change.set(other->plane_id, "FB_ID", 0);
  }
  return change;
}

Change Output::change_to_off() const {
  Change change(card_);
  change.set(crtc_, "ACTIVE", 0);
  return change;
}

}  // namespace vbyone::display
