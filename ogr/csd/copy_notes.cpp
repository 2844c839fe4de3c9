#include "ogr/csd/copy_notes.h"

#include <cpl_string.h>

#include "frmts/common/geometry/locate.h"
#include "frmts/common/text/numbers.h"
#include "frmts/csd/fingerprints.h"
#include "frmts/csd/write/letters.h"

namespace ogr::csd {
namespace {

using frmts::cat;
using frmts::XY;

constexpr size_t anchor_count = 5;

/// A point's place when it was read, and now.
struct Anchor {
    XY before;
    XY now;
};

/// A reprojection, or none, and the shift that it leaves unexplained, as another datum transformation would.
struct Move {
    std::shared_ptr<OGRCoordinateTransformation> reprojection;
    XY shift{0, 0};

    [[nodiscard]] XY operator()(XY place) const {
        if (reprojection && reprojection->Transform(1, &place.x, &place.y) == 0)
            return {frmts::csd::no_real, frmts::csd::no_real};
        return place + shift;
    }
};

std::vector<Anchor> find_anchors(const frmts::Metadata& notes, const frmts::csd::PlanDraft& draft) {
    std::vector<Anchor> anchors;
    for (size_t i = 1; i <= anchor_count; ++i) {
        const CPLStringList words(CSLTokenizeString(frmts::value_or(notes, cat("POINT_", i)).c_str()));
        if (words.size() != 3) continue;
        const std::optional<int64_t> id = frmts::parse_integer(words[0]);
        const std::optional<double> x = frmts::parse_real(words[1]);
        const std::optional<double> y = frmts::parse_real(words[2]);
        const auto found = std::find_if(draft.points.begin(), draft.points.end(),
                                        [&](const auto& point) { return point.record.id == id; });
        if (x && y && found != draft.points.end() && found->record.location())
            anchors.push_back({{*x, *y}, *found->record.location()});
    }
    return anchors;
}

// The shift that most anchors share. The user may have moved the others.
std::optional<XY> common_shift(const std::vector<Anchor>& anchors, const Move& move, double tolerance) {
    std::vector<XY> shifts;
    shifts.reserve(anchors.size());
    for (const Anchor& anchor : anchors) shifts.push_back(anchor.now - move(anchor.before));
    for (const XY shift : shifts) {
        const auto alike =
            std::count_if(shifts.begin(), shifts.end(), [&](XY other) { return distance(shift, other) <= tolerance; });
        if (2 * static_cast<size_t>(alike) > shifts.size()) return shift;
    }
    return std::nullopt;
}

std::optional<Move> find_move(const frmts::Metadata& notes, const Crs& crs, const frmts::csd::PlanDraft& draft) {
    const std::vector<Anchor> anchors = find_anchors(notes, draft);
    if (common_shift(anchors, Move(), 0) == XY{0, 0}) return std::nullopt;
    std::vector<Move> moves;
    const Crs source = ogr::make_crs();
    if (crs && source->importFromWkt(frmts::value_or(notes, "CRS").c_str()) == OGRERR_NONE &&
        !is_same_crs(*source, *crs))
        moves.push_back(
            {std::shared_ptr<OGRCoordinateTransformation>(OGRCreateCoordinateTransformation(source.get(), crs.get()))});
    // Without the points there is nothing to try it on, and a new plan checks its label points anyway.
    if (anchors.empty()) return moves.empty() ? std::nullopt : std::optional(moves[0]);
    moves.emplace_back();
    const double tolerance = draft.system.mode == frmts::csd::Mode::geographic ? 2e-7 : 0.02;
    for (Move& move : moves) {
        const std::optional<XY> shift = common_shift(anchors, move, tolerance);
        if (!shift) continue;
        move.shift = *shift;
        return move;
    }
    return std::nullopt;
}

}  // namespace

frmts::Metadata make_copy_notes(const frmts::csd::Plan& plan, const Crs& crs) {
    frmts::Metadata notes;
    if (const std::string letter = reverse_letter_of(plan); !letter.empty()) notes["REVERSE_LETTER"] = letter;
    // GeoPackage drops a data set's DESCRIPTION from the default domain.
    if (plan.header && frmts::csd::is_given(plan.header->description)) notes["DESCRIPTION"] = plan.header->description;
    if (crs) notes["CRS"] = to_wkt(*crs);
    const size_t count = std::min(anchor_count, plan.points.size());
    for (size_t i = 0; i < count; ++i) {
        const frmts::csd::Point& point = plan.points[i * plan.points.size() / count];
        if (point.location()) notes[cat("POINT_", i + 1)] = cat(point.id, ' ', point.x, ' ', point.y);
    }
    return notes;
}

void apply_copy_notes(const frmts::Metadata& notes, const Crs& crs, frmts::csd::PlanDraft& draft) {
    if (const std::string* description = frmts::find_value(notes, "DESCRIPTION"))
        draft.source_header.emplace("DESCRIPTION", *description);
    const std::string letter = frmts::value_or(notes, "REVERSE_LETTER");
    if (std::all_of(letter.begin(), letter.end(), [](char c) { return c >= ' ' && c <= '~'; }))
        draft.source_reverse_letter = letter;
    draft.source_fingerprints = frmts::Fingerprints::parse(frmts::value_or(notes, fingerprints_key));
    const Quiet quiet;
    const std::optional<Move> move = find_move(notes, crs, draft);
    if (!move) return;
    // One that the user has moved too stays. Without fingerprints, that is one that fits its shape better as it is.
    const auto follow = [&](auto& record, const auto& misfit) {
        if (!frmts::csd::location_at(record.x, record.y)) return;
        const XY given{record.x, record.y};
        const XY moved = (*move)(given);

        const frmts::Fingerprints& source = draft.source_fingerprints;
        const bool is_left_behind =
            source.empty() ? !(misfit(given) < misfit(moved)) : source.contains(place_hash(record));
        if (is_left_behind) put_at(record, moved);
    };
    for (frmts::csd::LineDraft& line : draft.lines) {
        const std::vector<XY>& vertices = line.path.xy;
        follow(line.arc, [&](XY centre) {
            return vertices.empty() ? 0
                                    : std::abs(distance(centre, vertices.front()) - distance(centre, vertices.back()));
        });
    }
    for (frmts::csd::PolygonDraft& polygon : draft.polygons)
        follow(polygon.record,
               [&](XY label) { return locate(label, polygon.surface) == frmts::Location::inside ? 0 : 1; });
}

}  // namespace ogr::csd
