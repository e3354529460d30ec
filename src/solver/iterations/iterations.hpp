// The iterations that the plan can choose. Each sets the blocks' steps as it is made, but for the
// last, which takes them as they are.
#pragma once

#include "solver/iterations/method.hpp"
#include "solver/linearization/linearization.hpp"

namespace rsv {

template <class T>
MethodPtr<T> make_theorem(const Engine<T> &engine);

template <class T>
MethodPtr<T> make_proximal_gradient(const Engine<T> &engine);

// Null if the matrix does not suit.
template <class T>
MethodPtr<T> make_gauss_seidel(const Engine<T> &engine);

template <class T>
MethodPtr<T> make_fista(const Engine<T> &engine);

template <class T>
MethodPtr<T> make_pdhg(const Engine<T> &engine);

template <class T>
MethodPtr<T> make_accelerated_fbf(const Engine<T> &engine);

// Null if an operator ties too many entries.
template <class T>
MethodPtr<T> make_newton(const Engine<T> &engine);

// What an iteration costs, in passes over Q.
inline double newton_passes(const Forecast &times, Index size) {
  return (times.factoring + newton::solves * times.solving +
          newton::entry_time * static_cast<double>(size)) /
             times.pass +
         newton::evaluations;
}
inline double douglas_rachford_passes(const Forecast &times, Index /*size*/) {
  return 1 + (times.solving + times.factoring / douglas_rachford::epoch) / times.pass;
}

template <class T>
MethodPtr<T> make_douglas_rachford(const Engine<T> &engine);

}  // namespace rsv
