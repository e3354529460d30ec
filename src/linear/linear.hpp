// What a linear map offers (LinearTraits), and the interface through which it is applied.
#pragma once

#include <cmath>
#include <memory>

#include "core/arrays.hpp"
#include "core/per_dtype.hpp"
#include "core/pool.hpp"
#include "core/tap.hpp"

namespace rsv {

enum class Direction { Forward, Adjoint };

inline Direction opposite(Direction direction) {
  return direction == Direction::Forward ? Direction::Adjoint : Direction::Forward;
}

struct LinearTraits {
  const char *name = "";
  Index rows = 0;
  Index cols = 0;
  double norm_bound = -1;   // ≥ ‖L‖; negative if unknown
  bool norm_tight = false;  // the bound is within a few percent, so an estimate would gain nothing
  bool ranged = false;      // offers apply_range, in both directions
  bool panels = false;      // offers sweep_panels, in the direction below
  Direction panel_direction = Direction::Forward;
  bool entries = false;   // offers Linear::magnitudes
  bool even = false;      // its entries are alike in size, so there is nothing to equilibrate
  bool dense = false;     // a stored dense matrix, or a view of one, which is cheap to copy
  bool sparse = false;    // a stored sparse matrix, or a view of one
  bool stored = false;    // offers Linear::list_stored
  double work = 0;        // multiplications in a product, where they are many for each entry
  int32_t dtype = 0;      // the only precision that it works in, or 0
  bool callback = false;  // runs users' code
  bool thread_safe = true;
  Nesting nesting;

  Index outputs(Direction direction) const { return direction == Direction::Forward ? rows : cols; }
  Index inputs(Direction direction) const { return outputs(opposite(direction)); }
  // Takes over nesting, work, dtype, callback and thread_safe from a part.
  void include(const LinearTraits &part);
};

// A linear map bound to a precision. Its methods do not allocate, `in` never overlaps an output,
// and the bits do not depend on the number of threads.
template <class T>
class LinearKernel {
 public:
  // Gets (L in)[range], and returns the entries [range] of the vector to send back.
  using PanelVisitor = FunctionRef<const T *(Range range, const T *product, int worker)>;
  static constexpr Index max_panel = 512;

  explicit LinearKernel(const LinearTraits &traits) : traits_(traits) {}
  virtual ~LinearKernel() = default;

  // out = L in, or L* in. By default through apply_range.
  virtual void apply(Direction direction, const T *in, T *out, Pool &pool);

  // out[j] = base[j] + alpha · (L in)[range.begin + j]. A null base is zero, and `out` may be
  // `base`. It is called from several threads at once, so any workspace is on the stack. An entry's
  // bits do not depend on the range that it is in.
  virtual void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                           T *out) const;

  // Both products in one pass over a matrix. With M the map in the panel direction: shows each
  // panel of M in to `visit`, and sets `back` to M* of what that returns.
  virtual void sweep_panels(const T *in, PanelVisitor visit, T *back, Pool &pool);

 protected:
  const LinearTraits &traits() const { return traits_; }

 private:
  const LinearTraits &traits_;
};

template <class T>
using LinearKernelPtr = std::unique_ptr<LinearKernel<T>>;

// How Linear::magnitudes combines a row: Σ |L_ij| w_j, max |L_ij| w_j, or Σ L_ij² w_j.
enum class Magnitude { Sum, Max, Squares };

inline double entry_magnitude(Magnitude kind, double entry) {
  return kind == Magnitude::Squares ? entry * entry : std::abs(entry);
}

using EntryVisitor = FunctionRef<void(Index row, Index col, double value)>;

template <class T>
class Excerpt;
struct Makeup;

class Linear {
 public:
  explicit Linear(const LinearTraits &traits) : traits_(traits) {}
  virtual ~Linear() = default;

  const LinearTraits &traits() const { return traits_; }

  // With inputs and outputs seen as planes of `columns` entries (a divisor of both sizes): the
  // greatest distance in columns between an output and an input that it depends on, or −1 if that
  // is not small. Sweeps over such maps overlap, while their data is in cache.
  virtual Index reach(Index /*columns*/) const { return -1; }

  // If positive, every output is a sum of this many taps.
  virtual int tap_count(Direction /*direction*/) const { return 0; }
  // Writes the taps of output `at`, and returns for how many outputs from there on they hold.
  virtual Index taps(Direction /*direction*/, Index /*at*/, Tap * /*out*/) const { return 0; }

  // out[i] = the magnitude of row i of L, or of L*, with weights w on the inputs.
  virtual void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                          Pool &pool) const;

  // Visits each nonzero entry once, and perhaps some zeros.
  virtual void list_stored(EntryVisitor visit) const;

  // A map with panels may set `out`; see excerpt.hpp.
  virtual void make_excerpt(std::unique_ptr<Excerpt<float>> & /*out*/) const {}
  virtual void make_excerpt(std::unique_ptr<Excerpt<double>> & /*out*/) const {}

  // How it is made from other maps; see makeup.hpp.
  virtual Makeup makeup() const;

  // The kernel may refer to this map, which must outlive it.
  template <class T>
  LinearKernelPtr<T> bind() const {
    if constexpr (std::is_same_v<T, float>) {
      require_precision(RSV_FLOAT32);
      return bind_float();
    } else {
      require_precision(RSV_FLOAT64);
      return bind_double();
    }
  }

  void require_precision(int32_t dtype) const;

 private:
  virtual LinearKernelPtr<float> bind_float() const = 0;
  virtual LinearKernelPtr<double> bind_double() const = 0;

  LinearTraits traits_;
};

using LinearPtr = std::shared_ptr<const Linear>;

// Derive from this and write `template <class T> LinearKernelPtr<T> make() const`.
template <class Derived>
using LinearBase = PerDtype<Derived, Linear, LinearKernel>;

}  // namespace rsv
