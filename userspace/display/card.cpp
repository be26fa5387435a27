// SPDX-License-Identifier: GPL-2.0-only
#include "display/card.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>
#include <xf86drm.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "display/busy.hpp"
#include "support/error.hpp"
#include "support/sysfs.hpp"
#include "support/text.hpp"

namespace vbyone::display {
namespace {

namespace fs = std::filesystem;

constexpr int kControlTries = 10;
constexpr std::chrono::milliseconds kControlPause{20};

Fd open_card(const fs::path& path) {
  try {
    return Fd::open(path, O_RDWR);
  } catch (const SystemError& error) {
    if (error.number() != EACCES) throw;
    throw Error(fmt::format("{}; run as root, or join the group 'video'", error.what()));
  }
}

bool has_open(const fs::path& process, const fs::path& file) {
  return std::ranges::any_of(list_folder(process / "fd"), [&](const fs::path& link) {
    std::error_code gone;
    return fs::read_symlink(link, gone) == file;
  });
}

// As in "weston, pid 212". Only root sees the files of other users' processes.
std::string other_users_of(const fs::path& file) {
  std::string users;
  for (const fs::path& process : list_folder("/proc")) {
    const auto pid = parse_integer(process.filename().string());
    if (!pid || *pid == getpid() || !has_open(process, file)) continue;
    users += fmt::format("{}{}, pid {}", users.empty() ? "" : "; ",
                         printable(read_attribute(process / "comm").value_or("?")), *pid);
  }
  return users;
}

}  // namespace

Card::Card(std::string name) : name_(std::move(name)), fd_(open_card(path())) {}

std::vector<std::string> Card::names() {
  std::vector<std::string> names;
  for (const fs::path& entry : list_folder("/sys/class/drm")) {
    const std::string name = entry.filename().string();
    const std::size_t dash = name.find('-');
    if (!name.starts_with("card") || dash == std::string::npos) continue;
    if (names.empty() || names.back() != name.substr(0, dash)) {
      names.push_back(name.substr(0, dash));
    }
  }
  return names;
}

template <typename Type>
Owned<Type> Card::own(Type* pointer, void (*release)(Type*)) const {
  if (pointer == nullptr) {
    const int number = errno;
    throw SystemError("cannot query " + path().string(), number);
  }
  return {pointer, release};
}

Owned<drmModeRes> Card::resources() const {
  return own(drmModeGetResources(fd()), drmModeFreeResources);
}

void Card::take_control() {
  // Whoever opens a card that has no master becomes its master. So does another station that only
  // looks for its panel, which is soon done.
  for (int tries = 0; tries < kControlTries && drmIsMaster(fd()) == 0; ++tries) {
    std::this_thread::sleep_for(kControlPause);
    fd_ = open_card(path());
  }
  if (drmIsMaster(fd()) == 0) {
    const std::string users = other_users_of(path());
    throw Busy(fmt::format("a compositor or another program holds {}{}; stop it first",
                           path().string(), users.empty() ? "" : " (" + users + ")"));
  }
  if (drmSetClientCap(fd(), DRM_CLIENT_CAP_ATOMIC, 1) != 0) {
    throw Error(fmt::format("the driver of {} lacks atomic modesetting, which patterns need",
                            path().string()));
  }
}

std::vector<Owned<drmModeConnector>> Card::connectors() const {
  const auto all = resources();
  std::vector<Owned<drmModeConnector>> connectors;
  for (const ObjectId id : std::span(all->connectors, all->count_connectors)) {
    connectors.push_back(own(drmModeGetConnector(fd(), id), drmModeFreeConnector));
  }
  return connectors;
}

Owned<drmModeConnector> Card::connector(const std::string& name) const {
  for (auto& connector : connectors()) {
    if (name_of(*connector) != name) continue;
    if (connector->count_modes > 0) return std::move(connector);
    throw Error(fmt::format(
        "{} offers no mode: nothing is connected, or the display controller cannot carry the "
        "panel's pixel clock; run 'panelctl doctor'",
        name));
  }
  throw Error(fmt::format("{} is gone: its driver was unbound or unloaded", name));
}

std::string Card::name_of(const drmModeConnector& connector) const {
  const char* type = drmModeGetConnectorTypeName(connector.connector_type);
  return fmt::format("{}-{}-{}", name_, type != nullptr ? type : "Unknown",
                     connector.connector_type_id);
}

std::vector<Owned<drmModeCrtc>> Card::crtcs() const {
  const auto all = resources();
  std::vector<Owned<drmModeCrtc>> crtcs;
  for (const ObjectId id : std::span(all->crtcs, all->count_crtcs)) {
    crtcs.push_back(own(drmModeGetCrtc(fd(), id), drmModeFreeCrtc));
  }
  return crtcs;
}

std::uint32_t Card::possible_crtcs(const drmModeConnector& connector) const {
  return drmModeConnectorGetPossibleCrtcs(fd(), &connector);
}

std::vector<Owned<drmModePlane>> Card::planes() const {
  const auto all = own(drmModeGetPlaneResources(fd()), drmModeFreePlaneResources);
  std::vector<Owned<drmModePlane>> planes;
  for (const ObjectId id : std::span(all->planes, all->count_planes)) {
    planes.push_back(own(drmModeGetPlane(fd(), id), drmModeFreePlane));
  }
  return planes;
}

std::optional<Property> Card::find_property(ObjectId object, std::string_view name) const {
  const auto all = own(drmModeObjectGetProperties(fd(), object, DRM_MODE_OBJECT_ANY),
                       drmModeFreeObjectProperties);
  for (std::uint32_t i = 0; i < all->count_props; ++i) {
    const auto property = own(drmModeGetProperty(fd(), all->props[i]), drmModeFreeProperty);
    if (name == property->name) {
      return Property{all->props[i], all->prop_values[i],
                      (property->flags & DRM_MODE_PROP_BLOB) != 0};
    }
  }
  return std::nullopt;
}

Property Card::property(ObjectId object, std::string_view name) const {
  if (const auto found = find_property(object, name)) return *found;
  throw Error(fmt::format("object {} of {} has no property {}", object, path().string(), name));
}

std::uint32_t Card::create_blob(std::span<const std::byte> bytes) const {
  std::uint32_t blob = 0;
  check_errno(drmModeCreatePropertyBlob(fd(), bytes.data(), bytes.size(), &blob),
              "cannot pass a setting to the display controller");
  return blob;
}

std::uint32_t Card::copy_blob(std::uint32_t blob) const {
  const auto original = own(drmModeGetPropertyBlob(fd(), blob), drmModeFreePropertyBlob);
  return create_blob({static_cast<const std::byte*>(original->data), original->length});
}

}  // namespace vbyone::display
