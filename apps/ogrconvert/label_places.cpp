#include "apps/ogrconvert/label_places.h"

#include <cpl_json.h>
#include <ogr_featurestyle.h>
#include <ogrsf_frmts.h>

#include <cmath>
#include <map>
#include <unordered_map>

#include "frmts/common/geometry/geometry.h"
#include "frmts/common/text/message.h"

namespace ogrconvert {
namespace {

using frmts::cat;
using frmts::XY;

constexpr double degrees_per_radian = 57.29577951308232;

struct Chord {
    XY start;
    XY end;
};

struct Leg {
    double azimuth;
    double metres;
};

// Seen from the end that lies at the corner.
Leg leg_of(const Chord& chord, XY corner, bool is_in_degrees) {
    constexpr double metres_per_degree = 111000;
    XY along = (distance(chord.start, corner) <= distance(chord.end, corner) ? chord.end : chord.start) - corner;
    if (is_in_degrees)
        along = {along.x * metres_per_degree * std::cos(corner.y / degrees_per_radian), along.y * metres_per_degree};
    return {std::atan2(along.x, along.y) * degrees_per_radian, std::hypot(along.x, along.y)};
}

double in_one_turn(double degrees) {
    return degrees - 360 * std::floor(degrees / 360);
}

// On whichever side of the corner fits the stated angle.
double bisector(Leg from, Leg to, double stated) {
    const double clockwise = in_one_turn(to.azimuth - from.azimuth);
    const bool is_reversed = std::abs(360 - clockwise - stated) + 1 < std::abs(clockwise - stated);
    return in_one_turn(from.azimuth + clockwise / 2 + (is_reversed ? 180 : 0));
}

std::unordered_map<GIntBig, Chord> chords_of(OGRLayer& lines) {
    std::unordered_map<GIntBig, Chord> chords;
    for (const auto& line : lines) {
        const OGRGeometry* const shape = line->GetGeometryRef();
        if (shape == nullptr || shape->IsEmpty() != 0) continue;
        OGRPoint start;
        OGRPoint end;
        shape->toCurve()->StartPoint(&start);
        shape->toCurve()->EndPoint(&end);
        chords.try_emplace(line->GetFieldAsInteger64("line_id"),
                           Chord{{start.getX(), start.getY()}, {end.getX(), end.getY()}});
    }
    return chords;
}

// OGR counts anchors from the lower left. QGIS counts the text's place from the upper left.
int quadrant_of(int anchor) {
    const int across = (anchor - 1) % 3;
    const int up = (anchor - 1) / 3;
    return 3 * up + 2 - across;
}

}  // namespace

std::string corners_of(GDALDataset& plan) {
    OGRLayer& angles = *plan.GetLayerByName("angles");
    const bool is_in_degrees = angles.GetSpatialRef() != nullptr && angles.GetSpatialRef()->IsGeographic() != 0;
    const std::unordered_map<GIntBig, Chord> chords = chords_of(*plan.GetLayerByName("lines"));
    std::string members;
    for (const auto& angle : angles) {
        const auto from = chords.find(angle->GetFieldAsInteger64("from_line"));
        const auto to = chords.find(angle->GetFieldAsInteger64("to_line"));
        if (from == chords.end() || to == chords.end() || angle->GetGeometryRef() == nullptr) continue;
        const OGRPoint& point = *angle->GetGeometryRef()->toPoint();
        const Leg first = leg_of(from->second, {point.getX(), point.getY()}, is_in_degrees);
        const Leg second = leg_of(to->second, {point.getX(), point.getY()}, is_in_degrees);
        const double middle = std::round(bisector(first, second, angle->GetFieldAsDouble("angle")));
        const double shorter = std::ceil(std::min(first.metres, second.metres) * 10) / 10;
        if (!std::isfinite(middle) || !std::isfinite(shorter)) continue;
        members += cat(members.empty() ? "" : ",", '"', static_cast<int64_t>(angle->GetFieldAsInteger64("angle_id")),
                       "\":[", middle, ',', shorter, ']');
    }
    return '{' + members + '}';
}

std::optional<TextPlaces> text_places_of(OGRLayer& layer) {
    const OGRFeatureDefn& fields = *layer.GetLayerDefn();
    if (fields.GetFieldIndex("TEXT STRING") < 0) return std::nullopt;
    const int justification = fields.GetFieldIndex("JUSTIFICATION");
    const int height = fields.GetFieldIndex("TEXT HEIGHT");
    const OGRSpatialReference* const crs = layer.GetSpatialRef();
    double metres_per_unit = 1;
    CPLJSONObject quadrants;
    for (const auto& text : layer) {
        if (text->GetStyleString() == nullptr) continue;
        OGRStyleLabel label;
        label.SetStyleString(text->GetStyleString());
        label.SetUnit(OGRSTUGround);
        GBool is_absent = FALSE;
        const int anchor = label.Anchor(is_absent);
        if (is_absent == FALSE && justification >= 0) {
            // A slash would make CPLJSONObject nest. The style drops it too.
            quadrants.Set(CPLString(text->GetFieldAsString(justification)).replaceAll('/', ' '), quadrant_of(anchor));
        }
        const double size = label.Size(is_absent);
        if (is_absent == FALSE && height >= 0 && crs != nullptr && crs->IsProjected() != 0)
            metres_per_unit = size / text->GetFieldAsDouble(height) * crs->GetLinearUnits();
    }
    return TextPlaces{quadrants.Format(CPLJSONObject::PrettyFormat::Plain), metres_per_unit};
}

}  // namespace ogrconvert
