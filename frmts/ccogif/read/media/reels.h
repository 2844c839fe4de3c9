// Tape sets: one logical volume on several physical ones, each with a VDR of its own.
#pragma once

#include "frmts/ccogif/headers.h"
#include "frmts/ccogif/read/media/record_stream.h"

namespace frmts::ccogif {

/// What can be read of a VDR that may be cut short or damaged. Its texts are still the file's bytes.
VolumeHeader peek_volume_header(std::string_view record);

/// The VDR that a file or a tape image starts with, line ends aside. Nothing where it starts with something else.
std::optional<VolumeHeader> first_volume_header(std::string_view head);

/// Whether a file starts with what a VDR has after its first sector.
bool has_end_of_volume_header(std::string_view head);

/// Takes out the VDR and UFLRs of each later reel. Null where there is none. A reel that is missing throws, unless it
/// `may_lack_reels`: then NULs mark the gap.
Stream join_reels(const Stream& stream, bool may_lack_reels);

}  // namespace frmts::ccogif
