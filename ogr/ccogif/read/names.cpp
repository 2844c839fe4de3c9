#include "ogr/ccogif/read/names.h"

#include "frmts/common/text/message.h"
#include "frmts/common/text/text.h"

namespace ogr::ccogif {

std::string slug(std::string_view text, const std::string& if_empty) {
    std::string words;
    bool is_in_gap = false;
    for (const char c : frmts::to_lower(frmts::fold_to_ascii(text))) {
        const bool is_kept = frmts::is_letter(c) || frmts::is_digit(c);
        if (is_kept && is_in_gap && !words.empty()) words += '_';
        if (is_kept) words += c;
        is_in_gap = !is_kept;
    }
    return words.empty() ? if_empty : words;
}

std::string UniqueNames::claim(const std::string& name) {
    const auto [entry, is_free] = last_suffix_.try_emplace(frmts::to_lower(name), 1);
    if (is_free) return name;
    for (;;) {
        std::string numbered = frmts::cat(name, '_', ++entry->second);
        if (last_suffix_.try_emplace(frmts::to_lower(numbered), 1).second) return numbered;
    }
}

}  // namespace ogr::ccogif
