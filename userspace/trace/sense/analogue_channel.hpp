// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

#include "trace/sense/input_meter.hpp"
#include "trace/sense/rail_meter.hpp"
#include "trace/sense/swing.hpp"

namespace vbyone::trace {

// One signal that was captured as a voltage.
class AnalogueChannel {
 public:
  AnalogueChannel(Scoreboard& board, Signal signal, const Options& options);

  // The probe is on the rail itself, and not on its switch or behind a divider.
  bool is_on_rail() const { return rail_.has_value(); }
  // Its readings are those that the datasheet has limits for.
  bool is_at_connector() const { return at_connector_; }

  // Shows it a reading ahead of time, so that it knows the noise from the start.
  void preview(double reading);
  // `reading` is the file's, which may be infinite. `in_use`: a load on this supply is on.
  std::optional<Edge> add(Time time, const Clock& clock, double reading, bool in_use);
  std::optional<Edge> settle() { return comparator_.settle(); }
  std::optional<Time> pending() const { return comparator_.pending(); }
  // By its latest reading.
  bool is_clearly(Level level) const;

  // Throws Error, naming `file`, if the probe or the threshold must be wrong.
  void finish(const std::string& file);

 private:
  std::optional<double> stand_in_for_over_range(Time time, double reading);
  void check_range();
  void check_probe(const std::string& file);
  void check_swing(const std::string& file);
  void warn(const char* id, const std::string& message);

  Scoreboard& board_;
  Signal signal_;
  bool has_own_threshold_;
  bool has_default_threshold_;
  Threshold threshold_;
  double scale_;
  bool at_connector_ = false;

  NoiseMeter noise_{nominal_volts(signal_)};
  std::uint64_t previewed_ = 0;
  Comparator comparator_;
  Swing swing_{signal_};
  std::optional<RailMeter> rail_;
  std::optional<InputMeter> input_;

  std::optional<Point> last_;
  Time start_ = 0;
  bool was_high_ = false;
  bool was_in_use_ = false;
  bool is_over_range_ = false;
  bool was_over_range_ = false;  // upward
  bool stayed_over_range_ = false;
};

}  // namespace vbyone::trace
