#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include <simdjson.h>

#include "emosim/io/bytes/detail/decode.hpp"

namespace emosim::detail {

/// A place in a JSON value, which may be absent.
class JsonField {
 public:
  JsonField() = default;
  explicit JsonField(simdjson::dom::element element) : element_(element), is_there_(!element.is_null()) {}

  explicit operator bool() const { return is_there_; }

  JsonField operator[](std::string_view key) const {
    simdjson::dom::element found;
    return is_there_ && element_.at_key(key).get(found) == simdjson::SUCCESS ? JsonField{found} : JsonField{};
  }

  /// Empty unless it is a string.
  [[nodiscard]] std::string_view text() const {
    std::string_view found;
    return is_there_ && element_.get(found) == simdjson::SUCCESS ? found : std::string_view{};
  }

  /// A string, a number or a truth value as text, which may lie in `buffer`. Whole numbers keep all their digits.
  std::string_view spelt(std::string& buffer) const {
    if (!is_there_) return {};
    using Type = simdjson::dom::element_type;
    switch (element_.type()) {
      case Type::INT64:
        return buffer = concat(element_.get_int64().value_unsafe());
      case Type::UINT64:
        return buffer = concat(element_.get_uint64().value_unsafe());
      case Type::DOUBLE:
        return buffer = concat(element_.get_double().value_unsafe());
      case Type::BOOL:
        return element_.get_bool().value_unsafe() ? "true" : "false";
      default:
        return text();
    }
  }

  /// From a number, or from a string that holds one.
  [[nodiscard]] std::optional<double> number() const {
    double found = 0;
    return is_there_ && element_.get(found) == simdjson::SUCCESS ? found : to_number(text());
  }

  [[nodiscard]] bool is_true() const { return is_there_ && element_.is_bool() && element_.get_bool().value_unsafe(); }
  [[nodiscard]] bool is_object() const { return is_there_ && element_.is_object(); }
  [[nodiscard]] bool is_array() const { return is_there_ && element_.is_array(); }

  template <class Visit>
  void for_each_item(Visit visit) const {
    if (!is_array()) return;
    const simdjson::dom::array items = element_.get_array().value_unsafe();
    for (const simdjson::dom::element item : items) visit(JsonField{item});
  }

  template <class Visit>
  void for_each_member(Visit visit) const {
    if (!is_object()) return;
    const simdjson::dom::object members = element_.get_object().value_unsafe();
    for (const auto member : members) visit(member.key, JsonField{member.value});
  }

 private:
  simdjson::dom::element element_;
  bool is_there_ = false;
};

/// Finds the records of JSON Lines, of an array, or of a list such as `messages` inside an object, one at a time, so
/// that a file of any size needs the memory of one record. simdjson parses each.
class JsonRecords {
 public:
  /// The members that came before the list, by their dotted paths: the chat that the records belong to.
  using Around = std::map<std::string, std::string>;
  using Visit = std::function<void(JsonField record, const Around& around, std::size_t line)>;

  explicit JsonRecords(Visit visit) : visit_(std::move(visit)) {
    if (parser_.allocate(1 << 16, limits::nesting) != simdjson::SUCCESS) throw std::bad_alloc{};
  }

  void read(Stream& stream) {
    while (skip_space(stream) != 0) {
      // A whole object on one line, as nearly all are, needs no search for its end.
      const std::string_view ahead = stream.peek(1 << 16);
      const std::size_t end = ahead.find('\n');
      const std::string_view first = ahead.substr(0, end);
      simdjson::dom::element element;
      if (ahead[0] == '{' && end != std::string_view::npos &&
          parser_.parse(first.data(), first.size(), false).get(element) == simdjson::SUCCESS &&
          !holds_records(JsonField{element})) {
        visit_(JsonField{element}, {}, stream.lines() + 1);
        stream.skip_line(end + 1);
      } else {
        walk(stream, {}, 0);
      }
    }
  }

 private:
  static bool is_list_name(std::string_view key) {
    return key == "messages" || key == "data" || key == "statuses" || key == "records" || key == "items" ||
           key == "results" || key == "list" || key == "chats" || key == "left_chats";
  }

  /// Flat, because calls for each member would cost more than to parse it.
  [[gnu::flatten]] static bool holds_records(JsonField object) {
    bool holds = false;
    object.for_each_member([&](std::string_view key, JsonField value) {
      if (!value.is_array() && !value.is_object()) return;
      if (is_list_name(key)) value.for_each_item([&](JsonField item) { holds = holds || item.is_object(); });
      holds = holds || (key.ends_with("chats") && value["list"]);
    });
    return holds;
  }

  /// The next letter, or 0 at the end. Some dumps have stray NULs between their lines.
  static char skip_space(Stream& stream) {
    for (std::string_view text = stream.peek(); !text.empty(); text = stream.peek()) {
      const auto first = std::find_if(text.begin(), text.end(),
                                      [](char letter) { return !is_space(letter) && letter != 0 && letter != '\x1A'; });
      if (first == text.begin()) return *first;
      if (first == text.end() && text.size() > 1 << 16 && text.find('\n') == std::string_view::npos)
        fail(stream, "it is blank without end");
      stream.take(static_cast<std::size_t>(first - text.begin()));
    }
    return 0;
  }

  [[noreturn]] static void fail(const Stream& stream, std::string_view cause) {
    stream.fail_at(stream.lines() + 1, "this is no valid JSON (", cause, "); export the file again");
  }

