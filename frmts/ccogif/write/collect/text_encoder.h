// From UTF-8 to bytes that cannot break a record.
#pragma once

#include <string>

#include "frmts/ccogif/write/losses.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {

/// Encodes text as ASCII or Latin-1, and counts what that loses.
class TextEncoder {
  public:
    explicit TextEncoder(bool keeps_latin1) : keeps_latin1_(keeps_latin1) {}

    /// Without trailing blanks, and valid until the next call. `location` names the text in a warning.
    template <class... Pieces>
    std::string_view encode(std::string_view text, Losses& losses, const Pieces&... where) {
        if (is_printable_ascii(text)) return trim_end(text);
        const Changes changes = recode(text);
        if (changes.folded) losses.note(keeps_latin1_ ? loss::beyond_latin1 : loss::accents, where...);
        if (changes.replaced) losses.note(loss::unspellable, where...);
        if (changes.blanked) losses.note(loss::controls, where...);
        return trim_end(bytes_);
    }

  private:
    struct Changes {
        bool folded = false;
        bool replaced = false;
        bool blanked = false;
    };

    static bool is_printable_ascii(std::string_view text);
    Changes recode(std::string_view text);

    bool keeps_latin1_;
    std::string bytes_;
};

}  // namespace frmts::ccogif
