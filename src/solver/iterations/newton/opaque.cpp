#include "solver/iterations/newton/opaque.hpp"

#include "solver/constants.hpp"
#include "solver/engine/probe.hpp"

namespace rsv {
namespace {

// In place, by Gauss and Jordan. The matrix is positive definite, but for rounding.
void invert_definite(double *a, Index n, double least_pivot) {
  for (Index k = 0; k < n; ++k) {
    const double pivot = 1 / greater(std::exchange(a[k * n + k], 1.0), least_pivot);
    for (Index j = 0; j < n; ++j) a[k * n + j] *= pivot;
    for (Index i = 0; i < n; ++i) {
      if (i != k) add_scaled(a + i * n, -std::exchange(a[i * n + k], 0.0), a + k * n, a + i * n, n);
    }
  }
}

}  // namespace

template <class T>
void Opaque<T>::close() {
  Index largest = singles_.empty() ? 0 : 1;
  for (const Tie &tie : ties_) largest = std::max(largest, tie.size);
  colours_ = static_cast<Index>(system_.reducer.max(static_cast<double>(largest)));
  Index room = 0;
  system_.reducer.together([&] {
    blocks_.resize(system_.blocks.size());
    each_entry([&](Index j) {
      const auto after = std::ranges::upper_bound(system_.blocks, j, {}, &Block<T>::offset);
      blocks_[after - system_.blocks.begin() - 1] = true;
    });
    for (const Block<T> &block : system_.blocks) {
      if (!blocks_[&block - system_.blocks.data()] || !block.backward.term.traits().derivative)
        continue;
      room = std::max(room, block.backward.term.traits().derivative_scratch() * block.size);
    }
    scratch_ = Buffer<T>(room);
  });
  for (auto &&used : blocks_) used = system_.reducer.any(used);
}

template <class T>
template <class F>
void Opaque<T>::each_entry(F visit) const {
  for (const Index j : singles_) visit(j);
  for (const Tie &tie : ties_) {
    for (Index k = 0; k < tie.size; ++k) visit(tie.first + k * tie.stride);
  }
}

template <class T>
void Opaque<T>::write_springs(const NewtonArrays &v, double *blocks) const {
  each_entry([&](Index j) { v.curvature[j] = std::pow(v.root[j], -2); });
  for (const Tie &tie : ties_) blocks = std::fill_n(blocks, tie.size * tie.size, 0.0);
}

template <class T>
void Opaque<T>::write_inputs(const NewtonArrays &v, T *s) {
  engine_.inclusion.each(Both,
                         [=](Index j, T gamma) { s[j] = static_cast<T>(v.w[j] + gamma * v.a[j]); });
}

template <class T>
void Opaque<T>::resolve(const T *s, T *p) {
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    if (blocks_[b]) engine_.inclusion.resolve_block(b, s, p);
  }
}

template <class T>
void Opaque<T>::move(const NewtonArrays &v, double length) {
  if (empty()) return;
  each_entry([&](Index j) {
    v.w[j] += length * v.dw[j];
    v.a[j] += length * v.da[j];
  });
  const Lease<T> s = system_.spare.lease(), p = system_.spare.lease();
  write_inputs(v, s.get());
  resolve(s.get(), p.get());
  each_entry([&](Index j) {
    v.w[j] = p[j];
    v.a[j] = (s[j] - v.w[j]) / (v.root[j] * v.root[j]);
  });
}

// `in` is s with some entries moved a little. The change of J is D (in − s) where the operator
// offers D, and else a difference. Overwrites `in`.
template <class T>
void Opaque<T>::find_changes(const T *s, const T *p, T *in, T *changes) {
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    const Block<T> &block = system_.blocks[b];
    const Action<T> &action = block.backward;
    const Index at = block.offset, n = block.size;
    if (!blocks_[b]) continue;
    if (!action.kernel || !action.term.traits().derivative) {
      engine_.inclusion.resolve_block(b, in, changes);
      add_scaled<T>(changes + at, -1, p + at, changes + at, n);
      continue;
    }
    add_scaled<T>(in + at, -1, s + at, in + at, n);
    const Call<T> call{action.term.op->whole(n), scratch_.data(), block.step, block.factors()};
    try {
      action.kernel->resolvent_derivative(action.term.side, call, s + at, p + at, in + at,
                                          changes + at);
    } catch (...) {
      system_.blame(block, action.term);
    }
  }
}

