// Theorem 2.4 of Combettes: Tseng's forward-backward-forward step on w = (x, v).
//
//   s = w − γ Q w        s₁ = x − γ (C x + Σ L* v)         s₂ = v − γ (D⁻¹ v − Σ L x)
//   p = J_γP s           p₁ = J_γA (s₁ + γ z)              p₂ = s₂ − γ (r + J_B/γ (s₂/γ − r))
//   q = p − γ Q p        q₁ = p₁ − γ (C p₁ + Σ L* p₂)      q₂ = p₂ − γ (D⁻¹ p₂ − Σ L p₁)
//   w ← w − s + q        x ← x − s₁ + q₁                   v ← v − s₂ + q₂
//
// Here −z and r are part of Q, which gives the same p and cancels in the last line.
#pragma once

#include "solver/engine/fused/fbf.hpp"
#include "solver/engine/inclusion.hpp"

namespace rsv {

// The first two lines. `from` is w, less the step of any terms that are left out.
template <class T>
void forward_backward(Inclusion<T> &inclusion, const T *w, const T *from, T *s, T *p,
                      unsigned terms = AllTerms) {
  inclusion.forward_step(w, from, s, terms);
  inclusion.resolve(s, p);
}

// The last two, as w ← (w − s + p) − γ Q p.
template <class T>
void forward_again(Inclusion<T> &inclusion, T *w, const T *from, T *s, const T *p,
                   unsigned terms = AllTerms, bool measured = false) {
  inclusion.each(Both, [=](Index j, T /*gamma*/) { s[j] = (from[j] - s[j]) + p[j]; });
  inclusion.forward_step(p, s, w, terms, measured);
}

// Those steps on the system's arrays, by their fused twins where no measurement comes between.
template <class T>
class Fbf {
 public:
  // With `cocoercive_once`, those terms enter s but not q: forward-backward-half-forward.
  Fbf(Inclusion<T> &inclusion, Field<T> &field, bool cocoercive_once = false)
      : inclusion_(inclusion),
        system_(field.system),
        terms_(cocoercive_once ? AllTerms & ~Cocoercive : AllTerms),
        half_step_(cocoercive_once ? system_.size : 0),
        fused_(field, terms_, from()) {}

  void advance(Index count) {
    if (fused_.in_fronts()) return fused_.advance_in_fronts(count);
    for (Index n = 0; n < count; ++n) {
      begin();
      fused_.advance();
    }
  }
  FusedFbf<T> &fused() { return fused_; }

  // Leaves s and p in the system.
  void propose() {
    begin();
    forward_backward(inclusion_, system_.w.data(), from(), system_.s.data(), system_.p.data(),
                     terms_);
  }
  void propose_and_measure(Residual<T> &residual) {
    if (fused_.in_fronts()) return fused_.propose_in_front(residual);
    propose();
    residual.measure();
  }

  // `measured`: the measurement has left the Q p that this needs.
  void accept(bool measured = true) {
    if (fused_.linear()) return fused_.accept_linear();
    forward_again(inclusion_, system_.w.data(), from(), system_.s.data(), system_.p.data(), terms_,
                  measured && half_step_.empty());
  }

 private:
  const T *from() const { return half_step_.empty() ? system_.w.data() : half_step_.data(); }

  void begin() {
    T *w = system_.w.data();
    inclusion_.confine(w);  // Tseng's projected variant
    if (!half_step_.empty()) inclusion_.forward_step(w, w, half_step_.data(), Cocoercive);
  }

  Inclusion<T> &inclusion_;
  System<T> &system_;
  unsigned terms_;
  Buffer<T> half_step_;
  FusedFbf<T> fused_;
};

}  // namespace rsv
