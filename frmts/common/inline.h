// Hints for the few functions and loops that every feature passes through many times.
#pragma once

// UNROLLED goes before a loop over a constant table, so that what each row says is settled when it is compiled.
#ifdef __GNUC__
#define ALWAYS_INLINE __attribute__((always_inline)) inline
#define UNROLLED _Pragma("GCC unroll 16")
#else
#define ALWAYS_INLINE inline
#define UNROLLED
#endif
