#include "linear/dense_kernel.hpp"

#include <cblas.h>

#include "core/blas.hpp"
#include "linear/line_group.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

constexpr Index panel_bytes = 128 << 10;
constexpr Index page_bytes = 4096;  // shorter lines do not stream well side by side
constexpr Index short_line = 32;    // shorter ones are not worth a loop each

// y = beta · y + M x, or the same with Mᵀ, for the lines in `range`.
template <class T>
void gemv(const DenseLines<T> &lines, Range range, CBLAS_TRANSPOSE transpose, const T *x, T beta,
          T *y) {
  const auto m = static_cast<int>(range.length), n = static_cast<int>(lines.length);
  const auto stride = static_cast<int>(lines.stride);
  const T *matrix = lines.line(range.begin);
  if constexpr (std::is_same_v<T, float>) {
    cblas_sgemv(CblasRowMajor, transpose, m, n, 1, matrix, stride, x, 1, beta, y, 1);
  } else {
    cblas_dgemv(CblasRowMajor, transpose, m, n, 1, matrix, stride, x, 1, beta, y, 1);
  }
}

template <class T>
class DenseKernel : public LinearKernel<T> {
 public:
  using PanelVisitor = typename LinearKernel<T>::PanelVisitor;
  static constexpr Index max_panel = LinearKernel<T>::max_panel;

  DenseKernel(const LinearTraits &traits, DenseLines<T> lines)
      : LinearKernel<T>(traits),
        lines_(std::move(lines)),
        slices_(lines_.slices()),
        partial_((slices_.count() - 1) * lines_.length) {}

  void apply(Direction direction, const T *in, T *out, Pool &pool) override {
    if (lines_.count == 0 || lines_.length == 0) {
      std::fill_n(out, this->traits().outputs(direction), T{0});
      return;
    }
    const SerialBlas serial;
    if (direction == this->traits().panel_direction) {
      pool.run(slices_.count(), [&](Index index, int /*worker*/) {
        const Range slice = slices_[index];
        gemv(lines_, slice, CblasNoTrans, in, T{0}, out + slice.begin);
      });
    } else {
      sum_slices(out, pool, [&](Range slice, T *sum, int /*worker*/) {
        add_lines(slice, in + slice.begin, sum);
      });
    }
  }

  void sweep_panels(const T *in, PanelVisitor visit, T *back, Pool &pool) override {
    const Index fitting = panel_bytes / (lines_.length * Index{sizeof(T)});
    const Index height = clamped<Index>(fitting / group_size * group_size, group_size, max_panel);
    const SerialBlas serial;
    sum_slices(back, pool, [&](Range slice, T *sum, int worker) {
      T product[max_panel];
      Backlog backlog(lines_, sum);
      for (Index begin = slice.begin; begin < slice.end(); begin += height) {
        const Range panel{begin, lesser(height, slice.end() - begin)};
        if (lines_.length * Index{sizeof(T)} < page_bytes) {
          gemv(lines_, panel, CblasNoTrans, in, T{0}, product);
          add_lines(panel, visit(panel, product, worker), sum);
        } else {
          backlog.multiply(panel, in, product);
          backlog.push(panel, visit(panel, product, worker));
        }
      }
      backlog.finish();
    });
  }

 protected:
  // The lines must be no more, and no longer, than at first.
  void replace_lines(DenseLines<T> &lines) {
    std::swap(lines_, lines);
    slices_ = lines_.slices();
  }

 private:
  // Lines with nonzero weights that wait to be added to `sum`, so that this work can fill the time
  // that the next panel takes to arrive.
  class Backlog {
   public:
    Backlog(const DenseLines<T> &lines, T *sum) : lines_(lines), sum_(sum) {}

    // At most max_panel lines.
    void push(Range range, const T *weights) {
      add_whole_groups();
      for (Index i = 0; i < range.length; ++i) {
        if (weights[i] != 0) waiting_[count_++] = {range.begin + i, weights[i]};
      }
    }

    // product = the lines in `range` times x.
    void multiply(Range range, const T *x, T *product) {
      for (Index i = 0; i < range.length; i += group_size) {
        const Index first = range.begin + i, count = lesser<Index>(group_size, range.length - i);
        LineGroup<T> fresh;
        for (Index g = 0; g < group_size; ++g)
          fresh.line[g] = lines_.line(first + lesser(g, count - 1));
        if (count_ >= group_size) {
          pass_groups<true, true>(fresh, x, pop(), sum_, lines_.length);
        } else {
          pass_groups<true, false>(fresh, x, {}, sum_, lines_.length);
        }
        std::copy_n(fresh.weight.begin(), count, product + i);
      }
    }

