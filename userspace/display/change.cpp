// SPDX-License-Identifier: GPL-2.0-only
#include "display/change.hpp"

#include <new>

#include "support/error.hpp"

namespace vbyone::display {

void Change::set(ObjectId object, std::string_view name, std::uint64_t value) {
  add(object, card_->property(object, name), value);
}

void Change::set_if_present(ObjectId object, std::string_view name, std::uint64_t value) {
  if (const auto property = card_->find_property(object, name)) add(object, *property, value);
}

void Change::add(ObjectId object, const Property& property, std::uint64_t value) {
  // The kernel frees a blob once no state uses it, so undoing needs a copy.
  const bool needs_copy = property.is_blob && property.value != 0;
  found_.push_back(
      {object, property.id, needs_copy ? card_->copy_blob(property.value) : property.value});
  wanted_.push_back({object, property.id, value});
}

int Change::commit(const std::vector<Value>& values, std::uint32_t flags) const {
  const Owned<drmModeAtomicReq> request(drmModeAtomicAlloc(), drmModeAtomicFree);
  for (const auto& [object, property, value] : values) {
    if (drmModeAtomicAddProperty(request.get(), object, property, value) < 0) {
      throw std::bad_alloc();
    }
  }
  return drmModeAtomicCommit(card_->fd(), request.get(), flags | DRM_MODE_ATOMIC_ALLOW_MODESET,
                             nullptr);
}

bool Change::is_possible() const { return commit(wanted_, DRM_MODE_ATOMIC_TEST_ONLY) == 0; }

void Change::apply() const {
  if (const int result = commit(wanted_, 0); result != 0) {
    throw SystemError("cannot show a picture on " + card_->path().string(), -result);
  }
}

void Change::undo() const {
  if (const int result = commit(found_, 0); result != 0) {
    throw SystemError("cannot restore the picture on " + card_->path().string(), -result);
  }
}

}  // namespace vbyone::display
