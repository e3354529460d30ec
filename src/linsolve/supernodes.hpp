// Columns of L grouped into dense panels, and which panels update which.
#pragma once

#include "linsolve/triangle.hpp"

namespace rsv::linsolve {

inline constexpr int32_t panel_width = 128;  // at most

// Columns [first, first + width), stored as a column-major array of `height` rows, its own first.
struct Panel {
  int32_t first, width, height;
  Index rows_at = 0, values_at = 0;

  int32_t end() const { return first + width; }
};

// Relaxed amalgamation (Ashcraft and Grimes): columns share a panel if the zeros that this stores
// cost less than treating them apart. The heights are upper bounds.
std::vector<Panel> amalgamate(const EliminationTree &tree);
std::vector<Panel> dense_panels(int32_t order);

Factorization::Cost estimate_panels(std::span<const Panel> panels, bool symmetric);

class Supernodes {
 public:
  // Rows [begin, end) of the panel `source` are columns of the panel that it updates.
  struct Update {
    int32_t source, begin, end;
  };

  // `columns` holds the matrix's triangles, or nothing if it is dense.
  Supernodes(std::vector<Panel> panels, std::span<const Triangle> columns, Poll poll);

  int32_t order() const { return panels_.empty() ? 0 : panels_.back().end(); }
  Index entries() const { return entries_; }
  int32_t tallest() const { return tallest_; }
  const std::vector<Panel> &panels() const { return panels_; }
  const int32_t *rows(const Panel &panel) const { return rows_.data() + panel.rows_at; }  // sorted
  int32_t parent(int32_t panel) const { return parent_[panel]; }
  std::span<const Update> updates(int32_t panel) const {
    return {updates_.data() + update_starts_[panel], updates_.data() + update_starts_[panel + 1]};
  }

 private:
  void find_rows(std::span<const Triangle> columns, const Indices &panel_of, Pacer &pacer);
  void find_updates(const Indices &panel_of, Pacer &pacer);

  std::vector<Panel> panels_;
  Index entries_ = 0;
  int32_t tallest_ = 0;
  Indices rows_, parent_;
  Buffer<Index> update_starts_;
  Buffer<Update> updates_;
};

}  // namespace rsv::linsolve
