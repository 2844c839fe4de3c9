// Convert to GeoPackage.exe: leaves a GeoPackage beside each file that is dropped on it.
#include <filesystem>
#include <iostream>
#include <set>

#include "apps/main.h"
#include "apps/ogrconvert/conversion.h"
#include "apps/windows/desktop.h"

namespace {

// The user may have edited it since the last conversion.
bool may_replace(const std::string& target) {
    VSIStatBufL status;
    return VSIStatL(target.c_str(), &status) != 0 || desktop::confirm(target + " exists. Replace it?");
}

ogrconvert::Words ask_for_open_options(const std::string& path) {
    const ogrconvert::Description source = ogrconvert::describe(path, {});
    if (source.is_damaged && desktop::confirm(source.failure + "\nRecover what is whole?")) return {"RECOVER=YES"};
    if (!source.is_datum_assumed) return {};
    const std::string answer =
        desktop::ask(path + " does not say its datum. Type GDA94 or GDA2020, or Enter if unsure:");
    return answer.empty() ? ogrconvert::Words{} : ogrconvert::Words{"DATUM=" + answer};
}

bool convert(const std::string& path, const std::string& target, ogrconvert::Messages& messages) {
    ogrconvert::Conversion conversion{path, target, "GPKG"};
    // A script cannot answer.
    if (desktop::has_own_window()) {
        if (!may_replace(target)) return false;
        conversion.open_options = ask_for_open_options(path);
    }
    try {
        ogrconvert::convert(conversion, messages);
        return true;
    } catch (const std::exception& error) {
        messages.fail(error.what());
        return false;
    }
}

}  // namespace

int run_program(const std::vector<std::string>& words) {
    if (words.empty()) std::cout << "Drop CSD plans or CCOGIF sheets on this program to convert them.\n";
    ogrconvert::Messages messages;
    ogrconvert::register_drivers();
    int exit_code = words.empty() ? 2 : 0;
    std::set<std::string> targets;
    for (const std::string& path : words) {
        std::string target = std::filesystem::u8path(path).replace_extension(".gpkg").u8string();
        // A plan and a sheet may have one name.
        if (!targets.insert(target).second || target == path) target = path + ".gpkg";
        const bool is_converted = convert(path, target, messages);
        std::cout << (is_converted ? "Wrote " + target : path + " is not converted") << std::endl;
        if (!is_converted) exit_code = 1;
    }
    if (exit_code != 0 || messages.warnings() > 0) desktop::wait_for_user();
    return exit_code;
}
