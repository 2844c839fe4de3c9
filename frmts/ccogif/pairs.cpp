#include "frmts/ccogif/pairs.h"

#include <limits>

// The attribute compiles these few functions for AVX2, and the processor is asked before they run.
#if defined(__GNUC__) && defined(__x86_64__)
#include <immintrin.h>
#define WITH_AVX2 __attribute__((target("avx2")))
#endif

namespace frmts::ccogif {

#ifdef WITH_AVX2
namespace {

// The power of ten that a REAL's ten digits are divided by, for each sign and two digits of its exponent.
// It is NaN where the quotient would not be correctly rounded.
constexpr std::array<double, 512> divisors = [] {
    std::array<double, 512> table{};
    for (size_t i = 0; i < table.size(); ++i) {
        const auto size = static_cast<int>(i / 16 % 16 * 10 + i % 16);
        const int power = 9 - (i < 256 ? size : -size);
        table[i] = power >= 0 && power <= 22 ? exact_powers_of_ten[static_cast<size_t>(power)]
                                             : std::numeric_limits<double>::quiet_NaN();
    }
    return table;
}();

double divisor_of(const char* field) {
    const auto bits = [&](size_t at, size_t mask) { return static_cast<unsigned char>(field[at]) & mask; };
    return divisors[bits(13, 4) << 6U | bits(14, 15) << 4U | bits(15, 15)];
}

/// How a form's bytes join into eight numbers, those into four, those into two, and those into one.
struct Weights {
    std::array<int8_t, 16> of_bytes;
    std::array<int16_t, 8> of_twos;
    std::array<int16_t, 8> of_fours;
    int64_t of_high_half;
};

constexpr Weights int_weights{{0, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1},
                              {100, 1, 100, 1, 100, 1, 100, 1},
                              {10000, 1, 10000, 1, 10000, 1, 10000, 1},
                              100'000'000};
constexpr Weights real_weights{{0, 1, 0, 1, 10, 1, 10, 1, 10, 1, 10, 1, 0, 0, 0, 0},
                               {10, 1, 100, 1, 100, 1, 0, 0},
                               {10000, 1, 1, 0, 10000, 1, 1, 0},
                               10'000};
constexpr Weights dms_weights{{0, 1, 10, 1, 0, 10, 1, 0, 10, 1, 0, 1, 10, 1, 10, 1},
                              {100, 1, 1, 1, 10, 1, 100, 1},
                              {60, 1, 10000, 1, 60, 1, 10000, 1},
                              6'000'000};

WITH_AVX2 inline __m256i load_two(const void* first, const void* second) {
    return _mm256_loadu2_m128i(static_cast<const __m128i*>(second), static_cast<const __m128i*>(first));
}

template <class Array>
WITH_AVX2 inline __m256i load_twice(const Array& sixteen_bytes) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(sixteen_bytes.data())));
}

// Two pairs at a time. An odd last pair is done twice.
template <bool IsReal>
WITH_AVX2 bool read_run(const Form& form, const Weights& weights, const char* first, PairLayout layout, size_t pairs,
                        double* numbers) {
    const __m256i lowest = load_twice(form.lowest);
    const __m256i of_bytes = load_twice(weights.of_bytes);
    const __m256i of_twos = load_twice(weights.of_twos);
    const __m256i of_fours = load_twice(weights.of_fours);
    const __m256i of_high_half = _mm256_set1_epi64x(weights.of_high_half);
    __m256i largest = _mm256_setzero_si256();
    __m256i any_bits = largest;
    __m256d inexact = _mm256_setzero_pd();
    for (size_t i = 0; i < pairs; i += 2) {
        const size_t next = i + 1 < pairs ? i + 1 : i;
        const char* const a = first + i * layout.stride;
        const char* const b = first + next * layout.stride;
        const __m256i firsts = _mm256_sub_epi8(load_two(a, b), lowest);
        const __m256i seconds = _mm256_sub_epi8(load_two(a + layout.gap, b + layout.gap), lowest);
        largest = _mm256_max_epu8(largest, _mm256_max_epu8(firsts, seconds));
        any_bits = _mm256_or_si256(any_bits, _mm256_or_si256(firsts, seconds));
        const __m256i fours = _mm256_packs_epi32(_mm256_madd_epi16(_mm256_maddubs_epi16(firsts, of_bytes), of_twos),
                                                 _mm256_madd_epi16(_mm256_maddubs_epi16(seconds, of_bytes), of_twos));
        const __m256i halves = _mm256_madd_epi16(fours, of_fours);
        // A whole number under the exponent of 2^52 is that number plus 2^52.
        const __m256d two_to_52 = _mm256_set1_pd(4503599627370496.0);
        const __m256i whole = _mm256_add_epi64(_mm256_mul_epu32(halves, of_high_half), _mm256_srli_epi64(halves, 32));
        __m256d sizes = _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(whole), two_to_52), two_to_52);
        if constexpr (IsReal) {
            sizes = _mm256_div_pd(sizes, _mm256_setr_pd(divisor_of(a), divisor_of(a + layout.gap), divisor_of(b),
                                                        divisor_of(b + layout.gap)));
            inexact = _mm256_or_pd(inexact, _mm256_cmp_pd(sizes, sizes, _CMP_UNORD_Q));
        }
        // A minus sign lies 2 above a plus sign, and that bit is shifted into the double's sign.
        const __m256d signs = _mm256_castsi256_pd(_mm256_slli_epi64(_mm256_unpacklo_epi64(firsts, seconds), 62));
        _mm256_storeu2_m128d(numbers + 2 * next, numbers + 2 * i, _mm256_or_pd(sizes, signs));
    }
    const __m256i faults =
        _mm256_or_si256(_mm256_or_si256(_mm256_subs_epu8(largest, load_twice(form.span)), _mm256_castpd_si256(inexact)),
                        _mm256_and_si256(any_bits, load_twice(form.forbidden_bits)));
    return _mm256_testz_si256(faults, faults) != 0;
}

}  // namespace

bool can_read_pairs() {
    return static_cast<bool>(__builtin_cpu_supports("avx2"));
}

bool read_pairs(ValueType type, const char* first, PairLayout layout, size_t pairs, double* numbers) {
    if (!can_read_pairs()) return false;
    if (type == ValueType::real) return read_run<true>(real_form, real_weights, first, layout, pairs, numbers);
    const bool is_dms = type == ValueType::dms;
    return read_run<false>(is_dms ? dms_form : int_form, is_dms ? dms_weights : int_weights, first, layout, pairs,
                           numbers);
}

#else

bool can_read_pairs() {
    return false;
}

bool read_pairs(ValueType /*type*/, const char* /*first*/, PairLayout /*layout*/, size_t /*pairs*/,
                double* /*numbers*/) {
    return false;
}

#endif

}  // namespace frmts::ccogif
