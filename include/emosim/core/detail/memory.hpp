#pragma once

#include <cstddef>
#include <new>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace emosim::detail {

inline constexpr std::size_t cache_line = 64;

inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

/// Starts an array on a cache line, and puts a large one on huge pages: with a million agents visited at random,
/// address translation otherwise costs more than the model.
template <class T>
struct RandomAccessAllocator {
  using value_type = T;

  RandomAccessAllocator() = default;
  template <class Other>
  explicit RandomAccessAllocator(const RandomAccessAllocator<Other>&) {}

  T* allocate(std::size_t count) {
    void* block = ::operator new(count * sizeof(T), alignment(count));
#ifdef MADV_HUGEPAGE
    if (is_large(count)) madvise(block, count * sizeof(T), MADV_HUGEPAGE);
#endif
    return static_cast<T*>(block);
  }
  void deallocate(T* block, std::size_t count) { ::operator delete(block, alignment(count)); }

  friend bool operator==(const RandomAccessAllocator&, const RandomAccessAllocator&) = default;

 private:
  static constexpr std::size_t huge_page = std::size_t{2} << 20;
  static bool is_large(std::size_t count) { return count * sizeof(T) >= huge_page; }
  static std::align_val_t alignment(std::size_t count) {
    return std::align_val_t{is_large(count) ? huge_page : cache_line};
  }
};

template <class T>
using LargeVector = std::vector<T, RandomAccessAllocator<T>>;

}  // namespace emosim::detail
