#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/io/bytes/detail/escape.hpp"

// What a writer said, without markup, code, and what it quoted from others.
namespace emosim::detail {

inline std::string without_html(std::string_view html) {
  std::string text;
  for (std::size_t open = html.find('<'); open != std::string_view::npos; open = html.find('<')) {
    text += html.substr(0, open);
    const std::string_view tag = html.substr(open, html.find('>', open) - open);
    const std::string name = lower(tag.substr(1, tag.find_first_of(" \t\r\n/", 2) - 1));
    html.remove_prefix(std::min(html.size(), open + tag.size() + 1));
    if (contains(" blockquote pre code script style head ", ' ' + name + ' ') ||
        (name == "a" && contains(tag, "mention") && !contains(tag, "hashtag")))
      html.remove_prefix(std::min(html.size(), html.find("</" + name)));
    if (contains(" /p br /div /li /h1 /h2 /h3 /tr ", ' ' + name + ' ')) text += '\n';
  }
  return std::string{trimmed(without_entities(text += html))};
}

/// [label](address) and Slack's <address|label> become the label. <@U1>, <#C1> and Discord's <:name:1> go.
inline std::string without_links(std::string_view line) {
  std::string text;
  for (std::size_t at = line.find_first_of("[<"); at != std::string_view::npos; at = line.find_first_of("[<")) {
    text += line.substr(0, at);
    line.remove_prefix(at);
    const std::string_view near = line.substr(0, 2000);
    const std::size_t middle = near.find(line[0] == '[' ? "](" : "|");
    const std::size_t end = line[0] == '[' ? near.find(')', middle) : near.find('>');
    const bool is_link = end != std::string_view::npos && (line[0] == '[' || contains("@#!:", line.substr(1, 1)) ||
                                                           line.starts_with("<http") || line.starts_with("<mailto"));
    if (!is_link) {
      text += line[0];
    } else if (line[0] == '[') {
      text += line.substr(1, middle - 1);
    } else if (middle < end && is_letter(line[1])) {
      text += line.substr(middle + 1, end - middle - 1);
    }
    line.remove_prefix(is_link ? end + 1 : 1);
  }
  return text += line;
}

/// For the Markdown of chats and forums. The result may lie in `buffer`.
inline std::string_view without_markdown(std::string_view text, std::string& buffer) {
  const auto has = [&](char mark) { return text.find(mark) != std::string_view::npos; };
  if (!has('>') && !has('&') && !has('[') && !has('`')) return text;
  buffer.clear();
  for (bool in_code = false; !text.empty();) {
    const std::string_view line = trimmed(take_line(text));
    const bool fences = contains(line, "```");
    if (fences && line.find("```") == line.rfind("```")) in_code = !in_code;
    if (fences || in_code || line.starts_with('>') || line.starts_with("&gt;")) continue;
    buffer += without_entities(without_links(line)) + '\n';
  }
  return trimmed(buffer);
}

/// A mail's own words: up to its signature or the mail that it forwards, without quoted lines and their "wrote:".
inline std::string without_quotes(std::string_view body) {
  std::string text;
  while (!body.empty()) {
    const std::string_view line = trimmed(take_line(body));
    if (line == "--" || line.starts_with("__________") ||
        (line.starts_with("-----") &&
         (contains(line, "riginal ") || contains(line, "orwarded ") || contains(line, "next part"))))
      break;
    const bool is_escaped = line.starts_with(">From ");  // How mbox writes a line that starts with From.
    if ((line.starts_with('>') && !is_escaped) || line.ends_with("wrote:") || line.ends_with("writes:") ||
        (line.starts_with("On ") && trimmed(body.substr(0, body.find('\n'))).ends_with("wrote:")))
      continue;
    text += concat(line.substr(is_escaped ? 1 : 0), '\n');
  }
  return std::string{trimmed(text)};
}

/// The words that follow a prefix such as "@" or "u/".
inline void add_mentions(std::string_view text, std::string_view prefix, std::vector<std::string_view>& mentions) {
  const auto in_name = [](char letter) {
    return is_letter(letter) || is_digit(letter) || letter == '_' || letter == '-' || letter == '.' ||
           (letter & 0x80) != 0;
  };
  if (text.find(prefix.back()) == std::string_view::npos) return;
  for (std::size_t at = text.find(prefix); at != std::string_view::npos && mentions.size() < 8;
       at = text.find(prefix, at + 1)) {
    const std::string_view rest = text.substr(at + prefix.size());
    std::string_view name{rest.begin(), std::find_if_not(rest.begin(), rest.end(), in_name)};
    while (name.ends_with('.')) name.remove_suffix(1);
    if (!name.empty() && (at == 0 || prefix[0] == '<' || !in_name(text[at - 1]))) mentions.push_back(name);
  }
}

}  // namespace emosim::detail
