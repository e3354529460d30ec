#include "operators/outlines.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace rsv {
namespace {

// A monotone graph of straight pieces. Piece k ends at vertex k, and the first and last are rays.
struct Polyline {
  struct Vertex {
    double t, f;
  };
  int count = 0;
  std::array<Vertex, 4> vertices{};
  std::array<double, 5> slopes{};

  void swap_axes() {
    for (int k = 0; k < count; ++k) std::swap(vertices[k].t, vertices[k].f);
    for (int k = 0; k <= count; ++k) slopes[k] = 1 / std::abs(slopes[k]);
  }
};

Polyline polyline_of(const EntryGraph &entry) {
  Polyline line;
  line.slopes[0] = entry.slope;
  for (const Corner &corner : entry.corners) {
    if (!corner.present()) continue;
    const auto add_vertex = [&](double force) {
      const double t = corner.at + corner.compliance * force;
      line.vertices[line.count++] = {t, entry.slope * t + entry.offset + force};
      line.slopes[line.count] = entry.slope;
    };
    if (corner.least > -infinity) add_vertex(corner.least);
    line.slopes[line.count] = entry.slope + 1 / std::abs(corner.compliance);
    if (corner.most < infinity) add_vertex(corner.most);
  }
  if (line.count == 0) {  // a straight line, through any of its points
    const double t = entry.corners[0].present() ? entry.corners[0].at : 0;
    line.vertices[line.count++] = {t, entry.slope * t + entry.offset};
    line.slopes[1] = line.slopes[0];
  }
  if (entry.inverted) line.swap_axes();
  return line;
}

// The least slope is the entry's, and each steeper piece is a corner.
std::optional<EntryGraph> as_corners(const Polyline &line) {
  const double slope = *std::min_element(line.slopes.data(), line.slopes.data() + line.count + 1);
  if (slope == infinity) return with_corners({line.vertices[0].t, -infinity, infinity});
  const auto force = [&](int k) {
    if (k < 0 || k == line.count) return k < 0 ? -infinity : infinity;
    return line.vertices[k].f - slope * line.vertices[k].t;
  };
  std::array<int, 5> steep{};
  int count = 0;
  for (int k = 0; k <= line.count; ++k) {
    if (line.slopes[k] > slope && force(k - 1) < force(k)) steep[count++] = k;
  }
  if (count > 2) return std::nullopt;
  if (count == 0) return straight_line(slope, force(0));
  const double offset = count == 2 ? force(steep[0]) : 0;
  std::array<Corner, 2> corners;
  for (int c = 0; c < count; ++c) {
    const int k = steep[c], vertex = c == 0 ? std::min(k, line.count - 1) : k - 1;
    const double compliance = 1 / (line.slopes[k] - slope);
    const double base = c == 0 ? offset : force(k - 1);
    corners[c] = {line.vertices[vertex].t - compliance * (force(vertex) - base),
                  force(k - 1) - base, force(k) - base, compliance};
  }
  return with_corners(corners[0], corners[1], slope, offset);
}

EntryGraph best_form(Polyline line) {
  if (const auto direct = as_corners(line)) return *direct;
  line.swap_axes();
  EntryGraph entry = as_corners(line).value_or(EntryGraph{});
  entry.inverted = entry.kind != EntryGraph::Opaque;
  return entry;
}

// (t, f) ↦ (a t, b f), with a b > 0. A cone's φ ignores the length of its argument.
void stretch_entry(EntryGraph &entry, double a, double b) {
  if (entry.kind == EntryGraph::Opaque) return;
  if (entry.inverted) std::swap(a, b);
  entry.slope *= b / a;
  entry.offset *= b;
  if (entry.kind == EntryGraph::InCone) entry.gain *= b;
  for (Corner &corner : entry.corners) {
    corner = {a * corner.at, b * corner.least, b * corner.most, corner.compliance * (a / b)};
    if (b < 0) std::swap(corner.least, corner.most);
  }
  if (b < 0 && entry.corners[1].present()) std::swap(entry.corners[0], entry.corners[1]);
}

void shift_entry(EntryGraph &entry, Side side, double shift) {
  if (entry.kind == EntryGraph::Opaque) return;
  if ((side == Side::Direct) == entry.inverted) {
    entry.offset += shift;
    return;
  }
  entry.offset -= entry.slope * shift;
  for (Corner &corner : entry.corners) corner.at += shift;
}

template <class F>
void for_members(Outline &outline, const Group &group, F visit) {
  for (Index k = 0; k < group.size; ++k) visit(outline.entries[group.first + k * group.stride]);
}

}  // namespace

