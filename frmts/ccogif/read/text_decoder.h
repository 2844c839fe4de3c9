// From the bytes of a CHAR field to UTF-8.
#pragma once

#include <algorithm>
#include <cstring>
#include <string>

#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {

/// Recodes text fields. Doubtful bytes are reported, and never stop the reading.
class TextDecoder {
  public:
    /// An empty `encoding` is Latin-1, with a warning where the bytes look like something else.
    TextDecoder(std::string encoding, ProblemLog& log) : encoding_(std::move(encoding)), log_(log) {}

    /// Without its padding, and valid until the next call. `subject()` is called only for text that is not ASCII.
    template <class MakeSubject>
    std::string_view decode(std::string_view field, MakeSubject subject) {
        // Most of a field is padding, and many are nothing else.
        constexpr std::string_view blanks = "    ";
        while (field.size() >= blanks.size() &&
               std::memcmp(&field[field.size() - blanks.size()], blanks.data(), blanks.size()) == 0)
            field.remove_suffix(blanks.size());
        field = trim_end(field);
        const auto is_plain = [](char c) { return static_cast<unsigned char>(c - 1) < 0x7F; };
        return std::all_of(field.begin(), field.end(), is_plain) ? field : recode(field, subject());
    }

  private:
    std::string_view recode(std::string_view field, const Subject& subject);

    std::string encoding_;
    ProblemLog& log_;
    std::string text_;
};

}  // namespace frmts::ccogif