// Column c of every tie comes from one move.
template <class T>
void Opaque<T>::linearize(const NewtonArrays &v, double damping, double *blocks) {
  if (empty()) return;
  const Lease<T> s = system_.spare.lease(), p = system_.spare.lease(),
                 changes = system_.spare.lease();
  write_inputs(v, s.get());
  resolve(s.get(), p.get());
  const auto sums = engine_.inclusion.sum(Both, [w = v.w](Index j, T gamma) {
    return std::array{w[j] * w[j] / gamma, 1.0};
  });
  const double typical = sums[0] > 0 ? std::sqrt(sums[0] / sums[1]) * newton::least_difference : 1;
  const double width = in_precision<T>(newton::difference);
  const auto nudge = [&](Index j) {
    return static_cast<T>(s[j] + width * (std::abs(s[j]) + typical * v.root[j]));
  };
  for (Index c = 0; c < colours_; ++c) {
    T *in = system_.s.data();
    system_.copy(Both, s.get(), in);
    for (const Index j : singles_) in[j] = nudge(j);
    for (const Tie &tie : ties_) {
      if (c < tie.size) in[tie.first + c * tie.stride] = nudge(tie.first + c * tie.stride);
    }
    find_changes(s.get(), p.get(), in, changes.get());
    const auto slope = [&](Index i, Index j) { return changes[i] / (double{nudge(j)} - s[j]); };
    for (const Index j : std::span(singles_).first(c == 0 ? singles_.size() : 0)) {
      const double derivative = std::lerp(clamped(slope(j, j), 0.0, 1.0), 0.5, damping);
      v.curvature[j] = (1 / derivative - 1) / (v.root[j] * v.root[j]);
    }
    double *block = blocks;
    for (const Tie &tie : ties_) {
      for (Index i = 0; i < tie.size && c < tie.size; ++i) {
        block[i * tie.size + c] = slope(tie.first + i * tie.stride, tie.first + c * tie.stride);
      }
      block += tie.size * tie.size;
    }
  }
  // A block's differences are indefinite by about their width.
  damping = std::max(damping, 100 * width);
  for (const Tie &tie : ties_) {
    const Index n = tie.size;
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j <= i; ++j) {
        blocks[i * n + j] = blocks[j * n + i] =
            std::lerp((blocks[i * n + j] + blocks[j * n + i]) / 2, i == j ? 0.5 : 0, damping);
      }
    }
    invert_definite(blocks, n, damping / 2);
    for (Index i = 0; i < n; ++i) {
      v.curvature[tie.first + i * tie.stride] = 0;
      blocks[i * n + i] = std::max(blocks[i * n + i] - 1, damping / 2);
    }
    add_scaled<double>(nullptr, std::pow(v.root[tie.first], -2), blocks, blocks, n * n);
    blocks += n * n;
  }
}

// Half of the entries move, and the others' outputs must keep every bit.
template <class T>
bool Opaque<T>::proves_separable(const Engine<T> &engine, Index b) {
  System<T> &system = engine.system;
  const Block<T> &block = system.blocks[b];
  const Lease<T> s = system.spare.lease(), p = system.spare.lease(), moved = system.spare.lease();
  const double size =
      std::sqrt(system.total(block, squared_norm(&system.w[block.offset], block.size)) /
                system.total(block, static_cast<double>(block.size)));
  bool separable = true;
  for (const double scale : {1e-3, 1.0, 1e3}) {
    const bool defined = survives([&] {
      system.copy(Both, system.w.data(), s.get());
      T *in = &s[block.offset], *noise = &moved[block.offset];
      fill_random(17, noise, block.size);
      add_scaled<T>(in, static_cast<T>(scale * (size > 0 ? size : 1)), noise, in, block.size);
      engine.inclusion.resolve_block(b, s.get(), p.get());
      const auto stays = [](Index j) {
        return (static_cast<uint64_t>(j) * 0x9E3779B97F4A7C15 >> 63) == 0;
      };
      for (Index j = 0; j < block.size; ++j) in[j] *= stays(j) ? 1 : T(1.5);
      engine.inclusion.resolve_block(b, s.get(), moved.get());
      for (Index j = 0; j < block.size; ++j)
        separable = separable && (!stays(j) || moved[block.offset + j] == p[block.offset + j]);
    });
    if (!system.reducer.all(separable && defined)) return false;
  }
  return true;
}

template class Opaque<float>;
template class Opaque<double>;

}  // namespace rsv
