// ogrconvert: the command line that the QGIS plugin runs.
#include "apps/main.h"

#include <cpl_json.h>

#include <iostream>

#include "apps/ogrcheck/printing.h"
#include "apps/ogrconvert/conversion.h"
#include "apps/ogrconvert/grids.h"
#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"

namespace ogrconvert {
namespace {

constexpr const char* usage = R"(usage: ogrconvert [OPTION...] SOURCE TARGET
       ogrconvert [-oo NAME=VALUE]... --describe SOURCE
       ogrconvert --grids

Makes a styled GeoPackage (.gpkg) of a CSD plan or a CCOGIF sheet, or writes a
plan (.csd) or a sheet (.asc, .tap) from any vector file.

  --overwrite        replace TARGET, once the new file is whole
  -f FORMAT          GPKG, CSD or CCOGIF, whatever TARGET's extension
  -oo, -dsco, -lco NAME=VALUE
                     an open, creation or layer option, as in ogr2ogr
  --grid GRID        label a source that has no coordinate system, or reproject
                     one that has: a name from --grids, an EPSG code or WKT
  --cad-layer NAME   take this layer of a DXF; give it once for each
  -q                 show no progress
)";

enum class Task { convert, describe, list_grids, help };

struct Arguments {
    Task task = Task::convert;
    Conversion conversion;
    bool may_overwrite = false;
};

std::string driver_for(const std::string& target) {
    const std::map<std::string, const char*> by_ending{
        {".gpkg", "GPKG"}, {".csd", "CSD"}, {".asc", "CCOGIF"}, {".tap", "CCOGIF"}};
    for (const auto& [ending, driver] : by_ending) {
        if (frmts::ends_with(frmts::to_lower(target), ending)) return driver;
    }
    throw frmts::Error(target, ": expected a name that ends in .gpkg, .csd, .asc or .tap");
}

void take_files(const Words& files, Arguments& arguments) {
    const size_t wanted = arguments.task == Task::convert ? 2 : arguments.task == Task::describe ? 1 : 0;
    if (files.size() != wanted)
        throw frmts::Error("expected ", wanted, " file names, found ", files.size(), ". See --help");
    Conversion& conversion = arguments.conversion;
    if (wanted > 0) conversion.source = files[0];
    if (wanted < 2) return;
    conversion.target = files[1];
    if (conversion.driver.empty()) conversion.driver = driver_for(conversion.target);
    if (conversion.driver != "GPKG" && conversion.driver != "CSD" && conversion.driver != "CCOGIF")
        throw frmts::Error("expected GPKG, CSD or CCOGIF after -f, found ", frmts::quote(conversion.driver));
}

Arguments parse(const Words& words) {
    Arguments arguments;
    Conversion& conversion = arguments.conversion;
    const std::map<std::string, Task> tasks{
        {"--describe", Task::describe}, {"--grids", Task::list_grids}, {"--help", Task::help}, {"-h", Task::help}};
    const std::map<std::string, Words*> lists{{"-oo", &conversion.open_options},
                                              {"-dsco", &conversion.creation_options},
                                              {"-lco", &conversion.layer_options},
                                              {"--cad-layer", &conversion.cad_layers}};
    Words files;
    for (auto word = words.begin(); word != words.end(); ++word) {
        const std::string& flag = *word;
        const auto value = [&] {
            if (++word == words.end()) throw frmts::Error(flag, " needs a value");
            return *word;
        };
        if (tasks.count(flag) > 0) {
            arguments.task = tasks.at(flag);
        } else if (lists.count(flag) > 0) {
            lists.at(flag)->push_back(value());
        } else if (flag == "-f") {
            conversion.driver = frmts::to_upper(value());
        } else if (flag == "--grid") {
            conversion.grid = value();
        } else if (flag == "--overwrite") {
            arguments.may_overwrite = true;
        } else if (flag == "-q") {
            conversion.shows_progress = false;
        } else if (frmts::starts_with(flag, "-")) {
            throw frmts::Error("there is no option ", frmts::quote(flag), ". See --help");
        } else {
            files.push_back(flag);
        }
    }
    take_files(files, arguments);
    return arguments;
}

std::string as_json(const Description& description) {
    CPLJSONObject object;
    object.Add("driver", description.driver);
    object.Add("failure", ogrcheck::printable(description.failure));
    object.Add("crs", description.crs);
    object.Add("is_ours", description.is_ours);
    object.Add("is_damaged", description.is_damaged);
    object.Add("is_datum_assumed", description.is_datum_assumed);
    object.Add("is_line_work", description.is_line_work);
    CPLJSONArray layers;
    for (const auto& [name, entities] : description.cad_layers) {
        CPLJSONObject layer;
        layer.Add("name", name);
        layer.Add("entities", static_cast<GInt64>(entities));
        layers.Add(layer);
    }
    object.Add("cad_layers", layers);
    return object.Format(CPLJSONObject::PrettyFormat::Pretty);
}

void run(const Arguments& arguments, Messages& messages) {
    const Conversion& conversion = arguments.conversion;
    VSIStatBufL status;
    switch (arguments.task) {
        case Task::help:
            std::cout << usage;
            return;
        case Task::list_grids:
            for (const std::string& name : grid_names()) std::cout << name << '\n';
            return;
        case Task::describe:
            register_drivers();
            std::cout << as_json(describe(conversion.source, conversion.open_options)) << '\n';
            return;
        case Task::convert:
            if (!arguments.may_overwrite && VSIStatL(conversion.target.c_str(), &status) == 0)
                throw frmts::Error(conversion.target, " exists. Give --overwrite to replace it");
            register_drivers();
            convert(conversion, messages);
    }
}

}  // namespace
}  // namespace ogrconvert

int run_program(const std::vector<std::string>& words) {
    ogrconvert::Messages messages;
    try {
        ogrconvert::run(ogrconvert::parse(words), messages);
        return 0;
    } catch (const std::exception& error) {
        messages.fail(error.what());
        return 1;
    }
}
