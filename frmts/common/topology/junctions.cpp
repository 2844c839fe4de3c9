#include "frmts/common/topology/junctions.h"

#include "frmts/common/geometry/hash.h"

namespace frmts {
namespace {

uint64_t hash_of(const Vertex& vertex) {
    return Hash().add(vertex).value();
}

size_t slot_among(size_t slots, uint64_t hash) {
    return static_cast<size_t>(((hash >> 32U) * slots) >> 32U);
}

}  // namespace

void Junctions::force(const Vertex& vertex) {
    junctions_.insert(hash_of(vertex));
}

void Junctions::visit(const Path& ring) {
    const size_t count = ring.size() - 1;
    hashes_.resize(count);
    for (size_t i = 0; i < count; ++i) {
        hashes_[i] = hash_of(ring.vertex(i));
#ifdef __GNUC__
        __builtin_prefetch(&visits_[slot_among(visits_.size(), hashes_[i])]);
#endif
    }
    for (size_t i = 0; i < count; ++i) {
        const Visit visit{
            static_cast<uint32_t>(hashes_[i]) | 1U,
            static_cast<uint32_t>(hashes_[i == 0 ? count - 1 : i - 1] + hashes_[i + 1 == count ? 0 : i + 1])};
        size_t slot = slot_among(visits_.size(), hashes_[i]);
        while (visits_[slot].vertex != 0 && visits_[slot].vertex != visit.vertex)
            slot = slot + 1 == visits_.size() ? 0 : slot + 1;
        if (visits_[slot].vertex == 0) visits_[slot] = visit;
        if (visits_[slot].neighbours != visit.neighbours) junctions_.insert(hashes_[i]);
    }
}

void Junctions::finish() {
    visits_ = std::vector<Visit>();
    may_be_junction_.resize(32 * junctions_.size() + 1);
    for (const uint64_t hash : junctions_) may_be_junction_[slot_among(may_be_junction_.size(), hash)] = true;
}

bool Junctions::contains(const Vertex& vertex) const {
    const uint64_t hash = hash_of(vertex);
    return may_be_junction_[slot_among(may_be_junction_.size(), hash)] && junctions_.count(hash) != 0;
}

}  // namespace frmts
