#include "frmts/ccogif/encode.h"

#include <algorithm>
#include <cstring>

#include "frmts/common/text/numbers.h"

namespace frmts::ccogif {
namespace {

constexpr int real_digits = 10;
constexpr int64_t first_mantissa = 1'000'000'000;
constexpr int largest_exponent = 99;

constexpr std::array<char, 200> digit_pairs = [] {
    std::array<char, 200> pairs{};
    for (size_t i = 0; i < 100; ++i) {
        pairs[2 * i] = static_cast<char>('0' + i / 10);
        pairs[2 * i + 1] = static_cast<char>('0' + i % 10);
    }
    return pairs;
}();

void write_two(uint32_t value, char* out) {
    std::memcpy(out, &digit_pairs[2 * size_t{value}], 2);
}

void write_four(uint32_t value, char* out) {
    write_two(value / 100, out);
    write_two(value % 100, out + 2);
}

void write_eight(uint32_t value, char* out) {
    write_four(value / 10'000, out);
    write_four(value % 10'000, out + 4);
}

/// mantissa * 10 ^ (exponent - 9), with ten digits in the mantissa.
struct Decimal {
    int64_t mantissa;
    int exponent;
};

double times_power_of_ten(double value, int power) {
    return power < 0 ? value / exact_powers_of_ten[static_cast<size_t>(-power)]
                     : value * exact_powers_of_ten[static_cast<size_t>(power)];
}

Decimal to_decimal_slowly(double size) {
    std::string text = format_real(size, Notation::scientific, real_digits - 1);
    text[1] = text[0];
    return {parse_integer({&text[1], real_digits}).value_or(0),
            static_cast<int>(parse_integer(text.substr(real_digits + 2)).value_or(0))};
}

// `size` is finite and above 0. False for a rare exponent, and near a tie, where the product's own rounding could
// decide.
inline bool to_decimal_quickly(double size, Decimal& decimal) {
    if (!(size > 1e-10 && size < 1e25)) return false;
    uint64_t bits = 0;
    std::memcpy(&bits, &size, sizeof bits);
    // 1233 / 4096 is the logarithm of 2, so this is the exponent or one less.
    decimal.exponent = static_cast<int>(((bits >> 52U) * 1233 + 218) / 4096) - 308;
    double scaled = times_power_of_ten(size, real_digits - 1 - decimal.exponent);
    if (scaled >= 10.0 * first_mantissa) scaled = times_power_of_ten(size, real_digits - 1 - ++decimal.exponent);
    decimal.mantissa = static_cast<int64_t>(scaled + 0.49999);
    return decimal.mantissa == static_cast<int64_t>(scaled + 0.50001) && scaled >= first_mantissa &&
           decimal.mantissa < 10 * first_mantissa;
}

inline Decimal to_decimal(double size) {
    Decimal decimal{};
    return to_decimal_quickly(size, decimal) ? decimal : to_decimal_slowly(size);
}

double round_real_slowly(double number) {
    if (number == 0 || !std::isfinite(number)) return number + 0.0;
    const auto [mantissa, exponent] = to_decimal_slowly(std::abs(number));
    if (exponent < -largest_exponent) return 0;
    return std::copysign(parse_real(cat(mantissa, 'e', exponent - (real_digits - 1))).value_or(HUGE_VAL), number);
}

bool write_real(double number, char* out) {
    if (number == 0) {
        std::copy_n("+0.000000000E+00", number_width, out);
        return true;
    }
    const auto [mantissa, exponent] = to_decimal(std::abs(number));
    if (std::abs(exponent) > largest_exponent) return false;
    write_two(static_cast<uint32_t>(mantissa / 100'000'000), out + 2);
    write_eight(static_cast<uint32_t>(mantissa % 100'000'000), out + 4);
    out[0] = number < 0 ? '-' : '+';
    out[1] = out[2];
    out[2] = '.';
    out[12] = 'E';
    out[13] = exponent < 0 ? '-' : '+';
    write_two(static_cast<uint32_t>(std::abs(exponent)), out + 14);
    return true;
}

void write_dms(int64_t ticks, char* out) {
    const int64_t size = std::abs(ticks);
    const auto seconds = static_cast<uint32_t>(size / 100'000);
    write_eight(static_cast<uint32_t>(size % 100'000), out + 8);
    write_four(seconds / 3600, out);
    write_two(seconds / 60 % 60, out + 5);
    write_two(seconds % 60, out + 8);
    out[0] = ticks < 0 ? '-' : '+';
    out[4] = out[7] = ' ';
    out[10] = '.';
}

// Halves go away from zero, as in std::round, which is a library call.
double round_whole(double number) {
    constexpr double all_whole_from = 4503599627370496.0;
    if (!(std::abs(number) < all_whole_from)) return number;
    return static_cast<double>(static_cast<int64_t>(number + std::copysign(0.49999999999999994, number)));
}

// Close to the origin, the last of ten digits are noise from the subtraction.
double round_near_origin(const Axis& axis, double coordinate) {
    const int magnitude = to_decimal(std::abs(axis.origin)).exponent;
    const auto to_digits = [&](int digits) {
        const double steps = std::pow(10.0, digits - 1 - magnitude);
        return round_real(round_whole(axis.number(coordinate) * steps) / steps);
    };
    const double usual = to_digits(15);
    const double finer = to_digits(16);
    return axis.coordinate(usual) != coordinate && axis.coordinate(finer) == coordinate ? finer : usual;
}

}  // namespace

void write_integer(int64_t value, char* out) {
    const int64_t size = std::abs(value);
    write_eight(static_cast<uint32_t>(size / 100'000'000), out);
    write_eight(static_cast<uint32_t>(size % 100'000'000), out + 8);
    out[0] = value < 0 ? '-' : '+';
}

bool write_number(ValueType type, double number, char* out) {
    if (type == ValueType::real) return std::isfinite(number) && write_real(number, out);
    const double whole = round_whole(number);
    if (!(std::abs(whole) <= (type == ValueType::dms ? 1000 * ticks_per_degree - 1 : largest_integer))) return false;
    type == ValueType::dms ? write_dms(static_cast<int64_t>(whole), out)
                           : write_integer(static_cast<int64_t>(whole), out);
    return true;
}

double round_real(double number) {
    if (std::abs(number) < 10.0 * first_mantissa && number == static_cast<double>(static_cast<int64_t>(number)))
        return number + 0.0;
    Decimal decimal{};
    if (!to_decimal_quickly(std::abs(number), decimal)) return round_real_slowly(number);
    return std::copysign(
        times_power_of_ten(static_cast<double>(decimal.mantissa), decimal.exponent - (real_digits - 1)), number);
}

double round_to_axis(const Axis& axis, double coordinate) {
    const double number = axis.number(coordinate);
    if (axis.type != ValueType::real) return round_whole(number);
    return std::abs(number) < 1e-5 * std::abs(axis.origin) ? round_near_origin(axis, coordinate) : round_real(number);
}

double step_at(const Axis& axis, double number) {
    if (axis.type != ValueType::real) return axis.scaled(1);
    const double size = std::max({std::abs(number), 1e-5 * std::abs(axis.origin), 1e-6});
    return axis.scaled(std::pow(10.0, std::floor(std::log10(size)) - (real_digits - 1)));
}

}  // namespace frmts::ccogif
