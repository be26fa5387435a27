// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "trace/judge/sequence.hpp"

namespace vbyone::trace {

// What LOCKN tells of the video. A link locks only on video, and loses its lock when video stops,
// though it can lose it for other reasons too.
class LockJudge {
 public:
  LockJudge(Scoreboard& board, const Wires& wires) : board_(board), wires_(wires) {}

  void step(bool video_captured, const Instant& now);

 private:
  void stand_in_for_video(const Instant& now);
  void warn(const char* id, const std::string& message, Time from, Time to);

  Scoreboard& board_;
  const Wires& wires_;
  bool has_locked_ = false;  // since 12 V came on
};

}  // namespace vbyone::trace
