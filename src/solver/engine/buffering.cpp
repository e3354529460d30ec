#include "solver/engine/buffering.hpp"

#include <atomic>

#include "linear/held_errors.hpp"
#include "solver/engine/submatrix.hpp"

namespace rsv {

template <class T>
Buffering<T>::Buffering(System<T> &bound) : system(bound) {
  system.reducer.together([&] {
    Index shares = 0;
    std::array<Index, 2> work{};
    std::vector<std::array<Edge<T> *, 2>> ends(system.kernels.size());
    for (Index b = 0; b < std::ssize(system.blocks); ++b) {
      Block<T> &block = system.blocks[b];
      Lists &lists = lists_[block.part() - 1];
      bool summed = false, callback = false;
      for (Edge<T> &edge : block.edges) {
        ends[edge.link][static_cast<int>(edge.direction)] = &edge;
        summed = summed || edge.summed;
        callback = callback || system.lowered.links[edge.link].map->traits().callback;
      }
      for (const Action<T> &forward : block.forwards) {
        callback = callback || forward.term.traits().callback;
      }
      lists.edges += std::ssize(block.edges);
      if (summed) lists.summed.push_back(b);
      shares += summed ? block.size : 0;
      if (block.buffered == 0) continue;
      (block.concurrent ? lists.concurrent : lists.serial).push_back(b);
      if (block.concurrent) work[block.part() - 1] += callback ? 4096 : block.size;
      lists.threaded = lists.concurrent.size() > 1 && work[block.part() - 1] >= 8192;
    }
    for (Index link = 0; link < std::ssize(ends); ++link) {
      if (ends[link][0]->product.empty() || ends[link][1]->product.empty()) continue;
      const int along = static_cast<int>(system.lowered.links[link].map->traits().panel_direction);
      panel_links_.push_back(
          {ends[link][1 - along]->source, ends[link][along], ends[link][1 - along]});
    }
    shares_ = Buffer<double>(shares);
    system.reducer.reserve(shares);
  });
}

template <class T>
void Buffering<T>::list_terms() {
  for (Lists &lists : lists_) lists.monotone = lists.cocoercive = lists.resolvents = 0;
  for (const Block<T> &block : system.blocks) {
    Lists &lists = lists_[block.part() - 1];
    lists.resolvents += block.backward.kernel ? 1 : 0;
    for (const Action<T> &forward : block.forwards) {
      ++(forward.kind == Cocoercive ? lists.cocoercive : lists.monotone);
    }
  }
}

template <class T>
void Buffering<T>::count_terms(Part part, unsigned terms, Index sweeps) {
  for (const Part side : {Primal, Dual}) {
    if ((side & part) == 0) continue;
    const Lists &lists = lists_[side - 1];
    Index &products = side == Dual ? system.counts.linear : system.counts.adjoint;
    if ((terms & Links) != 0) products += sweeps * lists.edges;
    if ((terms & Monotone) != 0) system.counts.forward += sweeps * lists.monotone;
    if ((terms & Cocoercive) != 0) system.counts.forward += sweeps * lists.cocoercive;
  }
}

template <class T>
void Buffering<T>::count_resolvents(Part part, Index sweeps) {
  for (const Part side : {Primal, Dual}) {
    if ((side & part) != 0) system.counts.resolvent += sweeps * lists_[side - 1].resolvents;
  }
}

template <class T>
void Buffering<T>::apply_link(Index link, Direction direction, const T *in, T *out, Pool &pool) {
  try {
    run_to_end(system.reducer.distributed(),
               [&] { system.kernels[link]->apply(direction, in, out, pool); });
  } catch (...) {
    system.blame(link);
    std::fill_n(out, system.lowered.links[link].map->traits().outputs(direction), T{0});
  }
}

template <class T>
void Buffering<T>::apply_forward(const Block<T> &block, const Action<T> &action, const T *in,
                                 T *out, int worker, Pool *pool) {
  if (block.size == 0 && !action.term.traits().callback) return;
  if (action.submatrix != nullptr)
    return action.submatrix->apply(Direction::Forward, in, out, *pool);
  Call<T> call{action.term.op->whole(block.size), system.operator_scratch(worker)};
  call.accuracy = block.forward_accuracy;
  call.pool = pool;
  try {
    // In a team the callback may exchange messages, so no process can leave it out.
    if (action.term.traits().callback && !system.reducer.distributed() &&
        first_nonfinite(in, block.size) >= 0) {
      fail(RSV_ERROR_NUMERIC, "its input overflowed or became NaN");
    }
    run_to_end(system.reducer.distributed(),
               [&] { action.kernel->forward(action.term.side, call, in, out); });
  } catch (...) {
    std::atomic_ref(system.failed_at).store(in, std::memory_order_relaxed);
    system.blame(block, action.term);
    std::fill_n(out, block.size, T{0});
  }
}

template <class T>
void Buffering<T>::team_product(Index link, Direction direction, const T *in, T *out) {
  const bool forward = direction == Direction::Forward;
  const LinkSpec &spec = system.lowered.links[link];
  const BlockSpec &from = system.lowered.blocks[forward ? spec.primal : spec.dual];
  const BlockSpec &to = system.lowered.blocks[forward ? spec.dual : spec.primal];
  apply_link(link, direction, in, out, *system.pool);
  ++(forward ? system.counts.linear : system.counts.adjoint);
  if (!from.partitioned || to.partitioned) return;
  std::copy_n(out, to.size, shares_.data());
  system.reducer.sum(std::span(shares_.data(), to.size));
  for (Index j = 0; j < to.size; ++j) out[j] = static_cast<T>(shares_[j]);
}

template <class T>
void Buffering<T>::reuse_measured_products() {
  for (const PanelLink<T> &link : panel_links_) {
    if (system.blocks[link.block].dual) link.back->fresh = products_at_answer_;
  }
}

template <class T>
void Buffering<T>::refresh_products(Part part, const T *at, const Edge<T> *skipped) {
  products_at_answer_ = part == Both && at == system.p.data();
  for (const PanelLink<T> &link : panel_links_) {
    const auto input = [&](const Edge<T> *edge) { return at + system.blocks[edge->source].offset; };
    if (part == Both && !link.edge->fresh && !link.back->fresh) {
      const auto keep = [&](Range range, const T *product, int /*worker*/) {
        std::copy_n(product, range.length, link.edge->product.data() + range.begin);
        return input(link.back) + range.begin;
      };
      link.edge->kernel->sweep_panels(input(link.edge), keep, link.back->product.data(),
                                      *system.pool);
      continue;
    }
    for (Edge<T> *edge : {link.edge, link.back}) {
      const Part target = edge->direction == Direction::Forward ? Dual : Primal;
      if ((target & part) == 0 || edge == skipped || std::exchange(edge->fresh, false)) continue;
      edge->kernel->apply(edge->direction, input(edge), edge->product.data(), *system.pool);
    }
  }
}

template <class T>
void Buffering<T>::buffer_links(Block<T> &block, const T *at, bool summed, bool &started,
                                int worker, Pool &pool) {
  T *sum = system.h.data() + block.offset;
  const T sign = block.dual ? -1 : 1;
  for (Edge<T> &edge : block.edges) {
    if (!edge.buffered() || edge.summed != summed) continue;
    T *product = edge.product.data();
    if (product == nullptr) {
      product = started ? system.scratch(worker, system.Out) : sum;
      apply_link(edge.link, edge.direction, at + system.blocks[edge.source].offset, product, pool);
    }
    if (product != sum || sign < 0) {
      add_scaled(started ? sum : nullptr, sign, product, sum, block.size);
    }
    started = true;
  }
}

// One reduction serves all the replicated blocks of the part.
template <class T>
void Buffering<T>::sum_shares(Part part, const T *at) {
  const auto each_summed = [&](auto visit) {
    Index used = 0;
    for (const Part side : {Primal, Dual}) {
      if ((side & part) == 0) continue;
      for (const Index b : lists_[side - 1].summed) {
        Block<T> &block = system.blocks[b];
        visit(block, system.h.data() + block.offset, shares_.data() + used);
        used += block.size;
      }
    }
    return used;
  };
  const Index count = each_summed([&](Block<T> &block, const T *sum, double *share) {
    bool started = false;
    buffer_links(block, at, true, started, 0, *system.pool);
    std::copy_n(sum, block.size, share);
  });
  if (count == 0) return;
  system.reducer.sum(std::span(shares_.data(), count));
  each_summed([](const Block<T> &block, T *sum, const double *share) {
    for (Index j = 0; j < block.size; ++j) sum[j] = static_cast<T>(share[j]);
  });
}

template <class T>
void Buffering<T>::buffer_block(Block<T> &block, Point<T> at, unsigned terms, int worker,
                                Pool &pool) {
  bool started = false;
  if ((terms & Links) != 0) {
    started = std::ranges::any_of(block.edges, &Edge<T>::summed);
    buffer_links(block, at.linked, false, started, worker, pool);
  }
  T *sum = system.h.data() + block.offset;
  for (const Action<T> &forward : block.forwards) {
    if (forward.tiled || (forward.kind & terms) == 0) continue;
    T *result = started ? system.scratch(worker, system.Out) : sum;
    apply_forward(block, forward, at.own + block.offset, result, worker, &pool);
    if (started) add_scaled(sum, T{1}, result, sum, block.size);
    started = true;
  }
}

template <class T>
void Buffering<T>::prepare(Part part, Point<T> at, unsigned terms, const Edge<T> *skipped) {
  count_terms(part, terms, 1);
  if ((terms & Links) != 0) {
    refresh_products(part, at.linked, skipped);
    if (!shares_.empty()) sum_shares(part, at.linked);
  }
  // One side after the other, since a link's two directions share its workspace.
  for (const Part side : {Primal, Dual}) {
    if ((side & part) == 0) continue;
    const Lists &lists = lists_[side - 1];
    for (const Index b : lists.serial) buffer_block(system.blocks[b], at, terms, 0, *system.pool);
    if (lists.threaded) {
      system.pool->run(std::ssize(lists.concurrent), [&](Index task, int worker) {
        buffer_block(system.blocks[lists.concurrent[task]], at, terms, worker, system.serial);
      });
      continue;
    }
    for (const Index b : lists.concurrent) {
      buffer_block(system.blocks[b], at, terms, 0, *system.pool);
    }
  }
}

template class Buffering<float>;
template class Buffering<double>;

}  // namespace rsv
