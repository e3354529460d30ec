// A link of norm n turns its source's size δ into the force n δ. So a block that feels the force φ
// has neighbours of size φ / n, and a block's own graph relates its size to its force.
#include "solver/steps/sizes.hpp"

#include <cmath>

namespace rsv {
namespace {

template <class T>
class Spread {
 public:
  Spread(Field<T> &field, const Gains &gains)
      : system_(field.system), probe_(field), gains_(gains), count_(std::ssize(system_.blocks)) {
    system_.reducer.together([&] {
      for (auto *by_block : {&size_, &force_, &least_}) by_block->resize(count_);
      probed_.resize(count_);
      queue_.reserve(2 * count_);  // a block joins it once for its force and once for its size
    });
  }

  Sizes run() {
    for (Index b = 0; b < count_; ++b) {
      const OriginHints hints = probe_.at_origin(b);
      size_[b] = hints.size;
      force_[b] = hints.force;
      least_[b] = hints.least_size;
      if (size_[b] == 0 && gains_.forward[b] > 0) size_[b] = force_[b] / gains_.forward[b];
      if (size_[b] > 0 || force_[b] > 0) queue_.push_back(b);
    }
    drain();
    // No block's least size says more than another's, so all are taken before any spreads.
    for (Index b = 0; b < count_; ++b) seed(b, least_[b]);
    drain();
    for (Index b = 0; b < count_; ++b) {
      const Block<T> &block = system_.blocks[b];
      const double start =
          squared_size(system_.w.data() + block.offset, block.metric.data(), block.size);
      seed(b, std::sqrt(system_.total(block, start)));
      drain();
    }
    // What is left has no unit of its own, so any will do.
    for (Index b = 0; b < count_; ++b) {
      seed(b, 1);
      drain();
    }
    for (Index b = 0; b < count_; ++b) size_[b] = std::max(size_[b], least_[b]);
    return {std::move(size_), std::move(force_)};
  }

 private:
  void seed(Index b, double size) {
    if (size_[b] > 0 || size == 0) return;
    size_[b] = size;
    queue_.push_back(b);
  }

  // The size at which the block's own operators answer `force`; asked once.
  double response(Index b, double force) {
    if (force == 0 || probed_[b]) return 0;
    probed_[b] = true;
    const double backward = probe_.size_at_force(b, force);
    const double forward = gains_.forward[b] > 0 ? force / gains_.forward[b] : 0;
    return lesser_known(backward, forward);
  }

  static double lesser_known(double a, double b) {
    return a == 0 || b == 0 ? a + b : std::min(a, b);
  }

  // What the neighbours' sizes do to the block, and what their forces need of it.
  void hear_neighbours(Index b) {
    double pushed = 0, needed = 0;
    for (const Edge<T> &edge : system_.blocks[b].edges) {
      const double norm = gains_.link[edge.link];
      if (norm == 0) continue;
      pushed += norm * size_[edge.source];
      needed = std::max(needed, force_[edge.source] / norm);
    }
    const bool had_force = force_[b] > 0;
    force_[b] = std::max(force_[b], pushed);
    size_[b] = lesser_known(response(b, force_[b]), needed);
    if (size_[b] > 0 || (!had_force && force_[b] > 0)) queue_.push_back(b);
  }

  void drain() {
    for (; next_ < queue_.size(); ++next_) {
      const Index b = queue_[next_];
      if (size_[b] > 0 && force_[b] == 0) {
        force_[b] = probe_.force_at_size(b, size_[b]) + gains_.forward[b] * size_[b];
      }
      if (size_[b] == 0) hear_neighbours(b);
      for (const Edge<T> &edge : system_.blocks[b].edges) {
        const bool news = force_[b] > 0 || force_[edge.source] == 0;
        if (size_[edge.source] == 0 && news) hear_neighbours(edge.source);
      }
    }
  }

  System<T> &system_;
  GraphProbe<T> probe_;
  const Gains &gains_;
  Index count_;
  std::vector<double> size_, force_, least_;
  std::vector<bool> probed_;
  std::vector<Index> queue_;
  size_t next_ = 0;
};

}  // namespace

template <class T>
Sizes guess_sizes(Field<T> &field, const Gains &gains) {
  return Spread<T>(field, gains).run();
}

template Sizes guess_sizes(Field<float> &, const Gains &);
template Sizes guess_sizes(Field<double> &, const Gains &);

}  // namespace rsv
