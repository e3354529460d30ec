// Operators side by side, each on its own entries and with its own steps.
#include "operators/calculus/separable_sum.hpp"

#include <resolvent/linear.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "linear/maps.hpp"
#include "operators/calculus/rule.hpp"
#include "operators/sets/sets.hpp"

namespace rsv {
namespace {

struct Segment {
  OperatorPtr op;
  Range range;
};

template <class T>
class SeparableKernel final : public TwoSidedKernel<T> {
 public:
  explicit SeparableKernel(const std::vector<Segment> &segments) : segments_(segments) {
    parts_.reserve(segments.size());
    for (const Segment &segment : segments) parts_.emplace_back(*segment.op, segment.range.length);
  }

  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    for_parts(call, [&](const Part<T> &part, const Call<T> &inner, Index at) {
      part.resolve(side, inner, in + at, out + at);
    });
  }
  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    for_parts(call, [&](const Part<T> &part, const Call<T> &inner, Index at) {
      part.forward(side, inner, in + at, out + at);
    });
  }
  double value(Side side, const Call<T> &call, const T *in) override {
    double total = 0;
    for_parts(call, [&](const Part<T> &part, const Call<T> &inner, Index at) {
      total += part.value(side, inner, in + at);
    });
    return total;
  }
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    for_parts(call, [&](const Part<T> &part, const Call<T> &inner, Index at) {
      part.resolvent_derivative(side, inner, in + at, out + at, direction + at, result + at);
    });
  }
  void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                        T *out) override {
    for_parts(call, [&](const Part<T> &part, const Call<T> &inner, Index at) {
      part.jacobian_product(side, inner, in + at, direction + at, out + at);
    });
  }

 private:
  // visit(part, its call, packed position) for each piece of the tile. A tile cuts through
  // tiled parts only, between their groups.
  template <class F>
  void for_parts(const Call<T> &call, F visit) const {
    const Tile &tile = call.tile;
    const double accuracy = call.accuracy / std::sqrt(static_cast<double>(parts_.size()));
    for (Index plane = 0; plane < tile.planes; ++plane) {
      const Range line{plane * tile.stride + tile.begin, tile.length};
      auto segment =
          std::partition_point(segments_.begin(), segments_.end(),
                               [&](const Segment &s) { return s.range.end() <= line.begin; });
      for (Index position = line.begin; position < line.end(); ++segment) {
        const Range &range = segment->range;
        const Part<T> &part = parts_[segment - segments_.begin()];
        const Index length = std::min(range.end(), line.end()) - position;
        const Index at = plane * tile.length + position - line.begin;
        Call<T> inner{{position - range.begin, length, 1, range.length},
                      call.scratch,
                      call.gamma,
                      nullptr,
                      accuracy};
        if (call.factors != nullptr && takes_factors(part.traits())) {
          inner.factors = call.factors + at;
        } else if (call.factors != nullptr) {
          inner.gamma *= call.factors[at];
        }
        visit(part, inner, at);
        position += length;
      }
    }
  }

  const std::vector<Segment> &segments_;
  std::vector<Part<T>> parts_;
};

class SeparableSum final : public OperatorBase<SeparableSum> {
 public:
  SeparableSum(const Traits &traits, std::vector<Segment> segments,
               std::array<LinearPtr, 2> matrices = {})
      : OperatorBase<SeparableSum>(traits),
        segments_(std::move(segments)),
        matrices_(std::move(matrices)) {}

  const Linear *matrix(Side side) const override {
    return matrices_[side == Side::Direct ? 0 : 1].get();
  }

  void share_steps(std::span<double> values) const override {
    for (const auto &[op, range] : segments_)
      op->share_steps(values.subspan(range.begin, range.length));
  }

  Index next_cut(Index at, Index size) const override {
    const auto segment = std::ranges::partition_point(
        segments_, [&](const Segment &s) { return s.range.end() < at; });
    if (segment == segments_.end()) return size;
    return segment->op->traits().structure.entrywise() ? at : segment->range.end();
  }

  Outline outline(Index size) const override {
    Outline outline;
    outline.entries.reserve(static_cast<size_t>(size));
    for (const auto &[op, range] : segments_) append(outline, op->outline(range.length));
    return outline;
  }

  Index largest_tie(Index /*size*/) const override {
    Index largest = 1;
    for (const auto &[op, range] : segments_)
      largest = std::max(largest, op->largest_tie(range.length));
    return largest;
  }

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<SeparableKernel<T>>(segments_);
  }

 private:
  std::vector<Segment> segments_;
  std::array<LinearPtr, 2> matrices_;
};

// The members' matrices on a diagonal, if each has one and an expression can hold them.
LinearPtr diagonal_of_matrices(Members members, Side side) {
  std::vector<LinearPtr> maps;
  Index parts = 1;
  for (const Member &member : members) {
    const Linear *matrix = member.op->matrix(side);
    if (matrix == nullptr) return nullptr;
    const Nesting &nesting = matrix->traits().nesting;
    parts += nesting.parts;
    if (parts > Nesting::max_parts || nesting.depth == Nesting::max_depth) return nullptr;
    maps.emplace_back(member.op, matrix);
  }
  return stacked_maps(RSV_STACK_DIAGONAL, maps);
}

}  // namespace

OperatorPtr member_loop(Members members) {
  const auto run = [](const Member &m) { return run_in_stack(*m.op, m.size); };
  Traits traits = stacked_traits(members);
  traits.structure = {};
  if (all_agree(members, run)) traits.structure = {.tiled = true, .run = run(members[0])};
  // Members may share their steps in finer groups than the tiles know of.
  traits.varied_steps = !traits.structure.entrywise();
  std::vector<Segment> segments;
  segments.reserve(members.size());
  for (const auto &[op, size] : members) {
    segments.push_back({op, {segments.empty() ? 0 : segments.back().range.end(), size}});
  }
  return std::make_shared<SeparableSum>(traits, std::move(segments),
                                        std::array{diagonal_of_matrices(members, Side::Direct),
                                                   diagonal_of_matrices(members, Side::Inverse)});
}

OperatorPtr separable_sum(std::span<const Summand> summands) {
  const OperatorPtr zero = inverse(point(nullptr), "zero");
  Traits traits = function_traits("separable sum");
  traits.direct = traits.inverse = {true, 0, true, infinity, true, true, true};
  traits.structure.tiled = traits.derivative = true;
  traits.size = traits.scratch = 0;
  std::vector<Segment> segments;
  for (const auto &[given, size] : summands) {
    const OperatorPtr &op = given != nullptr ? given : zero;
    try {
      op->require_fit(require_size("size", size));
    } catch (const Error &error) {
      fail(error.status, "sizes[%zu]: %s", segments.size(), error.message);
    }
    segments.push_back({op, {traits.size, size}});
    traits.size = require_size("the sum of sizes", traits.size + size);

    const Traits &part = op->traits();
    traits.include(part);
    traits.resolvent = traits.resolvent && part.resolvent;
    traits.function = traits.function && part.function;
    traits.derivative = traits.derivative && part.derivative;
    traits.corners = traits.corners || part.corners;
    traits.direct = common_side(traits.direct, part.direct);
    traits.inverse = common_side(traits.inverse, part.inverse);
    traits.structure.tiled = traits.structure.tiled && part.structure.entrywise();
    traits.scratch = std::max(traits.scratch, part.scratch);
  }
  traits.varied_steps = !traits.structure.tiled;
  return std::make_shared<SeparableSum>(traits, std::move(segments));
}

}  // namespace rsv
