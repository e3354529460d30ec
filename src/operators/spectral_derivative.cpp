#include "operators/spectral_derivative.hpp"

#include <cblas.h>

#include <cmath>

#include "core/blas.hpp"
#include "core/simd.hpp"
#include "operators/threshold.hpp"

namespace rsv {
namespace {

// A row-major matrix with `lead` columns, or its transpose.
struct Operand {
  const double *entries;
  int lead;
  CBLAS_TRANSPOSE form = CblasNoTrans;
  Operand transposed() const { return {entries, lead, CblasTrans}; }
};

// out = a b + kept · out
void multiply_into(double *out, int rows, int cols, int inner, Operand a, Operand b,
                   double kept = 0) {
  const SerialBlas serial;
  cblas_dgemm(CblasRowMajor, a.form, b.form, rows, cols, inner, 1, a.entries, a.lead, b.entries,
              b.lead, kept, out, cols);
}

}  // namespace

SpectralDerivative::SpectralDerivative(Index rows, Index cols)
    : rows_(blas_index("rows", rows)),
      cols_(blas_index("cols", cols)),
      count_(std::min(rows_, cols_)),
      half_(rows * cols),
      core_(Index{count_} * count_),
      probe_(count_),
      ramp_(count_),
      diagonal_(count_),
      ratios_(count_) {}

// The weights are divided differences of g. Where two values coincide, the symmetry of g makes
// e_i − e_j an eigenvector of its derivative, and so does e_i where a singular value is zero. The
// eigenvalues are the limits, and one product with a ramp shows them all.
void SpectralDerivative::weigh(bool singular, Input spectrum, Input moved, Inner inner) {
  const Index n = count_;
  const auto differentiate = [&](Buffer<double> &out, auto entry) {
    for (Index i = 0; i < n; ++i) probe_[i] = entry(i);
    inner({probe_.begin(), probe_.end()}, {out.begin(), out.end()});
  };
  differentiate(diagonal_, [&](Index i) { return core_[i * n + i]; });
  differentiate(ramp_, [](Index i) { return static_cast<double>(i + 1); });
  const double noise = 1e-12 * linf_norm_of(spectrum);
  // (g_i + sign g_j) / (σ_i + sign σ_j)
  const auto quotient = [&](Index i, Index j, double sign) {
    const double gap = spectrum[i] + sign * spectrum[j];
    const bool apart = std::abs(gap) > noise + 1e-9 * (std::abs(spectrum[i]) + std::abs(moved[i]));
    const double limit = (ramp_[i] + sign * ramp_[j]) / (probe_[i] + sign * probe_[j]);
    return clamped(apart ? (moved[i] + sign * moved[j]) / gap : limit, 0.0, 1.0);
  };
  for (Index i = 0; i < n; ++i) {
    core_[i * n + i] = diagonal_[i];
    if (singular) ratios_[i] = quotient(i, i, 1);
    for (Index j = 0; j < i; ++j) {
      double &below = core_[i * n + j], &above = core_[j * n + i];
      const double even = quotient(i, j, -1) * (below + above) / 2;
      const double odd = singular ? quotient(i, j, 1) * (below - above) / 2 : 0;
      below = even + odd;
      above = even - odd;
    }
  }
}

void SpectralDerivative::apply(const SymmetricEigen &eigen, Input spectrum, Input moved,
                               Inner inner, Input d, Output result) {
  const int n = count_;
  const Operand vt{eigen.vectors(), n}, half{half_.data(), n};
  multiply_into(half_.data(), n, n, n, vt, {d.data(), n});
  multiply_into(core_.data(), n, n, n, half, vt.transposed());
  weigh(false, spectrum, moved, inner);
  multiply_into(half_.data(), n, n, n, {core_.data(), n}, vt);
  multiply_into(result.data(), n, n, n, vt.transposed(), half);
}

// What the thin bases miss of d is scaled by g/σ.
void SpectralDerivative::apply(const Svd &svd, Input spectrum, Input moved, Inner inner, Input d,
                               Output result) {
  const int n = count_;
  const bool wide = rows_ <= cols_;
  const Operand u{svd.left(), n}, vt{svd.right(), cols_}, given{d.data(), cols_};
  const Operand half{half_.data(), cols_}, core{core_.data(), n};
  if (wide) {
    multiply_into(half_.data(), n, cols_, n, u.transposed(), given);
    multiply_into(core_.data(), n, n, cols_, half, vt.transposed());
  } else {
    multiply_into(half_.data(), rows_, n, n, given, vt.transposed());
    multiply_into(core_.data(), n, n, rows_, u.transposed(), half);
  }
  std::ranges::copy(core_, result.begin());
  weigh(true, spectrum, moved, inner);
  for (Index i = 0; i < rows_; ++i) {
    for (Index j = 0; j < cols_; ++j) {
      const double ratio = ratios_[wide ? i : j];
      half_[i * cols_ + j] *= ratio;
      if (i < n && j < n) core_[i * n + j] -= ratio * result[i * n + j];
    }
  }
  if (wide) {
    multiply_into(half_.data(), n, cols_, n, core, vt, 1);
    multiply_into(result.data(), n, cols_, n, u, half);
  } else {
    multiply_into(half_.data(), rows_, n, n, u, core, 1);
    multiply_into(result.data(), rows_, n, n, half, vt);
  }
}

}  // namespace rsv
