// Where rows and shapes wait, mostly on disk, until the whole volume is known.
#pragma once

#include <limits>

#include "frmts/common/geometry/geometry.h"
#include "frmts/common/io/page_cache.h"

namespace frmts {

/// Keeps rows and shapes in a temporary file, and finds each again by its offset. It throws where the disk is full.
class FeatureStore {
  public:
    using Offset = uint64_t;
    static constexpr Offset none = std::numeric_limits<Offset>::max();

    Offset put(std::string_view bytes);
    Offset put(const Path& path);
    Offset put(const Surface& surface);

    /// Valid until the next get.
    std::string_view get_bytes(Offset offset);
    void get(Offset offset, Path& path) { take(offset, path); }
    void get(Offset offset, Surface& surface);

  private:
    template <class Value>
    void append(const Value* values, size_t count);
    template <class Value>
    void take(Offset& at, Value* values, size_t count);
    void take(Offset& at, Path& path);

    Spool spool_;
    PageCache cache_{spool_};
};

}  // namespace frmts
