// Values are in the order of the pattern: the diagonal, the mirrored entries, the single ones, and
// the rectangles. An unsymmetric pattern has the mirror images too, after the single entries and
// after each rectangle.
#include "solver/linearization/assembly.hpp"

#include <algorithm>

#include "core/vector.hpp"

namespace rsv {
namespace {

template <class T>
void scale_rectangle(const Assembly::Dense &dense, double sign, const double *weights,
                     double *out) {
  const auto [top, left, rows, cols] = dense.at;
  const DenseLayout &from = dense.source;
  constexpr Index band = 64;  // of columns, so that a source stored by columns stays in cache
  const Index width = from.col_stride == 1 ? cols : band;
  for (Index first = 0; first < cols; first += width) {
    for (Index i = 0; i < rows; ++i) {
      const T *line = static_cast<const T *>(from.data) + i * from.row_stride;
      const double factor = sign * from.factor * weights[top + i];
      for (Index j = first; j < std::min(first + width, cols); ++j) {
        out[i * cols + j] = factor * line[j * from.col_stride] * weights[left + j];
      }
    }
  }
}

}  // namespace

double Assembly::entries() const {
  auto count = static_cast<double>(on_diagonal_.size() + mirrored_.size() + single_.size());
  for (const Dense &dense : dense_) count += static_cast<double>(dense.at.rows * dense.at.cols);
  return count;
}

bool Assembly::symmetric() const {
  return single_.empty() && std::ranges::all_of(dense_, [](const Dense &dense) {
           return dense.mirrored || dense.symmetric;
         });
}

void Assembly::rewind(const Mark &mark) {
  on_diagonal_.resize(mark[0]);
  mirrored_.resize(mark[1]);
  single_.resize(mark[2]);
  dense_.resize(mark[3]);
}

Pattern Assembly::pattern() const {
  Pattern pattern;
  pattern.order = order_;
  pattern.positive = positive_;
  pattern.symmetric = symmetric();
  pattern.entries.reserve(mirrored_.size() * (pattern.symmetric ? 1 : 2) + single_.size());
  for (const Item &item : mirrored_) pattern.entries.push_back(item.at);
  for (const Item &item : single_) pattern.entries.push_back(item.at);
  if (!pattern.symmetric) {
    for (const Item &item : mirrored_) pattern.entries.push_back({item.at.col, item.at.row});
  }
  for (const Dense &dense : dense_) {
    const Pattern::Rectangle &at = dense.at;
    pattern.rectangles.push_back(at);
    if (dense.mirrored && !pattern.symmetric) {
      pattern.rectangles.push_back({at.col, at.row, at.cols, at.rows});
    }
  }
  return pattern;
}

void Assembly::reserve() {
  if (!values_.empty()) return;
  const Index copies = symmetric() ? 1 : 2;
  Index count = order_ + copies * std::ssize(mirrored_) + std::ssize(single_);
  for (const Dense &dense : dense_) {
    count += (dense.mirrored ? copies : 1) * dense.at.rows * dense.at.cols;
  }
  diagonal_ = Buffer<double>(order_);
  values_ = Buffer<double>(count);
}

void Assembly::scale(const double *weights, const double *diagonal, const double *extra) {
  const auto scaled = [&](const Item &item) {
    return weights[item.at.row] * item.value * weights[item.at.col];
  };
  for (Index j = 0; j < order_; ++j) diagonal_[j] = sign(j) * diagonal[j];
  for (const Item &item : on_diagonal_) diagonal_[item.at.row] += scaled(item);
  double *out = values_.data();
  for (Index j = 0; j < order_; ++j) *out++ = diagonal_[j] + sign(j) * extra[j];
  for (const Item &item : mirrored_) *out++ = scaled(item);
  for (const Item &item : single_) *out++ = scaled(item);
  const bool images = !symmetric();
  if (images) out = std::copy_n(values_.data() + order_, mirrored_.size(), out);
  for (const Dense &dense : dense_) {
    const auto put = [&](const Dense &part) {
      with_dtype(part.dtype,
                 [&]<class T>(T) { scale_rectangle<T>(part, sign(dense.at.row), weights, out); });
      out += part.at.rows * part.at.cols;
    };
    put(dense);
    if (!images || !dense.mirrored) continue;
    Dense image = dense;
    image.at = {dense.at.col, dense.at.row, dense.at.cols, dense.at.rows};
    std::swap(image.source.row_stride, image.source.col_stride);
    put(image);
  }
}

void Assembly::multiply(const double *x, double *out) const {
  for (Index j = 0; j < order_; ++j) out[j] = diagonal_[j] * x[j];
  const double *value = values_.data() + order_;
  for (const Item &item : mirrored_) {
    out[item.at.row] += *value * x[item.at.col];
    out[item.at.col] += *value++ * x[item.at.row];
  }
  for (const Item &item : single_) out[item.at.row] += *value++ * x[item.at.col];
  const bool images = !symmetric();
  if (images) value += mirrored_.size();
  for (const Dense &dense : dense_) {
    const auto [top, left, rows, cols] = dense.at;
    for (Index i = top; i < top + rows; ++i, value += cols) {
      out[i] += dot(value, x + left, cols);
      if (dense.mirrored) add_scaled(out + left, x[i], value, out + left, cols);
    }
    if (images && dense.mirrored) value += rows * cols;
  }
}

}  // namespace rsv
