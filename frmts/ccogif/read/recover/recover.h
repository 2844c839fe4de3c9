// The open option RECOVER.
#pragma once

#include "frmts/ccogif/read/recover/rebuild.h"

namespace frmts::ccogif {

/// A well-formed volume of every entity that is whole, with the damage reported. Null where there is none.
/// `refusal` is why the usual scan failed, if it did. Throws where no entity is left.
Stream recover(const Stream& damaged, const std::optional<StructureError>& refusal, const RebuildOptions& options,
               ProblemLog& log);

}  // namespace frmts::ccogif
