// Units, origins and projection blocks.
#include "autotest/cpp/ccogif/support.h"
#include "frmts/ccogif/encode.h"
#include "frmts/ccogif/projection.h"

namespace frmts::ccogif {
namespace {

DataSetHeader sample_header() {
    return Opened(sample("sheet.asc")).file.volume.data_sets[0].header;
}

TEST(CcogifCoordinates, AreNumbersFromAnOriginInAUnit) {
    DataSetHeader header = sample_header();
    header.x.units = "Centimetres";
    header.x.origin = 1000;
    header.y.units = "FURLONGS";
    ProblemLog log("byte", true);
    const CoordinateFormat format = make_coordinate_format(header, {}, {"data set"}, log);
    EXPECT_EQ(format.x.coordinate(234), 12.34);
    EXPECT_EQ(round_to_axis(format.x, 12.344), 234);
    ASSERT_EQ(log.problems().size(), 1U);
    EXPECT_TRUE(contains(log.problems()[0].message, "the Y unit 'FURLONGS' is unknown"));
}

TEST(CcogifCoordinates, EachTypeHasItsStep) {
    EXPECT_EQ(step_at({ValueType::integer}, 5e6), 1);
    EXPECT_NEAR(step_at({ValueType::real}, 5e6), 0.001, 1e-12);
    EXPECT_EQ(round_real(5000000.12349), 5000000.123);
}

TEST(CcogifProjection, GoesThroughItsBlockAndBack) {
    DataSetHeader header = sample_header();
    ProblemLog log("byte", true);
    Projection projection = read_projection(header, {"data set"}, log).value();
    EXPECT_EQ(utm_zone_of(projection), 18);
    EXPECT_EQ(projection.datum->epsg, 4269);

    projection.meridian = -76.5;
    projection.scale = 0.9999;
    projection.false_easting = 304800;
    write_projection(projection, header);
    const Projection back = read_projection(header, {"data set"}, log).value();
    EXPECT_EQ(mtm_zone_of(back), 9);
    EXPECT_EQ(utm_zone_of(back), 0);
}

TEST(CcogifRules, ANodeThatHasMovedIsAGapOnEachOfItsLines) {
    std::string bytes = sample("sheet.asc");
    bytes[bytes.find("PFLR") + entity::position.offset() + 11] = '9';
    Opened sheet(bytes);
    sheet.count_problems();
    const auto is_gap = [](const Problem& problem) { return std::string_view(problem.check.rule) == "node-gap"; };
    EXPECT_EQ(std::count_if(sheet.log.problems().begin(), sheet.log.problems().end(), is_gap), 3);
}

}  // namespace
}  // namespace frmts::ccogif
