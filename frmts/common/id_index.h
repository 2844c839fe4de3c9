// From ids to positions in a list, and from one position to many.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace frmts {

constexpr uint32_t not_found = std::numeric_limits<uint32_t>::max();

/// Finds the first item with an id: by table where ids are dense, else by bisection.
class IdIndex {
  public:
    struct Repeat {
        uint32_t item;
        uint32_t first;
    };

    IdIndex() = default;

    /// Items whose id is `absent` are left out.
    IdIndex(const std::vector<int64_t>& ids, int64_t absent);

    /// The item's position, or `not_found`.
    [[nodiscard]] uint32_t find(int64_t id) const {
        const uint64_t slot = static_cast<uint64_t>(id) - static_cast<uint64_t>(lowest_);
        return slot < table_.size() ? table_[slot] : find_sparse(id);
    }

    /// The items whose id an earlier item has.
    [[nodiscard]] const std::vector<Repeat>& repeats() const { return repeats_; }

  private:
    [[nodiscard]] uint32_t find_sparse(int64_t id) const;

    int64_t lowest_ = 0;
    std::vector<uint32_t> table_;
    std::vector<std::pair<int64_t, uint32_t>> sorted_;
    std::vector<Repeat> repeats_;
};

/// A run of values that someone else owns.
template <class Value>
struct Slice {
    const Value* first;
    const Value* last;

    [[nodiscard]] const Value* begin() const { return first; }
    [[nodiscard]] const Value* end() const { return last; }
    [[nodiscard]] size_t size() const { return static_cast<size_t>(last - first); }
    [[nodiscard]] bool empty() const { return first == last; }
    const Value& operator[](size_t i) const { return first[i]; }
};

/// A list of members for each owner, all in one block of memory.
class AdjacencyList {
  public:
    /// Owner, member.
    using Pairs = std::vector<std::pair<uint32_t, uint32_t>>;

    AdjacencyList() = default;

    /// Members keep the order that they have in `pairs`.
    AdjacencyList(size_t owners, const Pairs& pairs);

    Slice<uint32_t> operator[](size_t owner) const {
        return {members_.data() + starts_[owner], members_.data() + starts_[owner + 1]};
    }

  private:
    std::vector<uint32_t> starts_;
    std::vector<uint32_t> members_;
};

}  // namespace frmts
