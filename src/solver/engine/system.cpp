#include "solver/engine/system.hpp"

#include <cmath>
#include <map>

#include "linear/held_errors.hpp"

namespace rsv {

template <class T>
struct System<T>::SharedKernels {
  std::map<std::pair<const Operator *, Index>, std::shared_ptr<Kernel<T>>> operators;
  std::map<const Linear *, std::shared_ptr<LinearKernel<T>>> maps;
};

template <class T>
System<T>::System(const Lowered &lowered_system, Reducer &team)
    : lowered(lowered_system), reducer(team) {
  reducer.together([&] {
    double entries = 0;
    for (const BlockSpec &spec : lowered.blocks) entries += static_cast<double>(spec.size);
    require_memory(3 * entries * sizeof(T));
    schedule = Schedule(lowered, reducer.distributed());
    blocks.resize(lowered.blocks.size());
    SharedKernels shared;
    // An operator may test its parts as it is bound.
    run_to_end(reducer.distributed(), [&] {
      for (Block<T> &block : blocks) bind_block(block, shared);
    });
    for (Index link = 0; link < std::ssize(lowered.links); ++link) bind_link(link, shared);
    for (Block<T> &block : blocks) {
      lay_out_taps(block);
      classify(block);
    }
    for (Buffer<T> *array : {&w, &p, &s, &h}) *array = Buffer<T>(size);
    spare = Scratch<T>(size);
    employ(serial);
  });
  agree_on_structure();
}

template <class T>
void System<T>::bind_block(Block<T> &block, SharedKernels &shared) {
  const Index b = &block - blocks.data();
  const BlockSpec &spec = lowered.blocks[b];
  block.spec = &spec;
  block.dual = spec.dual();
  // A large block is followed by a gap of zeros. Entries that a sweep reads together would else be
  // a large power of two apart for some sizes, and evict each other from the cache.
  if (b > 0 && blocks[b - 1].size >= least_gapped) size += Index{23 * 64 / sizeof(T)};
  block.offset = size;
  block.size = spec.size;
  block.tiling = schedule.tiling(b);
  block.counted = spec.partitioned || reducer.rank() == 0;
  size += spec.size;
  if (!spec.dual()) primal_size = size;

  // Whatever is not tiled needs room for the whole block. Pages that stay untouched cost nothing.
  slot_size_ = std::max(slot_size_, (spec.size + 127) / 64 * 64);
  const auto bind = [&](const Term &term) {
    const Traits &traits = term.traits();
    has_callbacks = has_callbacks || traits.callback;
    inexact = inexact || traits.inexact;
    operator_scratch_ = std::max(operator_scratch_, traits.scratch * spec.size);
    std::shared_ptr<Kernel<T>> &kernel = shared.operators[{term.op.get(), spec.size}];
    if (!kernel || !traits.structure.tiled) kernel = term.op->template bind<T>(spec.size);
    return Action<T>{term, kernel, term.offered().cocoercive ? Cocoercive : Monotone,
                     block.tiling.suits(traits.structure)};
  };
  if (spec.backward.op) block.backward = bind(spec.backward);
  for (const Term &term : spec.forwards) block.forwards.push_back(bind(term));
  if (spec.shift) {
    const Buffer<double> &values = *spec.shift;
    block.shift = Buffer<T>(spec.size);
    for (Index j = 0; j < spec.size; ++j) {
      block.shift[j] = static_cast<T>(values[values.size() == 1 ? 0 : j]);
    }
  }
}

template <class T>
void System<T>::bind_link(Index link, SharedKernels &shared) {
  const LinkSpec &spec = lowered.links[link];
  const LinearTraits &map = spec.map->traits();
  has_callbacks = has_callbacks || map.callback;
  std::shared_ptr<LinearKernel<T>> &kernel = shared.maps[spec.map.get()];
  if (!kernel || !map.ranged) kernel = spec.map->template bind<T>();
  kernels.push_back(kernel);
  for (const Direction direction : {Direction::Forward, Direction::Adjoint}) {
    const bool forward = direction == Direction::Forward;
    Block<T> &block = blocks[forward ? spec.dual : spec.primal];
    Edge<T> &edge = block.edges.emplace_back();
    edge.link = link;
    edge.source = forward ? spec.primal : spec.dual;
    edge.direction = direction;
    edge.kernel = kernels.back().get();
    edge.summed = lowered.blocks[edge.source].partitioned && !block.spec->partitioned;
    edge.ranged = map.ranged && !edge.summed;
    if (map.panels && !map.ranged) edge.product = Buffer<T>(block.size);
  }
}

template <class T>
void System<T>::lay_out_taps(Block<T> &block) {
  // A block with a matrix's panels is also visited panel by panel, which a stencil cannot follow.
  const auto has_panels = [](const Edge<T> &edge) { return !edge.product.empty(); };
  if (block.size < TapRun::longest || std::ranges::any_of(block.edges, has_panels)) return;
  std::vector<Stencil::Source> sources;
  int room = Inflow<T>::most_taps;
  for (Edge<T> &edge : block.edges) {
    const Linear &map = *lowered.links[edge.link].map;
    const int count = edge.ranged ? map.tap_count(edge.direction) : 0;
    edge.tapped = count > 0 && count <= room;
    if (!edge.tapped) continue;
    room -= count;
    sources.push_back({&map, edge.direction, blocks[edge.source].offset});
  }
  if (sources.empty()) return;
  block.stencil = std::make_unique<Stencil>(block.tiling, sources);
  if (!block.stencil->empty()) return;
  block.stencil.reset();
  for (Edge<T> &edge : block.edges) edge.tapped = false;
}

template <class T>
void System<T>::classify(Block<T> &block) {
  block.concurrent = !reducer.distributed();
  for (const Edge<T> &edge : block.edges) {
    block.swept = block.swept || !edge.buffered();
    if (!edge.buffered()) continue;
    block.buffered |= Links;
    block.concurrent = block.concurrent && lowered.links[edge.link].map->traits().thread_safe;
  }
  for (const Action<T> &forward : block.forwards) {
    block.swept = block.swept || forward.tiled;
    if (forward.tiled) continue;
    block.buffered |= forward.kind;
    block.concurrent = block.concurrent && forward.term.traits().thread_safe;
  }
}

// Processes may hold different operators, yet must make the same reductions.
template <class T>
void System<T>::agree_on_structure() {
  reducer.require_same("the precision", dtype_of<T>);
  reducer.require_same("the number of variables", static_cast<double>(lowered.first_dual));
  reducer.require_same("the number of couplings", static_cast<double>(blocks.size()));
  reducer.require_same("the number of links", static_cast<double>(lowered.links.size()));
  for (const LinkSpec &link : lowered.links) {
    reducer.require_same("the order of the links",
                         static_cast<double>(link.dual * lowered.first_dual + link.primal));
  }
  has_callbacks = reducer.any(has_callbacks);
  inexact = reducer.any(inexact);
  for (Block<T> &block : blocks) {
    const BlockSpec &spec = *block.spec;
    block.constraint =
        reducer.any(spec.dual() && spec.backward.op &&
                    spec.backward.traits().side(opposite(spec.backward.side)).indicator);
    block.by_moreau =
        reducer.any(spec.dual() && spec.backward.op && spec.backward.traits().callback);
    block.inexact_backward = reducer.any(spec.backward.op && spec.backward.traits().inexact);
    block.inexact_forward = reducer.any(
        std::ranges::any_of(spec.forwards, [](const Term &term) { return term.traits().inexact; }));
    reducer.require_same("the size of a block that is not partitioned on every rank",
                         spec.partitioned ? -1 : static_cast<double>(spec.size));
    if (!spec.partitioned) continue;
    const bool spread = reducer.sum(spec.size > 0 ? 1.0 : 0.0) > 1;
    const auto require_splittable = [&](const Term &term) {
      const char *obstacle = spread && term.op ? term.traits().obstacle_to_slices() : nullptr;
      if (obstacle == nullptr) return;
      reject(
          "the %c of %s %lld (%s) cannot be split across ranks; keep its block on one rank or "
          "replicate it",
          term.role, spec.noun(), spec.index, obstacle);
    };
    reducer.together([&] {
      require_splittable(spec.backward);
      for (const Term &term : spec.forwards) require_splittable(term);
    });
  }
}

template <class T>
void System<T>::arrange(bool prefer_backward) {
  confined = 0;
  for (Block<T> &block : blocks) {
    static_cast<Steps<T> &>(block) = {};
    block.confined = block.gentle = false;
    if (block.backward.kernel && !block.spec->backward.op) {
      block.forwards.push_back(std::exchange(block.backward, {}));
    }
    if (prefer_backward && !block.backward.kernel && !block.forwards.empty()) {
      const Traits &traits = block.forwards.back().term.traits();
      if (traits.resolvent && traits.structure.entrywise()) {
        block.backward = std::move(block.forwards.back());
        block.forwards.pop_back();
      }
    }
    block.has_forward = reducer.any(!block.forwards.empty());
  }
}

template <class T>
void System<T>::spare_callbacks(bool tied_too) {
  for (Block<T> &block : blocks) {
    const Traits *traits = block.backward.kernel ? &block.backward.term.traits() : nullptr;
    const bool spared =
        traits && (traits->callback || (tied_too && !traits->structure.entrywise()));
    block.gentle = (has_callbacks || tied_too) && reducer.any(spared);
  }
}

template <class T>
void System<T>::employ(Pool &threads) {
  while (std::ssize(workspaces_) < threads.threads()) {
    workspaces_.emplace_back(OperatorScratch * slot_size_ + operator_scratch_);
  }
  pool = &threads;
}

template <class T>
void System<T>::copy(Part part, const T *from, T *to, T *also_to) {
  sweep(part, [&](const Site &site) {
    for_planes(blocks[site.block], site.tile, [&](Index at, Index /*packed*/) {
      std::copy_n(from + at, site.tile.length, to + at);
      if (also_to != nullptr) std::copy_n(from + at, site.tile.length, also_to + at);
    });
  });
}

template <class T>
void System<T>::write_weights(Part part, T *weights) const {
  for (const Block<T> &block : blocks) {
    for (Index j = 0; j < block.size && (block.part() & part) != 0; ++j) {
      weights[block.offset + j] =
          static_cast<T>(block.counted ? 1 / std::sqrt(block.step_of(j)) : 0);
    }
  }
}

template <class T>
void System<T>::forget_products() {
  for (Block<T> &block : blocks) {
    for (Edge<T> &edge : block.edges) edge.fresh = false;
  }
}

template <class T>
void System<T>::blame(const Block<T> &block, const Term &term) {
  const Error cause = current_error();
  try {
    fail(cause.status, "%s %lld, operator %c: %s", block.spec->noun(), block.spec->index, term.role,
         cause.message);
  } catch (const Error &error) {
    reducer.defer(error);
  }
}

template <class T>
void System<T>::blame(Index link) {
  const Error cause = current_error();
  const LinkSpec &spec = lowered.links[link];
  try {
    fail(cause.status, "the link of coupling %lld and variable %lld: %s",
         lowered.blocks[spec.dual].index, lowered.blocks[spec.primal].index, cause.message);
  } catch (const Error &error) {
    reducer.defer(error);
  }
}

template class System<float>;
template class System<double>;

}  // namespace rsv
