// Volumes that an IBM mainframe wrote, or recoded on their way to a tape.
#pragma once

#include "frmts/ccogif/read/media/record_stream.h"

namespace frmts::ccogif {

/// Whether the first records are in EBCDIC. They are mostly blanks, so their blanks tell.
bool is_ebcdic(std::string_view head);

/// Whether an encoding is one of EBCDIC's code pages.
bool is_ebcdic_encoding(const std::string& encoding);

/// Code page 37, which is Canada's, as Latin-1.
std::string from_ebcdic(std::string_view bytes);

/// The stream as Latin-1, from `code_page` or, where that is empty, from code page 37.
Stream from_ebcdic(const Stream& stream, const std::string& code_page);

}  // namespace frmts::ccogif
