// Where rows and shapes wait, mostly on disk, until the whole volume is known.
#pragma once

#include <limits>

#include "frmts/common/geometry.h"
#include "frmts/common/page_cache.h"

namespace frmts::ccogif {

class Stash {
  public:
    using Ticket = uint64_t;
    static constexpr Ticket nothing = std::numeric_limits<Ticket>::max();

    Ticket put(std::string_view bytes);
    Ticket put(const Path& path);
    Ticket put(const PathList& rings);

    /// Valid until the next get.
    std::string_view get_bytes(Ticket ticket);
    void get(Ticket ticket, Path& path) { take(ticket, path); }
    void get(Ticket ticket, PathList& rings);

  private:
    template <class Value>
    void append(const Value* values, size_t count);
    template <class Value>
    void take(Ticket& at, Value* values, size_t count);
    void take(Ticket& at, Path& path);

    Spool spool_;
    PageCache cache_{spool_};
};

}  // namespace frmts::ccogif