double slope_where(const EntryGraph &entry, double s, double gamma) {
  for (const Corner &corner : entry.corners) {
    if (!corner.present()) continue;
    // Along the corner, s is affine in its force.
    const double stiff = 1 + gamma * entry.slope;
    const double force =
        (s - stiff * corner.at - gamma * entry.offset) / (stiff * corner.compliance + gamma);
    if (corner.least < force && force < corner.most) return entry.slope + 1 / corner.compliance;
  }
  return entry.slope;
}

void add_group(Outline &outline, const Group &group) {
  EntryGraph form;
  if (group.kind == Group::Norm && (group.size == 1 || group.weight == 0)) {
    form = with_corners({0, -group.weight, group.weight});
  } else if (group.kind == Group::SecondOrderCone && group.size == 1) {
    form = with_corners({0, -infinity, 0});
  } else if (group.size > 1) {
    if (group.kind != Group::Tied) form.kind = EntryGraph::InCone;
    outline.groups.push_back(group);
  }
  for_members(outline, group, [&](EntryGraph &entry) { entry = form; });
}

Outline grouped_outline(Group::Kind kind, Index size, Structure structure, double weight) {
  Outline outline;
  outline.entries.resize(static_cast<size_t>(size));
  const Index columns = size / structure.planes;
  const bool across = structure.planes > 1;
  if (across && structure.run > 1) {  // such a group has no one stride
    add_group(outline, {Group::Tied, 0, 1, size});
    return outline;
  }
  for (Index first = 0; first < columns; first += structure.run) {
    add_group(outline,
              {kind, first, across ? columns : 1, structure.planes * structure.run, weight});
  }
  return outline;
}

void append(Outline &outline, const Outline &next) {
  for (Group group : next.groups) {
    group.first += std::ssize(outline.entries);
    outline.groups.push_back(group);
  }
  outline.entries.insert(outline.entries.end(), next.entries.begin(), next.entries.end());
}

Outline swapped(Outline outline) {
  for (EntryGraph &entry : outline.entries) {
    if (entry.kind == EntryGraph::InCone) entry.inverted = !entry.inverted;
    if (entry.kind != EntryGraph::Corners) continue;
    Polyline line = polyline_of(entry);
    line.swap_axes();
    entry = best_form(line);
  }
  // The inverse of a second-order cone's normal cone is that of its negative.
  for (const Group &group : outline.groups) {
    bool polar = group.kind == Group::SecondOrderCone;
    for_members(outline, group, [&](const EntryGraph &entry) {
      polar = polar && entry.inverted && entry.slope == 0;
    });
    if (!polar) continue;
    for_members(outline, group, [](EntryGraph &entry) {
      entry.inverted = false;
      entry.gain = -1 / entry.gain;
      std::swap(entry.offset, entry.corners[0].at);
    });
  }
  return outline;
}

Outline shifted(Outline outline, Side side, const Parameter &shift) {
  for (Index i = 0; EntryGraph & entry : outline.entries) shift_entry(entry, side, shift[i++]);
  return outline;
}

Outline scaled(Outline outline, const Parameter &factors) {
  for (Index i = 0; EntryGraph & entry : outline.entries) stretch_entry(entry, 1, factors[i++]);
  return outline;
}

Outline precomposed(Outline outline, const Parameter &diagonal) {
  for (Index i = 0; i < std::ssize(outline.entries); ++i) {
    stretch_entry(outline.entries[i], 1 / diagonal[i], diagonal[i]);
  }
  return outline;
}

Outline sheared(Outline outline, double weight, const Parameter &center) {
  for (Group &group : outline.groups) {
    if (!outline.entries[group.first].inverted) continue;
    group.kind = Group::Tied;
    for_members(outline, group, [](EntryGraph &entry) { entry = {}; });
  }
  for (Index i = 0; i < std::ssize(outline.entries); ++i) {
    EntryGraph &entry = outline.entries[i];
    if (entry.kind == EntryGraph::Opaque) continue;
    if (entry.inverted) {
      Polyline line = polyline_of(entry);
      for (auto &[t, f] : line.vertices) f += weight * (t - center[i]);
      for (double &slope : line.slopes) slope += weight;
      entry = best_form(line);
    } else {
      entry.slope += weight;
      entry.offset -= weight * center[i];
    }
  }
  return outline;
}

}  // namespace rsv
