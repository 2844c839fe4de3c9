// Between a DSHR's projection block and an OGRSpatialReference.
#pragma once

#include "frmts/ccogif/coordinate_format.h"
#include "frmts/ccogif/projection.h"
#include "ogr/common/crs.h"

namespace ogr::ccogif {

/// From the WKT in the user records where that agrees with the block, else from the block. Null where neither serves.
Crs read_crs(const frmts::ccogif::DataSetHeader& header, const std::vector<std::string>& user_records,
             const frmts::Subject& where, frmts::ProblemLog& log);

/// As much of a CRS as a block can say. Throws where no block has its method.
frmts::ccogif::Projection projection_of(const OGRSpatialReference& crs);

/// Metres or degrees, as the header has it, where there is no CRS.
frmts::ccogif::CrsUnit unit_of(const Crs& crs, const frmts::ccogif::DataSetHeader& header);

}  // namespace ogr::ccogif
