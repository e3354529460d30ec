// What an operator offers (Traits), and the interface through which it is evaluated (Kernel).
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/arrays.hpp"
#include "core/per_dtype.hpp"
#include "operators/outline.hpp"

namespace rsv {

class Linear;
class Pool;
template <class T>
struct Inflow;
template <class T>
struct Move;

// An operator A, or its inverse. For a function f: f, or its conjugate.
enum class Side { Direct, Inverse };

inline Side opposite(Side side) { return side == Side::Direct ? Side::Inverse : Side::Direct; }

struct SideTraits {
  bool forward = false;           // single-valued, and can be evaluated
  double lipschitz = -1;          // of the forward map; negative if unknown
  bool cocoercive = false;        // with constant 1 / lipschitz
  double modulus = 0;             // of strong monotonicity
  bool value = false;             // the function can be evaluated
  bool indicator = false;         // the function is a set's indicator
  bool jacobian_product = false;  // the forward map's derivative can be applied
  bool spares_factors =
      false;  // the resolvent would factorize a sparse matrix, whose fill has no bound
};

// How an operator splits into independent parts. A block of n entries is seen as `planes` rows of
// n / planes columns, and a group is `run` adjacent columns.
struct Structure {
  bool tiled = false;  // groups can be evaluated apart, on several threads, and take a step each
  Index planes = 1;
  Index run = 1;
  bool entrywise() const { return tiled && planes == 1 && run == 1; }
};

struct Traits {
  const char *name = "";
  bool resolvent = false;   // of both sides, by Moreau's identity
  bool function = false;    // a subdifferential
  bool derivative = false;  // of both resolvents
  bool corners = false;     // its outline may have entries that are not opaque
  SideTraits direct, inverse;
  Structure structure;
  Index size = -1;            // the only size that fits, or −1 for any multiple of planes · run
  int scratch = 2;            // tile-sized arrays that a call may use, those of parts included
  bool varied_steps = false;  // not tiled, yet takes the steps that Operator::share_steps leaves
  bool callback = false;      // runs users' code
  bool factorizes = false;    // its resolvent decomposes a large matrix
  bool thread_safe = true;
  bool inexact = false;                // heeds Call::accuracy
  const char *unsplittable = nullptr;  // a built-in part that needs its whole block, by name
  Nesting nesting;

  const SideTraits &side(Side which) const { return which == Side::Direct ? direct : inverse; }
  // Whether to take the resolvent rather than the forward map, unless the user asks for it.
  bool prefers_resolvent() const { return resolvent && !direct.spares_factors; }
  // What takes the place of `scratch` in a call of Kernel::resolvent_derivative.
  int derivative_scratch() const { return 3 * scratch; }
  // The name of what keeps it from acting on a block's slices, or null. Callbacks are trusted.
  const char *obstacle_to_slices() const {
    return callback ? unsplittable : structure.tiled ? nullptr : name;
  }
  // Takes over nesting, callback, factorizes, thread_safe, inexact and unsplittable from a part.
  void include(const Traits &part);
};

// The entries of a matrix whose decomposition takes about a millisecond.
inline constexpr double cheap_to_factorize = 1 << 12;

// The traits of a function that offers its prox, its value and its conjugate's value.
inline Traits function_traits(const char *name) {
  Traits traits;
  traits.name = name;
  traits.resolvent = traits.function = traits.direct.value = traits.inverse.value = true;
  return traits;
}

// The relative rounding that a function's value forgives at the edge of its domain.
template <class T>
inline constexpr double slack_of = 16 * epsilon_of<T>;

// Columns [begin, begin + length) of each plane of a block. Arrays given to a kernel are packed:
// entry p · length + j of them is entry p · stride + begin + j of the block. An entrywise operator
// may get any number of planes, another tiled one gets its own, and the rest get the whole block,
// or a range between two of their cuts.
struct Tile {
  Index begin = 0;
  Index length = 0;
  Index planes = 1;
  Index stride = 0;
  Index entries() const { return planes * length; }
};

template <class T>
struct Call {
  Tile tile;
  T *scratch = nullptr;        // Traits::scratch · tile.entries() entries
  double gamma = 1;            // the step of entry i is gamma · factors[i]
  const T *factors = nullptr;  // packed, and equal within a group; null stands for ones
  double accuracy = 0;         // the error allowed in the output's ℓ2 norm
  Pool *pool = nullptr;        // threads that the call may use

