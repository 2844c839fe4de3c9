// A CCOGIF file, opened in whatever form it has come.
#pragma once

#include "frmts/ccogif/read/tape.h"
#include "frmts/ccogif/read/volume.h"

namespace frmts::ccogif {

struct Archive {
    std::shared_ptr<Tape> tape;
    Volume volume;
};

/// Scans the file as it is and, if that fails, each repaired form in turn. Where all fail, it throws the error of the
/// scan that got furthest. Only the scan that succeeds reports to the log.
Archive open_archive(std::unique_ptr<ByteSource> source, const std::string& encoding, ProblemLog& log);

}  // namespace frmts::ccogif
