// Many short texts in little memory.
#pragma once

#include <algorithm>
#include <deque>
#include <string>
#include <string_view>

#include "frmts/common/text/text.h"

namespace frmts::csd {

/// Owns the texts of a plan's records, packed into a few blocks.
class TextStore {
  public:
    /// A NUL-terminated copy that lives as long as the store.
    const char* keep(std::string_view text) {
        constexpr size_t block_size = size_t{1} << 16U;
        if (text.empty()) return "";
        if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() <= text.size()) {
            blocks_.emplace_back().reserve(std::max(block_size, text.size() + 1));
        }
        std::string& block = blocks_.back();
        const char* const kept = block.data() + block.size();
        block += text;
        block += '\0';
        return kept;
    }

    /// The same, in capitals. Nearly every code is one capital already, and those need no copy.
    const char* keep_code(std::string_view text) {
        constexpr const char* capitals = "A\0B\0C\0D\0E\0F\0G\0H\0I\0J\0K\0L\0M\0N\0O\0P\0Q\0R\0S\0T\0U\0V\0W\0X\0Y\0Z";
        if (text.size() != 1 || text[0] < 'A' || text[0] > 'Z') return keep(to_upper(text));
        return &capitals[2 * static_cast<size_t>(text[0] - 'A')];
    }

  private:
    std::deque<std::string> blocks_;
};

}  // namespace frmts::csd
