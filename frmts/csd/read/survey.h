// A CSD file, read whole: all that the driver needs.
#pragma once

#include "frmts/common/io/byte_source.h"
#include "frmts/common/metadata.h"
#include "frmts/csd/shapes.h"

namespace frmts::csd {

struct ReadOptions {
    std::optional<Datum> datum;
    std::optional<double> arc_tolerance;
    std::string encoding;
};

/// Its members refer to each other, so it stays where it is made.
struct Survey {
    Survey(std::string bytes, const ReadOptions& options, ProblemLog& log);
    Survey(const Survey&) = delete;
    Survey& operator=(const Survey&) = delete;

    Plan plan;
    ReferenceSystem system;
    Network network;
    Shapes shapes;
};

std::string read_whole(VSILFILE* file, const std::string& path);

/// The remarks and records 1, 3 and 4.
Metadata describe(const Plan& plan);

}  // namespace frmts::csd
