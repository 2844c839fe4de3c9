#include "frmts/common/io/feature_store.h"

#include <array>
#include <cstring>

namespace frmts {
namespace {

using PathSizes = std::array<uint32_t, 3>;

}  // namespace

template <class Value>
void FeatureStore::append(const Value* values, size_t count) {
    if (count > 0) spool_.append({reinterpret_cast<const char*>(values), count * sizeof(Value)});
}

template <class Value>
void FeatureStore::take(Offset& at, Value* values, size_t count) {
    const size_t size = count * sizeof(Value);
    if (size > 0) std::memcpy(values, cache_.view(at, size).data(), size);
    at += size;
}

FeatureStore::Offset FeatureStore::put(std::string_view bytes) {
    const Offset offset = spool_.size();
    const size_t size = bytes.size();
    append(&size, 1);
    spool_.append(bytes);
    return offset;
}

FeatureStore::Offset FeatureStore::put(const Path& path) {
    const Offset offset = spool_.size();
    const PathSizes sizes{static_cast<uint32_t>(path.size()), static_cast<uint32_t>(path.z.size()),
                          static_cast<uint32_t>(path.arc_mids.size())};
    append(&sizes, 1);
    append(path.xy.data(), sizes[0]);
    append(path.z.data(), sizes[1]);
    append(path.arc_mids.data(), sizes[2]);
    return offset;
}

FeatureStore::Offset FeatureStore::put(const Surface& surface) {
    const Offset offset = spool_.size();
    const std::array<size_t, 2> counts{surface.rings.size(), surface.shells.size()};
    append(&counts, 1);
    append(surface.shells.data(), counts[1]);
    for (const Path& ring : surface.rings) put(ring);
    return offset;
}

std::string_view FeatureStore::get_bytes(Offset offset) {
    size_t size = 0;
    take(offset, &size, 1);
    return cache_.view(offset, size);
}

void FeatureStore::take(Offset& at, Path& path) {
    PathSizes sizes{};
    take(at, &sizes, 1);
    path.xy.resize(sizes[0]);
    path.z.resize(sizes[1]);
    path.arc_mids.resize(sizes[2]);
    take(at, path.xy.data(), sizes[0]);
    take(at, path.z.data(), sizes[1]);
    take(at, path.arc_mids.data(), sizes[2]);
}

void FeatureStore::get(Offset offset, Surface& surface) {
    std::array<size_t, 2> counts{};
    take(offset, &counts, 1);
    surface.clear();
    surface.shells.resize(counts[1]);
    take(offset, surface.shells.data(), counts[1]);
    for (size_t i = 0; i < counts[0]; ++i) take(offset, surface.rings.add());
}

}  // namespace frmts
