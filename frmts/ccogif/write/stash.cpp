#include "frmts/ccogif/write/stash.h"

#include <array>
#include <cstring>

namespace frmts::ccogif {
namespace {

using PathSizes = std::array<uint32_t, 3>;

}  // namespace

template <class Value>
void Stash::append(const Value* values, size_t count) {
    if (count > 0) spool_.append({reinterpret_cast<const char*>(values), count * sizeof(Value)});
}

template <class Value>
void Stash::take(Ticket& at, Value* values, size_t count) {
    const size_t size = count * sizeof(Value);
    if (size > 0) std::memcpy(values, cache_.view(at, size).data(), size);
    at += size;
}

Stash::Ticket Stash::put(std::string_view bytes) {
    const Ticket ticket = spool_.size();
    const size_t size = bytes.size();
    append(&size, 1);
    spool_.append(bytes);
    return ticket;
}

Stash::Ticket Stash::put(const Path& path) {
    const Ticket ticket = spool_.size();
    const PathSizes sizes{static_cast<uint32_t>(path.size()), static_cast<uint32_t>(path.z.size()),
                          static_cast<uint32_t>(path.arc_mids.size())};
    append(&sizes, 1);
    append(path.xy.data(), sizes[0]);
    append(path.z.data(), sizes[1]);
    append(path.arc_mids.data(), sizes[2]);
    return ticket;
}

Stash::Ticket Stash::put(const PathList& rings) {
    const Ticket ticket = spool_.size();
    const size_t count = rings.size();
    append(&count, 1);
    for (const Path& ring : rings) put(ring);
    return ticket;
}

std::string_view Stash::get_bytes(Ticket ticket) {
    size_t size = 0;
    take(ticket, &size, 1);
    return cache_.view(ticket, size);
}

void Stash::take(Ticket& at, Path& path) {
    PathSizes sizes{};
    take(at, &sizes, 1);
    path.xy.resize(sizes[0]);
    path.z.resize(sizes[1]);
    path.arc_mids.resize(sizes[2]);
    take(at, path.xy.data(), sizes[0]);
    take(at, path.z.data(), sizes[1]);
    take(at, path.arc_mids.data(), sizes[2]);
}

void Stash::get(Ticket ticket, PathList& rings) {
    size_t count = 0;
    take(ticket, &count, 1);
    rings.clear();
    for (size_t i = 0; i < count; ++i) take(ticket, rings.add());
}

}  // namespace frmts::ccogif
