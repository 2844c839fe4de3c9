// Arcs, rings and places in them.
#include "autotest/cpp/support.h"
#include "frmts/common/geometry/arcs.h"
#include "frmts/common/geometry/locate.h"
#include "frmts/common/geometry/ring_assembler.h"
#include "frmts/common/geometry/validity.h"
#include "frmts/common/text/numbers.h"

namespace frmts {
namespace {

Path half_disc() {
    return path_of({{10, 0}, {0, 10}, {-10, 0}, {10, 0}}, {1});
}

RingAssembler with_edges(const std::vector<Path>& edges) {
    RingAssembler assembler;
    assembler.edges() = list_of(edges);
    return assembler;
}

TEST(Arcs, AreMeasuredExactly) {
    EXPECT_DOUBLE_EQ(signed_area(half_disc()), 50 * pi);
    EXPECT_DOUBLE_EQ(length(half_disc()), 10 * pi + 20);
    EXPECT_FALSE(arc_through({0, 0}, {1, 1}, {2, 2}));
}

TEST(Arcs, AreStrokedAlikeInBothDirections) {
    Path along = path_of({{500010.1, 7e6}, {500000.3, 7e6 + 9.7}, {499990.2, 7e6 + 1}}, {1});
    Path against = along;
    against.reverse();
    ASSERT_TRUE(stroke(along, 0.001) && stroke(against, 0.001));
    against.reverse();
    EXPECT_EQ(along, against);
}

TEST(Arcs, TooFineAStrokeIsRefused) {
    Path path = half_disc();
    EXPECT_FALSE(stroke(path, 1e-12));
    EXPECT_EQ(path, half_disc());
}

TEST(RingAssembler, TellsTheInsideOfEachEdge) {
    RingAssembler assembler =
        with_edges({square(2, 2, 2), path_of({{0, 0}, {9, 0}, {9, 9}}), path_of({{0, 0}, {0, 9}, {9, 9}})});
    ASSERT_TRUE(assembler.assemble());
    EXPECT_EQ(signed_area(assembler.surface().rings[0]), -81);
    EXPECT_EQ(signed_area(assembler.surface().rings[1]), 4);
    EXPECT_EQ(assembler.role(0).inside, Side::right);
    EXPECT_EQ(assembler.role(1).inside, Side::left);
    EXPECT_EQ(assembler.role(2).inside, Side::right);
}

TEST(RingAssembler, SaysWhyItFails) {
    RingAssembler open = with_edges({path_of({{0, 0}, {9, 0}, {0, 1}})});
    EXPECT_FALSE(open.assemble());
    EXPECT_EQ(open.fault(), "its boundary does not close at (0, 0)");
    RingAssembler flat = with_edges({path_of({{0, 0}, {9, 0}, {0, 0}})});
    EXPECT_FALSE(flat.assemble());
    EXPECT_EQ(flat.fault(), "its boundary encloses nothing");
}

TEST(RingAssembler, PartsACheckerboardIntoItsSquares) {
    std::vector<Path> edges;
    for (int cell = 0; cell < 81; cell += 2) {
        const auto [row, column] = std::div(cell, 9);
        const Path ring = square(column, row, 1);
        for (size_t i = 1; i < ring.size(); ++i) edges.push_back(path_of({ring.xy[i], ring.xy[i - 1]}));
    }
    RingAssembler assembler = with_edges(edges);
    ASSERT_TRUE(assembler.assemble());
    EXPECT_EQ(assembler.surface().shells.size(), 41U);
    EXPECT_EQ(area(assembler.surface()), 41);
}

TEST(RingAssembler, LinesListedTwiceCancel) {
    std::vector<uint32_t> lines{4, 7, 5, 7, 4, 4};
    cancel_repeats(lines);
    EXPECT_EQ(lines, (std::vector<uint32_t>{4, 5}));
}

TEST(Locate, KnowsHolesBoundariesAndArcs) {
    const Surface format{list_of({square(0, 0, 10), square(1, 1, 8)}), {0}};
    EXPECT_EQ(locate({5, 5}, format), Location::outside);
    EXPECT_EQ(locate({5, 1}, format), Location::boundary);
    EXPECT_EQ(locate(interior_point(format, [](XY location) { return location; }).value_or(XY{5, 5}), format),
              Location::inside);
    EXPECT_FALSE(interior_point(format, [](XY location) {
        return XY{std::round(location.x), std::round(location.y)};
    }));
    EXPECT_EQ(locate({7, 7}, {list_of({half_disc()}), {0}}), Location::inside);
}

TEST(Crossings, AreFoundInSmallRingsAndInLarge) {
    EXPECT_EQ(ValidityChecker().check(polygon_of({path_of({{0, 0}, {2, 2}, {2, 0}, {0, 2}, {0, 0}})}))->location,
              (XY{1, 1}));
    EXPECT_TRUE(ValidityChecker().check(polygon_of({path_of({{0, 0}, {4, 0}, {2, 0}, {2, 2}, {0, 0}})})));
    EXPECT_FALSE(ValidityChecker().check({list_of({square(0, 0, 2), square(2, 2, 2)}), {0, 1}}));
    for (const size_t count : {size_t{100}, size_t{3000}}) {
        Path circle;
        for (size_t i = 0; i <= count; ++i)
            circle.xy.push_back(polar({0, 0}, 1, 2 * pi * static_cast<double>(i % count) / static_cast<double>(count)));
        EXPECT_FALSE(ValidityChecker().check(polygon_of({circle})));
        circle.xy[count / 2] = {2, 0.1};
        EXPECT_TRUE(ValidityChecker().check(polygon_of({circle})));
    }
}

}  // namespace
}  // namespace frmts
