//! Problems: variables, couplings and the links between them.

use crate::callback::{run, Callback, CallbackResult};
use crate::error::{integer, Result};
use crate::failure::Mailboxes;
use crate::handle::{gather, Handle};
use crate::vector::{Parameter, Scalar, Vector};
use crate::{sys, Linear, Operator};
use std::ffi::c_void;
use std::marker::PhantomData;

/// The variable xᵢ of a problem. They count from 0, in the order of addition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable(pub usize);

/// The coupling k of a problem, whose multiplier is vₖ. They count from 0 likewise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Coupling(pub usize);

/// A variable or a coupling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Block {
    /// A variable.
    Variable(Variable),
    /// A coupling.
    Coupling(Coupling),
}

impl From<Variable> for Block {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

impl From<Coupling> for Block {
    fn from(coupling: Coupling) -> Self {
        Self::Coupling(coupling)
    }
}

/// How a coupling's D enters the iteration. The last two add a variable, the split.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(i32)]
pub enum Form {
    /// The first of the three below that D offers.
    Auto = sys::RSV_FORM_AUTO,
    /// Through the forward map of its inverse.
    Inverse = sys::RSV_FORM_INVERSE,
    /// Through its forward map.
    Forward = sys::RSV_FORM_FORWARD,
    /// Through its resolvent.
    Resolvent = sys::RSV_FORM_RESOLVENT,
}

/// Where a term goes. The last two need a term on a bare variable: a coupling without D whose only
/// link is a nonzero multiple of the identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(i32)]
pub enum Slot {
    /// The library chooses.
    Auto = sys::RSV_SLOT_AUTO,
    /// The B of its coupling.
    Coupling = sys::RSV_SLOT_COUPLING,
    /// The A of its variable.
    Resolvent = sys::RSV_SLOT_RESOLVENT,
    /// The C of its variable.
    Forward = sys::RSV_SLOT_FORWARD,
}

/// How a team combines its members' numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reduction {
    /// Their sum.
    Sum,
    /// The greatest.
    Max,
}

/// The requirement `map` x ∈ `set`, for [`Problem::feasibility`].
#[derive(Clone, Debug)]
pub struct Constraint<'a, T = f64> {
    /// A closed convex set.
    pub set: Operator<'a, T>,
    /// `None` is the identity.
    pub map: Option<Linear<'a, T>>,
    /// The cost of a miss, whose only minimum is 0 at 0. `None` is ½‖·‖².
    pub penalty: Option<Operator<'a, T>>,
    /// Whether it must hold exactly.
    pub hard: bool,
}

impl<'a, T> Constraint<'a, T> {
    /// x ∈ `set`, softly, with the default penalty.
    pub fn new(set: Operator<'a, T>) -> Self {
        Self { set, map: None, penalty: None, hard: false }
    }
}

/// Find variables xᵢ and multipliers vₖ such that
///
/// ```text
/// zᵢ ∈ Aᵢ xᵢ + Cᵢ xᵢ + Σₖ Lₖᵢ* vₖ        vₖ ∈ (Bₖ □ Dₖ)(Σᵢ Lₖᵢ xᵢ − rₖ)
/// ```
///
/// where B □ D = (B⁻¹ + D⁻¹)⁻¹. With functions A = f, C = h, B = g and D = ℓ this is
///
/// ```text
/// minimize Σᵢ fᵢ(xᵢ) + hᵢ(xᵢ) − ⟨zᵢ, xᵢ⟩ + Σₖ (gₖ □ ℓₖ)(Σᵢ Lₖᵢ xᵢ − rₖ)
/// ```
///
/// All its parts have its precision:
///
/// ```compile_fail,E0308
/// # use resolvent::{Operator, Problem};
/// let norm = Operator::<f64>::l2_norm(1.0).unwrap();
/// Problem::<f32>::new().unwrap().add_variable(2, Some(&norm), None, None);
/// ```
#[derive(Debug)]
pub struct Problem<'a, T = f64> {
    pub(crate) handle: Handle<'a, sys::rsv_problem>,
    precision: PhantomData<T>,
}

type AddBlock = unsafe extern "C" fn(
    *mut sys::rsv_problem,
    i64,
    *const sys::rsv_operator,
    *const sys::rsv_operator,
    *const sys::rsv_vector,
    *mut i64,
) -> sys::rsv_status;

