// Written by bindings/rust/generate.py from the C headers. Do not edit.

use crate::error::{c_string, integer, integers, require_length, Result};
use crate::handle::gather;
use crate::vector::{Parameter, Scalar, Vector};
use crate::{sys, Arrangement, Boundary, Linear, Operator};

/// New operators from old, and monotone operators that are no subdifferentials. Each rule is stated
/// for an operator A and for a function f. Its result offers whatever follows in closed form from
/// what `op` offers; `Operator::get_trait` tells. A parameter vector of size 1 stands for every entry,
/// and parameters are finite.
impl<'a, T: Scalar> Operator<'a, T> {
    /// f\*(y) = sup ⟨x, y⟩ − f(x). It is `Operator::inverse`, for functions only.
    #[doc(alias = "rsv_operator_conjugate")]
    pub fn conjugate(&self) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_conjugate(self.handle.raw, out) })
    }

    /// factor · A, or factor · f, with factor > 0.
    #[doc(alias = "rsv_operator_scale")]
    pub fn scale(&self, factor: f64) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_scale(self.handle.raw, factor, out) })
    }

    /// A(x − shift), or f(x − shift).
    #[doc(alias = "rsv_operator_translate")]
    pub fn translate<'p>(&self, shift: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let shift = Vector::parameter(shift)?;
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_translate(self.handle.raw, shift.raw(), out) })
    }

    /// A x + slope, or f(x) + ⟨slope, x⟩.
    #[doc(alias = "rsv_operator_tilt")]
    pub fn tilt<'p>(&self, slope: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let slope = Vector::parameter(slope)?;
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_tilt(self.handle.raw, slope.raw(), out) })
    }

    /// A x + weight (x − center), or f(x) + weight/2 ‖x − center‖², with weight ≥ 0. A `None` center is
    /// zero.
    #[doc(alias = "rsv_operator_add_quadratic")]
    pub fn add_quadratic<'p>(&self, weight: f64, center: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let center = Vector::parameter(center)?;
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_add_quadratic(self.handle.raw, weight, center.raw(), out) })
    }

    /// D A(D x), or f(D x), for the diagonal matrix D. No entry is zero. If `op` offers a resolvent, the
    /// entries that it couples must have equal magnitudes in D: all of them, unless it is separable or a
    /// separable sum.
    #[doc(alias = "rsv_operator_precompose_diagonal")]
    pub fn precompose_diagonal<'p>(&self, diagonal: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let diagonal = Vector::parameter(diagonal)?;
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_precompose_diagonal(self.handle.raw, diagonal.raw(), out) })
    }

    /// L\* A(L x), or f(L x), where L L\* = nu Id with nu > 0. That identity is tested on a random vector
    /// before the operator is used, and its failure gives `ErrorKind::Assumption`.
    #[doc(alias = "rsv_operator_precompose_semi_orthogonal")]
    pub fn precompose_semi_orthogonal(&self, l: &Linear<'a, T>, nu: f64) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes, &l.handle.mailboxes], |out| unsafe { sys::rsv_operator_precompose_semi_orthogonal(self.handle.raw, l.handle.raw, nu, out) })
    }

    /// (A_0 x_0, A_1 x_1, …), or Σ f_j(x_j), where x_j is the next sizes\[j\] entries of x. A `None` entry
    /// of `ops` is zero. The result offers what every part does.
    #[doc(alias = "rsv_operator_separable_sum")]
    pub fn separable_sum(ops: &[Option<&Operator<'a, T>>], sizes: &[usize]) -> Result<Self> {
        let (ops, in_ops) = gather(ops.iter().map(|x| x.map(|x| &*x.handle)));
        require_length("sizes", sizes.len(), ops.len())?;
        let sizes = integers("sizes", sizes)?;
        Self::create(&[&in_ops], |out| unsafe { sys::rsv_operator_separable_sum(ops.len() as i64, ops.as_ptr(), sizes.as_ptr(), out) })
    }

    /// The Yosida approximation (Id − (Id + lambda A)⁻¹) / lambda, and for functions only the Moreau
    /// envelope min_y f(y) + ‖x − y‖² / (2 lambda), of which it is the gradient. `op` offers a
    /// resolvent, and lambda > 0. The result offers a forward map too.
    #[doc(alias = "rsv_operator_yosida")]
    pub fn yosida(&self, lambda: f64) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_yosida(self.handle.raw, lambda, out) })
    }

    /// The Yosida approximation (Id − (Id + lambda A)⁻¹) / lambda, and for functions only the Moreau
    /// envelope min_y f(y) + ‖x − y‖² / (2 lambda), of which it is the gradient. `op` offers a
    /// resolvent, and lambda > 0. The result offers a forward map too.
    #[doc(alias = "rsv_operator_moreau_envelope")]
    pub fn moreau_envelope(&self, lambda: f64) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_moreau_envelope(self.handle.raw, lambda, out) })
    }

    /// weight · d(x) and weight/2 · d(x)², with weight > 0 and d the ℓ2 distance to `set`; and the
    /// support function sup { ⟨x, y⟩ : y ∈ set }. `set` has the trait "is_set", which
    /// `Operator::declare` gives to a projection callback.
    #[doc(alias = "rsv_operator_distance_to_set")]
    pub fn distance_to_set(&self, weight: f64) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_distance_to_set(self.handle.raw, weight, out) })
    }

    /// weight · d(x) and weight/2 · d(x)², with weight > 0 and d the ℓ2 distance to `set`; and the
    /// support function sup { ⟨x, y⟩ : y ∈ set }. `set` has the trait "is_set", which
    /// `Operator::declare` gives to a projection callback.
    #[doc(alias = "rsv_operator_squared_distance_to_set")]
    pub fn squared_distance_to_set(&self, weight: f64) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_squared_distance_to_set(self.handle.raw, weight, out) })
    }

    /// weight · d(x) and weight/2 · d(x)², with weight > 0 and d the ℓ2 distance to `set`; and the
    /// support function sup { ⟨x, y⟩ : y ∈ set }. `set` has the trait "is_set", which
    /// `Operator::declare` gives to a projection callback.
    #[doc(alias = "rsv_operator_support_function")]
    pub fn support_function(&self) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_support_function(self.handle.raw, out) })
    }

    /// The partial inverse, whose graph is { (P x + Q u, P u + Q x) : u ∈ A x }, where P projects on
    /// `subspace` and Q = Id − P. `op` offers a resolvent, and `subspace` is a set that is a linear
    /// subspace, which is tested as L is above. The result offers only a resolvent. That is in closed
    /// form for step 1, and for any step if P keeps some entries, which `op` does not couple with the
    /// rest. Otherwise it iterates, and gives `ErrorKind::Numeric` after 100,000 resolvents of `op`.
    #[doc(alias = "rsv_operator_partial_inverse")]
    pub fn partial_inverse(&self, subspace: &Operator<'a, T>) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes, &subspace.handle.mailboxes], |out| unsafe { sys::rsv_operator_partial_inverse(self.handle.raw, subspace.handle.raw, out) })
    }

    /// x ↦ M x + offset, for a square M with ⟨x, M x⟩ ≥ 0. M need not be symmetric, and a `None` offset is
    /// zero. It offers a forward map, and a dense or a sparse M a resolvent too, from factors made at
    /// its first use, or for a sparse M at each new step. A built-in M of up to 64 rows is refused when
    /// a quick test finds that it is not monotone, and "lipschitz" is then its norm; for the others that
    /// is M's bound, and the solver finds the norm. Shared entries must not change while the operator
    /// exists.
    #[doc(alias = "rsv_operator_affine_map")]
    pub fn affine_map<'p>(m: &Linear<'a, T>, offset: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let offset = Vector::parameter(offset)?;
        Self::create(&[&m.handle.mailboxes], |out| unsafe { sys::rsv_operator_affine_map(m.handle.raw, offset.raw(), out) })
    }
}

