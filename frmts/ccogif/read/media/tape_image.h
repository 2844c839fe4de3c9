// SIMH tape images.
#pragma once

#include "frmts/ccogif/read/media/record_stream.h"

namespace frmts::ccogif {

/// Whether a record starts with an ANSI label's name, such as VOL1 or HDR1.
bool is_ansi_label(std::string_view record);

/// Whether a file starts as an image of a CCOGIF tape may: with a label, or a record of 2048 bytes.
bool is_tape_image(std::string_view head);

/// From the first record that is no label to the end of `head`.
std::string_view first_data_on_tape(std::string_view head);

/// The records of one image, or of several joined end to end, without labels and tape marks. A block that the drive
/// could not read, or a broken image, throws, unless it `may_be_damaged`: then NULs take its place.
Stream unpack_tape_image(const Stream& image, bool may_be_damaged);

}  // namespace frmts::ccogif
