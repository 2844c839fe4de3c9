// From bytes to a checked plan.
#include "autotest/cpp/support.h"
#include "frmts/csd/read/decode.h"
#include "frmts/csd/read/identify.h"
#include "frmts/csd/read/parser.h"
#include "frmts/csd/read/rows.h"
#include "frmts/csd/read/survey.h"
#include "frmts/csd/rules/validate.h"

namespace frmts::csd {
namespace {

using Texts = std::vector<std::string>;

Texts values_of(std::string_view text) {
    RowReader row(text);
    Texts values;
    const size_t count = row.next() ? row.size() : 0;
    for (size_t i = 0; i < count; ++i) values.emplace_back(row[i].text);
    return values;
}

size_t count_problems(const std::string& bytes) {
    ProblemLog log("line", true);
    const std::string refusal = error_of([&] {
        const Survey survey(bytes, {}, log);
        validate(survey.network, survey.system, {}, log);
    });
    return refusal.empty() ? log.problems().size() : 1;
}

TEST(CsdRows, QuotesBlanksAndPadding) {
    EXPECT_EQ(values_of(R"(12, a b ,"c,""d""",,e,,,)"), (Texts{"12", "a b", R"(c,"d")", "", "e"}));
    EXPECT_EQ(values_of("0,\u201Dx, y\u201D"), (Texts{"0", "x, y"}));
    EXPECT_EQ(values_of("10;1,5;x"), (Texts{"10", "1,5", "x"}));
    EXPECT_EQ(values_of("\n ,,\n\"10,1,2\""), (Texts{"10", "1", "2"}));
}

TEST(CsdRows, EveryLineEndAtAnyDistance) {
    for (const char* end : {"\n", "\r", "\r\n", "\r\r\n"}) {
        for (const size_t length : {0U, 255U, 256U, 257U, 600U}) {
            const std::string text = std::string(length, 'x') + end + "next";
            std::string_view rest = text;
            EXPECT_EQ(take_row(rest).size(), length);
            EXPECT_EQ(rest, "next");
        }
    }
}

TEST(CsdAngles, DegreesMinutesAndSeconds) {
    EXPECT_EQ(parse_dms("30:45:00"), 30.75);
    EXPECT_EQ(parse_dms("-0:30:0"), -0.5);
    for (const char* text : {"30.5", "30:45", "30:60:00", "1:2:3:4", "a:0:0"}) EXPECT_FALSE(parse_dms(text)) << text;
}

TEST(CsdDecode, Encodings) {
    using namespace std::string_literals;
    ProblemLog log("line", true);
    EXPECT_EQ(decode("\xFF\xFE\x30\0\x3D\xD8\x00\xDE"s, "", log), "0\U0001F600");
    EXPECT_EQ(decode("0,\x93\xE9\x94\x1A", "", log), "0,\u201C\u00E9\u201D\n");
    EXPECT_TRUE(log.problems().empty());
}

TEST(CsdIdentify, GoesByContent) {
    EXPECT_EQ(identify("0,x\n1,\"2.0\",20181130,T,,\n", true, false), Verdict::yes);
    EXPECT_EQ(identify("0,x\n0,y\n0,", false, false), Verdict::needs_more);
    EXPECT_EQ(identify("1,2,20181130,4\n", true, false), Verdict::no);
    EXPECT_EQ(identify("<CsoundSynthesizer>\n", true, true), Verdict::no);
}

TEST(CsdSurvey, TheSampleIsSoundAndEveryCutOfItIsNot) {
    const std::string whole = sample("subdivision.csd");
    EXPECT_EQ(count_problems(whole), 0U);
    for (size_t length = 1; length + 2 < whole.size(); length += 41)
        EXPECT_GT(count_problems(whole.substr(0, length)), 0U) << length;
}

// Under the sanitizers this is also a search for faults of memory.
TEST(CsdSurvey, ALetterInACoordinateIsAlwaysReported) {
    const std::string whole = sample("subdivision.csd");
    for (size_t at = whole.find(",6452"); at != std::string::npos; at = whole.find(",6452", at + 1)) {
        EXPECT_GT(count_problems(std::string(whole).replace(at + 2, 1, "A")), 0U) << at;
    }
}

}  // namespace
}  // namespace frmts::csd