/// Linear maps, each with its adjoint: callbacks, matrices, and the ways to combine and evaluate
/// them. They are immutable. transforms.h has the maps on N-dimensional arrays.
impl<'a, T: Scalar> Linear<'a, T> {
    /// The identity map.
    #[doc(alias = "rsv_linear_identity")]
    pub fn identity(size: usize) -> Result<Self> {
        let size = integer("size", size)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_identity(size, out) })
    }

    /// (L x)\[i\] = diagonal\[i\] · x\[i\]
    #[doc(alias = "rsv_linear_diagonal")]
    pub fn diagonal<'p>(diagonal: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let diagonal = Vector::parameter(diagonal)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_diagonal(diagonal.raw(), out) })
    }

    /// (L x)\[i\] = x\[indices\[i\]\] for i below `count`, where x has `size` entries. Indices count from 0,
    /// and may repeat.
    #[doc(alias = "rsv_linear_selection")]
    pub fn selection(size: usize, indices: &[usize]) -> Result<Self> {
        let size = integer("size", size)?;
        let indices = integers("indices", indices)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_selection(size, indices.len() as i64, indices.as_ptr(), out) })
    }

    /// factor · L
    #[doc(alias = "rsv_linear_scale")]
    pub fn scale(&self, factor: f64) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_linear_scale(self.handle.raw, factor, out) })
    }

    /// L\*
    #[doc(alias = "rsv_linear_adjoint")]
    pub fn adjoint(&self) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_linear_adjoint(self.handle.raw, out) })
    }

    /// maps\[0\] + maps\[1\] + …, all of one shape.
    #[doc(alias = "rsv_linear_sum")]
    pub fn sum(maps: &[&Linear<'a, T>]) -> Result<Self> {
        let (maps, in_maps) = gather(maps.iter().map(|x| Some(&*x.handle)));
        Self::create(&[&in_maps], |out| unsafe { sys::rsv_linear_sum(maps.len() as i64, maps.as_ptr(), out) })
    }

    /// x ↦ outer(inner(x))
    #[doc(alias = "rsv_linear_compose")]
    pub fn compose(&self, inner: &Linear<'a, T>) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes, &inner.handle.mailboxes], |out| unsafe { sys::rsv_linear_compose(self.handle.raw, inner.handle.raw, out) })
    }

    /// The block matrix with `maps` in one column, in one row, or on the diagonal.
    #[doc(alias = "rsv_linear_stack")]
    pub fn stack(arrangement: Arrangement, maps: &[&Linear<'a, T>]) -> Result<Self> {
        let (maps, in_maps) = gather(maps.iter().map(|x| Some(&*x.handle)));
        Self::create(&[&in_maps], |out| unsafe { sys::rsv_linear_stack(arrangement as i32, maps.len() as i64, maps.as_ptr(), out) })
    }

    /// left ⊗ right, which takes a row-major matrix X to left · X · right\*.
    #[doc(alias = "rsv_linear_kronecker")]
    pub fn kronecker(&self, right: &Linear<'a, T>) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes, &right.handle.mailboxes], |out| unsafe { sys::rsv_linear_kronecker(self.handle.raw, right.handle.raw, out) })
    }

    /// `L` with one trait set on the caller's word: "is_thread_safe" (0 or 1) or "norm_bound".
    #[doc(alias = "rsv_linear_declare")]
    pub fn declare(&self, name: &str, value: f64) -> Result<Self> {
        let name = c_string("name", name)?;
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_linear_declare(self.handle.raw, name.as_ptr(), value, out) })
    }
}

