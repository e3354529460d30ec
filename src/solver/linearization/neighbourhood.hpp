// Differences of a map near a point, taken without leaving its domain.
#pragma once

#include "core/arrays.hpp"
#include "core/buffer.hpp"

namespace rsv {

// A map that is known by its values. In a team, every process makes the same calls.
class Sampled {
 public:
  virtual ~Sampled() = default;

  // Moves x to the nearest point at which the map may be evaluated, in the map's precision.
  virtual void project(double *x) = 0;
  // Returns false where the map is undefined.
  virtual bool evaluate(const double *x, double *out) = 0;
  virtual double team_max(double value) = 0;

  Index rows = 0, cols = 0;
  double epsilon = 0;
  bool confined = false;  // project() does more than round
  bool linear = false;
};

class Neighbourhood {
 public:
  explicit Neighbourhood(Sampled &sampled);

  // Chooses a base at or next to the point, and steps that suit a derivative there: long ones, free
  // of cancellation, for as long as the map has looked affine. Returns false if it is undefined.
  bool settle(const double *point);
  // Chooses a base in general position, where no derivative vanishes by chance, and long steps.
  bool scatter(const double *point, double radius);

  // change = F(base + move) − F(base), for a move of at most one step in each entry. `move` becomes
  // the one that was made, which rounding and the domain may have altered.
  bool difference(double *move, double *change);
  // The same, but where the map is undefined it tries the opposite move, and then shorter ones.
  // Returns the multiple of the move that served, or 0.
  double any_difference(double *move, double *change);
  // out = F′ direction, or zeros if that cannot be had.
  void product(const double *direction, double *out);

  // Each entry is between half a step and a whole one, and positive unless `signs`.
  void random_move(uint64_t seed, bool signs, double *move) const;

  bool affine() const { return affine_; }
  const double *base() const { return base_.data(); }
  const double *value() const { return value_.data(); }
  const double *steps() const { return steps_.data(); }

  Sampled &map;

 private:
  void set_steps(const double *point, double radius);
  bool centre(const double *point);
  bool looks_affine(const double *point);

  Buffer<double> base_, steps_, trial_, move_, value_, image_, other_image_;
  bool affine_ = true, defined_ = false;
};

}  // namespace rsv
