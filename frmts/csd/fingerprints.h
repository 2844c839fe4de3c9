// What tells an edited plan from an unedited one. The reader and the writer work these out alike.
#pragma once

#include "frmts/common/fingerprints.h"
#include "frmts/common/geometry/hash.h"
#include "frmts/common/text/text.h"
#include "frmts/csd/columns.h"
#include "frmts/csd/shapes.h"

namespace frmts::csd {

/// Of a feature's id and shape. `shape` is its shape_hash(), or 0 where it has no geometry.
template <class Record>
uint64_t fingerprint_of(int64_t id, uint64_t shape) {
    return Hash().add(int64_t{Layout<Record>::record_id}).add(id).add(shape).value();
}

/// Of a point, a label point or a centre.
template <class Record>
uint64_t place_hash(const Record& record) {
    return location_at(record.x, record.y) ? XYHash()({record.x, record.y}) : 0;
}

/// Of a record's values other than places. Their sum over a plan is one more fingerprint, which a reprojection keeps.
template <class Record>
uint64_t value_hash(const Record& record) {
    Hash hash;
    for (const Column<Record>& column : Layout<Record>::columns) {
        const bool is_place =
            column.kind == ValueKind::coordinate || ends_with(column.name, "_x") || ends_with(column.name, "_y");
        if (column.integer != nullptr) hash.add(record.*column.integer);
        if (column.text != nullptr) {
            for (const char c : trim(record.*column.text)) hash.add(uint64_t{static_cast<uint8_t>(c)});
            hash.add(uint64_t{0});
        } else if (column.real != nullptr && !is_place) {
            hash.add(is_given(record.*column.real) ? record.*column.real : HUGE_VAL);
        }
    }
    return hash.value();
}

/// Collects the fingerprints of a plan, one feature at a time.
class PlanFingerprints {
  public:
    void add(const Point& point);
    void add(const Line& line, CircularArc arc, uint64_t shape);
    void add(const Polygon& polygon, const std::vector<int64_t>& line_ids, uint64_t shape);
    void add_observations(const Plan& plan);

    [[nodiscard]] uint64_t values() const { return values_; }
    [[nodiscard]] Fingerprints all() const;

  private:
    std::vector<uint64_t> hashes_;
    uint64_t values_ = 0;
};

/// Of a plan as its layers show it.
Fingerprints fingerprints_of(const Network& network, Shapes& shapes);

}  // namespace frmts::csd
