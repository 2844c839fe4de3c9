// What a program needs when files are dropped on it. Such a program is no batch file, since cmd would take an ampersand
// in a path for the start of another command.
#pragma once

#include <string>

namespace desktop {

/// In the program that the user has for it. False where there is none.
bool open(const std::string& path);

/// Whether the program has a console window of its own, which closes when it ends.
bool has_own_window();

/// Prints a question, and returns the line that is typed, in UTF-8 and without its outer blanks. It is empty where
/// there is no one to answer.
std::string ask(const std::string& question);

/// Whether the answer is yes.
bool confirm(const std::string& question);

/// Keeps such a window open until its text has been read.
void wait_for_user();

}  // namespace desktop
