// What a file being written shares with its layers.
#pragma once

#include "frmts/ccogif/write/draft.h"
#include "ogr/common/reporter.h"

namespace ogr::ccogif {

struct Job {
    Job(const char* path, frmts::ccogif::WriteOptions options)
        : reporter(path, "byte", false), workshop(std::move(options)) {}

    /// Runs one step that the caller asked for. False after an error message.
    template <class Work>
    bool step(Work&& work) {
        has_failed = !reporter.guard(work);
        return !has_failed;
    }

    Reporter reporter;
    frmts::ccogif::Workshop workshop;

    /// The last step failed. A caller that stops there, as ogr2ogr does, must not be left a file that looks complete.
    bool has_failed = false;
};

}  // namespace ogr::ccogif
