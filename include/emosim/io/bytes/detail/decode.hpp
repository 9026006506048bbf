#pragma once

#include <zlib.h>
#include <array>
#include <memory>
#include <string>
#include <string_view>

#include "emosim/core/detail/strings.hpp"
#include "emosim/core/errors.hpp"
#include "emosim/io/bytes/limits.hpp"

namespace emosim::detail {

/// The line, from 1, on which a byte stands.
inline std::size_t line_at(std::string_view text, std::size_t offset) {
  std::size_t line = 1;
  for (std::size_t k = 0; k < std::min(offset, text.size()); ++k) {
    line += text[k] == '\n' || (text[k] == '\r' && !text.substr(k).starts_with("\r\n")) ? 1 : 0;
  }
  return line;
}

inline std::string gunzip(std::string_view name, std::string_view bytes) {
  const std::size_t limit = std::min(limits::file_bytes, limits::gzip_bytes + limits::gzip_ratio * bytes.size());
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc{};
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer{&stream, inflateEnd};
  std::string out;
  std::string block(std::size_t{1} << 16, '\0');
  while (true) {
    const auto offered = static_cast<uInt>(std::min<std::size_t>(bytes.size(), std::size_t{1} << 20));
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      reject(name, ": the gzip data is damaged or cut short; fetch the file again");
    bytes.remove_prefix(offered - stream.avail_in);
    out.append(block, 0, block.size() - stream.avail_out);
    if (out.size() > limit)
      reject(name, ": it unpacks to more than ", limit, " bytes, the limit for its size; unpack it with gunzip first");
    if (status != Z_STREAM_END) continue;
    if (bytes.find_first_not_of('\0') == std::string_view::npos) return out;
    inflateReset(&stream);  // Joined gzip files are one valid file.
  }
}

/// From UTF-16 (width 2) or UTF-32 (width 4).
inline std::string from_wide(std::string_view name, std::string_view bytes, std::size_t width, bool big_endian) {
  std::string out;
  const auto fail = [&] {
    reject(name, ':', line_at(out, out.size()), ": this is no valid UTF-", 8 * width, "; save the file as UTF-8");
  };
  const auto take = [&] {
    if (bytes.size() < width) fail();
    std::uint32_t unit = 0;
    for (std::size_t k = 0; k < width; ++k)
      unit = unit << 8 | static_cast<unsigned char>(bytes[big_endian ? k : width - 1 - k]);
    bytes.remove_prefix(width);
    return unit;
  };
  while (!bytes.empty()) {
    std::uint32_t code = take();
    if (width == 2 && code >> 10 == 0x36) {
      const std::uint32_t low = take();
      if (low >> 10 != 0x37) fail();
      code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF);
    }
    if (code > 0x10FFFF || code >> 11 == 0x1B) fail();
    append_utf8(out, code);
  }
  return out;
}

inline std::string from_windows_1252(std::string_view bytes) {
  constexpr std::u16string_view differing = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  std::string out;
  for (const char letter : bytes) {
    const auto byte = static_cast<unsigned char>(letter);
    append_utf8(out, byte >= 0x80 && byte < 0xA0 ? differing[byte - 0x80U] : byte);
  }
  return out;
}

struct Decoded {
  std::string text;
  bool guessed_code_page = false;
};

inline std::string narrowed(std::string_view name, std::string bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_wide(name, bytes, 4, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_wide(name, bytes, 4, true);
  const bool two_units = bytes.size() >= 4;
  if (bytes.starts_with("\xFF\xFE") || (two_units && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0))
    return from_wide(name, bytes, 2, false);
  if (bytes.starts_with("\xFE\xFF") || (two_units && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0))
    return from_wide(name, bytes, 2, true);
  return bytes;
}

/// Any text file, packed or not, as UTF-8 without a byte-order mark.
inline Decoded decode(std::string_view name, std::string bytes) {
  if (bytes.starts_with("\x1F\x8B")) bytes = gunzip(name, bytes);
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    reject(name, ": this is a workbook or a zip archive; save the sheet as CSV, or unpack the archive");
  }
  std::string text = narrowed(name, std::move(bytes));
  while (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.ends_with('\x1A')) text.pop_back();
  if (const std::size_t at = text.find('\0'); at != std::string::npos) {
    reject(name, ':', line_at(text, at),
           ": there is a NUL byte, so this is no text file; unpack it, or export it as text");
  }
  std::size_t valid = 0;
  std::size_t invalid = 0;
  std::size_t first_invalid = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) < 0x80) continue;
    if (const std::size_t length = first_code_point(std::string_view{text}.substr(at)).length; length > 0) {
      ++valid;
      at += length - 1;
    } else if (invalid++ == 0) {
      first_invalid = at;
    }
  }
  if (invalid == 0) return {std::move(text)};
  // Valid sequences hardly arise by chance, and in a mixed file one name would become two users.
  if (10 * valid >= invalid) {
    reject(name, ':', line_at(text, first_invalid),
           ": the file mixes UTF-8 with another encoding; save all of it as UTF-8");
  }
  return {from_windows_1252(text), true};
}

}  // namespace emosim::detail
