#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "emosim/core/detail/rows.hpp"
#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/io/results/html_page.hpp"

namespace emosim::detail {

/// Which findings a report keeps, and in what order.
enum class Rank : std::uint8_t { lead, main, minor };

/// Collects a report in the order of the work, and lays it out with the findings, the warnings and the contents first.
class ReportPage {
 public:
  void heading(const std::string& text) {
    const std::string id = concat("section-", contents_.size() + 1);
    contents_.push_back({"", text, id});
    parts_.emplace_back([=](HtmlPage& page) { page.heading(text, id); });
  }
  void paragraph(const std::string& text) {
    parts_.emplace_back([=](HtmlPage& page) { page.paragraph(text); });
  }
  void table(const Rows& rows) {
    if (contents_.empty()) heading("Inputs and counts");
    parts_.emplace_back([=](HtmlPage& page) { page.table(rows); });
  }

  /// It stands at the top, and here too.
  void warning(const std::string& text) {
    const std::string id = concat("warning-", warnings_.size() + 1);
    warnings_.push_back({text, "Where", id});
    parts_.emplace_back([=](HtmlPage& page) { page.warning("Warning: " + text, id); });
  }

  /// Keeps its place until `drawn` gives the picture.
  void figure(const std::string& name, const std::string& caption) {
    pictures_[name];
    parts_.emplace_back([=, this](HtmlPage& page) {
      const std::string& svg = pictures_.at(name);
      page.figure(svg, concat(svg.empty() ? "Not drawn: " : "", caption), name);
    });
  }
  void drawn(const std::string& name, std::string svg) { pictures_[name] = std::move(svg); }

  /// It links to the figure, or where there is none to the current section.
  void finding(Rank rank, const std::string& sentence, const std::string& figure = {}) {
    findings_.push_back({rank, sentence, figure, concat("section-", std::max<std::size_t>(contents_.size(), 1))});
  }

  /// A sentence for the methods paragraph, which gets it once.
  void method(const std::string& sentence) {
    if (!contains(methods_, sentence)) methods_ += (methods_.empty() ? "" : " ") + sentence;
  }

  /// Ten at most.
  [[nodiscard]] std::vector<HtmlPage::Pointer> findings() const {
    std::vector<Finding> kept = findings_;
    sort_stably(kept, [](const Finding& a, const Finding& b) { return a.rank < b.rank; });
    std::vector<HtmlPage::Pointer> sentences;
    for (const auto& [rank, sentence, name, section] : kept) {
      const bool is_shown = pictures_.contains(name);
      if (sentences.size() < 10)
        sentences.push_back({sentence, is_shown ? "Figure" : "Table", is_shown ? name : section});
    }
    return sentences;
  }

  /// `command` is empty where a user's own program made the report.
  [[nodiscard]] std::string html(const std::string& title, const std::string& source,
                                 const std::string& command) const {
    HtmlPage page{title};
    if (!source.empty()) page.paragraph("Data: " + source + '.');
    page.heading("Findings", "findings");
    page.list(findings());
    page.heading("Warnings", "warnings");
    warnings_.empty() ? page.paragraph("None.") : page.list(warnings_, "warnings");
    page.heading("Contents", "contents");
    std::vector<HtmlPage::Pointer> contents = contents_;
    contents.insert(contents.end(), {{"", "To repeat it", "repeat"}, {"", "Methods", "methods"}});
    page.list(contents, "contents");
    for (const auto& part : parts_) part(page);
    page.heading("To repeat it", "repeat");
    command.empty() ? page.paragraph("Run the program that wrote this page again, with the same seed.")
                    : page.code(command);
    page.heading("Methods", "methods");
    page.paragraph(methods_);
    return page.html();
  }

 private:
  struct Finding {
    Rank rank;
    std::string sentence, figure, section;
  };

  std::vector<std::function<void(HtmlPage&)>> parts_;
  std::vector<HtmlPage::Pointer> contents_;
  std::vector<HtmlPage::Pointer> warnings_;
  std::vector<Finding> findings_;
  std::map<std::string, std::string> pictures_;
  std::string methods_;
};

}  // namespace emosim::detail
