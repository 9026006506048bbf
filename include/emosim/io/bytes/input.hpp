#pragma once

#include <cerrno>
#include <concepts>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "emosim/core/detail/memory.hpp"
#include "emosim/core/time.hpp"
#include "emosim/io/bytes/detail/decode.hpp"

namespace emosim {

/// Takes what a reader has to say besides its result: what it read, and warnings, which start with "warning: ".
using Notes = std::function<void(const std::string&)>;

inline void print_note(const std::string& note) { std::fputs((note + '\n').c_str(), stderr); }

enum class DateOrder : std::uint8_t { detect, day_first, month_first, year_first };

/// Settles what a file leaves open. Each member has a flag of the same name in the emosim program, and errors name
/// that flag. A column is given by its name, or by its number from 1.
struct ReadOptions {
  char delimiter = 0;            ///< 0 to detect it. A space stands for any run of spaces and tabs.
  char decimal = 0;              ///< '.' or ','; 0 to detect it.
  std::optional<bool> header{};  ///< Whether the first row names the columns.
  std::string sender_column{};
  std::string recipient_column{};
  std::string time_column{};
  std::string text_column{};
  std::string valence_column{};
  std::string arousal_column{};
  std::string weight_column{};  ///< Or the attribute, in GraphML and GML. "none" makes every weight 1.
  std::string value_column{};   ///< Of a signal or a series.
  std::string time_unit{};      ///< Of times that are plain numbers: ns, us, ms, s, min, h, d, weeks or steps.
  DateOrder date_order = DateOrder::detect;
  bool undirected = false;  ///< Every edge gives both links, whatever the file says.
  Notes notes = print_note;
  StepLength step{};  ///< What a log or a signal is counted in (--step-minutes).
};

/// The text of a file, unpacked and in UTF-8. A path converts to it, and "-" is standard input.
class Input {
 public:
  template <std::convertible_to<std::filesystem::path> Path>
  explicit(false) Input(const Path& path) : Input(name_of(path), load(path)) {}

  /// For bytes that are already in memory. The name serves in messages.
  Input(std::string name, std::string bytes) : name_(std::move(name)) {
    checksum_ = detail::concat("crc32:", hex(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size())),
                               ':', bytes.size());
    decoded_ = detail::decode(name_, std::move(bytes));
  }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return decoded_.text; }

  /// "crc32:<hex>:<size>" of the bytes as they were stored.
  [[nodiscard]] const std::string& checksum() const { return checksum_; }

  /// True where the bytes were no UTF-8 and were read as Windows-1252.
  [[nodiscard]] bool guessed_code_page() const { return decoded_.guessed_code_page; }

 private:
  static std::string name_of(const std::filesystem::path& path) {
    return path == "-" ? "standard input" : path.string();
  }

  static std::string hex(unsigned long value) {
    std::string digits(8, '0');
    for (std::size_t k = 8; k-- > 0; value >>= 4) digits[k] = "0123456789abcdef"[value & 15];
    return digits;
  }

  static std::string load(const std::filesystem::path& path) {
    const auto close = [](std::FILE* opened) { return opened == stdin ? 0 : std::fclose(opened); };
    const std::unique_ptr<std::FILE, decltype(close)> file{
        path == "-" ? stdin : std::fopen(path.string().c_str(), "rb"), close};
    if (!file) detail::reject(name_of(path), ": cannot open it (", std::strerror(errno), "); check the path");
    const auto check_size = [&](std::uintmax_t size) {
      if (size > limits::file_bytes)
        detail::reject(name_of(path), ": it is larger than the limit of ", limits::file_bytes, " bytes; split it");
    };
    std::string bytes;
    std::error_code no_size;
    if (const auto size = std::filesystem::file_size(path, no_size); !no_size) {
      check_size(size);
      bytes.reserve(size);
      detail::prefer_huge_pages(bytes.data(), size);
    }
    std::string block(std::size_t{1} << 16, '\0');
    for (std::size_t got = block.size(); got == block.size(); check_size(bytes.size())) {
      got = std::fread(block.data(), 1, block.size(), file.get());
      bytes.append(block, 0, got);
    }
    if (std::ferror(file.get()) != 0)
      detail::reject(name_of(path), ": cannot read it (", std::strerror(errno), "); check the path");
    return bytes;
  }

  std::string name_;
  std::string checksum_;
  detail::Decoded decoded_;
};

namespace detail {

/// An input with its options: all that a parser needs to speak to the user.
struct Source {
  const Input& input;
  const ReadOptions& options;

  template <class... Parts>
  [[noreturn]] void fail(std::size_t line, const Parts&... parts) const {
    reject(input.name(), ':', line, ": ", parts...);
  }

  template <class... Parts>
  void note(const Parts&... parts) const {
    if (options.notes) options.notes(concat(input.name(), ": ", parts...));
  }

  template <class... Parts>
  void warn(const Parts&... parts) const {
    if (options.notes) options.notes(concat("warning: ", input.name(), ": ", parts...));
  }

  /// Puts the file's name before the errors of something that knows no file.
  template <class Action>
  [[nodiscard]] auto named(Action action) const {
    try {
      return action();
    } catch (const InputError& error) {
      reject(input.name(), ": ", error.what());
    }
  }
};

inline Source open_source(const Input& input, const ReadOptions& options) {
  const Source source{input, options};
  if (input.guessed_code_page())
    source.warn("it is no UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8");
  return source;
}

}  // namespace detail
}  // namespace emosim
