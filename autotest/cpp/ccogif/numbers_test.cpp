// The three kinds of number, read and written, against the standard library and against each other.
#include <charconv>

#include "autotest/cpp/support.h"
#include "frmts/ccogif/encode.h"
#include "frmts/ccogif/pairs.h"
#include "frmts/common/text/numbers.h"

namespace frmts::ccogif {
namespace {

struct Example {
    ValueType type;
    const Form& form;
    std::string_view text;
    double number;
};

constexpr std::array<Example, 3> examples{
    {{ValueType::integer, int_form, "-987654321012345", -987654321012345},
     {ValueType::real, real_form, "+1.234567891E-03", 1.234567891e-3},
     {ValueType::dms, dms_form, "-091 42 56.23001", -(91 * 3600 + 42 * 60 + 56) * 1e5 - 23001}}};

std::optional<double> read(ValueType type, std::string_view field) {
    double number = 0;
    return read_number(type, field.data(), number) ? std::optional(number) : std::nullopt;
}

std::string written(ValueType type, double number) {
    std::string field(number_width, '?');
    return write_number(type, number, field.data()) ? field : "";
}

std::string by_standard_library(double number) {
    std::array<char, 32> text{};
    char* const end =
        std::to_chars(text.data(), text.data() + text.size(), std::abs(number), std::chars_format::scientific, 9).ptr;
    return (number < 0 ? "-" : "+") + to_upper({text.data(), static_cast<size_t>(end - text.data())});
}

TEST(CcogifNumbers, ExamplesGoBothWays) {
    for (const Example& example : examples) {
        EXPECT_EQ(read(example.type, example.text), example.number);
        EXPECT_EQ(written(example.type, example.number), example.text);
    }
}

TEST(CcogifNumbers, VectorPathsAgreeWithThePortableOneOnEveryByte) {
    for (const Example& example : examples) {
        for (size_t change = 0; change < number_width * 256; ++change) {
            std::string field(example.text);
            field[change / 256] = static_cast<char>(change % 256);
            Digits portable{};
            Digits quick{};
            const bool is_standard = read_digits_portably(field.data(), example.form, portable);
            ASSERT_EQ(read_digits(field.data(), example.form, quick), is_standard) << field;
            ASSERT_TRUE(!is_standard || (quick.high == portable.high && quick.low == portable.low)) << field;
            // In each of the places that a run of three pairs treats differently.
            const size_t location = change % 6;
            std::string run;
            for (size_t i = 0; i < 6; ++i) run += i == location ? field : example.text;
            std::array<double, 6> numbers{};
            const bool is_read = read_pairs(example.type, run.data(), {16, 32}, 3, numbers.data());
            ASSERT_TRUE(!is_read || (is_standard && numbers[location] == read(example.type, field) &&
                                     numbers[(location + 1) % 6] == example.number))
                << field;
            const bool is_in_exponent = example.type == ValueType::real && change / 256 > 12;
            ASSERT_TRUE(is_read == (is_standard && can_read_pairs()) || is_in_exponent) << field;
        }
    }
}

TEST(CcogifNumbers, RealsAreCorrectlyRoundedBothWays) {
    Random random;
    for (int trial = 0; trial < 200'000; ++trial) {
        const double digits =
            trial % 3 == 0 ? static_cast<double>(random.below(20'000'000'000)) / 2 + 1 : random.fraction() * 1e10 + 1;
        const double number =
            (trial % 2 == 0 ? digits : -digits) *
            std::pow(10.0, static_cast<double>(random.below(trial % 5 == 0 ? 170 : 14)) - (trial % 5 == 0 ? 90 : 12));
        const std::string text = by_standard_library(number);
        ASSERT_EQ(written(ValueType::real, number), text);
        ASSERT_EQ(read(ValueType::real, text), parse_real(text));
        ASSERT_EQ(round_real(number), parse_real(text));
        std::array<double, 2> pair{};
        ASSERT_TRUE(!read_pairs(ValueType::real, text.data(), {0, 0}, 1, pair.data()) || pair[1] == parse_real(text))
            << text;
    }
}

TEST(CcogifNumbers, EdgesOfEachType) {
    EXPECT_EQ(written(ValueType::real, 9.9999999996), "+1.000000000E+01");
    EXPECT_EQ(written(ValueType::real, -0.0), "+0.000000000E+00");
    EXPECT_EQ(written(ValueType::integer, -0.4), "+000000000000000");
    EXPECT_EQ(written(ValueType::dms, ticks_per_degree - 0.4), "+001 00 00.00000");
    EXPECT_EQ(written(ValueType::dms, -1), "-000 00 00.00001");
    EXPECT_EQ(written(ValueType::real, 9.9999999996e99) + written(ValueType::integer, 1e15) +
                  written(ValueType::dms, 1000 * ticks_per_degree) + written(ValueType::integer, std::nan("")),
              "");
}

TEST(CcogifNumbers, LooseFormsAreReadButNotDamagedOnes) {
    EXPECT_EQ(read(ValueType::integer, "            - 12"), -12);
    EXPECT_EQ(read(ValueType::real, "       1.5D 02  "), 150);
    EXPECT_EQ(read(ValueType::dms, "  -0 30  0.0    "), -ticks_per_degree / 2);
    EXPECT_FALSE(read(ValueType::integer, "+00000000000012 "));
    EXPECT_FALSE(read(ValueType::integer, "+0000000 0000012"));
    EXPECT_FALSE(read(ValueType::real, "+1.234567891E+0 "));
    EXPECT_FALSE(read(ValueType::dms, "+091 62 00.00000"));
}

TEST(CcogifNumbers, DigitsNearAnOriginAreNotNoise) {
    const Axis axis{ValueType::real, 5e6};
    for (const double number : {0.1, 1.234567891, -12.34567891, 0.0})
        EXPECT_EQ(round_to_axis(axis, axis.coordinate(number)), number);
}

}  // namespace
}  // namespace frmts::ccogif
