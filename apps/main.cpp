#include "apps/main.h"

#ifdef _WIN32

#include <windows.h>

#include <filesystem>

// Windows leaves it to each program to expand *.csd.
int _dowildcard = -1;

// The narrow arguments would lack whatever the system's code page does.
int wmain(int count, wchar_t** wide_words) {
    std::vector<std::string> words;
    for (int i = 1; i < count; ++i) words.push_back(std::filesystem::path(wide_words[i]).u8string());
    const UINT code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    const int exit_code = run_program(words);
    SetConsoleOutputCP(code_page);
    return exit_code;
}

#else

int main(int count, char** words) {
    return run_program({words + 1, words + count});
}

#endif
