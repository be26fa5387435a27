// SPDX-License-Identifier: GPL-2.0-only
#include "trace/judge/sequence.hpp"

#include <algorithm>
#include <utility>

namespace vbyone::trace {

void Forbidden::update(bool occurs, const Instant& now) {
  if (occurs_) to_ = now;
  if (from_ && (occurs_ ? !occurs && bridge_ == 0 : now.time - to_.time > bridge_)) finish();
  if (occurs && !from_) from_ = now;
  if (occurs) to_ = now;
  occurs_ = occurs;
}

void Forbidden::update(const Wire& outer, const Wire& inner, const Instant& now) {
  // Two flat lines prove nothing: the probes may have fallen off.
  if ((outer.high() && inner.high()) || (outer.edge() && inner.low())) board_.exercise(rule_);
  if (inner.rose() && outer.high()) board_.order(rule_, outer.edge(), now);
  if (outer.fell() && inner.low()) board_.order(rule_, inner.edge(), now);

  const bool was_open = from_.has_value();
  // A pulse that seems to fall outside a slow edge of `outer` may have been inside it.
  if (from_ && !occurs_ && outer.rose()) {
    to_.early = std::max(to_.early, now.early - (now.time - to_.time));
  }
  update(outer.low() && inner.high(), now);
  if (const std::optional<Instant>& fall = outer.edge(); fall && from_ && !was_open) {
    from_->late = std::max(from_->late, fall->late - (now.time - fall->time));
  }
}

void Forbidden::finish() {
  if (from_) board_.forbidden(rule_, *from_, to_);
  from_.reset();
}

void OnDelay::update(const Wire& outer, const Wire& inner, const Instant& now) {
  if (outer.rose()) outer_rise_ = now;
  if (!outer.high() || inner.level() == kUnknown) outer_rise_.reset();
  if (!inner.high()) early_inner_rise_.reset();

  if (inner.rose() && outer.low()) {
    early_inner_rise_ = now;
  } else if (inner.rose()) {
    board_.interval(rule_, std::exchange(outer_rise_, std::nullopt), now);
  } else if (outer_rise_ && early_inner_rise_) {
    board_.interval(rule_, outer_rise_, *early_inner_rise_);
    outer_rise_ = early_inner_rise_ = std::nullopt;
  }
}

void OffDelay::update(const Wire& outer, const Wire& inner, const Instant& now) {
  if (inner.fell()) inner_fall_ = now;
  if (!inner.low()) inner_fall_.reset();
  if (!outer.low()) early_outer_fall_.reset();

  if (outer.fell() && inner.high()) {
    early_outer_fall_ = now;
  } else if (outer.fell()) {
    board_.interval(rule_, std::exchange(inner_fall_, std::nullopt), now);
  } else if (inner_fall_ && early_outer_fall_) {
    board_.interval(rule_, inner_fall_, *early_outer_fall_);
    inner_fall_ = early_outer_fall_ = std::nullopt;
  }
}

void Dwell::update(bool occurs, const Instant& now) {
  if (!occurs) {
    board_.interval(rule_, std::exchange(from_, std::nullopt), now);
  } else if (!from_) {
    from_ = now;
  }
}

void Dwell::finish(const Instant& end) {
  // A spell that is cut short by the end of the capture says nothing, unless it is too long
  // already.
  if (from_ && to_ms(end.time - from_->time) > board_.limit(rule_))
    board_.interval(rule_, from_, end);
}

}  // namespace vbyone::trace
