// A solver in one precision: it runs the rewriting that the method allows, and moves vectors in
// and out.
#include <cmath>

#include "operators/evaluate.hpp"
#include "problem/absorption.hpp"
#include "solver/instance.hpp"
#include "solver/solver.hpp"

namespace rsv {
namespace {

template <class T>
class TypedSolver final : public Solver {
 public:
  using Room = std::unique_ptr<std::optional<Instance<T>>>;

  // Allocates only where a team agrees on the result.
  TypedSolver(Statement stated, Rewriting rewriting, Room room, Reducer reducer)
      : Solver(dtype_of<T>, rewriting.places),
        reducer_(std::move(reducer)),
        simplifies_(rewriting.simplified),
        room_(std::move(room)) {
    room_->emplace(std::move(rewriting), reducer_, options, report_, cancelled);
    if (!simplifies_ && this->rewriting().placements.empty()) return;
    // The instance holds the shifts, but for those that are part of an operator.
    stated_ = std::move(stated);
    for (Variable &variable : stated_.variables) variable.z.reset();
    for (Index k = 0; k < report_.couplings; ++k) {
      if (coupling_place(k).block >= 0) stated_.couplings[k].r.reset();
    }
  }

  void refuse(FunctionRef<void()> check, FunctionRef<void()> call) override {
    for (const FunctionRef<void()> step : {check, call}) {
      try {
        step();
      } catch (...) {
        reducer_.defer(current_error());
      }
    }
    reducer_.throw_deferred();
  }

  int32_t solve() override {
    report_.outcome = 0;
    direction_norm_.reset();
    prepare(simplifies_ && !options.theorem());
    return instance().driver.solve([&] {
      monitoring = true;
      const int32_t code = options.monitor.function(options.monitor.user.get(), handle);
      monitoring = false;
      return code != 0;
    });
  }

  void set_vector(int32_t which, Index index, const Vector &value) override {
    const Place place = place_of(which, index);
    const Array array = array_of(which);
    if (array == Array::Ray) reject("which is %d; a direction can only be read", which);
    if (is_split(which) && !is_variable(place)) {
      reject("which is %d; the split of coupling %lld is no variable in its form", which, index);
    }
    require_block_values("value", value, dtype_of<T>, place.size);
    const T *values = static_cast<const T *>(value.data);
    if (place.block >= 0) {
      instance().write(array, place, values, value.size);
      if (array == Array::Answer) instance().write(Array::Iterate, place, values, value.size);
    } else if (array == Array::Constant) {  // an absorbed term's multiplier follows from the rest
      stated_.couplings[index].r = std::make_shared<const Buffer<double>>(to_doubles(value));
      outdated_ = true;
    }
  }

  void get_vector(int32_t which, Index index, const Vector &out) override {
    const Place place = place_of(which, index);
    require_shape("out", out, dtype_of<T>, place.size);
    T *target = static_cast<T *>(out.data);
    const Array array = array_of(which);
    const bool primal = which == RSV_PRIMAL_DIRECTION;
    if (array == Array::Ray && report_.outcome != (primal ? RSV_UNBOUNDED : RSV_INFEASIBLE)) {
      fail(RSV_ERROR_UNAVAILABLE,
           R"(the direction is not available: the outcome is "%s", not "%s")",
           report_.text("outcome_name"), primal ? "unbounded" : "infeasible");
    }
    if (is_split(which)) {
      read_split(array, place, target);
    } else {
      const double length = array == Array::Ray ? direction_norm(primal) : 1;
      read(array, which % 2 == 1, index, target);
      for (Index j = 0; j < place.size && length != 1; ++j) target[j] /= static_cast<T>(length);
    }
  }

 private:
  Instance<T> &instance() const { return **room_; }
  const Rewriting &rewriting() const override { return instance().rewriting; }

  static bool is_split(int32_t which) { return which == RSV_SPLIT || which == RSV_SPLIT_ITERATE; }
  static Array array_of(int32_t which) {
    if (which >= RSV_PRIMAL_DIRECTION) return Array::Ray;
    if (which >= RSV_PRIMAL_SHIFT) return Array::Constant;
    return which <= RSV_DUAL || which == RSV_SPLIT ? Array::Answer : Array::Iterate;
  }

  bool is_variable(const Place &place) const {
    return place.block >= 0 && place.block < rewriting().lowered.first_dual;
  }

  Place split_or_coupling(Place place) const {
    if (place.block >= 0 && rewriting().lowered.blocks[place.block].split >= 0) {
      place.block = rewriting().lowered.blocks[place.block].split;
    }
    return place;
  }

  Place place_of(int32_t which, Index index) const {
    if (which < RSV_PRIMAL || which > RSV_DUAL_DIRECTION) {
      reject("which is %d; it must be one of RSV_PRIMAL (1) to RSV_DUAL_DIRECTION (10)", which);
    }
    if (is_split(which)) return split_or_coupling(coupling_place(index));
    return which % 2 == 1 ? variable_place(index) : coupling_place(index);
  }

  // The old instance stays until the new one is complete, so a failure changes nothing.
  void prepare(bool simplified) {
    if (outdated_ || simplified != rewriting().simplified) {
      Rewriting next = rewrite(stated_, dtype_of<T>, simplified ? Freedom::Full : Freedom::Slots);
      Room room = std::make_unique<std::optional<Instance<T>>>();
      const PageSharing sharing;
      carry(instance(), room->emplace(std::move(next), reducer_, options, report_, cancelled));
      room_ = std::move(room);
      outdated_ = false;
    }
    instance().centre();
  }

