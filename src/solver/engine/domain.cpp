#include "solver/engine/domain.hpp"

#include "solver/engine/probe.hpp"

namespace rsv {
namespace {

template <class T>
void project_tile(Field<T> &field, const Site &site, T *array) {
  System<T> &system = field.system;
  const Block<T> &block = system.blocks[site.block];
  T *inside = system.scratch(site.worker, system.Argument);
  field.project(site,
                packed(array + block.offset, site.tile, system.scratch(site.worker, system.Spare)),
                inside);
  unpack(block, site.tile, inside, array);
}

// A convex set that holds two opposite points so far out in a random direction is the whole space.
template <class T>
bool has_full_domain(Field<T> &field, Index b) {
  constexpr auto far = static_cast<T>(std::is_same_v<T, float> ? 1e15 : 1e30);
  System<T> &system = field.system;
  const Block<T> &block = system.blocks[b];
  T *point = system.s.data() + block.offset, *before = system.scratch(0, system.Out);
  for (const T sign : {far, -far}) {
    fill_random(11, before, block.size);
    add_scaled<T>(nullptr, sign, before, before, block.size);
    std::copy_n(before, block.size, point);
    project_block(field, b, system.s.data());
    if (!system.reducer.all(std::equal(point, point + block.size, before))) return false;
  }
  return true;
}

}  // namespace

template <class T>
void project_block(Field<T> &field, Index b, T *array) {
  const Tiling &tiling = field.system.blocks[b].tiling;
  for (Index t = 0; t < tiling.count; ++t) {
    project_tile(field, {b, tiling.tile(t), tiling.first + t, 0}, array);
  }
}

template <class T>
void find_confined_blocks(Field<T> &field) {
  System<T> &system = field.system;
  for (Index b = 0; b < system.lowered.variables && system.has_callbacks; ++b) {
    Block<T> &block = system.blocks[b];
    if (!block.has_forward || !system.reducer.any(has_forward_callback(block))) continue;
    if (!system.reducer.any(block.backward.kernel != nullptr)) continue;
    // A resolvent that cannot take so short a step cannot project.
    survives([&] { block.confined = !has_full_domain(field, b); });
    system.confined += block.confined ? 1 : 0;
  }
}

template <class T>
void confine(Field<T> &field, T *array) {
  System<T> &system = field.system;
  if (system.confined == 0) return;
  system.sweep(Primal, [&](const Site &site) {
    if (system.blocks[site.block].confined) project_tile(field, site, array);
  });
}

template <class T>
bool is_defined(Field<T> &field, const T *array) {
  return survives([&] {
    field.prepare(Both, array, Forwards);
    field.system.reducer.max(0.0);
  });
}

template void find_confined_blocks(Field<float> &);
template void find_confined_blocks(Field<double> &);
template void project_block(Field<float> &, Index, float *);
template void project_block(Field<double> &, Index, double *);
template void confine(Field<float> &, float *);
template void confine(Field<double> &, double *);
template bool is_defined(Field<float> &, const float *);
template bool is_defined(Field<double> &, const double *);

}  // namespace rsv