/// Losses and other functions. Each offers its prox, its value and its conjugate's value; those
/// called smooth also offer a gradient, and so can be a problem's C.
///
/// A parameter vector has an entry for each entry of x, or a single one that stands for all, and is
/// finite. Below, w stands for `weights` (at least 0; `None` is ones), t for `targets` (`None` is zeros)
/// and y for `labels` (−1 or 1; `None` is ones). A scalar `weight` is positive.
impl<'a, T: Scalar> Operator<'a, T> {
    /// ⟨costs, x⟩. `None` costs are zeros. Smooth.
    #[doc(alias = "rsv_operator_linear_cost")]
    pub fn linear_cost<'p>(costs: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let costs = Vector::parameter(costs)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_linear_cost(costs.raw(), out) })
    }

    /// ½⟨x, Qx⟩ + ⟨costs, x⟩ for a symmetric positive semidefinite Q, and weight/2 ‖Mx − t‖². Smooth.
    ///
    /// The gradient and the value need only products. The prox and the conjugate's value are offered if
    /// the map has no callback and, as a dense matrix, at most 2^26 entries: their first use decomposes
    /// it, and gives `ErrorKind::Assumption` if Q is not as described. A sparse matrix stays sparse, is
    /// factorized anew for each step, and offers the prox at any size.
    #[doc(alias = "rsv_operator_quadratic")]
    pub fn quadratic<'p>(q: &Linear<'a, T>, costs: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let costs = Vector::parameter(costs)?;
        Self::create(&[&q.handle.mailboxes], |out| unsafe { sys::rsv_operator_quadratic(q.handle.raw, costs.raw(), out) })
    }

    /// ½⟨x, Qx⟩ + ⟨costs, x⟩ for a symmetric positive semidefinite Q, and weight/2 ‖Mx − t‖². Smooth.
    ///
    /// The gradient and the value need only products. The prox and the conjugate's value are offered if
    /// the map has no callback and, as a dense matrix, at most 2^26 entries: their first use decomposes
    /// it, and gives `ErrorKind::Assumption` if Q is not as described. A sparse matrix stays sparse, is
    /// factorized anew for each step, and offers the prox at any size.
    #[doc(alias = "rsv_operator_least_squares")]
    pub fn least_squares<'p>(weight: f64, m: &Linear<'a, T>, targets: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let targets = Vector::parameter(targets)?;
        Self::create(&[&m.handle.mailboxes], |out| unsafe { sys::rsv_operator_least_squares(weight, m.handle.raw, targets.raw(), out) })
    }

    /// Σ w_i h(x_i − t_i), where h(r) is r²/2 for |r| ≤ delta and delta (|r| − delta/2) beyond. delta is
    /// positive; `None` is ones. Smooth.
    #[doc(alias = "rsv_operator_huber")]
    pub fn huber<'p>(weights: impl Into<Parameter<'p, T>>, delta: impl Into<Parameter<'p, T>>, targets: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        let delta = Vector::parameter(delta)?;
        let targets = Vector::parameter(targets)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_huber(weights.raw(), delta.raw(), targets.raw(), out) })
    }

    /// weight h(‖x‖₂), with h as above. Smooth.
    #[doc(alias = "rsv_operator_huber_norm")]
    pub fn huber_norm(weight: f64, delta: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_huber_norm(weight, delta, out) })
    }

    /// Σ w_i max(q_i (t_i − x_i), (1 − q_i)(x_i − t_i)), whose minimizer estimates the quantile q.
    /// `quantiles` are in \[0, 1\]; `None` is ½.
    #[doc(alias = "rsv_operator_pinball")]
    pub fn pinball<'p>(weights: impl Into<Parameter<'p, T>>, quantiles: impl Into<Parameter<'p, T>>, targets: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        let quantiles = Vector::parameter(quantiles)?;
        let targets = Vector::parameter(targets)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_pinball(weights.raw(), quantiles.raw(), targets.raw(), out) })
    }

    /// Σ w_i max(|x_i − t_i| − epsilon_i, 0). epsilon is at least 0; `None` is zeros.
    #[doc(alias = "rsv_operator_epsilon_insensitive")]
    pub fn epsilon_insensitive<'p>(weights: impl Into<Parameter<'p, T>>, epsilon: impl Into<Parameter<'p, T>>, targets: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        let epsilon = Vector::parameter(epsilon)?;
        let targets = Vector::parameter(targets)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_epsilon_insensitive(weights.raw(), epsilon.raw(), targets.raw(), out) })
    }

    /// Σ w_i max(1 − y_i x_i, 0)
    #[doc(alias = "rsv_operator_hinge")]
    pub fn hinge<'p>(weights: impl Into<Parameter<'p, T>>, labels: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        let labels = Vector::parameter(labels)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_hinge(weights.raw(), labels.raw(), out) })
    }

    /// Σ w_i max(1 − y_i x_i, 0)². Smooth.
    #[doc(alias = "rsv_operator_squared_hinge")]
    pub fn squared_hinge<'p>(weights: impl Into<Parameter<'p, T>>, labels: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        let labels = Vector::parameter(labels)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_squared_hinge(weights.raw(), labels.raw(), out) })
    }

    /// Σ w_i log(1 + exp(−y_i x_i)). Smooth.
    #[doc(alias = "rsv_operator_logistic")]
    pub fn logistic<'p>(weights: impl Into<Parameter<'p, T>>, labels: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        let labels = Vector::parameter(labels)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_logistic(weights.raw(), labels.raw(), out) })
    }

    /// Σ w_i (x_i − t_i + t_i log(t_i / x_i)) on x ≥ 0, with 0 log 0 = 0: the loss for Poisson counts t.
    /// Targets are at least 0, and weights positive.
    #[doc(alias = "rsv_operator_kullback_leibler")]
    pub fn kullback_leibler<'p>(weights: impl Into<Parameter<'p, T>>, targets: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        let targets = Vector::parameter(targets)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_kullback_leibler(weights.raw(), targets.raw(), out) })
    }

    /// Σ w_i x_i log(x_i / reference_i) on x ≥ 0, with 0 log 0 = 0. Weights and reference are positive;
    /// a `None` reference is ones.
    #[doc(alias = "rsv_operator_entropy")]
    pub fn entropy<'p>(weights: impl Into<Parameter<'p, T>>, reference: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        let reference = Vector::parameter(reference)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_entropy(weights.raw(), reference.raw(), out) })
    }

    /// −Σ w_i log x_i on x > 0. Weights are positive.
    #[doc(alias = "rsv_operator_log_barrier")]
    pub fn log_barrier<'p>(weights: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_log_barrier(weights.raw(), out) })
    }

    /// −weight log det X on symmetric positive definite matrices, with all order² entries stored.
    #[doc(alias = "rsv_operator_log_det")]
    pub fn log_det(weight: f64, order: usize) -> Result<Self> {
        let order = integer("order", order)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_log_det(weight, order, out) })
    }

    /// Σ w_i |x_i|^exponent / exponent, for an exponent of at least 1. Weights are positive.
    #[doc(alias = "rsv_operator_power")]
    pub fn power<'p>(weights: impl Into<Parameter<'p, T>>, exponent: f64) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_power(weights.raw(), exponent, out) })
    }

    /// weight max_i x_i
    #[doc(alias = "rsv_operator_maximum")]
    pub fn maximum(weight: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_maximum(weight, out) })
    }

    /// weight times the sum of the `count` largest entries. x has at least `count` ≥ 1 entries.
    #[doc(alias = "rsv_operator_sum_largest")]
    pub fn sum_largest(weight: f64, count: usize) -> Result<Self> {
        let count = integer("count", count)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_sum_largest(weight, count, out) })
    }

    /// weight log Σ exp x_i. Smooth.
    #[doc(alias = "rsv_operator_log_sum_exp")]
    pub fn log_sum_exp(weight: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_log_sum_exp(weight, out) })
    }
}

