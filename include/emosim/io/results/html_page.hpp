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

  void heading(std::string_view text) { body_ += element("h2", text); }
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
  void figure(std::string_view svg, std::string_view caption) {
    const std::size_t start = svg.find("<svg");
    body_ += detail::concat("<figure>", start == std::string_view::npos ? "" : svg.substr(start),
                            element("figcaption", caption), "</figure>");
  }

  [[nodiscard]] std::string html() const {
    return detail::concat(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 16px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 80rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #ccc; }
p { max-width: 52rem; overflow-wrap: anywhere; }
.table { overflow-x: auto; margin: 1rem 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: .2rem 1.2rem .2rem .4rem; }
tr:nth-child(even) { background: #f3f3f3; }
figure { display: inline-block; vertical-align: top; box-sizing: border-box; width: 50%; margin: 0; padding: .6rem; }
figure > svg { width: 100%; height: auto; }
figcaption { font-size: .88rem; color: #444; }
@media (max-width: 50rem) { figure { width: 100%; } }
</style>
<title>)",
                          title_, "</title></head><body>\n<h1>", title_, "</h1>\n", body_, "\n</body></html>\n");
  }

 private:
  static std::string element(std::string_view tag, std::string_view text) {
    return detail::concat('<', tag, '>', detail::markup_text(text), "</", tag, '>');
  }

  std::string title_;
  std::string body_;
};

}  // namespace emosim
