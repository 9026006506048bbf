#pragma once

#include <cstddef>

/// What a file may hold. Past a limit, a reader stops with an InputError before it allocates much.
namespace emosim::limits {

inline constexpr std::size_t file_bytes = std::size_t{16} << 30;  ///< After decompression.
inline constexpr std::size_t row_bytes = std::size_t{4} << 20;    ///< One row of a table, quoted line breaks included.
/// The most columns that a table may have.
inline constexpr std::size_t columns = 20'000;
inline constexpr std::size_t nesting = 100;  ///< Of XML elements, JSON and GML lists.
inline constexpr std::size_t record_bytes = std::size_t{32}
                                            << 20;  ///< One line of any text but XML, a JSON record, a tag or a mail.

/// A packed file may grow to `gzip_bytes`, plus `gzip_ratio` times its size.
inline constexpr std::size_t gzip_bytes = std::size_t{64} << 20;
/// What each of its bytes adds to that limit.
inline constexpr std::size_t gzip_ratio = 200;

/// A file may declare this many nodes, plus one for each of its bytes.
inline constexpr std::size_t declared_nodes = 1'000'000;

}  // namespace emosim::limits
