// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <vector>

#include "vcom/search/curve.hpp"

namespace vbyone::search {

// How likely each position of the optimum is, given the readings so far. It holds a fitted curve
// for every position and family, weighted by how well that curve explains the readings.
class Belief {
 public:
  explicit Belief(int max_code);

  // Cheapest when the points are those of the last call and one more. There must be at least one.
  void update(const std::vector<Point>& points);

  // The code nearest the optimum. An optimum beyond the range counts as at its end.
  int best_code() const;
  double chance_within(int code, double distance) const;
  // The share of a reading that seems to be noise.
  double noise() const;
  // Where the likely curves disagree most, for the noise that a reading there would have.
  int most_telling_code() const;

 private:
  struct Candidate {
    Curve curve;
    double log_prior;
    double log_weight;  // an upper bound, while the curve is too unlikely to be worth fitting
    double chance = 0;
  };

  void start_afresh();
  void halve_spacing();
  double position(const Candidate& candidate) const;
  std::vector<const Curve*> typical_curves() const;

  int max_code_;
  double spacing_ = 0;          // of the candidates, in codes
  double chance_of_curve_ = 0;  // that the readings follow any curve at all
  std::vector<Point> points_;
  std::vector<Candidate> candidates_;
};

}  // namespace vbyone::search
