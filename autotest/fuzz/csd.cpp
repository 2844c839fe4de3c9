#include "autotest/fuzz/exercise.h"

extern "C" void RegisterOGRCSD();

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    RegisterOGRCSD();
    fuzz::open_and_read("/vsimem/fuzz.csd", bytes, size,
                        {"VALIDATE=YES", size % 4 == 0 ? "ARC_TOLERANCE=0.01" : "DATUM="});
    return 0;
}
