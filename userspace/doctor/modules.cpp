// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/modules.hpp"

#include <libkmod.h>
#include <syslog.h>

#include <algorithm>
#include <memory>

#include "support/error.hpp"
#include "support/sysfs.hpp"

namespace vbyone::doctor {
namespace {

template <auto Release>
struct Releaser {
  void operator()(auto* object) const { Release(object); }
};
using Context = std::unique_ptr<kmod_ctx, Releaser<kmod_unref>>;
using ModuleHandle = std::unique_ptr<kmod_module, Releaser<kmod_module_unref>>;
using ModuleList = std::unique_ptr<kmod_list, Releaser<kmod_module_unref_list>>;
using InfoList = std::unique_ptr<kmod_list, Releaser<kmod_module_info_free_list>>;

Context open_index(const fs::path& folder) {
  Context context(kmod_new(folder.c_str(), nullptr));
  if (!context) throw Error("libkmod cannot read its configuration; check /etc/modprobe.d");
  kmod_set_log_priority(context.get(), LOG_CRIT);  // a missing index is a finding, not an error
  return context;
}

ModuleList look_up(const Context& context, const std::string& alias) {
  kmod_list* list = nullptr;
  kmod_module_new_from_lookup(context.get(), alias.c_str(), &list);
  return ModuleList(list);
}

fs::path indexed_file(const Context& context, const std::string& name) {
  kmod_module* found = nullptr;
  if (kmod_module_new_from_name(context.get(), name.c_str(), &found) < 0) return {};
  const ModuleHandle handle(found);
  const char* path = kmod_module_get_path(found);
  return path != nullptr && is_present(path) ? path : "";
}

// Where a module that was built outside the kernel's tree is put.
fs::path unindexed_file(const fs::path& folder, const std::string& name) {
  for (const char* place : {"updates", "updates/dkms", "updates/drivers", "extra", ""}) {
    for (const fs::path& file : list_folder(folder / place)) {
      if (file.filename().string().starts_with(name + ".ko")) return file;
    }
  }
  return {};
}

std::string release_in(const Context& context, const fs::path& file) {
  kmod_module* found = nullptr;
  if (kmod_module_new_from_path(context.get(), file.c_str(), &found) < 0) return {};
  const ModuleHandle handle(found);
  kmod_list* list = nullptr;
  kmod_module_get_info(found, &list);
  const InfoList info(list);
  for (kmod_list* entry = list; entry != nullptr; entry = kmod_list_next(list, entry)) {
    if (std::string_view(kmod_module_info_get_key(entry)) != "vermagic") continue;
    const std::string vermagic = kmod_module_info_get_value(entry);
    return vermagic.substr(0, vermagic.find(' '));
  }
  return {};
}

bool is_blacklisted(const Context& context, const std::string& name) {
  const ModuleList all = look_up(context, name);
  kmod_list* list = nullptr;
  const int result =
      kmod_module_apply_filter(context.get(), KMOD_FILTER_BLACKLIST, all.get(), &list);
  const ModuleList allowed(list);
  return all && result == 0 && !allowed;
}

}  // namespace

Module Modules::find(const std::string& name) const {
  const Context context = open_index(folder_ / release_);
  Module found{indexed_file(context, name)};
  found.indexed = !found.file.empty();
  if (!found.indexed) found.file = unindexed_file(folder_ / release_, name);
  if (!found.file.empty()) {
    found.built_for = release_in(context, found.file);
    found.blacklisted = is_blacklisted(context, name);
    return found;
  }
  for (const fs::path& other : list_folder(folder_)) {
    if (!indexed_file(open_index(other), name).empty() || !unindexed_file(other, name).empty()) {
      found.built_for = other.filename().string();
    }
  }
  return found;
}

std::optional<std::string> Modules::wanted_by(const std::string& modalias) const {
  const Context context = open_index(folder_ / release_);
  const ModuleList list = look_up(context, modalias);
  std::optional<std::string> name;
  for (kmod_list* entry = list.get(); entry != nullptr; entry = kmod_list_next(list.get(), entry)) {
    const ModuleHandle handle(kmod_module_get_module(entry));
    if (kmod_module_get_initstate(handle.get()) >= 0) return std::nullopt;
    if (!name) name = kmod_module_get_name(handle.get());
  }
  return name;
}

std::string with_underscores(std::string name) {
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

}  // namespace vbyone::doctor
