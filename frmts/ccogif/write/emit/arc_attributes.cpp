#include "frmts/ccogif/write/emit/arc_attributes.h"

#include "frmts/ccogif/encode.h"
#include "frmts/common/geometry/arcs.h"

namespace frmts::ccogif {

const std::vector<Attribute>& arc_attributes() {
    static const std::vector<Attribute> attributes = [] {
        std::vector<Attribute> list{{"ELEMENT TYPE", ValueType::text, 16}};
        for (const char* name :
             {"X COORDINATE ON ARC", "Y COORDINATE ON ARC", "Z COORDINATE ON ARC", "X ORIGIN COORDINATE",
              "Y ORIGIN COORDINATE", "Z ORIGIN COORDINATE", "PRIMARY AXIS LENGTH", "SECONDARY AXIS LENGTH",
              "ANGLE (COUNTERCLOCKWISE) OF PRIMARY AXIS"}) {
            list.push_back({name, ValueType::real, 0, list.back().offset + list.back().width()});
        }
        return list;
    }();
    return attributes;
}

void write_arc_attributes(const Path& arc, char* out) {
    const std::optional<Arc> circle = arc_through(arc.xy[0], arc.xy[1], arc.xy[2]);
    if (!circle) return;
    std::copy_n("ARC", 3, out);
    size_t next = 1;
    for (const double value : {arc.xy[1].x, arc.xy[1].y, arc.z[1], circle->centre.x, circle->centre.y, arc.z[1],
                               circle->radius, circle->radius, 0.0}) {
        if (!write_number(ValueType::real, value, out + arc_attributes()[next++].offset))
            throw Error("the value ", value, " of an arc does not fit a REAL");
    }
}

}  // namespace frmts::ccogif
