// Entries that are known through the resolvent J alone. They stay on the graph, as w = J s and
// a = (s − w)/γ. A derivative D of J gives the semismooth Newton step, with H = (D⁻¹ − Id)/γ. D is
// first moved towards ½ Id by a damping θ; at θ = 1 the step is Peaceman and Rachford's.
#pragma once

#include "solver/iterations/newton/interior.hpp"
#include "solver/linearization/linearization.hpp"

namespace rsv {

template <class T>
class Opaque {
 public:
  explicit Opaque(const Engine<T> &engine) : engine_(engine), system_(engine.system) {}

  void add(Index at) { singles_.push_back(at); }
  void add(const Tie &tie) { ties_.push_back(tie); }
  // After the last add(); a team calls it together.
  void close();

  bool empty() const { return colours_ == 0; }
  std::span<const Tie> ties() const { return ties_; }

  // H goes to `blocks`, tie after tie.
  void write_springs(const NewtonArrays &v, double *blocks) const;
  void linearize(const NewtonArrays &v, double damping, double *blocks);
  // w ← w + length · Δw, and likewise a; then back on the graph, with the same s.
  void move(const NewtonArrays &v, double length);

  // Whether the block's resolvent acts entry by entry near System::w, though it does not say so.
  static bool proves_separable(const Engine<T> &engine, Index block);

 private:
  template <class F>
  void each_entry(F visit) const;
  void resolve(const T *s, T *p);
  void find_changes(const T *s, const T *p, T *in, T *changes);
  void write_inputs(const NewtonArrays &v, T *s);

  Engine<T> engine_;
  System<T> &system_;
  std::vector<Index> singles_;
  std::vector<Tie> ties_;
  std::vector<bool> blocks_;  // those with opaque entries, on any process
  Buffer<T> scratch_;         // for derivatives
  Index colours_ = 0;         // the size of the largest tie
};

}  // namespace rsv