/// Norms and their relatives. Each offers its prox, its value and its conjugate's value.
///
/// A parameter vector has an entry for each entry of x, or a single one that stands for all. Weights
/// are finite and at least 0, and `None` weights are ones.
impl<'a, T: Scalar> Operator<'a, T> {
    /// Σ weights_i |x_i|
    #[doc(alias = "rsv_operator_l1_norm")]
    pub fn l1_norm<'p>(weights: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_l1_norm(weights.raw(), out) })
    }

    /// weight ‖x‖₂
    #[doc(alias = "rsv_operator_l2_norm")]
    pub fn l2_norm(weight: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_l2_norm(weight, out) })
    }

    /// weight max_i |x_i|
    #[doc(alias = "rsv_operator_linf_norm")]
    pub fn linf_norm(weight: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_linf_norm(weight, out) })
    }

    /// weight/2 ‖x − center‖². A `None` center is zero. Offers its gradient.
    #[doc(alias = "rsv_operator_squared_distance")]
    pub fn squared_distance<'p>(weight: f64, center: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let center = Vector::parameter(center)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_squared_distance(weight, center.raw(), out) })
    }

    /// weight/3 ‖x‖₂³, for a positive weight.
    #[doc(alias = "rsv_operator_cubed_norm")]
    pub fn cubed_norm(weight: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_cubed_norm(weight, out) })
    }

    /// Σ l1_weights_i |x_i| + l2_weights_i/2 x_i²
    #[doc(alias = "rsv_operator_elastic_net")]
    pub fn elastic_net<'p>(l1_weights: impl Into<Parameter<'p, T>>, l2_weights: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let l1_weights = Vector::parameter(l1_weights)?;
        let l2_weights = Vector::parameter(l2_weights)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_elastic_net(l1_weights.raw(), l2_weights.raw(), out) })
    }

    /// weight Σ_j ‖(x_j, x_{n+j}, …)‖₂, for `components` arrays of n entries stored one after another.
    /// After `Linear::gradient`, this is isotropic total variation.
    #[doc(alias = "rsv_operator_group_norm")]
    pub fn group_norm(weight: f64, components: usize) -> Result<Self> {
        let components = integer("components", components)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_group_norm(weight, components, out) })
    }

    /// The same for groups of `components` adjacent entries. With 2, it is the ℓ1 norm of a complex
    /// array.
    #[doc(alias = "rsv_operator_interleaved_group_norm")]
    pub fn interleaved_group_norm(weight: f64, components: usize) -> Result<Self> {
        let components = integer("components", components)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_interleaved_group_norm(weight, components, out) })
    }

    /// Σ_g weights_g ‖(x_i : groups\[i\] = g)‖₂. Each of the `size` entries of `groups` is in \[0, size),
    /// or is −1 for an entry in no group. `weights` has an entry for each g up to the greatest, or one.
    #[doc(alias = "rsv_operator_indexed_group_norm")]
    pub fn indexed_group_norm<'p>(weights: impl Into<Parameter<'p, T>>, groups: &[i64]) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_indexed_group_norm(weights.raw(), groups.len() as i64, groups.as_ptr(), out) })
    }

    /// Σ l1_weights_i |x_i| plus the indexed group norm with weights `group_weights`.
    #[doc(alias = "rsv_operator_sparse_group_norm")]
    pub fn sparse_group_norm<'p>(l1_weights: impl Into<Parameter<'p, T>>, group_weights: impl Into<Parameter<'p, T>>, groups: &[i64]) -> Result<Self> {
        let l1_weights = Vector::parameter(l1_weights)?;
        let group_weights = Vector::parameter(group_weights)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_sparse_group_norm(l1_weights.raw(), group_weights.raw(), groups.len() as i64, groups.as_ptr(), out) })
    }

    /// Σ weights_i · (the i-th largest of |x|), for weights that do not increase.
    #[doc(alias = "rsv_operator_sorted_l1_norm")]
    pub fn sorted_l1_norm<'p>(weights: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let weights = Vector::parameter(weights)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_sorted_l1_norm(weights.raw(), out) })
    }

    /// weight times the sum, and the largest, of the singular values of a row-major matrix. For a
    /// column-major one, swap `rows` and `cols`.
    #[doc(alias = "rsv_operator_nuclear_norm")]
    pub fn nuclear_norm(weight: f64, rows: usize, cols: usize) -> Result<Self> {
        let rows = integer("rows", rows)?;
        let cols = integer("cols", cols)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_nuclear_norm(weight, rows, cols, out) })
    }

    /// weight times the sum, and the largest, of the singular values of a row-major matrix. For a
    /// column-major one, swap `rows` and `cols`.
    #[doc(alias = "rsv_operator_spectral_norm")]
    pub fn spectral_norm(weight: f64, rows: usize, cols: usize) -> Result<Self> {
        let rows = integer("rows", rows)?;
        let cols = integer("cols", cols)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_spectral_norm(weight, rows, cols, out) })
    }

    /// weight Σ |x_{i+1} − x_i|. Its prox is exact and takes linear time.
    #[doc(alias = "rsv_operator_total_variation_1d")]
    pub fn total_variation_1d(weight: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_total_variation_1d(weight, out) })
    }
}

