// What reading and writing tapes share. In a SIMH image each record lies between two copies of its length, a
// little-endian word of four bytes, and a word of 0 is a tape mark.
#pragma once

#include <cstddef>
#include <string>

#include "frmts/common/text/message.h"

namespace frmts::ccogif {

constexpr size_t tape_word = 4;

/// The name that the writer gives to a later reel: sheet_2.tap after sheet.tap.
inline std::string reel_name(const std::string& first, size_t number) {
    const size_t dot = first.find_last_of("./\\");
    const size_t end = dot != std::string::npos && first[dot] == '.' ? dot : first.size();
    return cat(first.substr(0, end), '_', number, first.substr(end));
}

}  // namespace frmts::ccogif
