#include "solver/iterations/newton/graph.hpp"

#include "solver/constants.hpp"

namespace rsv {

template <class T>
Graph<T>::Graph(const Engine<T> &engine) : opaque(engine) {
  System<T> &system = engine.system;
  for (Index b = 0; b < std::ssize(system.blocks); ++b) {
    const Block<T> &block = system.blocks[b];
    const Term &term = block.backward.term;
    const bool undeclared = block.backward.kernel && term.traits().callback &&
                            term.op->largest_tie(block.size) == block.size;
    const bool separable = system.reducer.all(undeclared) && Opaque<T>::proves_separable(engine, b);
    system.reducer.together([&] {
      Outline outline;
      if (block.backward.kernel && block.size > 0) {
        outline = term.op->outline(block.size);
      } else {
        outline.entries.assign(block.size, {.kind = EntryGraph::Corners, .corners = {}});
      }
      if (separable) outline.groups.clear();
      // A slice of a block that is tied across the team is no tie of its own.
      if (undeclared && !separable && block.spec->partitioned) fits = false;
      add(block, std::move(outline));
    });
  }
  system.reducer.together(
      [&] { ties.insert(ties.end(), opaque.ties().begin(), opaque.ties().end()); });
  for (const Tie &tie : ties) {
    tie_values += tie.size * tie.size;
    fits = fits && tie.size <= newton::largest_tie;
  }
  fits = system.reducer.all(fits);
  opaque.close();
}

template <class T>
void Graph<T>::add(const Block<T> &block, Outline outline) {
  const bool inverse = block.backward.kernel && block.backward.term.side == Side::Inverse;
  const auto entry_of = [&](Index j) {
    const EntryGraph &graph = outline.entries[j];
    const bool swapped = inverse != graph.inverted;
    return PathEntry{block.offset + j,          swapped,     swapped == block.dual ? 0 : 1,
                     block.counted ? 1.0 : 0.0, graph.slope, graph.offset};
  };
  std::vector<bool> grouped(block.size);
  std::vector<Cones::Member> members;
  for (const Group &group : outline.groups) {
    members.clear();
    for (Index k = 0, j = group.first; k < group.size; ++k, j += group.stride) {
      grouped[j] = true;
      members.push_back({entry_of(j), outline.entries[j].gain, outline.entries[j].corners[0].at});
    }
    const auto unfit = [](const Cones::Member &member) {
      return member.swapped && member.slope != 0;
    };
    const Tie tie{block.offset + group.first, group.stride, group.size};
    if (group.kind == Group::Tied || !(group.weight > 0) || std::ranges::any_of(members, unfit)) {
      opaque.add(tie);
      continue;
    }
    interior.cones.add(group, members);
    ties.push_back(tie);
    cone_values += tie.size * tie.size;
  }
  for (Index j = 0; j < block.size; ++j) {
    if (grouped[j]) continue;
    const EntryGraph &graph = outline.entries[j];
    graph.kind == EntryGraph::Corners ? interior.corners.add(entry_of(j), graph)
                                      : opaque.add(block.offset + j);
  }
}

template struct Graph<float>;
template struct Graph<double>;

}  // namespace rsv
