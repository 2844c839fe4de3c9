#include "frmts/csd/fingerprints.h"

namespace frmts::csd {

void PlanFingerprints::add(const Point& point) {
    hashes_.push_back(fingerprint_of<Point>(point.id, place_hash(point)));
    values_ += value_hash(point);
}

void PlanFingerprints::add(const Line& line, CircularArc arc, uint64_t shape) {
    hashes_.push_back(fingerprint_of<Line>(line.id, shape));
    if (place_hash(arc) != 0) hashes_.push_back(place_hash(arc));
    arc.line = line.id;
    values_ += value_hash(line) + value_hash(arc);
}

void PlanFingerprints::add(const Polygon& polygon, const std::vector<int64_t>& line_ids, uint64_t shape) {
    hashes_.push_back(fingerprint_of<Polygon>(polygon.id, shape));
    hashes_.push_back(place_hash(polygon));
    Hash hash;
    for (const int64_t id : line_ids) hash.add(id);
    values_ += hash.add(value_hash(polygon)).value();
}

void PlanFingerprints::add_observations(const Plan& plan) {
    for (const Angle& angle : plan.angles) values_ += value_hash(angle);
    for (const Azimuth& azimuth : plan.azimuths) values_ += value_hash(azimuth);
}

Fingerprints PlanFingerprints::all() const {
    std::vector<uint64_t> hashes = hashes_;
    hashes.push_back(values_);
    return Fingerprints(std::move(hashes));
}

Fingerprints fingerprints_of(const Network& network, Shapes& shapes) {
    const Plan& plan = network.plan();
    PlanFingerprints found;
    for (const Point& point : plan.points) found.add(point);
    Path path;
    for (size_t i = 0; i < plan.lines.size(); ++i) {
        const uint32_t arc = network.links(i).arc;
        found.add(plan.lines[i], arc != not_found ? plan.arcs[arc] : CircularArc(),
                  shapes.line(i, path) ? shape_hash(path) : 0);
    }
    std::vector<int64_t> ids;
    for (size_t i = 0; i < plan.polygons.size(); ++i) {
        ids.clear();
        for (const uint32_t step : network.steps(i)) {
            if (is_given(plan.steps[step].line)) ids.push_back(plan.steps[step].line);
        }
        const Surface* const surface = shapes.polygon(i);
        found.add(plan.polygons[i], ids, surface != nullptr ? shape_hash(surface->rings) : 0);
    }
    found.add_observations(plan);
    return found.all();
}

}  // namespace frmts::csd
