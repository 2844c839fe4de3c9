// Room for large lists.
#pragma once

#include <algorithm>
#include <cstddef>

namespace frmts {

/// For `more` items that are sure to come. Many small calls still take linear time in all.
template <class List>
void make_room(List& list, size_t more) {
    if (list.size() + more > list.capacity()) list.reserve(list.size() + std::max(more, list.size()));
}

}  // namespace frmts
