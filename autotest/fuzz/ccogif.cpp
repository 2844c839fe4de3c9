#include <gdal_utils.h>

#include <array>
#include <cstdlib>

#include "autotest/fuzz/exercise.h"

extern "C" void RegisterOGRCCOGIF();

namespace {

// Whatever opens is also copied, and a copy that is made must open.
void copy(GDALDataset& source) {
    constexpr const char* target = "/vsimem/copy.asc";
    CPLStringList arguments(CSLTokenizeString("-f CCOGIF -skipfailures"));
    GDALVectorTranslateOptions* options = GDALVectorTranslateOptionsNew(arguments.List(), nullptr);
    GDALDatasetH handle = GDALDataset::ToHandle(&source);
    if (GDALDatasetH written = GDALVectorTranslate(target, nullptr, 1, &handle, options, nullptr)) GDALClose(written);
    GDALVectorTranslateOptionsFree(options);
    VSIStatBufL status;
    if (VSIStatL(target, &status) == 0 && !GDALDatasetUniquePtr(GDALDataset::Open(target, GDAL_OF_VECTOR)))
        std::abort();
    VSIUnlink(target);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    RegisterOGRCCOGIF();
    // Most changes to the length break the file, so a byte of free text chooses the options.
    // In a tape image that text starts four bytes later.
    const bool is_tape = size > 8 && bytes[0] != 'V';
    const size_t choice = size > 8 ? bytes[is_tape ? 8 : 4] : 0;
    constexpr std::array<const char*, 3> layerings{"LAYERS=THEME", "LAYERS=GROUP", "LAYERS=GEOMETRY"};
    const char* name = is_tape ? "/vsimem/fuzz.tap" : "/vsimem/fuzz.asc";
    GDALDatasetUniquePtr dataset = fuzz::open_and_read(name, bytes, size, {"VALIDATE=YES", layerings[choice % 3]});
    if (!dataset || choice % 5 == 0) {
        dataset.reset();
        dataset = fuzz::open_and_read(name, bytes, size, {"VALIDATE=YES", "RECOVER=YES", layerings[choice % 3]});
    }
    if (dataset && choice % 2 == 1) copy(*dataset);
    return 0;
}
