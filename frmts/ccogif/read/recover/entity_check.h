// How far an entity in a damaged file reaches, and what follows it.
#pragma once

#include "frmts/ccogif/read/recover/salvage.h"

namespace frmts::ccogif {

struct CheckedEntity {
    SalvagedEntity entity;
    uint64_t end;  ///< Of what is sound.
};

/// Nothing where its numbers are not those of an entity.
std::optional<CheckedEntity> check_entity(RecordProbe& probe, uint64_t at, Kind kind, size_t record_length,
                                          const CoordinateTypes& types);

/// The types of X, Y and Z by the forms of an entity's first triplet. Nothing where it has none.
std::optional<CoordinateTypes> infer_types(RecordProbe& probe, uint64_t at, Kind kind, size_t record_length);

}  // namespace frmts::ccogif
