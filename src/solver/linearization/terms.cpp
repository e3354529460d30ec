// A process of a team lists only what lies within its own slices, so replicas stay equal.
#include "solver/linearization/terms.hpp"

#include "solver/linearization/matrices.hpp"

namespace rsv {
namespace {

template <class T>
class TermSorter {
  using Make = Derivatives<T>;

 public:
  TermSorter(ListedTerms<T> &terms, Field<T> &field, const Preconditioners<T> &preconditioners,
             double budget, Poll poll)
      : terms_(terms),
        field_(field),
        system_(field.system),
        preconditioners_(preconditioners),
        budget_(budget),
        poll_(poll),
        team_(system_.reducer.distributed()) {}

  void add_link(Index link) {
    const LinkSpec &spec = system_.lowered.links[link];
    const Block<T> &dual = system_.blocks[spec.dual], &primal = system_.blocks[spec.primal];
    if (may_list(dual) && may_list(primal) &&
        (assemble_link(terms_.assembly, *spec.map, dual.offset, primal.offset, room()) ||
         (!team_ && Make::assemble_probed_link(terms_.assembly, field_, link, room(), poll_)))) {
      terms_.linked = true;
      return;
    }
    terms_.derivatives.push_back(Make::link_products(field_, link));
    leave_out(dual);
    leave_out(primal);
  }

  // Returns the forward maps whose products need differences.
  Actions<T> add_forward_maps(const Block<T> &block) {
    Actions<T> rest;
    for (const Action<T> &forward : block.forwards) {
      const Linear *matrix = forward.term.matrix();
      if (matrix != nullptr && may_list(block) &&
          assemble_square(terms_.assembly, *matrix, block.offset, forward.term.traits().function,
                          room(), poll_)) {
        continue;
      }
      if (add_values(block, forward)) continue;
      terms_.symmetric = terms_.symmetric && forward.term.traits().function;
      if (matrix != nullptr && !team_) {
        terms_.derivatives.push_back(Make::matrix_products(system_, block, *matrix));
      } else if (forward.term.offered().jacobian_product) {
        add_varying(Make::given_products(system_, block, forward));
      } else {
        rest.push_back(&forward);
      }
    }
    return rest;
  }

  void add_varying(DerivativePtr<T> derivative) {
    terms_.derivatives.push_back(std::move(derivative));
    terms_.constant = false;
  }

 private:
  double room() const { return budget_ - terms_.assembly.entries(); }

  bool may_list(const Block<T> &block) const {
    return budget_ > 0 && (!team_ || block.spec->partitioned) && !preconditioners_.serves(block);
  }

  void leave_out(const Block<T> &block) {
    terms_.complete = false;
    if (!preconditioners_.serves(block) || block.forwards.empty()) {
      terms_.unlisted[&block - system_.blocks.data()] = true;
    }
  }

  // Returns whether a Jacobian's values give the whole term. On a slice they do not: they lack the
  // columns of the other processes.
  bool add_values(const Block<T> &block, const Action<T> &forward) {
    const Term &term = forward.term;
    if (const JacobianPattern *pattern = term.op->jacobian_pattern(term.side)) {
      const bool listed = may_list(block) && static_cast<double>(pattern->rows.size()) <= room();
      const bool whole =
          !(team_ && block.spec->partitioned) && (listed || !term.offered().jacobian_product);
      if (listed || whole) add_varying(Make::given_values(system_, block, forward, listed, whole));
      if (!listed) leave_out(block);
      if (!listed) terms_.symmetric = terms_.symmetric && term.traits().function;
      return whole;
    }
    const bool prefers_products = term.offered().jacobian_product && term.traits().callback;
    // A diagonal takes no room, and is the same in every replica.
    const bool diagonal = is_tiled_formula(forward) && term.traits().structure.entrywise() &&
                          !preconditioners_.serves(block);
    if (diagonal || (may_list(block) && !team_ && !prefers_products)) {
      if (auto found = Make::differenced_values(field_, block, forward,
                                                diagonal ? infinity : room(), poll_)) {
        add_varying(std::move(found));
        return true;
      }
    }
    leave_out(block);
    return false;
  }

  ListedTerms<T> &terms_;
  Field<T> &field_;
  System<T> &system_;
  const Preconditioners<T> &preconditioners_;
  double budget_;
  Poll poll_;
  bool team_;
};

}  // namespace

template <class T>
ListedTerms<T>::ListedTerms(Field<T> &field, const Preconditioners<T> &preconditioners,
                            double budget, Poll poll)
    : assembly(field.system.size, field.system.primal_size) {
  System<T> &system = field.system;
  Reducer &team = system.reducer;
  TermSorter<T> sorter(*this, field, preconditioners, budget, poll);
  // Outside a team, Interrupted must pass.
  const auto together = [&](auto work) { team.distributed() ? team.together(work) : work(); };
  together([&] {
    unlisted.resize(system.blocks.size());
    for (Index link = 0; link < std::ssize(system.kernels); ++link) sorter.add_link(link);
  });
  for (const Block<T> &block : system.blocks) {
    if (!block.has_forward) continue;
    Actions<T> rest;
    together([&] { rest = sorter.add_forward_maps(block); });
    if (!team.any(!rest.empty())) continue;
    together([&] { sorter.add_varying(Derivatives<T>::differenced_products(field, block, rest)); });
  }
  complete = complete && !team.distributed();
  constant = team.all(constant);
  linked = linked || assembly.order() > system.size;
}

template struct ListedTerms<float>;
template struct ListedTerms<double>;

}  // namespace rsv
