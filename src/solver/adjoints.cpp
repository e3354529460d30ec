#include "solver/adjoints.hpp"

#include <cstdio>

#include "linear/adjoint_check.hpp"

namespace rsv {

template <class T>
void check_adjoints(Buffering<T> &links, double allowed) {
  System<T> &system = links.system;
  for (Index link = 0; link < std::ssize(system.kernels); ++link) {
    const LinkSpec &spec = system.lowered.links[link];
    if (!system.reducer.any(spec.map->traits().callback)) continue;
    const Block<T> &primal = system.blocks[spec.primal], &dual = system.blocks[spec.dual];
    std::optional<AdjointTrial<T>> trial;
    system.reducer.together([&] { trial.emplace(spec.map->traits()); });
    char name[96];
    std::snprintf(name, sizeof name, "the link of coupling %lld and variable %lld",
                  dual.spec->index, primal.spec->index);
    const auto seed = [&](const Block<T> &block, uint64_t common) -> uint64_t {
      return block.spec->partitioned ? common + 10 + 2 * system.reducer.rank() : common;
    };
    trial->run(
        name, seed(primal, 1), seed(dual, 2),
        [&](Direction direction, const T *in, T *out) {
          links.team_product(link, direction, in, out);
        },
        [&](Direction direction, double share) {
          return system.total(direction == Direction::Forward ? dual : primal, share);
        },
        allowed);
  }
}

template void check_adjoints(Buffering<float> &, double);
template void check_adjoints(Buffering<double> &, double);

}  // namespace rsv
