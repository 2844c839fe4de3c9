#include "ogr/ccogif/read/shapefile_holes.h"

#include <algorithm>
#include <fstream>
#include <vector>

#include "ogr/common/compat.h"

#ifdef _WIN32
#include <windows.h>
// After windows.h, which it needs.
#include <shellapi.h>
#elif defined(__APPLE__)
#include <crt_externs.h>
#endif

namespace ogr::ccogif {
namespace {

using Arguments = std::vector<std::string>;

constexpr const char* rewind_option = "SHAPE_REWIND_ON_WRITE";

// Empty where the system does not tell.
Arguments process_arguments() {
    Arguments arguments;
#ifdef _WIN32
    int count = 0;
    wchar_t** const words = CommandLineToArgvW(GetCommandLineW(), &count);
    for (int i = 0; i < count; ++i) {
        char* const word = CPLRecodeFromWChar(words[i], CPL_ENC_UCS2, CPL_ENC_UTF8);
        arguments.emplace_back(word);
        CPLFree(word);
    }
    LocalFree(words);
#elif defined(__APPLE__)
    arguments.assign(*_NSGetArgv(), *_NSGetArgv() + *_NSGetArgc());
#else
    std::ifstream file("/proc/self/cmdline");
    for (std::string word; std::getline(file, word, '\0');) arguments.push_back(word);
#endif
    return arguments;
}

// Those that cannot turn a ring round, -sql and -t_srs aside. GEOS gives clipped rings the same directions as ours.
bool is_harmless(const std::string& argument) {
    constexpr std::string_view flags =
        " -f -of -if -oo -doo -lco -dsco -nln -nlt -dim -select -where -sql -fid -limit -spat -spat_srs -a_srs -t_srs "
        "-overwrite -append -update -addfields -skipfailures -skipfailure -progress -q -quiet -nomd -mo -gt -zfield "
        "-preserve_fid -unsetfid -explodecollections -fieldtypetostring -mapfieldtype -unsetfieldwidth -fieldmap "
        "-splitlistfields -maxsubfields -relaxedfieldnamematch -forcenullable -unsetdefault -emptystrasnull "
        "-resolvedomains -segmentize -simplify -clipsrc -clipdst --config --debug ";
    const bool is_flag =
        argument.size() > 1 && argument[0] == '-' && (frmts::is_letter(argument[1]) || argument[1] == '-');
    return !is_flag || frmts::contains(flags, " " + frmts::to_lower(argument) + " ");
}

std::string value_of(const char* flag, const Arguments& arguments) {
    std::string value;
    for (size_t i = 1; i < arguments.size(); ++i) {
        if (EQUAL(arguments[i - 1].c_str(), flag)) value = arguments[i];
    }
    return value;
}

bool is_plain_ogr2ogr_of(const std::string& path, const Arguments& arguments) {
    if (arguments.empty() || !EQUAL(CPLGetBasename(arguments[0].c_str()), "ogr2ogr")) return false;
    // OGR SQL leaves geometry alone, but may take it from another file: FROM 'other.shp'.layer
    const std::string statement = value_of("-sql", arguments);
    int others = 0;
    GDALDataset::GetOpenDatasets(&others);
    return others == 0 && std::count(arguments.begin(), arguments.end(), path) == 1 &&
           std::all_of(arguments.begin(), arguments.end(), is_harmless) && !frmts::contains(statement, "'.") &&
           !frmts::contains(statement, "\".");
}

// Some coordinate systems are mirror images, so a small triangle on the sheet is tried.
bool keeps_directions(Sheet& sheet, const std::string& target_name) {
    const Quiet quiet;
    const Crs target = make_crs();
    frmts::Path line;
    uint32_t i = 0;
    while (i < sheet.entities.count(frmts::ccogif::Kind::line) && line.empty())
        sheet.entities.stored_path(i++, false, line);
    if (line.empty() || !sheet.crs || target->SetFromUserInput(target_name.c_str()) != OGRERR_NONE) return false;
    target->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const std::unique_ptr<OGRCoordinateTransformation> move(
        OGRCreateCoordinateTransformation(sheet.crs.get(), target.get()));
    const double step = sheet.entities.format().is_geographic ? 1e-5 : 1;
    std::array<frmts::XY, 3> corners{line.xy[0], line.xy[0] + frmts::XY{step, 0}, line.xy[0] + frmts::XY{0, step}};
    for (frmts::XY& corner : corners) {
        if (!move || move->Transform(1, &corner.x, &corner.y) == 0) return false;
    }
    return cross(corners[1] - corners[0], corners[2] - corners[0]) > 0;
}

bool has_polygons_with_z(const Sheet& sheet) {
    return std::any_of(sheet.data.themes.begin(), sheet.data.themes.end(), [](const frmts::ccogif::Theme& theme) {
        return theme.kind == frmts::ccogif::Kind::area && theme.has_z;
    });
}

}  // namespace

void ShapefileHoles::engage(const std::string& path, std::deque<Sheet>& sheets) {
    if (SINCE_GDAL_3(7) || std::none_of(sheets.begin(), sheets.end(), has_polygons_with_z)) return;
    const Arguments arguments = process_arguments();
    if (!is_plain_ogr2ogr_of(path, arguments)) return;
    const std::string target = value_of("-t_srs", arguments);
    for (Sheet& sheet : sheets) {
        if (!target.empty() && sheet.entities.count(frmts::ccogif::Kind::area) > 0 && !keeps_directions(sheet, target))
            return;
    }
    setter_.emplace(rewind_option, "NO", true);
}

}  // namespace ogr::ccogif
