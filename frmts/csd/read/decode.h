// From the bytes that survey software, Notepad and Excel save, to UTF-8.
#pragma once

#include <string>

#include "frmts/common/problems.h"

namespace frmts::csd {

/// Without a byte order mark, a final Ctrl-Z or final NULs. An empty `encoding` is worked out from the bytes.
std::string decode(std::string bytes, const std::string& encoding, ProblemLog& log);

/// As decode(), for the start of a file that may be anything: it never fails and never reports.
std::string decode_quietly(std::string_view bytes);

}  // namespace frmts::csd
