// The stages from a draft to a plan, in the order in which write_plan() runs them. All but the first work in metres.
#pragma once

#include <functional>

#include "frmts/common/topology/known_arcs.h"
#include "frmts/csd/ground.h"
#include "frmts/csd/write/draft.h"

namespace frmts::csd {

/// references.cpp: compares a copy with its source's fingerprints, parts repeated ids, and turns ids into indices.
void link_references(PlanDraft& draft, Losses& losses);

/// edits.cpp: makes a copy's points, lines and polygons agree, each following the one that was edited. Those that still
/// fit together keep their links; the others are left to be noded.
void apply_edits(PlanDraft& draft, Losses& losses);

/// directions.cpp: finds which way each polygon that keeps its lines walks them.
void direct_kept_boundaries(PlanDraft& draft);

/// topology.cpp: gives points and lines to whatever lacks them, on the lines that are there, which it cuts at new
/// corners. Throws where a feature has no geometry or is not valid.
void build_topology(PlanDraft& draft, const WriteOptions& options, Losses& losses);

/// leftovers.cpp: drops the boundaries that no polygon uses any more, and the points that only they reached.
void drop_unused_boundaries(PlanDraft& draft, Losses& losses);

/// surround.cpp: outlines the lots and roads, or the interests where there is nothing else, unless there is a surround.
void add_surrounds(PlanDraft& draft, const WriteOptions& options, Losses& losses);

/// connections.cpp: joins each new interest that touches nothing to the nearest corner.
void connect_interests(PlanDraft& draft, const WriteOptions& options, Losses& losses);

/// records.cpp: gives ids, takes angles and azimuths to their lines, and fills the plan. The drafts that are left stand
/// at their records' indices.
void store_records(PlanDraft& draft, const char* reverse_letter, Losses& losses);

/// dimensions.cpp: fills the blanks of new points, and types new lines by section 2.7.
void describe_new_features(PlanDraft& draft, const WriteOptions& options);

/// dimensions.cpp: adds the distances, areas, label points and angles that new and changed features lack. `calculated`
/// gives their derivation. False where it computes no value.
bool add_dimensions(PlanDraft& draft, const WriteOptions& options, const Ground& ground,
                    const std::function<const char*()>& calculated, Losses& losses);

/// The arcs that the draft's shapes have, with the steps in which others follow them.
KnownArcs find_known_arcs(const PlanDraft& draft, std::vector<Segment> more = {});

}  // namespace frmts::csd
