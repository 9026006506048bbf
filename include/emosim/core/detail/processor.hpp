#pragma once

// Loops compiled for wider vectors than the build's own, and the choice among them at run time.
namespace emosim::detail {

/// Lets the vector path read the tables of the built-in policies.
struct Insides;

#ifdef __x86_64__

inline bool has_avx2() { return __builtin_cpu_supports("avx2"); }
inline bool has_avx512() { return __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"); }

/// AVX2 cannot fuse a product with a sum, so any loop rounds as it does without it.
template <class Loop>
[[gnu::target("avx2"), gnu::flatten, gnu::noinline]] auto with_avx2(Loop loop) {
  return loop();
}

#else

inline bool has_avx2() { return false; }
inline bool has_avx512() { return false; }
auto with_avx2(auto loop) { return loop(); }

#endif

/// Where the build's flags let the compiler fuse or reorder, two spellings of one formula round differently.
#if defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__) || defined(__FAST_MATH__)
inline constexpr bool rounds_as_written = false;
#else
inline constexpr bool rounds_as_written = true;
#endif

}  // namespace emosim::detail