/// Operators: maximally monotone operators, or convex functions standing for their
/// subdifferentials. They are immutable, and described by what they offer. Ready ones are in
/// norms.h, losses.h and sets.h; calculus.h builds new ones from old.
impl<'a, T: Scalar> Operator<'a, T> {
    /// Two descriptions of one operator (a prox and a gradient, say) as one that offers what either
    /// does. Where both offer something, `first` provides it.
    #[doc(alias = "rsv_operator_merge")]
    pub fn merge(&self, second: &Operator<'a, T>) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes, &second.handle.mailboxes], |out| unsafe { sys::rsv_operator_merge(self.handle.raw, second.handle.raw, out) })
    }

    /// `op` with one trait set on the caller's word: "is_thread_safe", "is_cocoercive" or "is_set" (0 or
    /// 1), "lipschitz" or "strong_monotonicity". Thread-safe callbacks may run on any thread, several at
    /// once. A cocoercive map has ⟨x − y, Ax − Ay⟩ ≥ ‖Ax − Ay‖² / lipschitz. The resolvent of a set is a
    /// projection.
    ///
    /// "prefers_resolvent" (0 or 1) says whether the solver takes the resolvent of an A or a B that also
    /// has a forward map. It is 0 by default where a sparse matrix's factors might not fit.
    #[doc(alias = "rsv_operator_declare")]
    pub fn declare(&self, name: &str, value: f64) -> Result<Self> {
        let name = c_string("name", name)?;
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_declare(self.handle.raw, name.as_ptr(), value, out) })
    }
}

