// (L x)[i] = d[i] · x[i]
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

class Diagonal final : public LinearBase<Diagonal> {
 public:
  Diagonal(const LinearTraits &traits, Buffer<double> entries)
      : PerDtype(traits), entries_(std::move(entries)) {}

  Index reach(Index /*columns*/) const override { return 0; }

  void magnitudes(Direction /*direction*/, Magnitude kind, const double *weights, double *out,
                  Pool & /*pool*/) const override {
    for (Index i = 0; i < entries_.size(); ++i)
      out[i] = entry_magnitude(kind, entries_[i]) * weights[i];
  }

  void list_stored(EntryVisitor visit) const override {
    for (Index i = 0; i < entries_.size(); ++i) visit(i, i, entries_[i]);
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    explicit Bound(const Diagonal &map) : LinearKernel<T>(map.traits()), entries_(map.entries_) {}

    void apply_range(Direction /*direction*/, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      const T *d = entries_.data() + range.begin, *x = in + range.begin;
      if (base == nullptr) {
        for_each_entry(range.length, [=](Index i) { out[i] = alpha * (d[i] * x[i]); });
      } else {
        for_each_entry(range.length, [=](Index i) { out[i] = base[i] + alpha * (d[i] * x[i]); });
      }
    }

   private:
    InPrecision<T> entries_;
  };

  Buffer<double> entries_;
};

}  // namespace

LinearPtr diagonal_map(const Vector &diagonal) {
  require_finite("diagonal", diagonal);
  Buffer<double> entries = to_doubles(diagonal);
  LinearTraits traits;
  traits.name = "diagonal";
  traits.rows = traits.cols = entries.size();
  traits.norm_bound = 0;
  for (const double entry : entries)
    traits.norm_bound = greater(traits.norm_bound, std::abs(entry));
  traits.norm_tight = traits.ranged = traits.entries = traits.stored = true;
  return std::make_shared<Diagonal>(traits, std::move(entries));
}

}  // namespace rsv
