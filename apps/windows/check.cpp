// Check.exe: writes the report of the files that are dropped on it, and opens it.
#include <cpl_vsi.h>

#include <filesystem>
#include <iostream>

#include "apps/main.h"
#include "apps/ogrcheck/run.h"
#include "apps/windows/desktop.h"

namespace {

bool can_write(const std::string& path) {
    VSILFILE* const file = VSIFOpenL(path.c_str(), "wb");
    return file != nullptr && VSIFCloseL(file) == 0;
}

// plan.csd.html, or plan.csd.2.html and so on where that is someone else's file.
std::string free_name(const std::string& stem) {
    constexpr int most_tries = 100;
    std::string name = stem + ".html";
    for (int number = 2; number < most_tries && !ogrcheck::is_free_for_report(name); ++number)
        name = stem + "." + std::to_string(number) + ".html";
    return name;
}

// Beside the first file, unless its folder is read-only.
std::string choose_report(const std::string& first_file) {
    std::string beside = free_name(first_file);
    if (ogrcheck::is_free_for_report(beside) && can_write(beside)) return beside;
    std::error_code unknown;
    return free_name(
        (std::filesystem::temp_directory_path(unknown) / std::filesystem::u8path(first_file).filename()).u8string());
}

}  // namespace

int run_program(const std::vector<std::string>& words) {
    if (words.empty()) {
        std::cout << "Drop CSD plans or CCOGIF sheets on this program to see their problems.\n";
        desktop::wait_for_user();
        return 2;
    }
    const std::string report = choose_report(words[0]);
    std::vector<std::string> arguments{"--html", report, "--"};
    arguments.insert(arguments.end(), words.begin(), words.end());
    const int exit_code = ogrcheck::run(arguments);
    std::cout << "The report is " << report << '\n';
    VSIStatBufL status;
    if (VSIStatL(report.c_str(), &status) != 0 || status.st_size == 0 || !desktop::open(report))
        desktop::wait_for_user();
    return exit_code;
}
