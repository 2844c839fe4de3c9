#include "frmts/ccogif/write/collect/text_encoder.h"

#include <algorithm>

namespace frmts::ccogif {

bool TextEncoder::is_printable_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; });
}

TextEncoder::Changes TextEncoder::recode(std::string_view text) {
    Changes changes;
    bytes_.clear();
    while (!text.empty()) {
        Character next = first_character(text);
        // Bytes that are not UTF-8 are most often Latin-1 from a source that did not say so.
        if (next.length == 0) next = {static_cast<unsigned char>(text[0]), 1};
        text.remove_prefix(next.length);
        if (is_control(next.code)) {
            bytes_ += ' ';
            changes.blanked = true;
        } else if (next.code < (keeps_latin1_ ? 0x100U : 0x80U)) {
            bytes_ += static_cast<char>(next.code);
        } else {
            const std::string_view spelling = ascii_spelling(next.code);
            bytes_ += spelling;
            (spelling == "?" ? changes.replaced : changes.folded) = true;
        }
    }
    return changes;
}

}  // namespace frmts::ccogif
