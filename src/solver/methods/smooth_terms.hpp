// Couplings used through their gradients: v = B (L x − r), which leaves a problem in x alone.
#pragma once

#include "solver/engine/half_sweep.hpp"

namespace rsv {

// Whether the block is a coupling that may be other than a quadratic.
template <class T>
bool curvature_varies(const Block<T> &block) {
  if (!block.dual) return false;
  const SideTraits &gradient = block.backward.term.traits().direct;
  return gradient.modulus < gradient.lipschitz;
}

template <class T>
class SmoothTerms {
 public:
  explicit SmoothTerms(Field<T> &field) : field_(field), system_(field.system), half_(field) {}

  // At the x in System::p: gradient = C x + Σ L* v − z. The v go to System::p, and inputs from
  // which the couplings' resolvents would give them to System::s. Leaves Q p prepared.
  void evaluate(T *gradient) {
    const T *p = system_.p.data();
    system_.forget_products();
    half_.run(Dual, p, p, [&](const Site &site) {
      T *y = field_.input_tile(site);
      field_.evaluate(site, p, y);
      add_scaled<T>(nullptr, -1, y, y, site.tile.entries());
      set_multipliers(site, y);
    });
    pull_back(gradient);
  }

  // The same in two halves. The first leaves L x in System::s. Before the second, x may be
  // multiplied by t; Q p is then not prepared.
  void find_images() {
    system_.forget_products();
    field_.prepare(Dual, system_.p.data());
    system_.sweep(Dual, [&](const Site &site) {
      T *image = system_.scratch(site.worker, system_.Out);
      field_.evaluate(site, system_.p.data(), image, Links);
      add_scaled<T>(nullptr, -1, image, image, site.tile.entries());
      unpack(system_.blocks[site.block], site.tile, image, system_.s.data());
    });
  }
  void evaluate_from_images(double t, T *gradient) {
    system_.sweep(Dual, [&](const Site &site) {
      T *y = field_.input_tile(site);
      argument(site, t, y);
      set_multipliers(site, y);
    });
    pull_back(gradient);
  }

  // Between those halves: y = t L x − r, packed.
  void argument(const Site &site, double t, T *y) const {
    const Block<T> &block = system_.blocks[site.block];
    const Index n = site.tile.length;
    for_planes(block, site.tile, [&](Index at, Index from) {
      add_scaled<T>(nullptr, static_cast<T>(t), system_.s.data() + at, y + from, n);
      if (block.shift.empty()) return;
      add_scaled<T>(y + from, -1, block.shift.data() + (at - block.offset), y + from, n);
    });
  }

  // v = B y, on packed tiles.
  void loss_gradient(const Site &site, const T *y, T *v) {
    const Block<T> &block = system_.blocks[site.block];
    if (block.backward.tiled) {
      return block.backward.kernel->forward(
          Side::Direct, {site.tile, system_.operator_scratch(site.worker)}, y, v);
    }
    Action<T> gradient = block.backward;
    gradient.term.side = Side::Direct;
    field_.apply_forward(block, gradient, y, v, site.worker);
  }
  void count_loss_gradients() {
    system_.counts.forward += std::ssize(system_.blocks) - system_.lowered.first_dual;
  }

 private:
  void set_multipliers(const Site &site, T *y) {
    T *v = system_.scratch(site.worker, system_.Out);
    loss_gradient(site, y, v);
    add_scaled(v, static_cast<T>(system_.blocks[site.block].step), y, y, site.tile.entries());
    field_.keep(site, y, v);
  }

  void pull_back(T *gradient) {
    count_loss_gradients();
    field_.prepare(Primal, system_.p.data());
    system_.sweep(Primal, [&](const Site &site) {
      T *values = system_.scratch(site.worker, system_.Out);
      field_.evaluate(site, system_.p.data(), values);
      unpack(system_.blocks[site.block], site.tile, values, gradient);
    });
  }

  Field<T> &field_;
  System<T> &system_;
  HalfSweep<T> half_;
};

}  // namespace rsv
