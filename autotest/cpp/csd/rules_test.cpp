// Measuring on the ground, the rules, and a plan from bare lots.
#include <set>

#include "autotest/cpp/support.h"
#include "frmts/csd/ground.h"
#include "frmts/csd/read/survey.h"
#include "frmts/csd/rules/validate.h"
#include "frmts/csd/write/write_plan.h"

namespace frmts::csd {
namespace {

using Rules = std::set<std::string>;

Rules rules_broken_by(const std::string& bytes) {
    ProblemLog log("line", true);
    const Survey survey(bytes, {}, log);
    validate(survey.network, survey.system, {}, log);
    Rules rules;
    for (const Problem& problem : log.problems()) rules.insert(problem.check.rule);
    return rules;
}

std::string sample_with(const std::string& before, const std::string& after) {
    std::string bytes = sample("subdivision.csd");
    return bytes.replace(bytes.find(before), before.size(), after);
}

std::string plan_of(const std::vector<Path>& lots) {
    const std::string layer = "lots";
    PlanDraft draft;
    draft.system.mode = Mode::plane;
    for (const Path& lot : lots) {
        PolygonDraft& polygon = draft.polygons.emplace_back();
        polygon.source = {&layer, 7};
        polygon.surface = polygon_of({lot});
        polygon.record.ident1 = "1";
    }
    constexpr const char* path = "/vsimem/rules_test.csd";
    Losses losses;
    std::vector<std::string> warnings;
    write_plan(draft, {}, path, losses, warnings);
    std::string bytes = read_whole(File(VSIFOpenL(path, "rb")).get(), path);
    VSIUnlink(path);
    return bytes;
}

// The line from Flinders Peak to Buninyong, which the GDA technical manual works through.
TEST(CsdGround, GivesTheGeodesicBetweenGridCoordinates) {
    const Leg leg = Ground(mga_grid(55, Datum::gda94).parameters, ReferenceSystem())
                        .leg({273741.297, 5796489.777}, {228854.052, 5828259.038});
    EXPECT_NEAR(leg.length, 54972.271, 0.002);
    EXPECT_NEAR(leg.azimuth / radians_per_degree + 360, 306 + 52 / 60.0 + 5.37 / 3600, 0.02 / 3600);
}

TEST(CsdRules, EachFaultBreaksItsOwnRuleAlone) {
    EXPECT_EQ(rules_broken_by(sample_with("4,50,", "4,55,")), Rules{"location"});
    EXPECT_EQ(rules_broken_by(sample_with("106-A", "107-A")), Rules{"interest"});
    EXPECT_EQ(rules_broken_by(sample_with("\"101\"", "\"PT 101\"")), Rules{"naming"});
    EXPECT_EQ(rules_broken_by(sample_with("11,2,2,3,A", "11,2,3,2,A")), Rules{"arc"});
    EXPECT_EQ(rules_broken_by(sample_with("10,2,391233", "10,2,391323")), Rules{"coordinate"});
    EXPECT_EQ(rules_broken_by(sample_with(",48.541,", ",48.451,")), Rules{"distance"});
}

TEST(CsdWriting, BareLotsLackOnlyTheirTies) {
    const std::string bytes = plan_of({square(0, 0, 20), square(20, 0, 10), square(20, 10, 10)});
    EXPECT_EQ(rules_broken_by(bytes), Rules{"tie"});
    EXPECT_TRUE(contains(bytes, "2,10,8\r\n2,11,10\r\n2,12,4\r\n"));
    EXPECT_TRUE(contains(bytes, "\"SURROUND\",\"\",600,"));
}

TEST(CsdWriting, ABowTieIsRefusedByName) {
    const std::string error = error_of([] { plan_of({path_of({{0, 0}, {9, 9}, {9, 0}, {0, 8}, {0, 0}})}); });
    EXPECT_TRUE(contains(error, "layer 'lots', feature 7: the polygon is not valid"));
}

}  // namespace
}  // namespace frmts::csd