fn operators<'h, 'a: 'h, T: Scalar>(
    list: impl IntoIterator<Item = Option<&'h Operator<'a, T>>>,
) -> (Vec<*const sys::rsv_operator>, Mailboxes) {
    gather(list.into_iter().map(|op| op.map(|op| &*op.handle)))
}

impl<'a, T: Scalar> Problem<'a, T> {
    fn create(
        parts: &[&Mailboxes],
        constructor: impl FnOnce(*mut *mut sys::rsv_problem) -> sys::rsv_status,
    ) -> Result<Self> {
        let handle = Handle::create(parts, sys::rsv_problem_destroy, constructor)?;
        Ok(Self { handle, precision: PhantomData })
    }

    /// A problem with no blocks.
    pub fn new() -> Result<Self> {
        Self::create(&[], |out| unsafe { sys::rsv_problem_create(T::DTYPE, out) })
    }

    /// Relaxes "0 ∈ A x and 0 ∈ Bₖ x for all k" to 0 ∈ A x + Σₖ (Bₖ □ Sₖ) x, given the `terms`
    /// (Bₖ, Sₖ). Sₖ⁻¹ is strictly monotone and vanishes at 0; `None` is the identity. x is
    /// `Variable(0)`, and term k is `Coupling(k)`.
    pub fn common_zero(
        size: usize,
        a: Option<&Operator<'a, T>>,
        terms: &[(&Operator<'a, T>, Option<&Operator<'a, T>>)],
    ) -> Result<Self> {
        let (size, count) = (integer("size", size)?, terms.len() as i64);
        let (a, in_a) = operators([a]);
        let (b, in_b) = operators(terms.iter().map(|term| Some(term.0)));
        let (s, in_s) = operators(terms.iter().map(|term| term.1));
        Self::create(&[&in_a, &in_b, &in_s], |out| unsafe {
            sys::rsv_problem_common_zero(T::DTYPE, size, a[0], count, b.as_ptr(), s.as_ptr(), out)
        })
    }

    /// Meets the hard constraints, and minimizes the penalties of the others. x is `Variable(0)`,
    /// and constraint k is `Coupling(k)`, whose split is the miss.
    pub fn feasibility(size: usize, constraints: &[Constraint<'a, T>]) -> Result<Self> {
        let (size, count) = (integer("size", size)?, constraints.len() as i64);
        let each = || constraints.iter();
        let (sets, in_sets) = operators(each().map(|c| Some(&c.set)));
        let (maps, in_maps) = gather(each().map(|c| c.map.as_ref().map(|map| &*map.handle)));
        let (costs, in_costs) = operators(each().map(|c| c.penalty.as_ref()));
        let hard: Vec<i32> = each().map(|c| c.hard.into()).collect();
        Self::create(&[&in_sets, &in_maps, &in_costs], |out| unsafe {
            let (sets, maps, costs) = (sets.as_ptr(), maps.as_ptr(), costs.as_ptr());
            sys::rsv_problem_feasibility(
                T::DTYPE,
                size,
                count,
                sets,
                maps,
                costs,
                hard.as_ptr(),
                out,
            )
        })
    }

    fn add_block(
        &mut self,
        add: AddBlock,
        size: usize,
        terms: [Option<&Operator<'a, T>>; 2],
        shift: Parameter<'_, T>,
    ) -> Result<usize> {
        let (size, shift) = (integer("size", size)?, Vector::parameter::<T>(shift)?);
        let (terms, mailboxes) = operators(terms);
        self.handle.mailboxes.include(&mailboxes);
        let add = |p, index| unsafe { add(p, size, terms[0], terms[1], shift.raw(), index) };
        Ok(self.handle.read(add)? as usize)
    }

    /// Adds a variable of `size` entries. `None` is zero. `c` must offer a forward map.
    pub fn add_variable<'p>(
        &mut self,
        size: usize,
        a: Option<&Operator<'a, T>>,
        c: Option<&Operator<'a, T>>,
        z: impl Into<Parameter<'p, T>>,
    ) -> Result<Variable> {
        self.add_block(sys::rsv_problem_add_variable, size, [a, c], z.into()).map(Variable)
    }

    /// Adds a coupling of `size` entries. `None` is zero for `b` and `r`, and leaves `d` out.
    pub fn add_coupling<'p>(
        &mut self,
        size: usize,
        b: Option<&Operator<'a, T>>,
        d: Option<&Operator<'a, T>>,
        r: impl Into<Parameter<'p, T>>,
    ) -> Result<Coupling> {
        self.add_block(sys::rsv_problem_add_coupling, size, [b, d], r.into()).map(Coupling)
    }

