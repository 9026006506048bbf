#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emosim/io/bytes/detail/escape.hpp"
#include "emosim/io/bytes/detail/stream.hpp"

// Graphs are read with zlib as the only link, and dumps are too large for a tree, which rules out the XML libraries.
// This reads what those files hold. A DOCTYPE's own entities are refused, and nothing is fetched.
namespace emosim::detail {

struct XmlElement {
  std::string name{};  ///< Without a namespace's prefix.
  std::vector<std::pair<std::string, std::string>> attributes{};
  std::string text{};  ///< All that stands directly in it, CDATA included and comments left out.
  std::vector<XmlElement> children{};
  std::size_t line = 0;

  [[nodiscard]] std::string_view attribute(std::string_view key, std::string_view fallback = {}) const {
    for (const auto& [known, value] : attributes) {
      if (known == key) return value;
    }
    return fallback;
  }

  /// The first element of that name at any depth, or null.
  [[nodiscard]] const XmlElement* descendant(std::string_view wanted) const {
    for (const XmlElement& child : children) {
      if (const XmlElement* found = child.name == wanted ? &child : child.descendant(wanted)) return found;
    }
    return nullptr;
  }
};

class XmlReader {
 public:
  explicit XmlReader(Stream& stream) : stream_(stream) {}

  /// The root. Each element goes to `take` once it is whole, and is left out of the tree if that returns true.
  template <class Take>
  XmlElement read(Take take) {
    std::vector<XmlElement> open(1);
    while (!stream_.peek().empty()) {
      if (!stream_.peek().starts_with('<')) {
        const std::string_view text = up_to("<", false);
        if (!trimmed(text).empty() || open.back().children.empty()) append_text(open.back(), unescaped(text));
      } else if (const std::string_view head = stream_.peek(9); head.starts_with("<!--")) {
        up_to("-->", true);
      } else if (head.starts_with("<![CDATA[")) {
        const std::string_view section = up_to("]]>", true);
        append_text(open.back(), section.substr(9, section.size() - 12));
      } else if (head.starts_with("<?") || head.starts_with("<!")) {
        if (const std::string_view tag = up_to(head[1] == '?' ? "?>" : ">", true); tag[1] == '!' && contains(tag, "["))
          stream_.fail_at(stream_.lines() + 1, "a DOCTYPE with declarations of its own is not supported; remove it");
      } else if (read_tag(open)) {
        XmlElement done = std::move(open.back());
        open.pop_back();
        if (open.size() == 1 || !take(done)) open.back().children.push_back(std::move(done));
      }
    }
    if (open.size() > 1) fail(concat("it ends inside <", open.back().name, '>'));
    if (open[0].children.size() != 1) fail("it needs one root element");
    return std::move(open[0].children[0]);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    stream_.fail_at(stream_.lines() + 1, "this is no well-formed XML (", cause, "); export the file again");
  }

  static void append_text(XmlElement& element, std::string_view text) {
    if (!trimmed(text).empty() || element.text.size() < 4096) element.text += text;
  }

  [[nodiscard]] std::string unescaped(std::string_view text) const {
    for (std::size_t at = text.find("&#"); at != std::string_view::npos; at = text.find("&#", at + 1)) {
      if (without_entities(text.substr(at, 12)).starts_with("&#") && !text.substr(at).starts_with("&#38;") &&
          !text.substr(at).starts_with("&#x26;"))
        stream_.fail_at(stream_.lines() + 1, "a reference such as &#0; is no character; remove it");
    }
    return without_entities(text);
  }

  std::string_view more_than(std::size_t count) {
    if (count > limits::record_bytes) stream_.fail_at(stream_.lines() + 1, Stream::too_long("tag or text"));
    return stream_.peek(count + 1);
  }

  std::string_view up_to(std::string_view mark, bool with_mark) {
    for (std::size_t searched = 0;;) {
      const std::string_view text = more_than(searched);
      const std::size_t from = std::max(searched, mark.size() + (with_mark ? 2 : 0)) - mark.size();
      if (const std::size_t at = text.find(mark, from); at != std::string_view::npos)
        return stream_.take(at + (with_mark ? mark.size() : 0));
      if (text.size() > searched) {
        searched = text.size();
      } else if (with_mark) {
        fail(concat("it ends before ", mark));
      } else {
        return stream_.take(text.size());
      }
    }
  }

  /// A '>' may stand in a value.
  std::string_view whole_tag() {
    char quote = 0;
    for (std::size_t at = 0;;) {
      const std::string_view text = more_than(at);
      if (text.size() <= at) fail("it ends inside a tag");
      for (; at < text.size(); ++at) {
        if (quote != 0) {
          at = std::min(text.find(quote, at), text.size() - 1);
          if (text[at] == quote) quote = 0;
        } else if (text[at] == '>') {
          return stream_.take(at + 1);
        } else if (text[at] == '"' || text[at] == '\'') {
          quote = text[at];
        }
      }
    }
  }

  /// Returns whether the innermost open element is now whole.
  bool read_tag(std::vector<XmlElement>& open) {
    const std::size_t line = stream_.lines() + 1;
    std::string_view tag = whole_tag();
    const bool closes = tag.starts_with("</");
    const bool is_empty = !closes && tag.ends_with("/>");
    tag = tag.substr(closes ? 2 : 1, tag.size() - (closes || is_empty ? 3 : 2));
    const auto name_end = static_cast<std::size_t>(std::find_if(tag.begin(), tag.end(), is_space) - tag.begin());
    const std::string_view name = tag.substr(0, name_end).substr(tag.substr(0, name_end).find(':') + 1);
    if (name.empty()) fail("a tag has no name");
    if (closes) {
      if (open.size() == 1 || open.back().name != name)
        fail(concat("</", shown(name), "> closes nothing that is open"));
      return true;
    }
    if (open.size() > limits::nesting)
      stream_.fail_at(line, "elements nest deeper than the limit of ", limits::nesting, "; export the file again");
    XmlElement& element = open.emplace_back(XmlElement{.name = std::string{name}, .line = line});
    for (tag = trimmed(tag.substr(name_end)); !tag.empty(); tag = trimmed(tag)) {
      const std::size_t equals = tag.find('=');
      const std::string_view rest = equals == std::string_view::npos ? "" : trimmed(tag.substr(equals + 1));
      const std::size_t end =
          rest.starts_with('"') || rest.starts_with('\'') ? rest.find(rest[0], 1) : std::string_view::npos;
      if (end == std::string_view::npos) fail("an attribute has no quoted value");
      element.attributes.emplace_back(trimmed(tag.substr(0, equals)), unescaped(rest.substr(1, end - 1)));
      tag = rest.substr(end + 1);
    }
    return is_empty;
  }

  Stream& stream_;
};

}  // namespace emosim::detail
