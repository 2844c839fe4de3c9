// One data set of an open volume, with all that its layers share.
#pragma once

#include "frmts/ccogif/read/shapes.h"
#include "ogr/common/crs.h"

namespace ogr::ccogif {

struct Sheet {
    Sheet(frmts::ccogif::Tape& tape, const frmts::ccogif::DataSet& data_set, Crs system,
          const frmts::ccogif::Frame& frame, const std::string& encoding, frmts::ProblemLog& log)
        : data(data_set), crs(std::move(system)), entities(tape, data_set, frame, encoding, log), shapes(entities) {}

    const frmts::ccogif::DataSet& data;
    Crs crs;
    frmts::ccogif::Entities entities;
    frmts::ccogif::Shapes shapes;
};

}  // namespace ogr::ccogif
