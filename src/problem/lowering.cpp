#include "problem/lowering.hpp"

#include "linear/maps.hpp"
#include "operators/sets/sets.hpp"

namespace rsv {
namespace {

BlockSpec new_block(Origin origin, Index index, Index size, bool partitioned, Shift shift) {
  BlockSpec block;
  block.origin = origin;
  block.index = index;
  block.size = size;
  block.partitioned = partitioned;
  block.shift = std::move(shift);
  return block;
}

BlockSpec lower_variable(const Variable &variable, Index index) {
  BlockSpec block =
      new_block(Origin::Variable, index, variable.size, variable.partitioned, variable.z);
  if (variable.A && variable.A->traits().prefers_resolvent()) {
    block.backward = {variable.A, Side::Direct, 'A'};
  } else if (variable.A) {
    block.forwards.push_back({variable.A, Side::Direct, 'A'});
  }
  if (variable.C) block.forwards.push_back({variable.C, Side::Direct, 'C'});
  return block;
}

int32_t cheapest_form(const Traits &traits) {
  if (traits.inverse.forward && !traits.direct.spares_factors) return RSV_FORM_INVERSE;
  return traits.direct.forward ? RSV_FORM_FORWARD : RSV_FORM_RESOLVENT;
}

// Adds op⁻¹ to the dual block in the given form. Returns the block of the new y, or −1.
Index add_in_parallel(Lowered &lowered, BlockSpec &dual, const OperatorPtr &op, char role,
                      int32_t form) {
  if (form == RSV_FORM_INVERSE) {
    dual.forwards.push_back({op, Side::Inverse, role});
    return -1;
  }
  BlockSpec split = new_block(Origin::Split, dual.index, dual.size, dual.partitioned, nullptr);
  if (form == RSV_FORM_FORWARD) {
    split.forwards.push_back({op, Side::Direct, role});
  } else {
    split.backward = {op, Side::Direct, role};
  }
  lowered.blocks.push_back(std::move(split));
  return std::ssize(lowered.blocks) - 1;
}

BlockSpec lower_coupling(Lowered &lowered, const Coupling &coupling, Index index) {
  BlockSpec block =
      new_block(Origin::Coupling, index, coupling.size, coupling.partitioned, coupling.r);
  // The zero operator is the normal cone of the whole space.
  const OperatorPtr B = coupling.B ? coupling.B : box(nullptr, nullptr);
  if (coupling.slot == RSV_SLOT_AUTO && !coupling.D && B->traits().factorizes &&
      B->traits().direct.forward) {
    block.split_of_B = add_in_parallel(lowered, block, B, 'B', RSV_FORM_FORWARD);
  } else if (B->traits().prefers_resolvent() && !B->traits().inverse.spares_factors) {
    block.backward = {B, Side::Inverse, 'B'};
  } else {
    block.split_of_B = add_in_parallel(lowered, block, B, 'B', cheapest_form(B->traits()));
  }
  if (coupling.D) {
    block.form =
        coupling.form == RSV_FORM_AUTO ? cheapest_form(coupling.D->traits()) : coupling.form;
    block.split = add_in_parallel(lowered, block, coupling.D, 'D', block.form);
  }
  return block;
}

}  // namespace

Lowered lower(const Model &model) {
  if (model.variables().empty()) reject("p has 0 variables; it needs at least one");
  Lowered lowered;
  for (const Variable &variable : model.variables()) {
    lowered.blocks.push_back(lower_variable(variable, lowered.variables++));
  }
  std::vector<BlockSpec> duals;
  for (const Coupling &coupling : model.couplings()) {
    duals.push_back(lower_coupling(lowered, coupling, std::ssize(duals)));
  }
  lowered.first_dual = std::ssize(lowered.blocks);
  for (const Link &link : model.links()) {
    lowered.links.push_back({lowered.first_dual + link.coupling, link.variable, link.map});
  }
  for (Index b = lowered.variables; b < lowered.first_dual; ++b) {
    const BlockSpec &split = lowered.blocks[b];
    lowered.links.push_back({lowered.first_dual + split.index, b, scaled_identity(split.size, -1)});
  }
  for (BlockSpec &dual : duals) lowered.blocks.push_back(std::move(dual));
  return lowered;
}

}  // namespace rsv
