// Whether an entity in a damaged file is as it was written.
#pragma once

#include "frmts/ccogif/read/recover/salvage.h"

namespace frmts::ccogif {

struct CheckedEntity {
    SalvagedEntity entity;
    uint64_t end;  ///< Of what is sound.
};

/// Nothing where a fixed number is damaged, or where the record may be made of the pieces of two.
std::optional<CheckedEntity> check_entity(RecordProbe& probe, uint64_t at, Kind kind, size_t record_length,
                                          const std::array<ValueType, 3>& types);

/// The types of X, Y and Z by the forms of an entity's first triplet. Nothing where it has none.
std::optional<std::array<ValueType, 3>> infer_types(RecordProbe& probe, uint64_t at, Kind kind, size_t record_length);

}  // namespace frmts::ccogif
