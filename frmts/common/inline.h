// For the few small functions that every feature passes through many times, and that compilers leave as calls.
#pragma once

#ifdef __GNUC__
#define ALWAYS_INLINE __attribute__((always_inline)) inline
#else
#define ALWAYS_INLINE inline
#endif