  // The call for a part, once the first `arrays` scratch arrays are taken.
  Call after(int arrays) const {
    Call rest = *this;
    rest.scratch += arrays * tile.entries();
    return rest;
  }
};

template <class T>
double step_at(const Call<T> &call, Index i) {
  return call.factors != nullptr ? call.gamma * call.factors[i] : call.gamma;
}

// Where a Jacobian may be nonzero, in any order. Values at one position add up.
struct JacobianPattern {
  std::vector<Index> rows, cols;
};

// An operator bound to a precision and a size. Its methods do not allocate, but to factorize a
// matrix at their first call. `in` and `out` never overlap, and only what the traits offer is
// called. A tiled kernel is called from several threads at once, so it writes to `out` and the
// scratch alone.
template <class T>
class Kernel {
 public:
  virtual ~Kernel() = default;

  // out = (Id + γA)⁻¹ in
  virtual void resolvent(const Call<T> &call, const T *in, T *out);
  // out = (Id + γA⁻¹)⁻¹ in. By default in − γ (Id + A/γ)⁻¹(in/γ), which takes one scratch array, or
  // two with varied steps.
  virtual void inverse_resolvent(const Call<T> &call, const T *in, T *out);
  virtual void forward(Side side, const Call<T> &call, const T *in, T *out);
  // The tile's share of the value. An indicator forgives the rounding of its own projection.
  virtual double value(Side side, const Call<T> &call, const T *in);

  // result = D · direction, for an element D of the generalized derivative of the resolvent at
  // `in`, where its value is `out`. The scratch has Traits::derivative_scratch() arrays, and the
  // first call may allocate. By default, the inverse side comes from the direct one.
  virtual void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                                    const T *direction, T *result);
  // The forward map's derivative at `in`, on the whole block: a value for each position of
  // Operator::jacobian_pattern, or its product with a direction.
  virtual void jacobian(Side side, const Call<T> &call, const T *in, T *values);
  virtual void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                                T *out);

  // Optional, for a call without factors and values whose squares fit in T: evaluates the inflow,
  // takes its resolvent and makes the move, in one loop and with the bits of the three apart.
  // Returns false if it did nothing.
  virtual bool fused_step(Side /*side*/, const Call<T> & /*call*/, const Inflow<T> & /*inflow*/,
                          const Move<T> & /*move*/) {
    return false;
  }

  void resolve(Side side, const Call<T> &call, const T *in, T *out) {
    side == Side::Direct ? resolvent(call, in, out) : inverse_resolvent(call, in, out);
  }
};

template <class T>
using KernelPtr = std::unique_ptr<Kernel<T>>;

class Operator {
 public:
  explicit Operator(const Traits &traits) : traits_(traits) {}
  virtual ~Operator() = default;

  const Traits &traits() const { return traits_; }

  // Rejects a size that does not fit.
  virtual void require_fit(Index size) const;

  // Replaces each entry by the mean over those that must take the same step. Does not allocate.
  virtual void share_steps(std::span<double> values) const;

  // The first position from `at` on where a block of this size can be cut into ranges that a kernel
  // takes apart, one at a time, as tiles of one plane.
  virtual Index next_cut(Index at, Index size) const;

  // M, if the forward map of this side is x ↦ Mx + c. Scaling then sees its entries.
  virtual const Linear *matrix(Side /*side*/) const { return nullptr; }

  // Null unless Kernel::jacobian is offered.
  virtual const JacobianPattern *jacobian_pattern(Side /*side*/) const { return nullptr; }

  // Of the direct side. By default it is opaque, and tied as the structure says.
  virtual Outline outline(Index size) const;
  // A bound on the size of the outline's Tied groups, without making it; 1 if it has none.
  virtual Index largest_tie(Index size) const;

  // The kernel may refer to this operator, which must outlive it.
  template <class T>
  KernelPtr<T> bind(Index size) const {
    require_fit(size);
    if constexpr (std::is_same_v<T, float>) {
      return bind_float(size);
    } else {
      return bind_double(size);
    }
  }

  // The tile that is the whole block.
  Tile whole(Index size) const {
    const Index planes = traits_.structure.tiled ? traits_.structure.planes : 1;
    return {0, size / planes, planes, size / planes};
  }

 private:
  virtual KernelPtr<float> bind_float(Index size) const = 0;
  virtual KernelPtr<double> bind_double(Index size) const = 0;

  Traits traits_;
};

using OperatorPtr = std::shared_ptr<const Operator>;

// Derive from this and write `template <class T> KernelPtr<T> make(Index size) const`.
template <class Derived>
using OperatorBase = PerDtype<Derived, Operator, Kernel, Index>;

}  // namespace rsv
