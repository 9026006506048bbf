#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/io/bytes/detail/escape.hpp"

namespace emosim {

/// Builds one HTML page that needs no other file and holds no script. All text is escaped.
class HtmlPage {
 public:
  using Row = std::vector<std::string>;

  explicit HtmlPage(std::string_view title) : title_(detail::markup_text(title)) {}

  /// A sentence, with a link to the part of the page that has an `id`.
  struct Pointer {
    std::string text;
    std::string label{};
    std::string id{};
  };

  /// Starts a section, which links may lead to by its `id`.
  void heading(std::string_view text, std::string_view id = {}) { body_ += element("h2", text, attribute("id", id)); }
  /// A paragraph that stands out.
  void warning(std::string_view text, std::string_view id = {}) {
    body_ += element("p", text, attribute("id", id) + attribute("class", "warning"));
  }
  /// Text in a fixed font, such as a command.
  void code(std::string_view text) { body_ += element("pre", text); }

  /// A list of sentences. `kind` is its CSS class.
  void list(const std::vector<Pointer>& items, std::string_view kind = {}) {
    body_ += "<ul" + attribute("class", kind) + ">\n";
    for (const auto& [text, label, id] : items)
      body_ += detail::concat("<li>", detail::markup_text(text), ' ',
                              id.empty() ? "" : element("a", label, attribute("href", '#' + id)), "</li>\n");
    body_ += "</ul>\n";
  }

  /// Plain text.
  void paragraph(std::string_view text) { body_ += element("p", text); }

  /// The first row is the header.
  void table(const std::vector<Row>& rows) {
    body_ += "<div class=\"table\"><table>\n";
    for (const Row& row : rows) {
      body_ += "<tr>";
      for (const std::string& cell : row) body_ += element(&row == rows.data() ? "th" : "td", cell);
      body_ += "</tr>\n";
    }
    body_ += "</table></div>\n";
  }

  /// Figures that follow each other stand side by side. `svg` is the one argument that is taken as markup.
  void figure(std::string_view svg, std::string_view caption, std::string_view id = {}) {
    const std::size_t start = svg.find("<svg");
    body_ +=
        detail::concat("<figure", attribute("id", id), '>', start == std::string_view::npos ? "" : svg.substr(start),
                       element("figcaption", caption), "</figure>");
  }

  /// The whole page.
  [[nodiscard]] std::string html() const {
    return detail::concat(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 16px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 80rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #ccc; }
p { max-width: 52rem; overflow-wrap: anywhere; }
li { max-width: 52rem; margin: .35rem 0; overflow-wrap: anywhere; }
a { color: #005a8d; }
pre { white-space: pre-wrap; overflow-wrap: anywhere; background: #f3f3f3; padding: .6rem; }
.warning, .warnings { background: #fff6e0; border-left: 4px solid #E69F00; max-width: 52rem; padding: .4rem .8rem; }
.warnings { padding-left: 1.8rem; }
.contents { columns: 16rem; }
.contents li { margin: 0; break-inside: avoid; }
.table { overflow-x: auto; margin: 1rem 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: .2rem 1.2rem .2rem .4rem; }
tr:nth-child(even) { background: #f3f3f3; }
figure { display: inline-block; vertical-align: top; box-sizing: border-box; width: 50%; margin: 0; padding: .6rem; }
figure > svg { width: 100%; height: auto; }
figcaption { font-size: .88rem; color: #444; }
@media (max-width: 50rem) { figure { width: 100%; padding: .6rem 0; } }
@media (max-width: 30rem) { th, td { font-size: .75rem; padding: .2rem; min-width: 3rem; overflow-wrap: anywhere; } }
</style>
<title>)",
                          title_, "</title></head><body>\n<h1>", title_, "</h1>\n", body_, "\n</body></html>\n");
  }

 private:
  static std::string attribute(std::string_view name, std::string_view value) {
    return value.empty() ? "" : detail::concat(' ', name, "=\"", detail::markup_text(value), '"');
  }

  static std::string element(std::string_view tag, std::string_view text, std::string_view attributes = {}) {
    return detail::concat('<', tag, attributes, '>', detail::markup_text(text), "</", tag, '>');
  }

  std::string title_;
  std::string body_;
};

}  // namespace emosim