  [[noreturn]] static void too_deep(const Stream& stream) {
    stream.fail_at(stream.lines() + 1, "the JSON is nested deeper than the limit of ", limits::nesting,
                   "; check that this is the right file");
  }

  static bool take(Stream& stream, char mark) { return skip_space(stream) == mark && !stream.take(1).empty(); }

  /// The bytes of the next value.
  static std::string_view take_value(Stream& stream) {
    skip_space(stream);
    std::size_t depth = 0;
    bool in_string = false;
    for (std::size_t at = 0;;) {
      if (at > limits::record_bytes) stream.fail_at(stream.lines() + 1, Stream::too_long("line or record"));
      const std::string_view text = stream.peek(at + 1);
      if (text.size() <= at) fail(stream, "it is cut short");
      for (; at < text.size(); ++at) {
        const char letter = text[at];
        if (in_string) {
          at += letter == '\\' ? 1 : 0;
          in_string = letter != '"';
          if (!in_string && depth == 0) return stream.take(at + 1);
        } else if (letter == '"') {
          in_string = true;
        } else if (letter == '{' || letter == '[') {
          if (++depth >= limits::nesting) too_deep(stream);
        } else if (letter == '}' || letter == ']' || (depth == 0 && letter == ',')) {
          if (depth <= 1) return stream.take(at + depth);
          --depth;
        }
      }
    }
  }

  /// Texts that were cut in the middle of an emoji hold half a surrogate pair.
  static std::string without_lone_surrogates(std::string text) {
    const auto half = [&](std::size_t at, std::string_view third) {
      return at + 6 <= text.size() && text.compare(at, 2, "\\u") == 0 && (text[at + 2] | 0x20) == 'd' &&
             contains(third, lower(text.substr(at + 3, 1)));
    };
    for (std::size_t at = text.find('\\'); at < text.size(); at = text.find('\\', at + 2)) {
      if (half(at, "89ab") && half(at + 6, "cdef")) {
        at += 6;
      } else if (half(at, "89abcdef")) {
        text.replace(at + 2, 4, "fffd");
      }
    }
    return text;
  }

  JsonField parse(const Stream& stream, std::string_view bytes, std::size_t line) {
    simdjson::dom::element element;
    simdjson::error_code error = parser_.parse(bytes.data(), bytes.size()).get(element);
    if (error == simdjson::STRING_ERROR) {
      const std::string mended = without_lone_surrogates(std::string{bytes});
      error = parser_.parse(mended.data(), mended.size()).get(element);
    }
    if (error == simdjson::UTF8_ERROR) stream.fail_at(line, "this is no valid UTF-8; ", name_the_encoding);
    if (error != simdjson::SUCCESS)
      stream.fail_at(line, "this is no valid JSON (", simdjson::error_message(error),
                     "); correct the record, or export the file again");
    return JsonField{element};
  }

  static void note(Around& around, const std::string& path, JsonField value) {
    std::string buffer;
    if (const std::string_view text = value.spelt(buffer); !text.empty()) around[path] = text;
    if (!contains(path, "."))
      value.for_each_member(
          [&](std::string_view key, JsonField inner) { note(around, concat(path, '.', key), inner); });
  }

  void walk_list(Stream& stream, const Around& around, std::size_t depth, bool of_chats) {
    for (bool first = true; !take(stream, ']'); first = false) {
      if (!first && !take(stream, ','))
        fail(stream, skip_space(stream) == 0 ? "it is cut short" : "a comma is missing");
      if (skip_space(stream) == '[' || of_chats) {
        walk(stream, around, depth + 1);
        continue;
      }
      const std::size_t line = stream.lines() + 1;
      visit_(parse(stream, take_value(stream), line), around, line);
    }
  }

  /// An object is a record, unless it holds a list of them.
  void walk(Stream& stream, Around around, std::size_t depth) {
    if (depth >= limits::nesting) too_deep(stream);
    if (take(stream, '[')) return walk_list(stream, around, depth, false);
    const std::size_t line = stream.lines() + 1;
    if (!take(stream, '{')) fail(stream, "a record must start with a brace");
    std::string members;
    bool holds = false;
    for (bool first = true; !take(stream, '}'); first = false) {
      if (!first && !take(stream, ','))
        fail(stream, skip_space(stream) == 0 ? "it is cut short" : "a comma is missing");
      const std::string quoted{skip_space(stream) == '"' ? take_value(stream) : ""};
      if (quoted.empty() || !take(stream, ':')) fail(stream, "a member needs a name in quotes and a colon");
      const std::string key = quoted.substr(1, quoted.size() - 2);
      const char next = skip_space(stream);
      if (is_list_name(key) && next == '{' && key.ends_with("chats")) {
        walk(stream, {}, depth + 1);
        holds = true;
      } else if (is_list_name(key) && next == '[' &&
                 trimmed(stream.peek(4096).substr(1, 4095)).find_first_of("{]") == 0) {
        stream.take(1);
        walk_list(stream, around, depth + 1, key == "list");
        holds = true;
      } else {
        const std::string_view value = take_value(stream);
        note(around, key, parse(stream, value, line));
        if (!holds) members += concat(first ? "" : ",", quoted, ':', value);
        if (members.size() > limits::record_bytes) stream.fail_at(line, Stream::too_long("record"));
      }
    }
    if (!holds) visit_(parse(stream, '{' + members + '}', line), {}, line);
  }

  Visit visit_;
  simdjson::dom::parser parser_;
};

}  // namespace emosim::detail
