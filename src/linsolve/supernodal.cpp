#include "linsolve/supernodal.hpp"

#include <algorithm>

#include "linsolve/panel_factors.hpp"

namespace rsv::linsolve {
namespace {

class Supernodal final : public Factorization {
 public:
  Supernodal(const SparsePart &part, Indices unknowns, std::vector<Panel> panels, Poll poll)
      : sides_(part.pattern.symmetric ? 1 : 2),
        positive_(part.pattern.positive),
        unknowns_(std::move(unknowns)),
        panels_(std::move(panels)),
        cost_(estimate_panels(panels_, part.pattern.symmetric)),
        matrix_(triangles_of(part, unknowns_, Triangle::Lines::Columns, poll)) {}

  Cost cost() const override { return cost_; }

  bool factorize(std::span<const double> values, Pool &pool, Poll poll) override {
    if (!factors_) {
      require_memory(cost_.bytes);
      work_ = Buffer<double>(unknowns_.size());
      factors_ = std::make_unique<PanelFactors>(
          Supernodes(panels_, std::span(matrix_.data(), sides_), poll), sides_ == 1, unknowns_,
          positive_);
      panels_ = std::vector<Panel>();
    }
    std::fill(factors_->masses().begin(), factors_->masses().end(), 0.0);
    return factors_->factorize(
        [&](const PanelFactors::Tile &tile) { assemble(tile, values.data()); }, pool, poll);
  }

  void solve(double *x, Pool &pool) override {
    for (Index k = 0; k < work_.size(); ++k) work_[k] = x[unknowns_[k]];
    factors_->solve(work_.data(), pool);
    for (Index k = 0; k < work_.size(); ++k) x[unknowns_[k]] = work_[k];
  }

 private:
  void assemble(const PanelFactors::Tile &tile, const double *values) {
    const Panel &panel = tile.panel;
    const int32_t *const rows = factors_->nodes().rows(panel);
    const int32_t low = rows[tile.top], high = rows[tile.bottom - 1];
    for (int side = 0; side < sides_; ++side) {
      for (int32_t j = 0; j < panel.width; ++j) {
        double *const column = factors_->values(side, panel) + Index{j} * panel.height;
        std::fill(column + tile.top, column + tile.bottom, 0.0);
        if (tile.top == 0 && side == 0) column[j] = values[unknowns_[panel.first + j]];
        for (const auto [row, source] : matrix_[side].line(panel.first + j)) {
          if (low <= row && row <= high) column[tile.place[row]] += values[source];
        }
      }
    }
  }

  int sides_;
  Index positive_;
  Indices unknowns_;
  std::vector<Panel> panels_;  // until the factors exist
  Cost cost_;
  std::array<Triangle, 2> matrix_;
  std::unique_ptr<PanelFactors> factors_;
  Buffer<double> work_;
};

}  // namespace

std::unique_ptr<Factorization> make_supernodal(const SparsePart &part, Indices unknowns,
                                               std::vector<Panel> panels, Poll poll) {
  return std::make_unique<Supernodal>(part, std::move(unknowns), std::move(panels), poll);
}

}  // namespace rsv::linsolve
