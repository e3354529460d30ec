// The terms of Q that need a whole block (callbacks, dense products, sums over the team). They are
// evaluated before a sweep, into System::h or a link's own product.
#pragma once

#include "solver/engine/system.hpp"

namespace rsv {

// Where Q is evaluated: forward maps read `own`, links read `linked`. Both are system arrays.
template <class T>
struct Point {
  const T *own;
  const T *linked;
  Point(const T *both) : own(both), linked(both) {}  // NOLINT(google-explicit-constructor)
  Point(const T *own_array, const T *linked_array) : own(own_array), linked(linked_array) {}
};

// A link whose map has panels.
template <class T>
struct PanelLink {
  Index block;    // whose entries the panels are
  Edge<T> *edge;  // into that block
  Edge<T> *back;  // into the other
};

template <class T>
class Buffering {
 public:
  explicit Buffering(System<T> &bound);

  // Call it after System::arrange.
  void list_terms();

  // Must precede a sweep that evaluates these terms on this part. The product of `skipped` is left
  // to the caller.
  void prepare(Part part, Point<T> at, unsigned terms = AllTerms, const Edge<T> *skipped = nullptr);

  // Counts the evaluations of sweeps that need no prepare(), and those of resolvents.
  void count_terms(Part part, unsigned terms, Index sweeps);
  void count_resolvents(Part part, Index sweeps = 1);

  // The iterate has become the answer that was just measured. Saves the next step a pass over each
  // matrix, unless something has been evaluated since.
  void reuse_measured_products();

  const std::vector<PanelLink<T>> &panel_links() const { return panel_links_; }

  // out = L in or L* in, for one link and this process.
  void apply_link(Index link, Direction direction, const T *in, T *out, Pool &pool);

  // The same for the whole team: summed over it, where slices lead into a replicated block.
  void team_product(Index link, Direction direction, const T *in, T *out);

  // A forward map on a whole block, with packed arrays.
  void apply_forward(const Block<T> &block, const Action<T> &action, const T *in, T *out,
                     int worker, Pool *pool = nullptr);

  System<T> &system;

 private:
  void refresh_products(Part part, const T *at, const Edge<T> *skipped);
  void buffer_links(Block<T> &block, const T *at, bool summed, bool &started, int worker,
                    Pool &pool);
  void buffer_block(Block<T> &block, Point<T> at, unsigned terms, int worker, Pool &pool);
  void sum_shares(Part part, const T *at);

  struct Lists {
    std::vector<Index> serial, concurrent;  // blocks with buffered terms
    std::vector<Index> summed;              // blocks that sum the team's shares
    bool threaded = false;
    Index edges = 0, monotone = 0, cocoercive = 0, resolvents = 0;
  };

  std::array<Lists, 2> lists_;  // by Part − 1
  std::vector<PanelLink<T>> panel_links_;
  Buffer<double> shares_;
  bool products_at_answer_ = false;
};

}  // namespace rsv
