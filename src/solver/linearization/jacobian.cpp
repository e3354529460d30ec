#include "solver/linearization/jacobian.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "linear/triplets.hpp"

namespace rsv {
namespace {

constexpr double predicted_roundings = 2000;  // long steps are still a small share of an entry
constexpr double verified_share = 0.02;

// Counting sort. Returns the items in the order of their keys, and where each key starts.
template <class F>
std::pair<std::vector<Index>, std::vector<Index>> sorted_by_key(Index items, Index keys, F key) {
  std::vector<Index> order(items), first(keys + 2);
  for (Index k = 0; k < items; ++k) ++first[key(k) + 2];
  std::partial_sum(first.begin(), first.end(), first.begin());
  for (Index k = 0; k < items; ++k) order[first[key(k) + 1]++] = k;
  first.pop_back();
  return {std::move(order), std::move(first)};
}

// Each column in turn takes the least colour that none of its rows has.
std::vector<int32_t> colour_columns(const Sparsity &at, Index rows, Index cols) {
  std::vector<int32_t> colour(cols);
  if (3 * std::ssize(at) > rows * cols) {
    std::iota(colour.begin(), colour.end(), 0);
    return colour;
  }
  const auto [order, first] =
      sorted_by_key(std::ssize(at), cols, [&](Index k) { return at[k].col; });
  std::vector<Index> barred_for(cols, -1);
  for (Index j = 0; j < cols; ++j) {
    for (Index n = first[j]; n < first[j + 1]; ++n) {
      for (Index k = order[n]; k-- > 0 && at[k].row == at[order[n]].row;) {
        barred_for[colour[at[k].col]] = j;
      }
    }
    while (barred_for[colour[j]] == j) ++colour[j];
  }
  return colour;
}

}  // namespace

void SparseJacobian::add_product(double factor, const double *x, double *out) const {
  for_each([&](Index i, Index j, double value, bool mirrored) {
    out[i] += factor * value * x[j];
    if (mirrored) out[j] += factor * value * x[i];
  });
}

ColouredDifferences::ColouredDifferences(Neighbourhood &near, SparseJacobian &jacobian)
    : near_(near),
      jacobian_(jacobian),
      colour_(colour_columns(jacobian.at, near.map.rows, near.map.cols)),
      move_(near.map.cols),
      change_(near.map.rows),
      bound_(near.map.rows) {
  std::tie(by_colour_, first_of_colour_) =
      sorted_by_key(std::ssize(jacobian.at), colour_.empty() ? 0 : std::ranges::max(colour_) + 1,
                    [&](Index k) { return colour_[jacobian.at[k].col]; });
}

// Whether F x = F base + J (x − base), row by row, up to rounding.
bool ColouredDifferences::still_affine(const double *point) {
  const double *base = near_.base();
  add_scaled(point, -1.0, base, move_.data(), move_.size());
  if (!near_.difference(move_.data(), change_.data())) return false;
  jacobian_.add_product(-1, move_.data(), change_.data());
  for (Index i = 0; i < bound_.size(); ++i) bound_[i] = std::abs(near_.value()[i]);
  for (Index k = 0; k < jacobian_.values.size(); ++k) {
    const auto [i, j] = jacobian_.at[k];
    bound_[i] += std::abs(jacobian_.values[k]) * (std::abs(base[j]) + std::abs(move_[j]));
  }
  const double share = predicted_roundings * near_.map.epsilon;
  return std::ranges::equal(
      change_, bound_, [=](double error, double size) { return std::abs(error) <= share * size; });
}

bool ColouredDifferences::refresh(const double *point) {
  if (known_ && near_.affine() && still_affine(point)) return false;
  known_ = false;
  if (!near_.settle(point)) return false;
  for (Index c = 0; c < colours(); ++c) {
    for (Index j = 0; j < move_.size(); ++j) move_[j] = colour_[j] == c ? near_.steps()[j] : 0;
    if (near_.any_difference(move_.data(), change_.data()) == 0) continue;
    for (Index n = first_of_colour_[c]; n < first_of_colour_[c + 1]; ++n) {
      const auto [i, j] = jacobian_.at[by_colour_[n]];
      jacobian_.values[by_colour_[n]] = move_[j] == 0 ? 0 : change_[i] / move_[j];
    }
  }
  return known_ = true;
}

bool ColouredDifferences::verify() {
  near_.random_move(50, true, move_.data());
  if (near_.any_difference(move_.data(), change_.data()) == 0) return true;  // nothing is better
  const double noise = 16 * near_.map.epsilon * norm(near_.value(), change_.size());
  const double whole = norm(change_.data(), change_.size());
  jacobian_.add_product(-1, move_.data(), change_.data());
  return norm(change_.data(), change_.size()) <= verified_share * whole + noise;
}

bool ColouredDifferences::look_symmetric() const {
  Triplets skew;
  double largest = 0;
  jacobian_.for_each([&](Index i, Index j, double value, bool /*mirrored*/) {
    largest = std::max(largest, std::abs(value));
    if (i != j) skew.push_back({std::max(i, j), std::min(i, j), i > j ? value : -value});
  });
  tidy(skew);
  return std::ranges::all_of(skew, [&](const Triplet &entry) {
    return std::abs(entry.value) <= predicted_roundings * near_.map.epsilon * largest;
  });
}

}  // namespace rsv
