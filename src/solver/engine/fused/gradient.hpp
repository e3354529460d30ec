// Couplings used through their gradients: v = B (L x − r), which leaves a problem in x alone.
#pragma once

#include "solver/engine/fused/half_sweep.hpp"

namespace rsv {

template <class T>
class Gradient {
 public:
  explicit Gradient(Field<T> &field) : field_(field), system_(field.system), half_(field) {}

  // At the x in System::p: gradient = C x + Σ L* v − z. The v go to System::p, and inputs from
  // which the couplings' resolvents would give them to System::s. Leaves Q p prepared.
  void evaluate(T *gradient) {
    const T *p = system_.p.data();
    system_.forget_products();
    half_.run(Dual, p, p, [&](const Site &site) { set_multipliers(site); });
    system_.counts.forward += std::ssize(system_.blocks) - system_.lowered.first_dual;
    field_.prepare(Primal, p);
    field_.evaluate_all(Primal, p, gradient);
  }

 private:
  void set_multipliers(const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    T *y = field_.input_tile(site), *v = system_.scratch(site.worker, system_.Out);
    field_.evaluate(site, system_.p.data(), y);
    add_scaled<T>(nullptr, -1, y, y, site.tile.entries());
    if (block.backward.tiled) {
      block.backward.kernel->forward(Side::Direct,
                                     {site.tile, system_.operator_scratch(site.worker)}, y, v);
    } else {
      Action<T> loss = block.backward;
      loss.term.side = Side::Direct;
      field_.apply_forward(block, loss, y, v, site.worker);
    }
    add_scaled(v, static_cast<T>(block.step), y, y, site.tile.entries());
    field_.keep(site, y, v);
  }

  Field<T> &field_;
  System<T> &system_;
  HalfSweep<T> half_;
};

}  // namespace rsv
