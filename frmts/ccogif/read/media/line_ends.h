// Undoes what a transfer as text does to a file.
#pragma once

#include "frmts/ccogif/read/media/record_stream.h"

namespace frmts::ccogif {

enum class LineRepair {
    strip,              ///< Line ends are dropped.
    pad_to_records,     ///< Each line is a physical record that has lost its last blanks.
    pad_to_wrap_width,  ///< Each line was as wide as the widest.
    pad_within_records  ///< The same, but each physical record starts a line.
};

constexpr bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

/// Null where the repair would change nothing.
Stream repair_lines(const Stream& stream, LineRepair repair);

}  // namespace frmts::ccogif
