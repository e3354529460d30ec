// The terms of K that are no stored matrices. Each gives entries that follow the point, or
// products.
#pragma once

#include "solver/engine/field.hpp"
#include "solver/linearization/assembly.hpp"

namespace rsv {

template <class T>
class Derivative {
 public:
  virtual ~Derivative() = default;

  virtual void move_to(const T * /*point*/) {}
  // Adds its entries, always at the same positions.
  virtual void assemble(Assembly & /*assembly*/) const {}
  // Whether, at this point, it is more than those entries.
  virtual bool has_product() const { return true; }
  // out += that rest times x, on arrays of the system's size.
  virtual void add_product(const double *x, double *out) = 0;
};

template <class T>
using DerivativePtr = std::unique_ptr<Derivative<T>>;

template <class T>
using Actions = std::vector<const Action<T> *>;

template <class T>
bool is_tiled_formula(const Action<T> &action) {
  return action.term.traits().structure.tiled && !action.term.traits().callback;
}

template <class T>
struct Derivatives {
  static DerivativePtr<T> link_products(Field<T> &field, Index link);
  static DerivativePtr<T> matrix_products(System<T> &system, const Block<T> &block,
                                          const Linear &matrix);

  // What the operator offers. Values may be `assembled`, and `counted` in the product as a whole:
  // those that are the first and not the second serve as a preconditioner alone.
  static DerivativePtr<T> given_values(System<T> &system, const Block<T> &block,
                                       const Action<T> &action, bool assembled, bool counted);
  static DerivativePtr<T> given_products(System<T> &system, const Block<T> &block,
                                         const Action<T> &action);

  // Of the sum of these forward maps.
  static DerivativePtr<T> differenced_products(Field<T> &field, const Block<T> &block,
                                               Actions<T> actions);

  // From the map's values near System::w. These give null, or false, unless they find a matrix of
  // at most `budget` entries. In a team they take tiled formulas alone.
  static DerivativePtr<T> differenced_values(Field<T> &field, const Block<T> &block,
                                             const Action<T> &action, double budget, Poll poll);
  static bool assemble_probed_link(Assembly &assembly, Field<T> &field, Index link, double budget,
                                   Poll poll);
};

}  // namespace rsv
