// Sums over a sweep. Each tile writes its own share, and the shares are added in order, so the bits
// do not depend on the threads.
#pragma once

#include <bit>
#include <span>

#include "solver/engine/system.hpp"

namespace rsv {

// `Sums` is a struct of doubles.
template <class Sums>
class Tally {
  static constexpr Index fields = sizeof(Sums) / sizeof(double);
  using Fields = std::array<double, fields>;

 public:
  Tally() = default;
  template <class T>
  explicit Tally(System<T> &system)
      : shares_(system.schedule.tiles()), totals_(std::ssize(system.blocks) * fields) {
    system.reducer.reserve(totals_.size());
  }

  // Sweeps with sums(site), then adds up each block of the part, over the team too.
  template <class T, class F>
  void gather(System<T> &system, Part part, F sums) {
    system.sweep(part, [&](const Site &site) { record(site, sums(site)); });
    add_up(system, part);
  }

  // The same in two steps.
  void record(const Site &site, const Sums &sums) {
    shares_[site.number] = std::bit_cast<Fields>(sums);
  }

  template <class T>
  void add_up(System<T> &system, Part part) {
    std::fill(totals_.begin(), totals_.end(), 0.0);
    double *total = totals_.data();
    for (const Block<T> &block : system.blocks) {
      const Index count = block.counted && (block.part() & part) != 0 ? block.tiling.count : 0;
      for (const Fields &share : std::span(shares_.data() + block.tiling.first, count)) {
        for (Index field = 0; field < fields; ++field) total[field] += share[field];
      }
      total += fields;
    }
    system.reducer.sum(std::span(totals_.data(), totals_.size()));
  }

  // In the place of add_up(), for shares that are not negative: the largest of each field.
  template <class T>
  void take_largest(System<T> &system) {
    std::fill(totals_.begin(), totals_.end(), 0.0);
    double *total = totals_.data();
    for (const Block<T> &block : system.blocks) {
      for (const Fields &share :
           std::span(shares_.data() + block.tiling.first, block.tiling.count)) {
        for (Index field = 0; field < fields; ++field)
          total[field] = std::max(total[field], share[field]);
      }
      total += fields;
    }
    system.reducer.max(std::span(totals_.data(), totals_.size()));
  }

  Sums operator[](Index block) const {
    Fields total;
    std::copy_n(totals_.data() + block * fields, fields, total.begin());
    return std::bit_cast<Sums>(total);
  }

  // Over all the blocks that were added up.
  Sums total() const {
    Fields sums{};
    for (Index at = 0; at < totals_.size(); ++at) sums[at % fields] += totals_[at];
    return std::bit_cast<Sums>(sums);
  }

 private:
  Buffer<Fields> shares_;
  Buffer<double> totals_;
};

}  // namespace rsv
