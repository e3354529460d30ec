// Sums and stacks. On each side, rows and columns, the parts either share all entries or take
// consecutive ranges of them.
#include <resolvent/linear.h>

#include "linear/makeup.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

struct Side {
  bool shared = false;
  std::vector<Index> begin;  // of each part
  Index size = 0;
};

class Blocks final : public LinearBase<Blocks> {
 public:
  Blocks(const LinearTraits &traits, std::vector<LinearPtr> parts, Side rows, Side cols)
      : PerDtype(traits),
        parts_(std::move(parts)),
        rows_(std::move(rows)),
        cols_(std::move(cols)) {}

  Index reach(Index columns) const override {
    Index farthest = 0;
    for (const LinearPtr &part : parts_) {
      if (part->traits().rows % columns != 0 || part->traits().cols % columns != 0) return -1;
      const Index distance = part->reach(columns);
      if (distance < 0) return -1;
      farthest = greater(farthest, distance);
    }
    return farthest;
  }

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool &pool) const override {
    std::fill_n(out, outputs(direction).size, 0.0);
    for (size_t p = 0; p < parts_.size(); ++p) {
      Buffer<double> own(parts_[p]->traits().outputs(direction));
      parts_[p]->magnitudes(direction, kind, weights + inputs(direction).begin[p], own.data(),
                            pool);
      double *to = out + outputs(direction).begin[p];
      for (Index i = 0; i < own.size(); ++i) to[i] = combine(kind, to[i], own[i]);
    }
  }

  Makeup makeup() const override {
    Makeup made{.kind = Makeup::Blocks};
    for (size_t p = 0; p < parts_.size(); ++p) {
      made.parts.push_back({parts_[p], rows_.begin[p], cols_.begin[p]});
    }
    return made;
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  const Side &outputs(Direction direction) const {
    return direction == Direction::Forward ? rows_ : cols_;
  }
  const Side &inputs(Direction direction) const { return outputs(opposite(direction)); }

  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    explicit Bound(const Blocks &map) : LinearKernel<T>(map.traits()), map_(map) {
      for (const LinearPtr &part : map.parts_) kernels_.push_back(part->bind<T>());
      const auto summed = [](const Side &side) { return side.shared ? side.size : 0; };
      if (!map.traits().ranged) term_ = Buffer<T>(greater(summed(map.rows_), summed(map.cols_)));
    }

    void apply(Direction direction, const T *in, T *out, Pool &pool) override {
      if (map_.traits().ranged) return LinearKernel<T>::apply(direction, in, out, pool);
      const Side &to = map_.outputs(direction), &from = map_.inputs(direction);
      for (size_t p = 0; p < kernels_.size(); ++p) {
        const bool adds = to.shared && p > 0;
        kernels_[p]->apply(direction, in + from.begin[p], adds ? term_.data() : out + to.begin[p],
                           pool);
        if (adds) add_scaled(out, T{1}, term_.data(), out, to.size);
      }
    }

    void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      const Side &to = map_.outputs(direction), &from = map_.inputs(direction);
      if (to.shared) {
        for (size_t p = 0; p < kernels_.size(); ++p, base = out) {
          kernels_[p]->apply_range(direction, in + from.begin[p], range, alpha, base, out);
        }
        return;
      }
      size_t p = std::ranges::upper_bound(to.begin, range.begin) - to.begin.begin() - 1;
      for (Index done = 0; done < range.length; ++p) {
        const Index at = range.begin + done - to.begin[p];
        const Index length =
            lesser(range.length - done, map_.parts_[p]->traits().outputs(direction) - at);
        kernels_[p]->apply_range(direction, in + from.begin[p], {at, length}, alpha,
                                 base == nullptr ? nullptr : base + done, out + done);
        done += length;
      }
    }

   private:
    const Blocks &map_;
    std::vector<LinearKernelPtr<T>> kernels_;
    Buffer<T> term_;
  };

  std::vector<LinearPtr> parts_;
  Side rows_, cols_;
};

Side lay_out(const std::vector<LinearPtr> &maps, Direction direction, bool shared) {
  const char *noun = direction == Direction::Forward ? "rows" : "cols";
  Side side{shared, {}, shared ? maps[0]->traits().outputs(direction) : 0};
  for (const LinearPtr &map : maps) {
    const Index size = map->traits().outputs(direction);
    if (shared && size != side.size) {
      reject("maps[%zu] has %lld %s; it must have %lld, as maps[0] does", side.begin.size(), size,
             noun, side.size);
    }
    side.begin.push_back(shared ? 0 : side.size);
    if (!shared) side.size = require_size(noun, side.size + size, 0);
  }
  return side;
}

LinearPtr arrange(const std::vector<LinearPtr> &maps, bool share_rows, bool share_cols) {
  const bool sum = share_rows && share_cols, diagonal = !share_rows && !share_cols;
  Side rows = lay_out(maps, Direction::Forward, share_rows);
  Side cols = lay_out(maps, Direction::Adjoint, share_cols);
  LinearTraits traits;
  traits.name = sum ? "sum" : "stack";
  traits.rows = rows.size;
  traits.cols = cols.size;
  traits.ranged = true;
  traits.entries = !sum;  // entries of a sum may cancel
  bool known = true, tight = diagonal || maps.size() == 1;
  double bound = 0;
  for (const LinearPtr &map : maps) {
    const LinearTraits &part = map->traits();
    traits.include(part);
    traits.ranged = traits.ranged && part.ranged;
    traits.entries = traits.entries && part.entries;
    known = known && part.norm_bound >= 0;
    tight = tight && part.norm_tight;
    bound = sum        ? bound + part.norm_bound
            : diagonal ? greater(bound, part.norm_bound)
                       : std::hypot(bound, part.norm_bound);
  }
  traits.norm_bound = known ? safe_bound(bound) : -1;
  traits.norm_tight = tight && traits.norm_bound >= 0;
  return std::make_shared<Blocks>(traits, maps, std::move(rows), std::move(cols));
}

}  // namespace

LinearPtr summed_maps(const std::vector<LinearPtr> &maps) { return arrange(maps, true, true); }

LinearPtr stacked_maps(int32_t arrangement, const std::vector<LinearPtr> &maps) {
  if (arrangement < RSV_STACK_VERTICAL || arrangement > RSV_STACK_DIAGONAL) {
    reject("arrangement is %d; it must be one of RSV_STACK_*, 1 to 3", arrangement);
  }
  return arrange(maps, arrangement == RSV_STACK_HORIZONTAL, arrangement == RSV_STACK_VERTICAL);
}

}  // namespace rsv
