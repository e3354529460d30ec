// Making outlines, and carrying them through the calculus rules.
//
// An entry made here has its first corner first. If it has two, they meet at the force 0: the first
// lies to the left and pulls down, and the second pushes up.
#pragma once

#include "operators/parameter.hpp"

namespace rsv {

// f = slope · t + offset + the forces. A corner that is not present must have the force 0.
inline EntryGraph with_corners(Corner left, Corner right = {}, double slope = 0,
                               double offset = 0) {
  if (!left.present()) std::swap(left, right);
  return {.kind = EntryGraph::Corners, .slope = slope, .offset = offset, .corners = {left, right}};
}

inline EntryGraph straight_line(double slope, double offset) {
  return with_corners({}, {}, slope, offset);
}

// The derivative of f, possibly infinite, where t + γ f = s. For corners that are not inverted.
double slope_where(const EntryGraph &entry, double s, double gamma);

// Adds a group, and sets its entries. A cone that is an interval or a line becomes corners.
void add_group(Outline &outline, const Group &group);
// A group for each `run` adjacent columns.
Outline grouped_outline(Group::Kind kind, Index size, Structure structure, double weight = 1);
void append(Outline &outline, const Outline &next);

// Each moves every point (t, f) of the graph. What then fits no form becomes opaque.
Outline swapped(Outline outline);                                          // to (f, t)
Outline shifted(Outline outline, Side side, const Parameter &shift);       // t or f gains the shift
Outline scaled(Outline outline, const Parameter &factors);                 // to (t, c f)
Outline precomposed(Outline outline, const Parameter &diagonal);           // to (t/d, d f)
Outline sheared(Outline outline, double weight, const Parameter &center);  // f gains w (t − c)

}  // namespace rsv
