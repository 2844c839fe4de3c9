// Before a program of the archive starts, this points GDAL and PROJ at the folders beside it. The variables that
// another GDAL's installer may have set would load its data and plugins, which are of another version.
#ifdef _WIN32

#include <cpl_conv.h>
#include <ogr_srs_api.h>
#include <windows.h>

#include <array>
#include <filesystem>

namespace {

bool use_own_folders() {
    for (const char* name :
         {"GDAL_DATA", "GDAL_DRIVER_PATH", "OGR_DRIVER_PATH", "GDAL_PYTHON_DRIVER_PATH", "GDAL_SKIP", "OGR_SKIP",
          "GDAL_CONFIG_FILE", "GDAL_FILENAME_IS_UTF8", "PROJ_LIB", "PROJ_DATA", "PROJ_AUX_DB", "PROJ_NETWORK"}) {
        _putenv((std::string(name) + "=").c_str());
    }
    std::wstring program(32768, L'\0');
    program.resize(GetModuleFileNameW(nullptr, program.data(), static_cast<DWORD>(program.size())));
    const std::filesystem::path folder = std::filesystem::path(program).parent_path();
    CPLSetConfigOption("GDAL_DATA", (folder / "share" / "gdal").u8string().c_str());
    CPLSetConfigOption("GDAL_DRIVER_PATH", (folder / "gdalplugins").u8string().c_str());
    const std::string proj = (folder / "share" / "proj").u8string();
    const std::array<const char*, 2> paths{proj.c_str(), nullptr};
    OSRSetPROJSearchPaths(paths.data());
    return true;
}

[[maybe_unused]] const bool is_prepared = use_own_folders();

}  // namespace

#endif
