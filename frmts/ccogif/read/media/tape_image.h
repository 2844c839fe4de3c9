// Tape images, as SIMH's "Magtape Representation and Handling" defines them, in its standard and its extended format.
#pragma once

#include "frmts/ccogif/read/media/record_stream.h"

namespace frmts::ccogif {

/// The most bytes of a file's start that are searched for its first record.
constexpr size_t longest_head = size_t{1} << 20U;

/// What the start of a file shows, if it is taken for a tape image.
struct TapeStart {
    /// From the first block of 2048 bytes to the end of the head. Nothing where the head is no tape's, or is too short.
    std::optional<std::string_view> data;
    /// The head ends among labels, gaps or the imaging program's own records.
    bool needs_more = false;
};

TapeStart find_tape_start(std::string_view head);

/// Whether a file is a tape image. One that `may_be_damaged` need only have a sound block near its start.
bool is_tape_image(PageCache& bytes, bool may_be_damaged);

/// The blocks of one image, or of a set's images end to end, without labels and markers. A block that the drive could
/// not read, or a broken image, throws, unless it `may_be_damaged`: then NULs stand for a bad block, what is left of a
/// broken one is kept, and only the EOVR makes two tape marks the end.
Stream unpack_tape_image(const Stream& image, bool may_be_damaged);

/// The same for a damaged image, with nothing for its bad blocks: the drive may have tried each again, and read it.
Stream unpack_good_blocks(const Stream& image);

}  // namespace frmts::ccogif
