// The sixteen bytes of an INT, REAL or DMS, checked and turned into digits at one go.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// SSE2 is part of every x86-64 processor, so this needs no build flag and no test at run time.
#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#define CCOGIF_HAS_SSE2
#endif

namespace frmts::ccogif {

/// What each of sixteen bytes must be: from `lowest` up to `lowest + span`.
struct Form {
    /// 'd' is a digit, '5' a digit up to 5, 's' a sign, and any other character itself.
    constexpr explicit Form(std::string_view pattern) {
        for (size_t i = 0; i < 16; ++i) {
            const char c = pattern[i];
            const bool is_digit = c == 'd' || c == '5';
            lowest[i] = static_cast<uint8_t>(is_digit ? '0' : c == 's' ? '+' : c);
            span[i] = c == 'd' ? 9 : c == '5' ? 5 : c == 's' ? 2 : 0;
            digit_mask[i] = is_digit ? 0xFF : 0;
            // A comma lies between the two signs.
            forbidden_bits[i] = c == 's' ? 1 : 0;
        }
    }

    alignas(16) std::array<uint8_t, 16> lowest{};
    alignas(16) std::array<uint8_t, 16> span{};
    alignas(16) std::array<uint8_t, 16> digit_mask{};
    alignas(16) std::array<uint8_t, 16> forbidden_bits{};
};

inline constexpr Form int_form("sddddddddddddddd");
inline constexpr Form real_form("sd.dddddddddEsdd");
inline constexpr Form dms_form("sddd 5d 5d.ddddd");

/// Each half of the field as a number of eight digits, with 0 in the places that hold no digit.
struct Digits {
    uint32_t high;
    uint32_t low;
};

/// False where the bytes are not of the form.
inline bool read_digits_portably(const char* bytes, const Form& form, Digits& digits) {
    std::array<uint32_t, 2> halves{};
    for (size_t i = 0; i < 16; ++i) {
        const auto value = static_cast<uint8_t>(static_cast<uint8_t>(bytes[i]) - form.lowest[i]);
        if (value > form.span[i] || (value & form.forbidden_bits[i]) != 0) return false;
        halves[i / 8] = halves[i / 8] * 10 + (value & form.digit_mask[i]);
    }
    digits = {halves[0], halves[1]};
    return true;
}

inline bool read_digits(const char* bytes, const Form& form, Digits& digits) {
#ifdef CCOGIF_HAS_SSE2
    const auto load = [](const void* from) { return _mm_loadu_si128(static_cast<const __m128i*>(from)); };
    const __m128i values = _mm_sub_epi8(load(bytes), load(form.lowest.data()));
    const __m128i faults = _mm_or_si128(_mm_subs_epu8(values, load(form.span.data())),
                                        _mm_and_si128(values, load(form.forbidden_bits.data())));
    const __m128i ones = _mm_and_si128(values, load(form.digit_mask.data()));
    const __m128i twos = _mm_srli_epi16(_mm_mullo_epi16(ones, _mm_set1_epi16(10 * 256 + 1)), 8);
    const __m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(0x10000 + 100));
    const __m128i eights = _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(0x10000 + 10000));
    digits = {static_cast<uint32_t>(_mm_cvtsi128_si32(eights)),
              static_cast<uint32_t>(_mm_cvtsi128_si32(_mm_srli_epi64(eights, 32)))};
    return _mm_movemask_epi8(_mm_cmpeq_epi8(faults, _mm_setzero_si128())) == 0xFFFF;
#else
    return read_digits_portably(bytes, form, digits);
#endif
}

}  // namespace frmts::ccogif
