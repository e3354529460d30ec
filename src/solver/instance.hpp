// One rewriting of the problem at run time, whose vectors are read and written in the user's terms.
#pragma once

#include <map>

#include "problem/rewriting.hpp"
#include "solver/driver.hpp"

namespace rsv {

// What a block has one of. The ray is the direction of divergence, and the constant is z or r.
enum class Array { Iterate, Answer, Ray, Constant };

template <class T>
class Instance {
 public:
  Instance(Rewriting rewritten, Reducer &reducer, const Options &options, Report &report,
           std::atomic<bool> &cancelled)
      : rewriting(std::move(rewritten)),
        system(rewriting.lowered, reducer),
        field(system),
        driver(field, options, report, cancelled) {
    // The system has its own copy.
    for (BlockSpec &block : rewriting.lowered.blocks) block.shift.reset();
    for (const Centring &centring : rewriting.centrings) {
      intercepts_.emplace(centring.variable, &centring);
      for (const Centring::Share &share : centring.shares) {
        stated_shifts_.try_emplace(share.variable, copy_of(system.blocks[share.variable].shift));
      }
    }
  }

  bool has_shift(const Place &place) { return !shift_of(place.block).empty(); }

  void read(Array array, const Place &place, T *out) {
    const T *source = data(array, place.block);
    source == nullptr ? std::fill_n(out, place.size, T{0})
                      : std::copy_n(source + place.offset, place.size, out);
    if (array == Array::Constant || !centred_) return;
    for (auto [at, end] = intercepts_.equal_range(place.block); at != end; ++at) {
      const Index j = at->second->entry - place.offset;
      if (j >= 0 && j < place.size) out[j] = static_cast<T>(out[j] - lift(array, *at->second));
    }
  }

  // `count` is the place's size, or 1 for a value that stands for all.
  void write(Array array, const Place &place, const T *values, Index count) {
    const Block<T> &block = system.blocks[place.block];
    if (array == Array::Constant) {
      if (!has_shift(place)) shift_of(place.block) = Buffer<T>(block.size);
      shifts_centred_ = shifts_centred_ && block.dual;
    } else if (!block.dual) {
      move_intercepts(false);
    }
    T *target = data(array, place.block) + place.offset;
    count == 1 ? std::fill_n(target, place.size, *values) : std::copy_n(values, place.size, target);
    driver.note_change();
  }

  // Writing leaves the system in the user's coordinates. Call this before the driver looks at it.
  void centre() {
    move_intercepts(true);
    if (shifts_centred_) return;
    for (const auto &[block, shift] : stated_shifts_) system.blocks[block].shift = copy_of(shift);
    for (const Centring &centring : rewriting.centrings) {
      const T *own = data(Array::Constant, centring.variable);
      if (own == nullptr || own[centring.entry] == 0) continue;
      for (const auto &[block, slopes] : centring.shares) {
        Buffer<T> &z = system.blocks[block].shift;
        if (z.empty()) z = Buffer<T>(std::ssize(slopes));
        for (Index j = 0; j < z.size(); ++j)
          z[j] -= static_cast<T>(own[centring.entry] * slopes[j]);
      }
    }
    shifts_centred_ = true;
  }

  Rewriting rewriting;
  System<T> system;
  Field<T> field;
  Driver<T> driver;

 private:
  static Buffer<T> copy_of(const Buffer<T> &values) { return {values.data(), values.size()}; }

  Buffer<T> &shift_of(Index block) {
    const auto stated = stated_shifts_.find(block);
    return stated != stated_shifts_.end() ? stated->second : system.blocks[block].shift;
  }

  T *data(Array array, Index block) {
    if (array == Array::Constant) return shift_of(block).data();
    Buffer<T> &all = array == Array::Iterate  ? system.w
                     : array == Array::Answer ? system.p
                                              : system.s;
    return all.data() + system.blocks[block].offset;
  }

  double lift(Array array, const Centring &centring) {
    return centring.lift([&](Index block) { return data(array, block); });
  }

  void move_intercepts(bool centred) {
    if (std::exchange(centred_, centred) == centred) return;
    for (const Centring &centring : rewriting.centrings) {
      for (const Array array : {Array::Iterate, Array::Answer, Array::Ray}) {
        T &intercept = data(array, centring.variable)[centring.entry];
        intercept = static_cast<T>(intercept + (centred ? 1 : -1) * lift(array, centring));
      }
    }
  }

  std::multimap<Index, const Centring *> intercepts_;  // by block
  std::map<Index, Buffer<T>> stated_shifts_;           // of the blocks with centred columns
  bool centred_ = true, shifts_centred_ = false;
};

}  // namespace rsv