/// Operators: maximally monotone operators, or convex functions standing for their
/// subdifferentials. They are immutable, and described by what they offer. Ready ones are in
/// norms.h, losses.h and sets.h; calculus.h builds new ones from old.
impl<'a, T: Scalar> Operator<'a, T> {
    /// A⁻¹; for a function, its convex conjugate.
    #[doc(alias = "rsv_operator_inverse")]
    pub fn inverse(&self) -> Result<Self> {
        Self::create(&[&self.handle.mailboxes], |out| unsafe { sys::rsv_operator_inverse(self.handle.raw, out) })
    }
}

/// Closed convex sets, as their indicator functions: the resolvent is the projection, the value is 0
/// or +infinity, and the conjugate value is the support function. Values forgive the rounding of a
/// projection. A parameter vector of size 1 stands for every entry. Parameters are finite unless
/// stated.
impl<'a, T: Scalar> Operator<'a, T> {
    /// x = point. A `None` point is zero.
    #[doc(alias = "rsv_operator_point")]
    pub fn point<'p>(point: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let point = Vector::parameter(point)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_point(point.raw(), out) })
    }

    /// lower ≤ x ≤ upper. A `None` bound is infinite.
    #[doc(alias = "rsv_operator_box")]
    pub fn box_set<'p>(lower: impl Into<Parameter<'p, T>>, upper: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let lower = Vector::parameter(lower)?;
        let upper = Vector::parameter(upper)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_box(lower.raw(), upper.raw(), out) })
    }

    /// ⟨normal, x⟩ ≤ upper; ⟨normal, x⟩ = level; lower ≤ ⟨normal, x⟩ ≤ upper. The normal is not zero,
    /// and `None` is all ones. A bound may be infinite.
    #[doc(alias = "rsv_operator_half_space")]
    pub fn half_space<'p>(normal: impl Into<Parameter<'p, T>>, upper: f64) -> Result<Self> {
        let normal = Vector::parameter(normal)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_half_space(normal.raw(), upper, out) })
    }

    /// ⟨normal, x⟩ ≤ upper; ⟨normal, x⟩ = level; lower ≤ ⟨normal, x⟩ ≤ upper. The normal is not zero,
    /// and `None` is all ones. A bound may be infinite.
    #[doc(alias = "rsv_operator_hyperplane")]
    pub fn hyperplane<'p>(normal: impl Into<Parameter<'p, T>>, level: f64) -> Result<Self> {
        let normal = Vector::parameter(normal)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_hyperplane(normal.raw(), level, out) })
    }

    /// ⟨normal, x⟩ ≤ upper; ⟨normal, x⟩ = level; lower ≤ ⟨normal, x⟩ ≤ upper. The normal is not zero,
    /// and `None` is all ones. A bound may be infinite.
    #[doc(alias = "rsv_operator_slab")]
    pub fn slab<'p>(normal: impl Into<Parameter<'p, T>>, lower: f64, upper: f64) -> Result<Self> {
        let normal = Vector::parameter(normal)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_slab(normal.raw(), lower, upper, out) })
    }

    /// M x = b, which must have a solution. M may have any rank, and a `None` b is zero. M runs no
    /// callbacks; it is copied and factorized at the call. A sparse M stays sparse.
    #[doc(alias = "rsv_operator_affine_set")]
    pub fn affine_set<'p>(m: &Linear<'a, T>, b: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let b = Vector::parameter(b)?;
        Self::create(&[&m.handle.mailboxes], |out| unsafe { sys::rsv_operator_affine_set(m.handle.raw, b.raw(), out) })
    }

    /// The pairs (x, M x), stored one after the other. M is copied as above.
    #[doc(alias = "rsv_operator_graph")]
    pub fn graph(m: &Linear<'a, T>) -> Result<Self> {
        Self::create(&[&m.handle.mailboxes], |out| unsafe { sys::rsv_operator_graph(m.handle.raw, out) })
    }

    /// lower ≤ x ≤ upper and least ≤ Σ weights_i x_i ≤ most, which some x must satisfy. A `None` bound is
    /// infinite and `None` weights are ones. `least` and `most` may be equal, or infinite.
    #[doc(alias = "rsv_operator_box_sum")]
    pub fn box_sum<'p>(lower: impl Into<Parameter<'p, T>>, upper: impl Into<Parameter<'p, T>>, weights: impl Into<Parameter<'p, T>>, least: f64, most: f64) -> Result<Self> {
        let lower = Vector::parameter(lower)?;
        let upper = Vector::parameter(upper)?;
        let weights = Vector::parameter(weights)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_box_sum(lower.raw(), upper.raw(), weights.raw(), least, most, out) })
    }

    /// x ≥ 0 and Σ x_i = total, with total ≥ 0.
    #[doc(alias = "rsv_operator_simplex")]
    pub fn simplex(total: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_simplex(total, out) })
    }

    /// ‖x‖₁ ≤ radius
    ///
    /// Balls, with radius ≥ 0. That of the ℓ∞ norm is a box.
    #[doc(alias = "rsv_operator_l1_ball")]
    pub fn l1_ball(radius: f64) -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_l1_ball(radius, out) })
    }

    /// ‖x − center‖₂ ≤ radius. A `None` center is zero.
    ///
    /// Balls, with radius ≥ 0. That of the ℓ∞ norm is a box.
    #[doc(alias = "rsv_operator_l2_ball")]
    pub fn l2_ball<'p>(radius: f64, center: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let center = Vector::parameter(center)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_l2_ball(radius, center.raw(), out) })
    }

    /// Σ_j ‖(x_j, x_{n+j}, …)‖₂ ≤ radius, for `components` arrays of n entries stored one after another.
    /// The set that bounds each group on its own is the conjugate of `Operator::group_norm`.
    ///
    /// Balls, with radius ≥ 0. That of the ℓ∞ norm is a box.
    #[doc(alias = "rsv_operator_group_ball")]
    pub fn group_ball(radius: f64, components: usize) -> Result<Self> {
        let components = integer("components", components)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_group_ball(radius, components, out) })
    }

    /// The singular values of the row-major rows × cols matrix x add up to at most radius.
    ///
    /// Balls, with radius ≥ 0. That of the ℓ∞ norm is a box.
    #[doc(alias = "rsv_operator_nuclear_ball")]
    pub fn nuclear_ball(radius: f64, rows: usize, cols: usize) -> Result<Self> {
        let rows = integer("rows", rows)?;
        let cols = integer("cols", cols)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_nuclear_ball(radius, rows, cols, out) })
    }

    /// (t, x) with ‖x‖₂ ≤ t, in `dimension` ≥ 1 entries.
    ///
    /// Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
    /// points one after another, and each must lie in the cone.
    #[doc(alias = "rsv_operator_second_order_cone")]
    pub fn second_order_cone(dimension: usize) -> Result<Self> {
        let dimension = integer("dimension", dimension)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_second_order_cone(dimension, out) })
    }

    /// (s, t, x) with ‖x‖₂² ≤ 2 s t and s, t ≥ 0, in `dimension` ≥ 2 entries.
    ///
    /// Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
    /// points one after another, and each must lie in the cone.
    #[doc(alias = "rsv_operator_rotated_cone")]
    pub fn rotated_cone(dimension: usize) -> Result<Self> {
        let dimension = integer("dimension", dimension)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_rotated_cone(dimension, out) })
    }

    /// The closure of the (x, y, z) with y exp(x / y) ≤ z and y > 0.
    ///
    /// Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
    /// points one after another, and each must lie in the cone.
    #[doc(alias = "rsv_operator_exponential_cone")]
    pub fn exponential_cone() -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_operator_exponential_cone(out) })
    }

    /// (x, y, z) with |z| ≤ x^a y^(1−a) and x, y ≥ 0. `exponent` holds a, strictly between 0 and 1: one
    /// for all points, or one for each.
    ///
    /// Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
    /// points one after another, and each must lie in the cone.
    #[doc(alias = "rsv_operator_power_cone")]
    pub fn power_cone<'p>(exponent: impl Into<Parameter<'p, T>>) -> Result<Self> {
        let exponent = Vector::parameter(exponent)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_power_cone(exponent.raw(), out) })
    }

    /// A symmetric positive semidefinite matrix, in order² entries.
    ///
    /// Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
    /// points one after another, and each must lie in the cone.
    #[doc(alias = "rsv_operator_psd_cone")]
    pub fn psd_cone(order: usize) -> Result<Self> {
        let order = integer("order", order)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_psd_cone(order, out) })
    }

    /// The same, in order (order + 1) / 2 entries: the lower triangle column by column, with the
    /// entries off the diagonal multiplied by √2, which preserves inner products.
    ///
    /// Cones, whose conjugates are the polar cones. For the first four, a vector holds any number of
    /// points one after another, and each must lie in the cone.
    #[doc(alias = "rsv_operator_packed_psd_cone")]
    pub fn packed_psd_cone(order: usize) -> Result<Self> {
        let order = integer("order", order)?;
        Self::create(&[], |out| unsafe { sys::rsv_operator_packed_psd_cone(order, out) })
    }
}

