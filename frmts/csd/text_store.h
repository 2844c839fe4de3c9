// Many short texts in little memory.
#pragma once

#include <algorithm>
#include <deque>
#include <string>
#include <string_view>

namespace frmts::csd {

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

  private:
    std::deque<std::string> blocks_;
};

}  // namespace frmts::csd
