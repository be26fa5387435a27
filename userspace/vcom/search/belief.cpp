// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/search/belief.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace vbyone::search {
namespace {

constexpr double kFixed = 0.01;  // a deviation that pins its parameter
constexpr double kAnyGain = 30;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

// A row is share, noise, hum and knee, then the means and the deviations of gain, skew, rounding,
// floor, saturation and power.
constexpr std::array kFamilies{
    // A light sensor: what is left at the optimum adds in quadrature.
    Family{0.45, 0.02, 0, 2.5, {0, 0, 0.5, -5, 4.1, 0}, {kAnyGain, 0.3, 0.9, kFixed, 0.7, kFixed}},
    // A meter with an offset of its own.
    Family{0.35, 0.02, 0, 6, {0, 0, 0, 0.7, 4.1, 0}, {kAnyGain, 0.3, 1.0, 1.2, 0.7, kFixed}},
    // A meter on some other scale, such as power.
    Family{0.1, 0.02, 0, 2, {0, 0, 0, 0.5, 4.5, 0}, {kAnyGain, 0.4, 1.5, 2.0, 1.2, 0.7}},
    // A V on top of a large offset, or in decibels.
    Family{0.02, 0.02, 0, 2, {0, 0, 0, 5.3, 12, 2}, {kAnyGain, 0.4, 1.2, kFixed, kFixed, 1.2}},
    // An instrument whose own noise shows near the optimum.
    Family{0.002, 0.02, 0.4, 2.5, {0, 0, 0.5, -1, 4.1, 0}, {kAnyGain, 0.3, 0.9, 1.2, 0.7, kFixed}},
    // Noisy and very noisy set-ups.
    Family{0.03, 0.06, 0, 2.5, {0, 0, 0.5, 0, 4.1, 0}, {kAnyGain, 0.4, 1.2, 1.5, 1.0, 0.3}},
    Family{0.003, 0.2, 0, 2.5, {0, 0, 0.5, 0, 4.1, 0}, {kAnyGain, 0.4, 1.2, 1.5, 1.0, 0.5}},
};

// The first readings say little, so the positions start coarse and double with each reading.
constexpr double kFirstSpacing = 8;
constexpr double kLastSpacing = 1;
constexpr double kBoundSlack = 2;  // what a small move may add to a log weight
constexpr std::array kDistancesBeyondRange{4.0, 12.0, 30.0};
// How often readings have nothing to do with the code, and how little they scatter at least.
constexpr double kNonsenseShare = 0.003;
constexpr double kLeastNonsenseScatter = 0.1;
// A curve this far behind the best, in log weight, changes no decision.
constexpr double kHopeless = 8;
constexpr double kLeastApart = 0.1;  // curves with one optimum are still worth telling apart
constexpr int kTypicalCurveCount = 24;

// The log likelihood of the points as mere scatter, on the scale of Curve::fit.
double log_nonsense(const std::vector<Point>& points) {
  const auto count = static_cast<double>(points.size());
  double mean = 0;
  for (const Point& point : points) mean += point.log_level / count;
  double variance = kLeastNonsenseScatter * kLeastNonsenseScatter;
  for (const Point& point : points) variance += std::pow(point.log_level - mean, 2) / count;
  return -(count - 1) * (1 + std::log(variance)) / 2 - std::log(kAnyGain * count);
}

// How many pairs of curves a reading would fail to tell apart (by the overlap of what they
// predict), each counted by how far apart their optima are.
double confusion(const std::vector<const Curve*>& curves,
                 const std::vector<Prediction>& predictions) {
  double sum = 0;
  for (size_t i = 0; i < curves.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const double gap = predictions[i].log_level - predictions[j].log_level;
      const double variance = predictions[i].variance + predictions[j].variance;
      const double overlap = std::exp(-gap * gap / (4 * variance));
      sum += overlap * (std::abs(curves[i]->optimum() - curves[j]->optimum()) + kLeastApart);
    }
  }
  return sum;
}

}  // namespace

Belief::Belief(int max_code) : max_code_(max_code) { start_afresh(); }

void Belief::start_afresh() {
  points_.clear();
  candidates_.clear();
  const auto add = [this](double optimum) {
    for (const Family& family : kFamilies) {
      candidates_.push_back({Curve(family, optimum, spacing_), std::log(family.share), kInfinity});
    }
  };
  spacing_ = kFirstSpacing;
  for (int i = 0; i * spacing_ < max_code_; ++i) add((i + 0.5) * spacing_);
  for (const double distance : kDistancesBeyondRange) {
    add(-distance);
    add(max_code_ + distance);
  }
}

