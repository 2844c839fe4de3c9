#include "apps/ogrcheck/run.h"

int main(int count, char** words) {
    return ogrcheck::run({words + 1, words + count});
}
