#include "frmts/common/geometry/geometry.h"

#include "frmts/common/text/message.h"

namespace frmts {
namespace {

template <class Value>
void extend_values(std::vector<Value>& values, const std::vector<Value>& next, bool backwards) {
    if (next.empty()) return;
    const std::ptrdiff_t shared = values.empty() ? 0 : 1;
    if (backwards) {
        values.insert(values.end(), next.rbegin() + shared, next.rend());
    } else {
        values.insert(values.end(), next.begin() + shared, next.end());
    }
}

}  // namespace

double nearest_fraction(XY point, XY a, XY b) {
    const double fraction = dot(point - a, b - a) / dot(b - a, b - a);
    return fraction > 0 ? std::min(fraction, 1.0) : 0;
}

void append_to(std::string& text, XY location) {
    const auto rounded = [](double value) { return std::abs(value) < 1e7 ? std::round(value * 1e8) / 1e8 : value; };
    text += cat('(', rounded(location.x), ", ", rounded(location.y), ')');
}

Box Path::box() const {
    Box box;
    for (const XY point : xy) box.add(point);
    return box;
}

void Path::reverse() {
    std::reverse(xy.begin(), xy.end());
    std::reverse(z.begin(), z.end());
    std::reverse(arc_mids.begin(), arc_mids.end());
    for (uint32_t& mid : arc_mids) mid = static_cast<uint32_t>(size() - 1 - mid);
}

Path Path::part(size_t first, size_t last) const {
    Path part;
    for (size_t i = first; i <= last; ++i) {
        if (is_mid(i)) part.arc_mids.push_back(static_cast<uint32_t>(i - first));
        part.push(vertex(i), !z.empty());
    }
    return part;
}

void Path::extend(const Path& next, bool backwards) {
    const size_t joint = empty() ? 0 : size() - 1;
    const size_t arcs = next.arc_mids.size();
    for (size_t i = 0; i < arcs; ++i) {
        const size_t mid = backwards ? next.size() - 1 - next.arc_mids[arcs - 1 - i] : next.arc_mids[i];
        arc_mids.push_back(static_cast<uint32_t>(joint + mid));
    }
    extend_values(xy, next.xy, backwards);
    extend_values(z, next.z, backwards);
}

}  // namespace frmts
