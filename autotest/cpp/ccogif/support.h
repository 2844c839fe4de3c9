// A volume's first data set, ready to be read.
#pragma once

#include "autotest/cpp/support.h"
#include "frmts/ccogif/read/volume_file.h"
#include "frmts/ccogif/rules/validate.h"

namespace frmts::ccogif {

struct Opened {
    explicit Opened(std::string_view bytes)
        : file(open_volume(source_of(bytes), {}, log)),
          entities(*file.stream, file.volume.data_sets[0],
                   make_coordinate_format(file.volume.data_sets[0].header, {}, {"data set"}, log), "", log) {
        find_geometry_types(file.volume.data_sets[0], entities, shapes);
    }

    size_t count_problems() {
        validate(entities, shapes);
        return log.problems().size();
    }

    ProblemLog log{"byte", true};
    VolumeFile file;
    Entities entities;
    Shapes shapes{entities};
};

}  // namespace frmts::ccogif
