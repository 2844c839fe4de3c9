#include "apps/main.h"

#include "apps/ogrcheck/run.h"

int run_program(const std::vector<std::string>& words) {
    return ogrcheck::run(words);
}
