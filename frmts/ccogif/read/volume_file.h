// A CCOGIF file, opened in whatever form it has come.
#pragma once

#include "frmts/ccogif/read/record_stream.h"
#include "frmts/ccogif/read/volume.h"

namespace frmts::ccogif {

struct VolumeFile {
    std::shared_ptr<RecordStream> stream;
    Volume volume;
};

/// Scans the file as it is and, if that fails, each repaired form in turn. Where all fail, it throws the error of the
/// scan that got furthest. Only the scan that succeeds reports to the log.
VolumeFile open_volume(std::unique_ptr<ByteSource> source, const std::string& encoding, ProblemLog& log);

}  // namespace frmts::ccogif
