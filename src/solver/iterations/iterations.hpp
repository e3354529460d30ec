// The iterations that the plan can choose. Each sets the blocks' steps as it is made, but for the
// last, which takes them as they are.
#pragma once

#include "solver/iterations/method.hpp"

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

template <class T>
MethodPtr<T> make_douglas_rachford(const Engine<T> &engine);

}  // namespace rsv
