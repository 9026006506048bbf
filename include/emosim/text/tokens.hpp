#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/core/detail/strings.hpp"
#include "emosim/text/detail/letters.hpp"

namespace emosim {
namespace detail {

/// The length of the HTML tag, HTML entity, BBCode tag or @name at the front, or 0.
inline std::size_t markup_length(std::string_view text) {
  const auto end_of_name = [&](std::size_t at) {
    while (at < std::min<std::size_t>(text.size(), 64) &&
           (is_letter(text[at]) || is_digit(text[at]) || text[at] == '_'))
      ++at;
    return at;
  };
  if (text.size() < 3) return 0;
  if (text[0] == '@') return end_of_name(1);
  if (text[0] == '&') {
    const std::size_t end = end_of_name(text[1] == '#' ? 2 : 1);
    return text.substr(end).starts_with(';') ? end + 1 : 0;
  }
  const std::size_t first = text[1] == '/' ? 2 : 1;
  const std::size_t name_end = end_of_name(first);
  if (!is_letter(text[first])) return 0;
  const std::size_t end = text.substr(0, 2000).find_first_of(text[0] == '<' ? "<>" : "[]", name_end);
  if (end == std::string_view::npos || text[end] == text[0]) return 0;
  // "a<b and c>d" is prose: what follows a tag's name is an attribute or a slash.
  const std::string_view attributes = trimmed(text.substr(name_end, end - name_end));
  if (!attributes.empty() && attributes != "/" && !contains(attributes, "=")) return 0;
  const std::string name = ' ' + lower(text.substr(first, name_end - first)) + ' ';
  return text[0] == '<' || contains(" b i u s url img quote code color size font list spoiler ", name) ? end + 1 : 0;
}

inline std::size_t apostrophe_length(std::string_view text) {
  if (text[0] != '\'' && text[0] != '&' && static_cast<unsigned char>(text[0]) < 0x80) return 0;
  for (const std::string_view mark :
       {"'", "’", "‘", "ʼ", "&#39;", "&#039;", "&#x27;", "&#8217;", "&apos;", "&rsquo;"}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return 0;
}

/// Moves a run of letters and digits from the text to the word, in lower case. Tells whether there was one.
inline bool take_letters(std::string_view& text, std::string& word) {
  std::size_t at = 0;
  while (at < text.size()) {
    if (is_letter(text[at]) || is_digit(text[at])) {
      word += static_cast<char>(text[at++] | 0x20);  // Digits have that bit already.
      continue;
    }
    if (static_cast<unsigned char>(text[at]) < 0x80) break;
    const CodePoint next = first_code_point(text.substr(at));
    if (next.length == 0 || !is_word_code(next.code) || next.code == U'ʼ') break;
    append_utf8(word, lower_code(next.code));
    at += next.length;
  }
  text.remove_prefix(at);
  return at > 0;
}

inline bool starts_address(std::string_view word, std::string_view rest) {
  return rest.starts_with("://") || (word == "www" && rest.starts_with('.')) ||
         (rest.size() > 1 && rest[0] == '@' && is_letter(rest[1]));
}

}  // namespace detail

/// Calls `visit(std::string_view)` with each word of a UTF-8 text, in lower case. A word is a run of letters and
/// digits with apostrophes inside it, which become straight. URLs, mail addresses, mentions and markup are left out.
template <class Visit>
void for_each_token(std::string_view text, Visit visit) {
  std::string word;
  while (!text.empty()) {
    word.clear();
    if (!detail::take_letters(text, word)) {
      const bool marked = text[0] == '<' || text[0] == '&' || text[0] == '[' || text[0] == '@';
      text.remove_prefix(
          std::max<std::size_t>(1, marked ? detail::markup_length(text) : detail::first_code_point(text).length));
      continue;
    }
    while (const std::size_t length = text.empty() ? 0 : detail::apostrophe_length(text)) {
      text.remove_prefix(length);
      word += '\'';
      if (detail::take_letters(text, word)) continue;
      word.pop_back();
      break;
    }
    if (detail::starts_address(word, text)) {
      text.remove_prefix(std::min(text.size(), text.find_first_of(" \t\r\n\"<>)]")));
      continue;
    }
    visit(std::string_view{word});
    if (text.starts_with(' ')) text.remove_prefix(1);
  }
}

/// The words of a text, as the scorers see them.
inline std::vector<std::string> tokens(std::string_view text) {
  std::vector<std::string> words;
  for_each_token(text, [&](std::string_view word) { words.emplace_back(word); });
  return words;
}

}  // namespace emosim
