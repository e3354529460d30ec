#include "solver/linearization/neighbourhood.hpp"

#include <algorithm>
#include <cmath>

namespace rsv {
namespace {

constexpr double least_entry_scale = 0.1;  // of the mean entry; shorter steps drown in rounding
constexpr double long_radius = 1.0 / 16;
constexpr double edge_reach = 16;  // in steps: an edge nearer than this pushes the base inwards
constexpr int edge_pairs = 3;
constexpr double affine_roundings = 1000;

double largest_entry(const Buffer<double> &values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

}  // namespace

Neighbourhood::Neighbourhood(Sampled &sampled) : map(sampled) {
  for (Buffer<double> *array : {&base_, &steps_, &trial_, &move_}) {
    *array = Buffer<double>(map.cols);
  }
  for (Buffer<double> *array : {&value_, &image_, &other_image_}) *array = Buffer<double>(map.rows);
}

void Neighbourhood::random_move(uint64_t seed, bool signs, double *move) const {
  fill_random(seed, move, map.cols);
  for (Index j = 0; j < map.cols; ++j) {
    const double length = steps_[j] * (0.5 + std::abs(move[j]) / 3.5);
    move[j] = signs ? std::copysign(length, move[j]) : length;
  }
}

void Neighbourhood::set_steps(const double *point, double radius) {
  double mean = 0;
  for (Index j = 0; j < map.cols; ++j) mean += std::abs(point[j]) / static_cast<double>(map.cols);
  mean = map.team_max(mean);
  const double least = mean > 1e-30 ? least_entry_scale * mean : 1;
  for (Index j = 0; j < map.cols; ++j) steps_[j] = radius * (std::abs(point[j]) + least);
}

// The mean of the projections of opposite points is the point itself, unless an edge is near. Then
// it lies inside, with room for a step in any direction.
bool Neighbourhood::centre(const double *point) {
  std::copy_n(point, map.cols, base_.data());
  for (int pair = 0; pair < edge_pairs && map.confined; ++pair) {
    random_move(20 + pair, true, move_.data());
    for (const double reach : {edge_reach, -edge_reach}) {
      add_scaled(point, reach, move_.data(), trial_.data(), map.cols);
      map.project(trial_.data());
      for (Index j = 0; j < map.cols; ++j) base_[j] += (trial_[j] - point[j]) / (2 * edge_pairs);
    }
  }
  map.project(base_.data());
  return defined_ = map.evaluate(base_.data(), value_.data());
}

// Whether F((x + y)/2) = (F x + F y)/2, for the point x and a y near the base.
bool Neighbourhood::looks_affine(const double *point) {
  random_move(30, true, move_.data());
  add_scaled(base_.data(), 1.0, move_.data(), trial_.data(), map.cols);
  std::copy_n(point, map.cols, move_.data());
  for (Buffer<double> *end : {&trial_, &move_}) map.project(end->data());
  if (!map.evaluate(trial_.data(), image_.data()) ||
      !map.evaluate(move_.data(), other_image_.data())) {
    return false;
  }
  const double size = map.team_max(std::max(largest_entry(image_), largest_entry(other_image_)));
  add_scaled(image_.data(), 1.0, other_image_.data(), image_.data(), map.rows);
  for (Index j = 0; j < map.cols; ++j) trial_[j] = (trial_[j] + move_[j]) / 2;
  map.project(trial_.data());
  if (!map.evaluate(trial_.data(), other_image_.data())) return false;
  add_scaled(image_.data(), -2.0, other_image_.data(), image_.data(), map.rows);
  return map.team_max(largest_entry(image_)) <= affine_roundings * map.epsilon * size;
}

bool Neighbourhood::settle(const double *point) {
  if (affine_) {
    set_steps(point, map.linear ? 1 : long_radius);
    affine_ = centre(point) && (map.linear || looks_affine(point));
    if (affine_) return true;
  }
  set_steps(point, std::sqrt(map.epsilon));
  return centre(point);
}

bool Neighbourhood::scatter(const double *point, double radius) {
  set_steps(point, radius);
  if (map.linear) return centre(point);
  Buffer<double> moved(map.cols);
  random_move(31, false, moved.data());
  add_scaled(point, 1.0, moved.data(), moved.data(), map.cols);
  map.project(moved.data());
  return centre(moved.data());
}

bool Neighbourhood::difference(double *move, double *change) {
  add_scaled(base_.data(), 1.0, move, trial_.data(), map.cols);
  map.project(trial_.data());
  if (!defined_ || !map.evaluate(trial_.data(), change)) return false;
  add_scaled(trial_.data(), -1.0, base_.data(), move, map.cols);
  add_scaled(change, -1.0, value_.data(), change, map.rows);
  return true;
}

double Neighbourhood::any_difference(double *move, double *change) {
  double multiple = 1;
  for (const double factor : {-1.0, -1.0 / 64, -1.0, -1.0 / 64, -1.0, 0.0}) {
    if (difference(move, change)) break;
    add_scaled<double>(nullptr, factor, move, move, map.cols);
    multiple *= factor;
  }
  return multiple;
}

void Neighbourhood::product(const double *direction, double *out) {
  double length = 0;
  for (Index j = 0; j < map.cols; ++j) {
    length = std::max(length, std::abs(direction[j]) / steps_[j]);
  }
  length = map.team_max(length);
  double multiple = 0;
  if (length > 1e-290 && length < infinity) {
    add_scaled<double>(nullptr, 1 / length, direction, move_.data(), map.cols);
    multiple = any_difference(move_.data(), out);
  }
  for (Index i = 0; i < map.rows; ++i) out[i] = multiple == 0 ? 0 : out[i] * (length / multiple);
}

}  // namespace rsv