    /// Adds the term `op`(Σᵢ Lₖᵢ xᵢ − `r`): a coupling whose [`Slot`] the library chooses.
    pub fn add_term<'p>(
        &mut self,
        size: usize,
        op: &Operator<'a, T>,
        r: impl Into<Parameter<'p, T>>,
    ) -> Result<Coupling> {
        let (size, r) = (integer("size", size)?, Vector::parameter::<T>(r.into())?);
        self.handle.mailboxes.include(&op.handle.mailboxes);
        let add = |p, k| unsafe { sys::rsv_problem_add_term(p, size, op.handle.raw, r.raw(), k) };
        Ok(Coupling(self.handle.read(add)? as usize))
    }

    /// Adds `map` to Lₖᵢ, which starts as zero.
    pub fn link(&mut self, k: Coupling, i: Variable, map: &Linear<'a, T>) -> Result<()> {
        let (k, i) = (integer("coupling", k.0)?, integer("variable", i.0)?);
        self.handle.mailboxes.include(&map.handle.mailboxes);
        self.handle.call(|p| unsafe { sys::rsv_problem_link(p, k, i, map.handle.raw) })
    }

    /// Forces the form of a coupling's D.
    pub fn set_form(&mut self, k: Coupling, form: Form) -> Result<()> {
        let k = integer("coupling", k.0)?;
        self.handle.call(|p| unsafe { sys::rsv_problem_set_form(p, k, form as i32) })
    }

    /// Forces the slot of a coupling, or leaves it to the library.
    pub fn set_slot(&mut self, k: Coupling, slot: Slot) -> Result<()> {
        let k = integer("coupling", k.0)?;
        self.handle.call(|p| unsafe { sys::rsv_problem_set_slot(p, k, slot as i32) })
    }

    /// The slot that a coupling takes in the problem as it stands; never [`Slot::Auto`].
    pub fn slot(&self, k: Coupling) -> Result<Slot> {
        let k = integer("coupling", k.0)?;
        Ok(match self.handle.read(|p, out| unsafe { sys::rsv_problem_get_slot(p, k, out) })? {
            sys::RSV_SLOT_RESOLVENT => Slot::Resolvent,
            sys::RSV_SLOT_FORWARD => Slot::Forward,
            _ => Slot::Coupling,
        })
    }

    /// Runs [`Operator::check`] and [`Linear::check`] on every part.
    pub fn check(&self) -> Result<()> {
        self.handle.call(|p| unsafe { sys::rsv_problem_check(p) })
    }

    /// Makes this problem member `rank` of `ranks` that solve together; call it before adding
    /// blocks. `reduce` replaces each number by its reduction over all members, with the same bits
    /// on each. The C header team.h has the rules.
    pub fn set_team<F, R>(&mut self, rank: usize, ranks: usize, reduce: F) -> Result<()>
    where
        F: Fn(Reduction, &mut [f64]) -> R + Send + Sync + 'a,
        R: CallbackResult<()>,
    {
        let (rank, ranks) = (integer("rank", rank)?, integer("ranks", ranks)?);
        let Callback { user, release, mailboxes } = Callback::new(reduce);
        self.handle.mailboxes.include(&mailboxes);
        // SAFETY: the trampoline is that of `user`'s type, which outlives 'a.
        self.handle.call(|p| unsafe {
            sys::rsv_problem_set_team(p, rank, ranks, Some(run_reduce::<R, F>), user, release)
        })
    }

    /// Declares that a block is this member's slice.
    pub fn partition(&mut self, block: impl Into<Block>) -> Result<()> {
        let (kind, index) = match block.into() {
            Block::Variable(i) => (sys::RSV_VARIABLE, integer("variable", i.0)?),
            Block::Coupling(k) => (sys::RSV_COUPLING, integer("coupling", k.0)?),
        };
        self.handle.call(|p| unsafe { sys::rsv_problem_partition(p, kind, index) })
    }
}

unsafe extern "C" fn run_reduce<R: CallbackResult<()>, F: Fn(Reduction, &mut [f64]) -> R>(
    user: *mut c_void,
    reduction: i32,
    count: i64,
    values: *mut f64,
) -> i32 {
    let reduction = if reduction == sys::RSV_REDUCE_SUM { Reduction::Sum } else { Reduction::Max };
    run(user, |f: &F| match count {
        0 => f(reduction, &mut []),
        _ => f(reduction, std::slice::from_raw_parts_mut(values, count as usize)),
    })
}
