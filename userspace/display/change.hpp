// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "display/card.hpp"

namespace vbyone::display {

// New values for properties, to be set in one atomic commit. It remembers the values that it
// found, so that it can be undone.
class Change {
 public:
  explicit Change(const Card& card) : card_(&card) {}

  void set(ObjectId object, std::string_view name, std::uint64_t value);
  void set_if_present(ObjectId object, std::string_view name, std::uint64_t value);

  // Asks the driver, and changes nothing.
  bool is_possible() const;
  // Both return once the screen shows the result, and throw SystemError.
  void apply() const;
  void undo() const;

 private:
  struct Value {
    ObjectId object;
    std::uint32_t property;
    std::uint64_t value;
  };

  void add(ObjectId object, const Property& property, std::uint64_t value);
  int commit(const std::vector<Value>& values, std::uint32_t flags) const;

  const Card* card_;
  std::vector<Value> wanted_;
  std::vector<Value> found_;
};

}  // namespace vbyone::display
