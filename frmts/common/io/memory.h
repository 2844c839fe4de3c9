// Room for large lists. First touching its pages can cost more than filling them, most of all in a virtual machine.
#pragma once

#include <algorithm>
#include <cstddef>

namespace frmts {

/// A hint that the whole block is about to be filled. Only Linux takes it, and only for megabytes.
void prefer_large_pages(void* block, size_t bytes);

/// For `more` items that are sure to come. Many small calls still take linear time in all.
template <class List>
void make_room(List& list, size_t more) {
    if (list.size() + more <= list.capacity()) return;
    list.reserve(list.size() + std::max(more, list.size()));
    prefer_large_pages(list.data(), (list.size() + more) * sizeof(*list.data()));
}

}  // namespace frmts
