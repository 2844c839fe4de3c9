#include "autotest/fuzz/exercise.h"

extern "C" void RegisterOGRCSD();

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    RegisterOGRCSD();
    const GDALDatasetUniquePtr dataset = fuzz::open_and_read(
        "/vsimem/fuzz.csd", bytes, size, {"VALIDATE=YES", size % 4 == 0 ? "ARC_TOLERANCE=0.01" : "DATUM="});
    // As a copy, or as a new plan from its polygons alone.
    if (dataset && size % 3 != 0)
        fuzz::copy(*dataset, "/vsimem/copy.csd", size % 3 == 1 ? "-f CSD" : "-f CSD polygons");
    return 0;
}
