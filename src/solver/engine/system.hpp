// The inclusion 0 ∈ P w + Q w at run time: its blocks, its arrays and the threads' workspace.
#pragma once

#include "solver/engine/block.hpp"
#include "solver/engine/lease.hpp"
#include "solver/engine/reducer.hpp"

namespace rsv {

struct Counts {
  Index resolvent = 0, forward = 0, linear = 0, adjoint = 0;
};

template <class T>
class System {
 public:
  // A worker's tile-sized arrays. In, Out and Spare are for the methods, the rest for Field.
  enum Slot { In, Out, Spare, Factors, Argument, Result, OperatorScratch };

  static constexpr Index least_gapped = 1 << 15;  // entries of a block that a gap follows

  System(const Lowered &lowered_system, Reducer &team);

  // Undoes what a method has set. With `prefer_backward`, a block without P takes as P a forward
  // map whose resolvent is as cheap, which frees its steps from that map's constant.
  void arrange(bool prefer_backward);

  // Sets Block::gentle wherever a resolvent is a callback. Those that tie entries may iterate, and
  // not settle with an extreme step: `tied_too` spares them as well.
  void spare_callbacks(bool tied_too = false);

  // Has `threads` run the sweeps, until the next call.
  void employ(Pool &threads);
  void dismiss() { pool = &serial; }

  T *scratch(int worker, Slot slot) { return workspaces_[worker].data() + slot * slot_size_; }
  T *operator_scratch(int worker) { return scratch(worker, OperatorScratch); }

  void sweep(Part part, Schedule::Visit visit, Index skipped = -1) {
    schedule.sweep(*pool, part, visit, skipped);
  }

  // One of these arrays to another, or to two, in a sweep.
  void copy(Part part, const T *from, T *to, T *also_to = nullptr);

  // A block's sum over the team, from this process's share.
  double total(const Block<T> &block, double share) {
    return reducer.sum(block.counted ? share : 0);
  }

  // 1/√γ for each entry of the part; 0 where another process counts it.
  void write_weights(Part part, T *weights) const;

  // Call it whenever `w` changes other than by a step.
  void forget_products();

  // Reports the exception being handled as coming from a term of a block, or from a link. In a
  // team these return, and the error is thrown at the next reduction.
  void blame(const Block<T> &block, const Term &term);
  void blame(Index link);

  const Lowered &lowered;
  Reducer &reducer;
  Schedule schedule;
  std::vector<Block<T>> blocks;
  std::vector<std::shared_ptr<LinearKernel<T>>> kernels;  // by link
  Index size = 0;         // of the arrays, with the gaps between blocks
  Index primal_size = 0;  // the primal blocks come first in each array
  bool has_callbacks = false;
  bool inexact = false;
  Index confined = 0;             // blocks
  const T *failed_at = nullptr;   // the input of the forward map that last failed
  bool doubts_callbacks = false;  // their Lipschitz constants count as unknown

  Buffer<T> w;  // the iterate
  Buffer<T> p;  // the answer: the last output of the resolvents
  Buffer<T> s;  // their input, after a measured step; otherwise a method's own
  Buffer<T> h;  // the buffered terms of Q
  Scratch<T> spare;

  Pool serial;
  Pool *pool = &serial;
  Counts counts;

 private:
  // Tiled operators and ranged maps keep no state, so all their uses share a kernel. With many
  // small blocks that keeps a sweep in cache.
  struct SharedKernels;

  void bind_block(Block<T> &block, SharedKernels &shared);
  void bind_link(Index link, SharedKernels &shared);
  void lay_out_taps(Block<T> &block);
  void classify(Block<T> &block);
  void agree_on_structure();

  std::vector<Buffer<T>> workspaces_;
  Index slot_size_ = 0;
  Index operator_scratch_ = 0;
};

// A tile of a block's array, packed: in place if it is contiguous, else copied to `spare`.
template <class T>
const T *packed(const T *array, const Tile &tile, T *spare) {
  if (array == nullptr) return nullptr;
  if (tile.planes == 1 || tile.length == tile.stride) return array + tile.begin;
  for (Index plane = 0; plane < tile.planes; ++plane) {
    std::copy_n(array + plane * tile.stride + tile.begin, tile.length, spare + plane * tile.length);
  }
  return spare;
}

// visit(position in the system's arrays, position in the packed tile), for each plane.
template <class T, class F>
void for_planes(const Block<T> &block, const Tile &tile, F visit) {
  for (Index plane = 0; plane < tile.planes; ++plane) {
    visit(block.offset + block.position(tile, plane), plane * tile.length);
  }
}

// Copies a packed tile into one of the system's arrays.
template <class T>
void unpack(const Block<T> &block, const Tile &tile, const T *values, T *array) {
  for_planes(block, tile,
             [&](Index at, Index from) { std::copy_n(values + from, tile.length, array + at); });
}

}  // namespace rsv
