#include "frmts/common/geometry/find_arcs.h"

#include "autotest/cpp/support.h"
#include "frmts/common/geometry/arcs.h"
#include "frmts/common/text/numbers.h"

namespace frmts {
namespace {

constexpr XY base{391000, 6452000};
constexpr double tolerance = 0.003;

std::vector<XY> strokes(XY centre, double radius, double from_degrees, double to_degrees, int count) {
    std::vector<XY> vertices;
    for (int i = 0; i <= count; ++i) {
        const double degrees = from_degrees + (to_degrees - from_degrees) * i / count;
        vertices.push_back(polar(base + centre, radius, degrees * radians_per_degree));
    }
    return vertices;
}

Path to_millimetres(Path path) {
    for (XY& vertex : path.xy) vertex = {std::round(vertex.x * 1000) / 1000, std::round(vertex.y * 1000) / 1000};
    return path;
}

double radius_of(const Path& path, size_t arc) {
    const size_t mid = path.arc_mids.at(arc);
    return arc_through(path.xy[mid - 1], path.xy[mid], path.xy[mid + 1])->radius;
}

TEST(FindArcs, StrokesOfAnySizeBecomeOneArc) {
    for (const double radius : {3.0, 15.0, 150.0, 600.0}) {
        for (const int count : {15, 60, 600}) {
            const Path exact = path_of(strokes({0, 0}, radius, 10, 70, count));
            for (const Path& path : {exact, to_millimetres(exact)}) {
                const Path found = find_arcs(path, tolerance);
                ASSERT_EQ(found.size(), 3U) << radius << " m in " << count;
                EXPECT_NEAR(radius_of(found, 0), radius, 0.01);
                EXPECT_TRUE(found.xy[0] == path.xy[0] && found.xy[2] == path.xy.back());
            }
        }
    }
}

TEST(FindArcs, RealCornersStay) {
    const Path hexagon = path_of(strokes({0, 0}, 20, 0, 360, 6));
    const Path chords = path_of(strokes({0, 0}, 100, 0, 50, 5));
    const Path long_sides = path_of(strokes({0, 0}, 3000, 0, 12, 4));
    const Path uneven =
        path_of({polar(base, 400, 0), polar(base, 400, 0.03), polar(base, 400, 0.1), polar(base, 400, 0.15)});
    const Path slight_bend = path_of({{0, 0}, {15, 0.004}, {30, 0.008}, {45, 0.004}, {60, 0}});
    const Path straight = path_of({{0, 0}, {1, 1}, {2, 2}, {3, 3}, {4, 4}, {5, 5}, {6, 6}, {7, 7}});
    for (const Path& path : {hexagon, chords, long_sides, uneven, slight_bend, straight})
        EXPECT_TRUE(find_arcs(path, tolerance) == path) << path.size();
}

TEST(FindArcs, VertexOffTheCircleStays) {
    Path path = path_of(strokes({0, 0}, 50, 0, 40, 20));
    path.xy[10] = polar(base, 50.02, 20 * radians_per_degree);
    const Path found = find_arcs(path, tolerance);
    EXPECT_EQ(found.arc_mids, (std::vector<uint32_t>{1, 5}));
    EXPECT_TRUE(found.xy.at(3) == path.xy[10]);
}

TEST(FindArcs, TangentArcsAndStraightsPartWhereTheyMeet) {
    Path path = path_of({base + XY{100, -0.5}});
    path.extend(path_of({path.xy[0], base + XY{100, 0}}), false);
    path.extend(path_of(strokes({0, 0}, 100, 0, 90, 900)), false);
    path.extend(path_of(strokes({0, 20}, 80, 90, 120, 300)), false);
    const Path found = find_arcs(path, tolerance);
    ASSERT_EQ(found.arc_mids, (std::vector<uint32_t>{2, 4}));
    EXPECT_LT(distance(found.xy[3], base + XY{0, 100}), 1e-6);
    EXPECT_NEAR(radius_of(found, 1), 80, 1e-4);
}

TEST(FindArcs, RingMayStartInsideAnArc) {
    Path ring = path_of(strokes({0, 0}, 30, 8, 90, 41));
    ring.xy.push_back(base);
    for (const XY vertex : strokes({0, 0}, 30, 0, 8, 4)) ring.xy.push_back(vertex);
    const Path found = find_arcs(ring, tolerance);
    EXPECT_EQ(found.size(), 5U);
    EXPECT_NEAR(signed_area(found), pi * 900 / 4, 1e-4);
}

TEST(FindArcs, CircleIsTwoArcs) {
    Path ring = to_millimetres(path_of(strokes({0, 0}, 10, 360, 0, 90)));
    ring.z.assign(ring.size(), 7);
    const Path found = find_arcs(ring, tolerance);
    EXPECT_EQ(found.arc_mids, (std::vector<uint32_t>{1, 3}));
    EXPECT_EQ(found.z, std::vector<double>(5, 7));
    EXPECT_NEAR(signed_area(found), -pi * 100, 0.05);
}

TEST(FindArcs, GivenArcsStay) {
    Path path = path_of(strokes({0, 0}, 50, 0, 8, 2), {1});
    path.extend(path_of(strokes({0, 0}, 50, 8, 40, 8)), false);
    EXPECT_EQ(find_arcs(path, tolerance).arc_mids, (std::vector<uint32_t>{1, 3}));
}

}  // namespace
}  // namespace frmts
