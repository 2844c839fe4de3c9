#include "frmts/common/id_index.h"

#include <algorithm>
#include <numeric>

namespace frmts {

IdIndex::IdIndex(const std::vector<int64_t>& ids, int64_t absent) : lowest_(std::numeric_limits<int64_t>::max()) {
    int64_t highest = std::numeric_limits<int64_t>::min();
    for (const int64_t id : ids) {
        if (id == absent) continue;
        lowest_ = std::min(lowest_, id);
        highest = std::max(highest, id);
    }
    if (highest < lowest_) return;
    const uint64_t range = static_cast<uint64_t>(highest) - static_cast<uint64_t>(lowest_);
    if (range < 8 * ids.size()) table_.assign(range + 1, not_found);
    for (uint32_t item = 0; item < ids.size(); ++item) {
        if (ids[item] == absent) continue;
        if (table_.empty()) {
            sorted_.emplace_back(ids[item], item);
        } else {
            uint32_t& slot = table_[static_cast<size_t>(ids[item] - lowest_)];
            slot = std::min(slot, item);
        }
    }
    std::sort(sorted_.begin(), sorted_.end());
    for (uint32_t item = 0; item < ids.size(); ++item) {
        const uint32_t first = ids[item] == absent ? item : find(ids[item]);
        if (first != item) repeats_.push_back({item, first});
    }
}

uint32_t IdIndex::find_sparse(int64_t id) const {
    const auto found = std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(id, uint32_t{0}));
    return found != sorted_.end() && found->first == id ? found->second : not_found;
}

AdjacencyList::AdjacencyList(size_t owners, const Pairs& pairs) : starts_(owners + 1), members_(pairs.size()) {
    for (const auto& pair : pairs) ++starts_[pair.first];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (auto pair = pairs.rbegin(); pair != pairs.rend(); ++pair) members_[--starts_[pair->first]] = pair->second;
}

}  // namespace frmts
