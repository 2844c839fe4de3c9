#include "ogr/ccogif/read/shapefile_holes.h"

#include <algorithm>
#include <fstream>
#include <map>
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

/// What a plain ogr2ogr command says.
struct Command {
    std::vector<std::string> names;  ///< The target, the source and its layers.
    std::string target_crs;
};

// Nothing for another program, or where a flag is not one of the few that take no geometry from elsewhere and, -t_srs
// aside, turn no ring round.
std::optional<Command> parse_plain_ogr2ogr(const Arguments& arguments) {
    static const std::map<std::string, size_t> value_counts{
        {"-f", 1},      {"-of", 1},     {"-oo", 1},           {"-lco", 1},     {"-dsco", 1},
        {"-nln", 1},    {"-nlt", 1},    {"-dim", 1},          {"-select", 1},  {"-where", 1},
        {"-spat", 4},   {"-a_srs", 1},  {"-t_srs", 1},        {"-q", 0},       {"-overwrite", 0},
        {"-append", 0}, {"-update", 0}, {"-skipfailures", 0}, {"-progress", 0}};
    if (arguments.empty() || !EQUAL(CPLGetBasename(arguments[0].c_str()), "ogr2ogr")) return std::nullopt;
    Command command;
    for (size_t i = 1; i < arguments.size(); ++i) {
        if (!frmts::starts_with(arguments[i], "-")) {
            command.names.push_back(arguments[i]);
            continue;
        }
        const auto flag = value_counts.find(frmts::to_lower(arguments[i]));
        if (flag == value_counts.end() || i + flag->second >= arguments.size()) return std::nullopt;
        i += flag->second;
        if (flag->first == "-t_srs") command.target_crs = arguments[i];
    }
    return command;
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
    const std::optional<Command> command = parse_plain_ogr2ogr(process_arguments());
    if (!command || command->names.size() < 2 || command->names[1] != path) return;
    const std::string& target = command->target_crs;
    for (Sheet& sheet : sheets) {
        if (!target.empty() && sheet.entities.count(frmts::ccogif::Kind::area) > 0 && !keeps_directions(sheet, target))
            return;
    }
    setter_.emplace(rewind_option, "NO", true);
}

}  // namespace ogr::ccogif
