// Make CSD.exe: writes a plan beside each drawing, Shapefile or GeoPackage that is dropped on it, and opens its report.
#include <filesystem>
#include <iostream>

#include "apps/main.h"
#include "apps/ogrcheck/run.h"
#include "apps/ogrconvert/conversion.h"
#include "apps/ogrconvert/grids.h"
#include "apps/windows/desktop.h"
#include "frmts/common/problems.h"
#include "frmts/common/text/numbers.h"

namespace {

using frmts::cat;
using ogrconvert::Words;

bool exists(const std::string& path) {
    VSIStatBufL status;
    return VSIStatL(path.c_str(), &status) == 0;
}

// A plan of that name may be the only copy of the one that the GeoPackage came from.
std::string choose_target(const std::string& path) {
    const std::string stem = std::filesystem::u8path(path).replace_extension().u8string();
    std::string target = stem + ".csd";
    if (!exists(target) || desktop::confirm(target + " exists. Replace it? If not, the new plan gets another name."))
        return target;
    for (int number = 2; exists(target); ++number) target = cat(stem, '_', number, ".csd");
    return target;
}

// Asks again after an answer that `understand` throws on.
template <class Understand>
auto ask_until_understood(const std::string& question, Understand understand) {
    for (;;) {
        const std::string answer = desktop::ask(question);
        try {
            return understand(answer);
        } catch (const frmts::Error& error) {
            if (answer.empty()) throw;
            std::cout << error.what() << '\n';
        }
    }
}

std::string ask_for_grid() {
    return ask_until_understood(
        "Which grid is it on? Type a name such as MGA2020-50, MGA94-51, PCG2020 or LOCAL, or an EPSG code:",
        [](const std::string& answer) {
            if (answer.empty()) throw frmts::Error("no grid was given, and none is assumed");
            ogrconvert::find_grid(answer);
            return answer;
        });
}

Words ask_for_layers(const std::string& question, const Words& all) {
    return ask_until_understood(question, [&](const std::string& answer) {
        const CPLStringList numbers(CSLTokenizeString2(answer.c_str(), ", ", 0));
        Words chosen;
        for (int i = 0; i < numbers.size(); ++i) {
            const int64_t number = frmts::parse_integer(numbers[i]).value_or(0);
            if (number < 1 || static_cast<size_t>(number) > all.size())
                throw frmts::Error("expected numbers from 1 to ", all.size(), ", found ", frmts::quote(numbers[i]));
            chosen.push_back(all[static_cast<size_t>(number - 1)]);
        }
        return chosen;
    });
}

void ask_about_cad_layers(const ogrconvert::Description& drawing, ogrconvert::Conversion& conversion) {
    Words all;
    std::cout << "Its CAD layers are:\n";
    for (const auto& [name, entities] : drawing.cad_layers) {
        all.push_back(name);
        std::cout << "  " << all.size() << "  " << name << " (" << entities << ")\n";
    }
    Words& taken = conversion.cad_layers;
    taken = ask_for_layers("Type the numbers of those with boundaries and lot numbers, or Enter for all:", all);
    for (const auto& [option, noun] : {std::pair("INTEREST_LAYERS", "easements"), std::pair("TIE_LAYERS", "ties")}) {
        std::string list;
        for (const std::string& name : ask_for_layers(cat("Those with ", noun, ", or Enter for none:"), all)) {
            list += (list.empty() ? "" : ",") + name;
            if (!taken.empty()) taken.push_back(name);
        }
        if (!list.empty()) conversion.creation_options.push_back(cat(option, '=', list));
    }
}

// Returns the plan's path.
std::string make_plan(const std::string& path, ogrconvert::Messages& messages) {
    std::cout << path << '\n';
    const ogrconvert::Description source = ogrconvert::describe(path, {});
    if (!source.failure.empty()) throw frmts::Error(source.failure);
    ogrconvert::Conversion conversion{path, "", "CSD"};
    conversion.creation_options = {source.is_line_work ? "POLYGONIZE=YES" : "COMPLETE=YES"};
    // It has no curves, so its arcs have been stroked.
    if (source.driver == "ESRI Shapefile") conversion.creation_options.emplace_back("FIND_ARCS=YES");
    if (source.crs.empty()) conversion.grid = ask_for_grid();
    if (source.cad_layers.size() > 1) ask_about_cad_layers(source, conversion);
    conversion.target = choose_target(path);
    ogrconvert::convert(conversion, messages);
    std::cout << "Wrote " << conversion.target << std::endl;
    return conversion.target;
}

}  // namespace

int run_program(const std::vector<std::string>& words) {
    if (words.empty()) std::cout << "Drop a DXF drawing, a Shapefile or a GeoPackage on this program to make a plan.\n";
    int exit_code = words.empty() ? 2 : 0;
    ogrconvert::Messages messages;
    ogrconvert::register_drivers();
    Words plans;
    for (const std::string& path : words) {
        try {
            plans.push_back(make_plan(path, messages));
        } catch (const std::exception& error) {
            messages.fail(error.what());
            exit_code = 2;
        }
    }
    if (!plans.empty()) {
        const std::string report = plans[0] + ".html";
        plans.insert(plans.begin(), {"--html", report, "--"});
        exit_code = std::max(exit_code, ogrcheck::run(plans));
        if (exists(report) && ogrcheck::is_free_for_report(report)) {
            std::cout << "The report is " << report << '\n';
            desktop::open(report);
        }
    }
    // The writer's warnings, such as of a face with no name, are not in the report.
    desktop::wait_for_user();
    return exit_code;
}