/// Linear maps on N-dimensional arrays: differences, convolution and orthogonal transforms.
///
/// - An array is row-major (the last axis is contiguous), with 1 to 32 axes of lengths `shape`. For
///   a column-major array, list the axes in reverse.
/// - `axes` lists the `axis_count` distinct axes that a map acts along, counting from 0; the others,
///   such as colour channels, are carried along. An `axis_count` of 0 means every axis, in order.
impl<'a, T: Scalar> Linear<'a, T> {
    /// Forward differences along each axis of a row-major array, zero at the far edge, one axis after
    /// another.
    #[doc(alias = "rsv_linear_gradient")]
    pub fn gradient(shape: &[usize]) -> Result<Self> {
        let shape = integers("shape", shape)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_gradient(shape.len() as i64, shape.as_ptr(), out) })
    }

    /// x ↦ (D_0 x, D_1 x, …), one array for each of `axes`, with (D_a x)\[i\] = (x\[i + 1\] − x\[i\]) / h_a
    /// along axes\[a\]. `spacing` holds the h_a, or one for all; `None` is 1. The replicate and symmetric
    /// boundaries both give zero at the far edge, as `Linear::gradient` does.
    #[doc(alias = "rsv_linear_gradient_along")]
    pub fn gradient_along<'p>(shape: &[usize], axes: &[usize], spacing: impl Into<Parameter<'p, T>>, boundary: Boundary) -> Result<Self> {
        let shape = integers("shape", shape)?;
        let axes = integers("axes", axes)?;
        let spacing = Vector::parameter(spacing)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_gradient_along(shape.len() as i64, shape.as_ptr(), axes.len() as i64, axes.as_ptr(), spacing.raw(), boundary as i32, out) })
    }

    /// Takes d arrays (w_0, w_1, …), laid out as the gradient with the same arguments gives them, to
    /// d(d + 1)/2 arrays: first each D_a w_a, then (D_a w_b + D_b w_a) / √2 for (a, b) = (0, 1), (0, 2),
    /// …, (1, 2), …. Their Euclidean norm at a point is the Frobenius norm of the symmetric part of the
    /// Jacobian, so a group norm of the result is the second term of total generalized variation.
    #[doc(alias = "rsv_linear_symmetrized_gradient")]
    pub fn symmetrized_gradient<'p>(shape: &[usize], axes: &[usize], spacing: impl Into<Parameter<'p, T>>, boundary: Boundary) -> Result<Self> {
        let shape = integers("shape", shape)?;
        let axes = integers("axes", axes)?;
        let spacing = Vector::parameter(spacing)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_symmetrized_gradient(shape.len() as i64, shape.as_ptr(), axes.len() as i64, axes.as_ptr(), spacing.raw(), boundary as i32, out) })
    }

    /// (L x)\[i\] = Σ_k kernel\[k\] · x\[i + c − k\], an array of the same shape. `kernel` is row-major with
    /// `ndim` lengths `kernel_shape`, and its centre c is kernel_shape / 2, rounded down. A length of 1
    /// leaves an axis alone. A kernel that is an outer product is noticed, and applied axis by axis.
    #[doc(alias = "rsv_linear_convolution")]
    pub fn convolution<'p>(shape: &[usize], kernel_shape: &[usize], kernel: impl Into<Parameter<'p, T>>, boundary: Boundary) -> Result<Self> {
        let shape = integers("shape", shape)?;
        require_length("kernel_shape", kernel_shape.len(), shape.len())?;
        let kernel_shape = integers("kernel_shape", kernel_shape)?;
        let kernel = Vector::parameter(kernel)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_convolution(shape.len() as i64, shape.as_ptr(), kernel_shape.as_ptr(), kernel.raw(), boundary as i32, out) })
    }

    /// The unitary Fourier transform, X\[k\] = Σ_j x\[j\] · exp(−2πi jk/n) / √n along each of `axes`, for
    /// any lengths. Complex numbers are (real, imaginary) pairs, which `shape` counts as one.
    #[doc(alias = "rsv_linear_fft")]
    pub fn fft(shape: &[usize], axes: &[usize]) -> Result<Self> {
        let shape = integers("shape", shape)?;
        let axes = integers("axes", axes)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_fft(shape.len() as i64, shape.as_ptr(), axes.len() as i64, axes.as_ptr(), out) })
    }

    /// The same of a real array. It gives the whole spectrum, so it has twice as many rows as columns,
    /// and L\* L = Id.
    #[doc(alias = "rsv_linear_real_fft")]
    pub fn real_fft(shape: &[usize], axes: &[usize]) -> Result<Self> {
        let shape = integers("shape", shape)?;
        let axes = integers("axes", axes)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_real_fft(shape.len() as i64, shape.as_ptr(), axes.len() as i64, axes.as_ptr(), out) })
    }

    /// The orthonormal cosine transform of type II, X\[k\] = s_k Σ_j x\[j\] · cos(π (j + ½) k/n) along each
    /// of `axes`, with s_0 = √(1/n) and s_k = √(2/n) otherwise.
    #[doc(alias = "rsv_linear_dct")]
    pub fn dct(shape: &[usize], axes: &[usize]) -> Result<Self> {
        let shape = integers("shape", shape)?;
        let axes = integers("axes", axes)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_dct(shape.len() as i64, shape.as_ptr(), axes.len() as i64, axes.as_ptr(), out) })
    }

    /// The orthogonal, periodic Daubechies wavelet transform with `moments` vanishing moments: 1 (Haar)
    /// to 10. With h the minimum-phase filter of m = 2 · moments taps, one level takes a line of length
    /// n to n/2 averages Σ_k h\[k\] · x\[2i + k\], then n/2 details Σ_k (−1)^k h\[m − 1 − k\] · x\[2i + k\]. It
    /// does so along each of `axes`, and the next level works on the corner that holds only averages.
    /// Each of those lengths must be a multiple of 2^levels.
    #[doc(alias = "rsv_linear_wavelet")]
    pub fn wavelet(shape: &[usize], axes: &[usize], moments: usize, levels: usize) -> Result<Self> {
        let shape = integers("shape", shape)?;
        let axes = integers("axes", axes)?;
        let moments = integer("moments", moments)?;
        let levels = integer("levels", levels)?;
        Self::create(&[], |out| unsafe { sys::rsv_linear_wavelet(shape.len() as i64, shape.as_ptr(), axes.len() as i64, axes.as_ptr(), moments, levels, out) })
    }
}