    void finish() {
      add_whole_groups();
      for (Index k = 0; k < count_; ++k) {
        add_scaled(sum_, waiting_[k].weight, lines_.line(waiting_[k].line), sum_, lines_.length);
      }
    }

   private:
    struct Entry {
      Index line;
      T weight;
    };

    LineGroup<T> pop() {
      LineGroup<T> group;
      count_ -= group_size;
      for (int g = 0; g < group_size; ++g) {
        group.line[g] = lines_.line(waiting_[count_ + g].line);
        group.weight[g] = waiting_[count_ + g].weight;
      }
      return group;
    }

    void add_whole_groups() {
      LineGroup<T> none;
      while (count_ >= group_size)
        pass_groups<false, true, T>(none, nullptr, pop(), sum_, lines_.length);
    }

    const DenseLines<T> &lines_;
    T *sum_;
    Entry waiting_[max_panel + group_size];
    Index count_ = 0;
  };

  // sum += Σ_i y[i] · line(range.begin + i), reading only the lines that count if many do not.
  void add_lines(Range range, const T *y, T *sum) const {
    const Index zeros = std::count(y, y + range.length, T{0});
    if (zeros == range.length) return;
    if (3 * zeros < range.length || lines_.length < short_line) {
      return gemv(lines_, range, CblasTrans, y, T{1}, sum);
    }
    Backlog backlog(lines_, sum);
    for (Index i = 0; i < range.length; i += max_panel) {
      backlog.push({range.begin + i, lesser(max_panel, range.length - i)}, y + i);
    }
    backlog.finish();
  }

  void sum_slices(T *out, Pool &pool, FunctionRef<void(Range, T *, int)> add) {
    slices_.sum(pool, lines_.length, partial_.data(), out, add);
  }

  DenseLines<T> lines_;
  Slices slices_;
  Buffer<T> partial_;
};

template <class T>
class DenseExcerpt final : public Excerpt<T>, DenseKernel<T> {
 public:
  DenseExcerpt(const LinearTraits &traits, DenseLines<T> lines)
      : DenseKernel<T>(traits, std::move(lines)) {
    this->replace_lines(whole_);
    room_ = Buffer<T>(static_cast<Index>(this->largest_share *
                                         static_cast<double>(whole_.count * whole_.length)));
  }

  bool select(std::span<const Index> rows, std::span<const Index> cols, Pool &pool) override {
    if (this->traits().panel_direction == Direction::Adjoint) std::swap(rows, cols);
    const Index count = std::ssize(rows), length = std::ssize(cols);
    if (count * length > room_.size()) return false;
    DenseLines<T> chosen{room_.data(), count, length, length, {}};
    const Slices slices = chosen.slices();
    pool.run(slices.count(), [&](Index index, int /*worker*/) {
      for (Index i = slices[index].begin; i < slices[index].end(); ++i) {
        const T *from = whole_.line(rows[i]);
        T *to = room_.data() + i * length;
        for (Index j = 0; j < length; ++j) to[j] = from[cols[j]];
      }
    });
    this->replace_lines(chosen);
    return true;
  }

  LinearKernel<T> &kernel() override { return *this; }

 private:
  DenseLines<T> whole_;
  Buffer<T> room_;
};

}  // namespace

template <class T>
LinearKernelPtr<T> dense_kernel(const LinearTraits &traits, DenseLines<T> lines) {
  return std::make_unique<DenseKernel<T>>(traits, std::move(lines));
}

template <class T>
ExcerptPtr<T> dense_excerpt(const LinearTraits &traits, DenseLines<T> lines) {
  return std::make_unique<DenseExcerpt<T>>(traits, std::move(lines));
}

template ExcerptPtr<float> dense_excerpt(const LinearTraits &, DenseLines<float>);
template ExcerptPtr<double> dense_excerpt(const LinearTraits &, DenseLines<double>);
template LinearKernelPtr<float> dense_kernel(const LinearTraits &, DenseLines<float>);
template LinearKernelPtr<double> dense_kernel(const LinearTraits &, DenseLines<double>);

}  // namespace rsv
