// A CCOGIF file, opened in whatever form it has come.
#pragma once

#include "frmts/ccogif/read/media/record_stream.h"
#include "frmts/ccogif/read/volume.h"
#include "frmts/common/metadata.h"

namespace frmts::ccogif {

struct ReadOptions {
    std::string encoding;
    bool recovers = false;
    bool has_chosen_crs = false;
};

struct VolumeFile {
    Stream stream;
    Volume volume;
    std::string encoding = {};  ///< Of the stream's texts, which is not the user's where that is EBCDIC.
    Metadata recovery = {};     ///< What was kept and lost of a damaged file.
};

/// Scans the file as it is and, if that fails, each repaired form in turn. Where all fail, it recovers the file, or
/// throws the error of the scan that got furthest. Only the scan that succeeds reports to the log.
VolumeFile open_volume(std::unique_ptr<ByteSource> source, const ReadOptions& options, ProblemLog& log);

/// Whether the start of a file whose VDR is lost holds other records, or a tape's.
bool has_any_record(std::string_view head);

}  // namespace frmts::ccogif
