#pragma once

#include <array>
#include <cerrno>
#include <memory>
#include <string>
#include <string_view>

#include <iconv.h>

#include "emosim/core/detail/memory.hpp"
#include "emosim/io/bytes/detail/stream.hpp"

namespace emosim::detail {

inline constexpr std::string_view name_the_encoding =
    "give --encoding with its name, such as gbk, shift_jis or windows-1251";

/// UTF-16 or UTF-32, by a byte-order mark or by where the zeros are. Empty for any other text.
inline std::string_view wide_encoding(std::string_view head) {
  using namespace std::string_view_literals;
  for (const auto& [mark, name] : {std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"sv},
                                   {"\0\0\xFE\xFF"sv, "UTF-32BE"sv},
                                   {"\xFF\xFE"sv, "UTF-16LE"sv},
                                   {"\xFE\xFF"sv, "UTF-16BE"sv}}) {
    if (head.starts_with(mark)) return name;
  }
  head = head.substr(0, std::min<std::size_t>(head.size() / 4 * 4, 4096));
  std::array<std::size_t, 4> zeros{};
  for (std::size_t k = 0; k < head.size(); ++k) zeros[k % 4] += head[k] == 0 ? 1 : 0;
  const std::size_t units = head.size() / 4;
  if (units == 0) return {};
  if (zeros[3] == units && 2 * zeros[2] > units && 2 * zeros[0] < units) return "UTF-32LE";
  if (zeros[0] == units && 2 * zeros[1] > units && 2 * zeros[3] < units) return "UTF-32BE";
  // Even Chinese text has its digits, commas and line ends, whose other byte is 0.
  const std::size_t even = zeros[0] + zeros[2];
  const std::size_t odd = zeros[1] + zeros[3];
  if (std::max(even, odd) < std::max<std::size_t>(units / 10, 2) || 4 * std::min(even, odd) > std::max(even, odd))
    return {};
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

inline Stream as_utf8(Stream& bytes, const std::string& encoding) {
  const iconv_t opened = iconv_open("UTF-8", encoding.c_str());  // NOLINT(misc-misplaced-const)
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    reject("no encoding is named ", shown(encoding), "; iconv -l lists those that --encoding takes");
  const std::shared_ptr<void> state{opened, [](void* done) { iconv_close(static_cast<iconv_t>(done)); }};
  return {bytes.name(), [&bytes, encoding, state, lines = std::size_t{0}](char* out, std::size_t room) mutable {
            char* next = out;
            while (next == out && !bytes.peek(16).empty()) {
              const std::string_view given = bytes.peek(16);
              char* in = const_cast<char*>(given.data());
              std::size_t left = given.size();
              iconv(static_cast<iconv_t>(state.get()), &in, &left, &next, &room);
              bytes.skip(given.size() - left);
              if (left < given.size()) continue;
              // Five bytes have no letter in Windows-1252, and Windows passes them through.
              if (encoding != "windows-1252")
                bytes.fail_at(lines + 1, "this is no valid ", encoding, "; ", name_the_encoding);
              *next++ = '\xC2';
              *next++ = given[0];
              bytes.skip(1);
            }
            lines += static_cast<std::size_t>(std::count(out, next, '\n'));
            return static_cast<std::size_t>(next - out);
          }};
}

/// Calls `use` with the stream in UTF-8, past any byte-order mark. `encoding` is empty unless the user has named one.
template <class Use>
auto with_utf8(Stream& bytes, std::string encoding, Use use) {
  const std::string_view head = bytes.peek(4096);
  if (head.starts_with("\xEF\xBB\xBF") || lower(encoding) == "utf-8" || lower(encoding) == "utf8") encoding.clear();
  if (const std::string_view wide = wide_encoding(head); !wide.empty()) encoding = wide;
  std::optional<Stream> converted;
  Stream& text = encoding.empty() ? bytes : converted.emplace(as_utf8(bytes, encoding));
  while (text.peek(3).starts_with("\xEF\xBB\xBF")) text.skip(3);
  return use(text);
}

/// All of a text. One that holds a NUL or has no line ends is refused before it fills the memory.
inline std::string whole_text(Stream& stream, std::size_t likely_size = 0) {
  const bool is_markup = trimmed(stream.peek(256)).starts_with('<');
  std::string text;
  std::size_t unbroken = 0;
  for (std::string_view block = stream.peek(); !block.empty(); block = stream.peek()) {
    const std::size_t last_end = block.find_last_of(is_markup ? "\r\n>" : "\r\n");
    unbroken = last_end == std::string_view::npos ? unbroken + block.size() : block.size() - last_end;
    if (text.empty() && unbroken < block.size() && likely_size <= limits::file_bytes) {
      text.reserve(likely_size);
      prefer_huge_pages(text.data(), likely_size);
    }
    text += block;
    stream.skip(block.size());
    if (const std::size_t at = text.find('\0', text.size() - block.size()); at != std::string::npos)
      stream.fail_at(line_at(text, at),
                     "there is a NUL byte, so this is no text file; unpack it, or export it as text");
    if (unbroken > limits::record_bytes) stream.fail_at(line_at(text, text.size()), Stream::too_long("line"));
    if (text.size() > limits::file_bytes)
      reject(stream.name(), ": it is larger than the limit of ", limits::file_bytes, " bytes; split it");
  }
  if (text.ends_with('\x1A')) text.pop_back();
  return text;
}

/// Reads a text that is no UTF-8 as Windows-1252, and returns whether it had to.
inline bool mend_code_page(const std::string& name, std::string& text) {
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
  if (invalid == 0) return false;
  // Valid sequences hardly arise by chance in a Western text, and in a mixed file one name would become two users.
  if (10 * valid >= invalid)
    reject(name, ':', line_at(text, first_invalid),
           ": the file mixes UTF-8 with another encoding, or is all in another; save it as UTF-8, or ",
           name_the_encoding);
  Stream bytes = memory_stream(name, text);
  Stream converted = as_utf8(bytes, "windows-1252");
  text = whole_text(converted);
  return true;
}

}  // namespace emosim::detail
