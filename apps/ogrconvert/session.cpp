#include "apps/ogrconvert/session.h"

#include <gdal_priv.h>

#include <algorithm>
#include <iostream>

#include "apps/ogrcheck/printing.h"
#include "frmts/common/problems.h"

extern "C" void RegisterOGRCSD();
extern "C" void RegisterOGRCCOGIF();

namespace ogrconvert {

void register_drivers() {
    RegisterOGRCSD();
    RegisterOGRCCOGIF();
    if (GDALGetDriverByName("CSD") == nullptr) throw frmts::Error("this program was built for another version of GDAL");
    GDALAllRegister();
    // GDAL 3.6 reads the GeoPackage 1.4 of a newer QGIS well, but would warn of it.
    CPLSetConfigOption("GPKG_WARN_UNRECOGNIZED_APPLICATION_ID", "NO");
}

void Messages::rename(const std::string& staged, const std::string& shown) {
    staged_ = staged;
    shown_ = shown;
}

void CPL_STDCALL Messages::print(CPLErr level, CPLErrorNum number, const char* text) {
    if (level < CE_Warning) return CPLDefaultErrorHandler(level, number, text);
    static_cast<Messages*>(CPLGetErrorHandlerUserData())->print_line(level, text);
}

void Messages::print_line(CPLErr level, std::string text) {
    ++(level == CE_Warning ? warnings_ : errors_);
    // ogr2ogr adds this to the real cause, with advice about an option that we do not have.
    if (errors_ > 1 && text.find("-skipfailures") != std::string::npos) return;
    if (!staged_.empty()) text = CPLString(text).replaceAll(staged_, shown_);
    std::replace(text.begin(), text.end(), '\n', ' ');
    std::cerr << (level == CE_Warning ? "Warning: " : "Error: ") << ogrcheck::printable(text) << '\n';
}

}  // namespace ogrconvert
