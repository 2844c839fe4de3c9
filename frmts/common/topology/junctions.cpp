#include "frmts/common/topology/junctions.h"

#include <utility>

#include "frmts/common/geometry/hash.h"

namespace frmts {
namespace {

uint64_t hash_of(const Vertex& vertex) {
    return Hash().add(vertex).value();
}

}  // namespace

void Junctions::force(const Vertex& vertex) {
    junctions_.add(hash_of(vertex));
}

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
    if (8 * (used_ + count) > 7 * visits_.size()) grow(count);
    hashes_.resize(count);
    for (size_t i = 0; i < count; ++i) {
        hashes_[i] = hash_of(path.vertex(i));
        prefetch(&visits_[slot_among(visits_.size(), hashes_[i])]);
    }
    for (size_t i = 0; i < count; ++i) {
        const Visit visit{hashes_[i] >> 16U | 1U, static_cast<uint32_t>(hashes_[i == 0 ? count - 1 : i - 1] +
                                                                        hashes_[i + 1 == count ? 0 : i + 1])};
        const size_t slot = find_slot(visit.vertex);
        if (visits_[slot].vertex == 0) {
            visits_[slot] = visit;
            ++used_;
        }
        if (visits_[slot].neighbours != visit.neighbours) junctions_.add(hashes_[i]);
    }
}

size_t Junctions::find_slot(uint64_t vertex) const {
    size_t slot = slot_among(visits_.size(), vertex << 16U);
    while (visits_[slot].vertex != 0 && visits_[slot].vertex != vertex)
        slot = slot + 1 == visits_.size() ? 0 : slot + 1;
    return slot;
}

// Noding adds vertices that were not counted.
void Junctions::grow(size_t more) {
    const std::vector<Visit> old = std::exchange(visits_, std::vector<Visit>(2 * (visits_.size() + more)));
    for (const Visit& visit : old) {
        if (visit.vertex != 0) visits_[find_slot(visit.vertex)] = visit;
    }
}

void Junctions::finish() {
    visits_ = std::vector<Visit>();
    may_be_junction_.resize(32 * junctions_.size() + 1);
    for (const auto& entry : junctions_) may_be_junction_[slot_among(may_be_junction_.size(), entry.first)] = true;
}

bool Junctions::contains(const Vertex& vertex) const {
    const uint64_t hash = hash_of(vertex);
    return may_be_junction_[slot_among(may_be_junction_.size(), hash)] && junctions_.find(hash) != nullptr;
}

}  // namespace frmts
