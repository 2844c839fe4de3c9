#include "frmts/ccogif/read/west.h"

#include "frmts/ccogif/projection.h"

namespace frmts::ccogif {

void turn_longitudes_west(const Volume& volume, const DataSet& data_set, bool has_chosen_crs, CoordinateFormat& format,
                          ProblemLog& log) {
    // Our own writer means its signs.
    if (!format.is_geographic || data_set.ends.empty() || !is_north_american(data_set.header) ||
        volume.header.software_release == own_software_release)
        return;
    const auto in_degrees = [&](XY numbers) {
        return XY{format.x.coordinate(numbers.x), format.y.coordinate(numbers.y)} * (1 / format.degree);
    };
    // From the Grand Banks to the Aleutians, which reach past 170 E.
    constexpr Box mirrored_continent{{40, 7}, {170, 90}};
    if (!mirrored_continent.contains({in_degrees(data_set.ends.low), in_degrees(data_set.ends.high)})) return;

    log.report(rule_warning("projection").warn_on_read("data sets have east longitudes on a North American datum"),
               data_set.subject(), "its longitudes are east, from ", Fixed{in_degrees(data_set.ends.low).x, 4},
               ", but ", trim(data_set.header.datum), " is North American. ",
               has_chosen_crs ? "They are left so, since the option CRS is given"
                              : "They are read as west. The open option CRS leaves them as they are");
    if (!has_chosen_crs) format.x.times = -format.x.times;
}

}  // namespace frmts::ccogif