  static void carry(Instance<T> &from, Instance<T> &to) {
    std::vector<T> values;
    const auto move = [&](const Place &source, const Place &target) {
      if (source.block < 0) return;
      values.resize(source.size);
      for (const Array array : {Array::Iterate, Array::Answer, Array::Ray, Array::Constant}) {
        if (array == Array::Constant && !from.has_shift(source)) continue;
        from.read(array, source, values.data());
        to.write(array, target, values.data(), source.size);
      }
    };
    const Places &old = from.rewriting.places, &now = to.rewriting.places;
    for (size_t i = 0; i < old.variables.size(); ++i) move(old.variables[i], now.variables[i]);
    for (size_t k = 0; k < old.couplings.size(); ++k) {
      const Place &a = old.couplings[k], &b = now.couplings[k];
      if (a.block < 0) continue;
      move(a, b);
      for (const auto split : {&BlockSpec::split, &BlockSpec::split_of_B}) {
        move({from.rewriting.lowered.blocks[a.block].*split, a.offset, a.size},
             {to.rewriting.lowered.blocks[b.block].*split, b.offset, b.size});
      }
    }
  }

  void read(Array array, bool primal, Index index, T *out) {
    const Place &place = primal ? variable_place(index) : coupling_place(index);
    if (place.block >= 0) return instance().read(array, place, out);
    if (array == Array::Constant) {
      for (Index j = 0; j < place.size; ++j) {
        out[j] = static_cast<T>(shift_at(stated_.couplings[index].r, j));
      }
      return;
    }
    if (!multipliers_) multipliers_.emplace(stated_);
    const auto x = [&](Index i, T *to) { read(array, true, i, to); };
    const auto z = [&](Index i, T *to) { read(Array::Constant, true, i, to); };
    const auto v = [&](Index k, T *to) { read(array, false, k, to); };
    multipliers_->compute(index, rewriting().placements[index], {x, z, v, array == Array::Ray},
                          out);
  }

  // In the user's terms. The solver's own has norm 1.
  double direction_norm(bool primal) {
    if (primal ? rewriting().centrings.empty() : rewriting().placements.empty()) return 1;
    if (!direction_norm_) {
      double squares = 0;
      for (Index k = 0; k < (primal ? report_.variables : report_.couplings); ++k) {
        Buffer<T> part((primal ? variable_place(k) : coupling_place(k)).size);
        read(Array::Ray, primal, k, part.data());
        squares += squared_norm(part.data(), part.size());
      }
      direction_norm_ = squares > 0 ? std::sqrt(squares) : 1;
    }
    return *direction_norm_;
  }

  // Where y is no variable it is D⁻¹ v, or zero without D.
  void read_split(Array array, const Place &place, T *out) {
    if (is_variable(place)) return instance().read(array, place, out);
    Buffer<T> y(place.size);
    if (place.block >= 0) {
      const Block<T> &block = instance().system.blocks[place.block];
      for (const Action<T> &forward : block.forwards) {
        if (forward.term.role != 'D') continue;
        Buffer<T> v(place.size);
        instance().read(array, place, v.data());
        if (place.size == block.size) {
          instance().field.apply_forward(block, forward, v.data(), y.data(), 0);
        } else {
          const Operator &own = *stated_.couplings[block.spec->locate(place.offset).index].D;
          Standalone<T>(own, place.size).forward(Side::Inverse, v.data(), y.data());
        }
      }
    }
    reducer_.throw_deferred();
    std::ranges::copy(y, out);
  }

  Value objective(Part which) override {
    prepare(rewriting().simplified);
    return instance().driver.value(which);
  }

  double block_residual(const Place &place) const override {
    const Driver<T> &driver = instance().driver;
    return std::max(driver.residual(place.block), driver.residual(split_or_coupling(place).block));
  }

  double split_norm(Index coupling) override {
    reducer_.together([&] { coupling_place(coupling); });
    reducer_.require_same("index", static_cast<double>(coupling));
    const Place place = split_or_coupling(coupling_place(coupling));
    if (place.block < 0) return 0;
    Buffer<T> y;
    reducer_.together([&] {
      y = Buffer<T>(place.size);
      read_split(Array::Answer, place, y.data());
    });
    System<T> &system = instance().system;
    return std::sqrt(system.total(system.blocks[place.block], squared_norm(y.data(), y.size())));
  }

  Reducer reducer_;
  bool simplifies_;        // the problem has two forms: as stated, and simplified
  bool outdated_ = false;  // the r of an absorbed term was set
  Statement stated_;       // empty if the instance never changes
  Room room_;
  std::optional<AbsorbedMultipliers<T>> multipliers_;
  std::optional<double> direction_norm_;
};

}  // namespace

std::shared_ptr<Solver> Solver::create(const Model &given, FunctionRef<void()> prepare) {
  return with_dtype(given.dtype(), [&]<class T>(T) -> std::shared_ptr<Solver> {
    // What can fail before the parts make their own reductions is agreed on first.
    Reducer reducer(given.team());
    Statement stated;  // a copy, since a team's callback may destroy or change the problem
    Rewriting rewriting;
    typename TypedSolver<T>::Room instance;
    std::shared_ptr<std::optional<TypedSolver<T>>> room;
    reducer.together([&] {
      prepare();
      stated = given.statement();
      rewriting = rewrite(stated, dtype_of<T>, given.team() ? Freedom::None : Freedom::Full);
      instance = std::make_unique<std::optional<Instance<T>>>();
      room = std::make_shared<std::optional<TypedSolver<T>>>();
    });
    const PageSharing sharing;
    return {room, &room->emplace(std::move(stated), std::move(rewriting), std::move(instance),
                                 std::move(reducer))};
  });
}

}  // namespace rsv
