#include "frmts/common/topology/junctions.h"

#include <algorithm>

namespace frmts {

void Junctions::visit(const Path& path, bool is_ring) {
    for (const size_t mid : path.arc_mids) {
        force(path.vertex(mid - 1));
        force(path.vertex(mid + 1));
    }
    if (!is_ring) {
        force(path.vertex(0));
        force(path.vertex(path.size() - 1));
    }
    const size_t count = path.size() - (is_ring ? 1 : 0);
    indices_.resize(count);
    for (size_t i = 0; i < count; ++i) visits_.prefetch(path.vertex(i));
    for (size_t i = 0; i < count; ++i) indices_[i] = visits_.add(path.vertex(i));
    for (size_t i = 0; i < count; ++i) {
        const auto [low, high] =
            std::minmax(indices_[i == 0 ? count - 1 : i - 1], indices_[i + 1 == count ? 0 : i + 1]);
        Neighbours& first = visits_.entry(indices_[i]).second;
        if (first.low == not_found) first = {low, high};
        if (first.low != low || first.high != high) force(path.vertex(i));
    }
}

}  // namespace frmts
