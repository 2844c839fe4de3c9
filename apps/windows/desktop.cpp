#ifdef _WIN32

#include "apps/windows/desktop.h"

#include <cpl_string.h>
#include <windows.h>

#include <filesystem>
#include <iostream>

namespace desktop {

bool open(const std::string& path) {
    constexpr INT_PTR last_error_code = 32;
    // Not std::filesystem::absolute: MinGW's turns \\server\jobs into a folder on the current drive.
    const std::wstring given = std::filesystem::u8path(path).wstring();
    std::wstring whole(GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), L'\0');
    whole.resize(GetFullPathNameW(given.c_str(), static_cast<DWORD>(whole.size()), whole.data(), nullptr));
    return reinterpret_cast<INT_PTR>(ShellExecuteW(nullptr, L"open", whole.c_str(), nullptr, nullptr, SW_SHOWNORMAL)) >
           last_error_code;
}

bool has_own_window() {
    DWORD process = 0;
    DWORD mode = 0;
    return GetConsoleProcessList(&process, 1) == 1 && GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode) != 0;
}

std::string ask(const std::string& question) {
    std::cout << question << ' ' << std::flush;
    // The narrow stream would mangle a typed accent.
    std::wstring typed(4096, L'\0');
    DWORD length = 0;
    DWORD mode = 0;
    std::string answer;
    const HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    if (GetConsoleMode(input, &mode) == 0) {
        std::getline(std::cin, answer);
    } else if (ReadConsoleW(input, typed.data(), static_cast<DWORD>(typed.size()), &length, nullptr) != 0) {
        answer = std::filesystem::path(typed.substr(0, length)).u8string();
    }
    return CPLString(answer).Trim();
}

bool confirm(const std::string& question) {
    return STARTS_WITH_CI(ask(question + " [y/N]").c_str(), "y");
}

void wait_for_user() {
    if (!has_own_window()) return;
    std::cout << "\nPress Enter to close this window." << std::flush;
    std::cin.get();
}

}  // namespace desktop

#endif
