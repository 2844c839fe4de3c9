// Convert to GeoPackage.exe: leaves a GeoPackage beside each file that is dropped on it.
#include <gdal_priv.h>
#include <gdal_utils.h>

#include <array>
#include <filesystem>
#include <iostream>
#include <set>

#include "apps/main.h"
#include "apps/windows/desktop.h"

namespace {

GDALDatasetUniquePtr open_source(const std::string& path) {
    constexpr std::array<const char*, 3> drivers{"CSD", "CCOGIF", nullptr};
    // QGIS 3.22 cannot export a layer that has a JSON field.
    constexpr std::array<const char*, 2> options{"ID_LISTS=TEXT", nullptr};
    return GDALDatasetUniquePtr(
        GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, drivers.data(), options.data()));
}

// The user may have edited it since the last conversion.
bool may_replace(const std::string& target) {
    VSIStatBufL status;
    if (VSIStatL(target.c_str(), &status) != 0 || !desktop::has_own_window()) return true;
    std::cout << target << " exists. Replace it? [y/N] " << std::flush;
    std::string answer;
    std::getline(std::cin, answer);
    return STARTS_WITH_CI(answer.c_str(), "y");
}

bool convert(const std::string& path, const std::string& target) {
    const GDALDatasetUniquePtr source = open_source(path);
    if (!source || !may_replace(target)) return false;
    const std::string partial = target + ".partial.gpkg";
    CPLStringList arguments(CSLTokenizeString("-f GPKG"));
    GDALVectorTranslateOptions* options = GDALVectorTranslateOptionsNew(arguments.List(), nullptr);
    GDALDatasetH handle = GDALDataset::ToHandle(source.get());
    GDALDatasetH written = GDALVectorTranslate(partial.c_str(), nullptr, 1, &handle, options, nullptr);
    GDALVectorTranslateOptionsFree(options);
    if (written != nullptr) {
        GDALClose(written);
        VSIUnlink(target.c_str());
        if (VSIRename(partial.c_str(), target.c_str()) == 0) return true;
        std::cout << target << " cannot be replaced. Close it in other programs.\n";
    }
    VSIUnlink(partial.c_str());
    return false;
}

}  // namespace

int run_program(const std::vector<std::string>& words) {
    if (words.empty()) std::cout << "Drop CSD plans or CCOGIF sheets on this program to convert them.\n";
    GDALAllRegister();
    // GDAL's own count of messages does not last from one file to the next.
    static bool has_spoken = false;
    CPLSetErrorHandler([](CPLErr level, CPLErrorNum number, const char* text) {
        has_spoken = true;
        CPLDefaultErrorHandler(level, number, text);
    });
    int exit_code = words.empty() ? 2 : 0;
    std::set<std::string> targets;
    for (const std::string& path : words) {
        std::string target = std::filesystem::u8path(path).replace_extension(".gpkg").u8string();
        // A plan and a sheet may have one name.
        if (!targets.insert(target).second || target == path) target = path + ".gpkg";
        const bool is_converted = convert(path, target);
        std::cout << (is_converted ? "Wrote " + target : path + " is not converted") << std::endl;
        if (!is_converted) exit_code = 1;
    }
    if (exit_code != 0 || has_spoken) desktop::wait_for_user();
    return exit_code;
}
