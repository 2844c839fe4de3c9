#include "frmts/common/io/memory.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace frmts {

void prefer_large_pages([[maybe_unused]] void* block, [[maybe_unused]] size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr size_t large_page = size_t{1} << 21U;
    // A refusal costs only speed.
    if (std::align(large_page, large_page, block, bytes) != nullptr)
        madvise(block, bytes - bytes % large_page, MADV_HUGEPAGE);
#endif
}

}  // namespace frmts
