// A CCOGIF file, opened in whatever form it has come.
#pragma once

#include "frmts/ccogif/read/media/record_stream.h"
#include "frmts/ccogif/read/volume.h"

namespace frmts::ccogif {

struct ReadOptions {
    std::string encoding;
    bool recovers = false;
    bool has_chosen_crs = false;
};

struct VolumeFile {
    Stream stream;
    Volume volume;
};

/// Scans the file as it is and, if that fails, each repaired form in turn. Where all fail, it recovers the form whose
/// scan got furthest, or throws that scan's error. Only the scan that succeeds reports to the log.
VolumeFile open_volume(std::unique_ptr<ByteSource> source, const ReadOptions& options, ProblemLog& log);

/// Whether the start of a file whose VDR is lost holds other records, or a tape's.
bool has_any_record(std::string_view head);

}  // namespace frmts::ccogif
