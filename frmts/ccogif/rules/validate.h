// The rules that reading does not need. doc/validation.md lists them all.
#pragma once

#include "frmts/ccogif/read/shapes.h"

namespace frmts::ccogif {

/// `layout`, in every entity.
void check_entity_forms(Entities& entities);

/// `reference`, `node-gap`, `ring`, `side` and `inside-point`.
void check_topology(Entities& entities, Shapes& shapes);

/// `doubled-line`.
void check_doubled_lines(Entities& entities, Shapes& shapes);
/// `content-flag` and `bounds`.
void check_header_claims(Entities& entities);

inline void validate(Entities& entities, Shapes& shapes) {
    check_entity_forms(entities);
    check_topology(entities, shapes);
    check_doubled_lines(entities, shapes);
    check_header_claims(entities);
}

}  // namespace frmts::ccogif
