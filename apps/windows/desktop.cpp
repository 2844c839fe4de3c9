#ifdef _WIN32

#include "apps/windows/desktop.h"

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

void wait_for_user() {
    if (!has_own_window()) return;
    std::cout << "\nPress Enter to close this window." << std::flush;
    std::cin.get();
}

}  // namespace desktop

#endif
