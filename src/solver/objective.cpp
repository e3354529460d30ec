#include "solver/objective.hpp"

#include "linear/held_errors.hpp"

namespace rsv {
namespace {

template <class T>
bool offers(const Action<T> &action, bool conjugate) {
  const Term &term = action.term;
  return !term.op || (term.traits().function &&
                      term.traits().side(conjugate ? opposite(term.side) : term.side).value);
}

// The term that takes what the forward maps leave of the conjugate part's argument, if any.
template <class T>
const Action<T> *absorbing(const Block<T> &block) {
  if (block.backward.kernel) return &block.backward;
  const bool takes = !block.forwards.empty() && offers(block.forwards.back(), true);
  return takes ? &block.forwards.back() : nullptr;
}

template <class T>
bool offers_own_part(const Block<T> &block) {
  const auto offered = [](const Action<T> &action) { return offers(action, false); };
  return offered(block.backward) && std::ranges::all_of(block.forwards, offered);
}

template <class T>
bool offers_conjugate_part(const Block<T> &block) {
  return offers(block.backward, true) &&
         std::ranges::all_of(block.forwards, [](const Action<T> &action) {
           return offers(action, false) || offers(action, true);
         });
}

}  // namespace

template <class T>
Objective<T>::Objective(Field<T> &field) : field_(field), system_(field.system) {
  for (const Part value : {Primal, Dual}) {
    offered_[value - 1] =
        system_.reducer.all(std::ranges::all_of(system_.blocks, [&](const Block<T> &block) {
          return block.part() == value ? offers_own_part(block) : offers_conjugate_part(block);
        }));
  }
  system_.reducer.together([&] {
    forces_ = Buffer<T>(system_.size);
    spare_ = Buffer<T>(std::ranges::max_element(system_.blocks, {}, &Block<T>::size)->size);
  });
}

template <class T>
double Objective<T>::value_of(const Block<T> &block, const Action<T> &action, Side side,
                              const T *at) {
  if (block.size == 0 && !action.term.traits().callback) return 0;
  const Call<T> call{action.term.op->whole(block.size), system_.operator_scratch(0)};
  double value = 0;
  try {
    run_to_end(system_.reducer.distributed(),
               [&] { value = action.kernel->value(side, call, at); });
  } catch (...) {
    system_.blame(block, action.term);
  }
  return value;
}

template <class T>
double Objective<T>::own_part(const Block<T> &block) {
  const T *p = system_.p.data() + block.offset;
  double sum = dot(block.shift.data(), p, block.shift.size()) * (block.dual ? 1 : -1);
  if (block.backward.kernel) sum += value_of(block, block.backward, block.backward.term.side, p);
  for (const Action<T> &forward : block.forwards) {
    sum += value_of(block, forward, forward.term.side, p);
  }
  return sum;
}

// y ← (Id + F⁻¹/γ)⁻¹(y + p/γ), which is in the conjugate's domain, and is y if y ∈ F p.
template <class T>
void Objective<T>::project(const Block<T> &block, const Action<T> &action, T *y) {
  const T *p = system_.p.data() + block.offset;
  if (block.size == 0 && !action.term.traits().callback) return;
  if (!action.term.traits().resolvent) return field_.apply_forward(block, action, p, y, 0);
  Call<T> call{action.term.op->whole(block.size), system_.operator_scratch(0), 1 / block.step};
  call.accuracy = block.resolvent_accuracy / block.step;
  add_scaled(y, static_cast<T>(call.gamma), p, spare_.data(), block.size);
  try {
    run_to_end(system_.reducer.distributed(),
               [&] { action.kernel->resolve(opposite(action.term.side), call, spare_.data(), y); });
  } catch (...) {
    system_.blame(block, action.term);
  }
}

// An infimal convolution is at most the sum at any split. Each forward map takes its value at p.
template <class T>
double Objective<T>::conjugate_part(Index b, bool &certified) {
  const Block<T> &block = system_.blocks[b];
  const T *p = system_.p.data() + block.offset;
  T *y = forces_.data() + block.offset;
  add_scaled<T>(nullptr, -1, y, y, block.size);
  const Action<T> *last = absorbing(block);
  double sum = 0;
  for (const Action<T> &forward : block.forwards) {
    if (&forward == last) continue;
    T *share = spare_.data();
    field_.apply_forward(block, forward, p, share, 0);
    add_scaled<T>(y, -1, share, y, block.size);
    sum += offers(forward, false)
               ? dot(p, share, block.size) - value_of(block, forward, forward.term.side, p)
               : value_of(block, forward, opposite(forward.term.side), share);
  }
  const double value = last == nullptr ? 0 : value_of(block, *last, opposite(last->term.side), y);
  const bool outside = system_.reducer.any(!(value < infinity));
  if (last == nullptr) {  // the conjugate of zero is the indicator of {0}
    certified = certified && squared_norm(y, block.size) == 0;
    return sum;
  }
  if (!outside) return sum + value;
  certified = false;
  project(block, *last, y);
  return sum + value_of(block, *last, opposite(last->term.side), y);
}

template <class T>
Value Objective<T>::evaluate(Part value) {
  Value result;
  if (!offered_[value - 1]) return result;
  const Part other = value == Primal ? Dual : Primal;
  system_.forget_products();
  field_.prepare(other, system_.p.data(), Links);
  system_.sweep(other, [&](const Site &site) {
    T *tile = system_.scratch(site.worker, system_.Out);
    field_.evaluate(site, system_.p.data(), tile, Links | Constant);
    unpack(system_.blocks[site.block], site.tile, tile, forces_.data());
  });
  double share = 0;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    const Block<T> &block = system_.blocks[b];
    const double part =
        block.part() == value ? own_part(block) : conjugate_part(b, result.certified);
    if (block.counted) share += part;
  }
  result.number = system_.reducer.sum(value == Primal ? share : -share);
  result.certified = system_.reducer.all(result.certified);
  return result;
}

template class Objective<float>;
template class Objective<double>;

}  // namespace rsv
