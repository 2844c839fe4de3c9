// A volume's first data set, ready to be read.
#pragma once

#include "autotest/cpp/support.h"
#include "frmts/ccogif/read/archive.h"
#include "frmts/ccogif/rules/validate.h"

namespace frmts::ccogif {

struct Opened {
    explicit Opened(std::string_view bytes)
        : archive(open_archive(source_of(bytes), "", log)),
          entities(*archive.tape, archive.volume.data_sets[0],
                   make_frame(archive.volume.data_sets[0].header, {}, {"data set"}, log), "", log) {
        settle_geometry_types(archive.volume.data_sets[0], entities, shapes);
    }

    size_t count_problems() {
        validate(entities, shapes);
        return log.problems().size();
    }

    ProblemLog log{"byte", true};
    Archive archive;
    Entities entities;
    Shapes shapes{entities};
};

}  // namespace frmts::ccogif