void Belief::halve_spacing() {
  spacing_ /= 2;
  std::vector<Candidate> finer;
  finer.reserve(2 * candidates_.size());
  for (const Candidate& candidate : candidates_) {
    for (const int side : {-1, 1}) {
      finer.push_back(
          {candidate.curve.half(side), candidate.log_prior, candidate.log_weight + kBoundSlack});
    }
  }
  candidates_ = std::move(finer);
}

void Belief::update(const std::vector<Point>& points) {
  if (!std::equal(points_.begin(), points_.end(), points.begin(), points.end() - 1)) start_afresh();
  points_ = points;
  const double spacing = std::ldexp(kFirstSpacing, 1 - static_cast<int>(points.size()));
  while (spacing_ > std::max(spacing, kLastSpacing)) halve_spacing();

  // At best a curve predicted the new point exactly. That bounds its weight, and spares most fits.
  std::vector<Candidate*> queue;
  for (Candidate& candidate : candidates_) {
    candidate.log_weight -= std::log(candidate.curve.noise());
    candidate.chance = 0;
    queue.push_back(&candidate);
  }
  std::stable_sort(queue.begin(), queue.end(), [](const Candidate* left, const Candidate* right) {
    return left->log_weight > right->log_weight;
  });
  double best = -kInfinity;
  for (Candidate* candidate : queue) {
    if (candidate->log_weight < best - kHopeless) break;
    candidate->log_weight = candidate->log_prior + candidate->curve.fit(points);
    best = std::max(best, candidate->log_weight);
  }

  double total = 0;
  for (Candidate& candidate : candidates_) {
    if (candidate.log_weight < best - kHopeless) continue;
    total += candidate.chance = std::exp(candidate.log_weight - best);
  }
  for (Candidate& candidate : candidates_) candidate.chance /= total;
  const double log_evidence = best + std::log(total * spacing_ / max_code_);
  chance_of_curve_ = 1 / (1 + kNonsenseShare * std::exp(log_nonsense(points) - log_evidence));
}

double Belief::position(const Candidate& candidate) const {
  return std::clamp<double>(candidate.curve.optimum(), 0, max_code_);
}

int Belief::best_code() const {
  double mean = 0;
  for (const Candidate& candidate : candidates_) mean += candidate.chance * position(candidate);
  return static_cast<int>(std::lround(mean));
}

double Belief::chance_within(int code, double distance) const {
  const double low = code - distance <= 0 ? -kInfinity : code - distance;
  const double high = code + distance >= max_code_ ? kInfinity : code + distance;
  double sum = 0;
  for (const Candidate& candidate : candidates_) {
    if (candidate.chance == 0) continue;
    const double scale = std::numbers::sqrt2 * candidate.curve.optimum_deviation();
    const double optimum = candidate.curve.optimum();
    sum += candidate.chance *
           (std::erf((high - optimum) / scale) - std::erf((low - optimum) / scale)) / 2;
  }
  return sum * chance_of_curve_;
}

double Belief::noise() const {
  double mean = 0;
  for (const Candidate& candidate : candidates_) {
    mean += candidate.chance * candidate.curve.noise();
  }
  return mean;
}

// Evenly spaced in chance, so that each stands for an equal share.
std::vector<const Curve*> Belief::typical_curves() const {
  std::vector<const Curve*> curves;
  double due = 0.5;
  for (const Candidate& candidate : candidates_) {
    for (due += candidate.chance * kTypicalCurveCount; due >= 1; due -= 1) {
      curves.push_back(&candidate.curve);
    }
  }
  return curves;
}

int Belief::most_telling_code() const {
  const std::vector<const Curve*> curves = typical_curves();
  std::vector<Prediction> predictions(curves.size());
  int best = 0;
  double least = kInfinity;
  for (int code = 0; code <= max_code_; ++code) {
    for (size_t i = 0; i < curves.size(); ++i) predictions[i] = curves[i]->predict(code);
    const double left = confusion(curves, predictions);
    if (left < least) {
      least = left;
      best = code;
    }
  }
  return best;
}

}  // namespace vbyone::search
