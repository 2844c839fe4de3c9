// One data set of an open volume, with all that its layers share.
#pragma once

#include "frmts/ccogif/read/shapes.h"
#include "ogr/common/crs.h"

namespace ogr::ccogif {

struct Sheet {
    Sheet(frmts::ccogif::RecordStream& stream, const frmts::ccogif::DataSet& data_set, Crs system,
          const frmts::ccogif::CoordinateFormat& format, const std::string& encoding, frmts::ProblemLog& log)
        : data(data_set), crs(std::move(system)), entities(stream, data_set, format, encoding, log), shapes(entities) {}

    const frmts::ccogif::DataSet& data;
    Crs crs;
    frmts::ccogif::Entities entities;
    frmts::ccogif::Shapes shapes;
};

}  // namespace ogr::ccogif
