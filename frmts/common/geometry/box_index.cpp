#include "frmts/common/geometry/box_index.h"

namespace frmts {

BoxIndex::BoxIndex(const std::vector<Box>& boxes) {
    for (size_t i = 0; i < boxes.size(); ++i) {
        if (is_finite(boxes[i].low) && is_finite(boxes[i].high)) items_.push_back(static_cast<uint32_t>(i));
    }
    if (items_.empty()) return;
    order(boxes, 0, items_.size());
    levels_.emplace_back().reserve(items_.size());
    for (const uint32_t item : items_) levels_[0].push_back(boxes[item]);
    while (levels_.back().size() > 1) {
        const std::vector<Box>& below = levels_.back();
        std::vector<Box> level((below.size() + fan_out - 1) / fan_out);
        for (size_t i = 0; i < below.size(); ++i) level[i / fan_out].add(below[i]);
        levels_.push_back(std::move(level));
    }
}

// Splits across the longer side at a power of two, so that every node of the tree holds neighbours.
void BoxIndex::order(const std::vector<Box>& boxes, size_t begin, size_t end) {
    if (end - begin <= fan_out) return;
    const auto centre = [&](uint32_t item) { return boxes[item].low * 0.5 + boxes[item].high * 0.5; };
    Box spread;
    for (size_t i = begin; i < end; ++i) spread.add(centre(items_[i]));
    const double XY::*axis = spread.high.x - spread.low.x >= spread.high.y - spread.low.y ? &XY::x : &XY::y;
    size_t half = fan_out;
    while (2 * half < end - begin) half *= 2;
    std::nth_element(items_.data() + begin, items_.data() + begin + half, items_.data() + end,
                     [&](uint32_t a, uint32_t b) { return centre(a).*axis < centre(b).*axis; });
    order(boxes, begin, begin + half);
    order(boxes, begin + half, end);
}

}  // namespace frmts
