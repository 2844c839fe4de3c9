// Noding, snap rounding, validity, and arcs that meet.
#include "autotest/cpp/support.h"
#include "frmts/common/geometry/segment.h"
#include "frmts/common/geometry/validity.h"
#include "frmts/common/topology/noder.h"
#include "frmts/common/topology/snap_rounder.h"

namespace frmts {
namespace {

std::vector<Path> noded(std::vector<Path> paths, double tolerance) {
    const auto for_each_path = [&](const Noder::Visit& visit) {
        for (size_t i = 0; i < paths.size(); ++i) visit(i + 1, paths[i]);
    };
    Noder noder(for_each_path, 100, {tolerance, 0, 0});
    for (Path& path : paths) noder.apply(path);
    return paths;
}

std::string fault_of(const std::vector<Path>& rings) {
    const std::optional<Invalidity> fault = ValidityChecker().check(polygon_of(rings));
    return fault ? fault->reason : "";
}

TEST(Noder, InsertsAVertexThatLiesNearAnEdge) {
    const std::vector<Path> tee{path_of({{0, 0}, {10, 0}}), path_of({{4, 0.0005}, {4, 9}})};
    EXPECT_EQ(noded(tee, 0.001)[0].xy, (std::vector<XY>{{0, 0}, {4, 0.0005}, {10, 0}}));
    EXPECT_EQ(noded(tee, 0.0001), tee);
}

TEST(Noder, JoinsVerticesWhateverTheirOrder) {
    const Path west = path_of({{-9, 0}, {0, 0}});
    const Path east = path_of({{0.0004, 0.0004}, {9, 9}});
    const std::vector<Path> joined = noded({west, east}, 0.001);
    EXPECT_EQ(joined[0].xy.back(), joined[1].xy.front());
    EXPECT_EQ(noded({east, west}, 0.001), (std::vector{joined[1], joined[0]}));
}

TEST(Noder, SplitsAnArcIntoArcs) {
    const Path arc = noded({path_of({{-5, 0}, {0, 5}, {5, 0}}, {1}), path_of({{3, 4}})}, 0.001)[0];
    ASSERT_EQ(arc.arc_mids, (std::vector<uint32_t>{1, 3}));
    EXPECT_EQ(arc.xy[2], (XY{3, 4}));
    for (const XY vertex : arc.xy) EXPECT_NEAR(distance(vertex, {0, 0}), 5, 1e-9);
}

TEST(SnapRounder, BendsAnEdgeThroughTheCellOfAVertexThatWouldCrossIt) {
    const auto nearest = [](XY point) { return XY{std::round(point.x), std::round(point.y)}; };
    SnapRounder rounder([&](XY point) { return SnapRounder::Cell{nearest(point), {1, 1}}; });
    // The spike's tip lies above the edge, and rounds to below it.
    Path ring = path_of({{0, 0}, {10, 2}, {10, 10}, {6, 1.4}, {0, 10}, {0, 0}});
    ring.z.resize(ring.size());
    rounder.add_cells_for(polygon_of({ring}));
    rounder.update();
    rounder.apply(ring);
    EXPECT_EQ(nearest(ring.xy[1]), (XY{6, 1}));
    EXPECT_EQ(ring.size(), 7U);
}

TEST(Validity, FollowsSimpleFeatures) {
    EXPECT_EQ(fault_of({square(0, 0, 10), path_of({{0, 5}, {3, 4}, {3, 6}, {0, 5}})}), "");
    EXPECT_TRUE(contains(fault_of({path_of({{0, 0}, {9, 9}, {9, 0}, {0, 9}, {0, 0}})}), "crosses"));
    EXPECT_TRUE(contains(fault_of({square(0, 0, 10), square(20, 0, 1)}), "hole"));
    EXPECT_TRUE(contains(fault_of({square(0, 0, 10), path_of({{0, 5}, {5, 4}, {10, 5}, {5, 6}, {0, 5}})}), "two"));
}

TEST(Segments, ArcsCrossWhereTheirCirclesDoAndTangentOnesDoNot) {
    const Segment upper = Segment::through({-5, 0}, {0, 5}, {5, 0});
    std::vector<XY> points;
    find_crossings(upper, {{-9, 5}, {9, 5}}, 0.002, points);
    find_crossings(upper, Segment::through({-3, 2}, {0, 5.001}, {3, 2}), 0.002, points);
    EXPECT_TRUE(points.empty());
    find_crossings(upper, Segment::through({1, 0}, {6, 5}, {11, 0}), 0.002, points);
    ASSERT_EQ(points.size(), 1U);
    EXPECT_NEAR(distance(points[0], {3, 4}), 0, 1e-9);
    EXPECT_NEAR(upper.box().high.y, 5, 1e-9);
}

}  // namespace
}  // namespace frmts
