#pragma once

#include <filesystem>
#include <map>
#include <ostream>
#include <string>

#include "emosim/io/results/result_folder.hpp"
#include "emosim/lab/result.hpp"
#include "emosim/lab/work.hpp"

// Shows a Result as files, as a page and as text. Link `emosim::app`.

namespace emosim {

/// What `save` takes.
struct SaveOptions {
  bool report = false;
  bool tidy = false;
  bool pdf = false;
  std::filesystem::path figures{};
  Overwrite overwrite = Overwrite::no;
  std::string title{};                         ///< Of the pages, in place of the result's own.
  std::string program = "emosim";              ///< The name of the program that takes the stored fit.
  std::string command_line{};                  ///< What the report gives to repeat it.
  std::map<std::string, std::string> flags{};  ///< The flags as they were spelt, for the summary.
  lab::Work work{};  ///< Its threads draw the figures, and its notes take the warnings on them.

  void declare(detail::OptionList& list) {
    list.add("report", report, "Also write report.html, and each figure as SVG");
    list.add("tidy", tidy, "Put the figures, with their data and scripts, under figures/");
    list.add("pdf", pdf, "Also draw each figure as PDF, one column wide");
    list.add("figures", figures, "DIR",
             "Take figure scripts from here where it has them; the command figures writes them");
  }

  /// Throws InputError for options that `save` would refuse.
  void validate() const {
    if (pdf && !report) detail::reject("--pdf draws the figures of a report; give --report too");
    if (!figures.empty() && !std::filesystem::is_directory(figures))
      detail::reject(figures.string(), " is no folder; check --figures");
  }
};

/// Writes summary.json, each table, and what else the result holds, such as a fit or a view. They appear together or
/// not at all, and replace neither an input nor a file that emosim did not write.
void save(const lab::Result& result, const std::filesystem::path& folder, const SaveOptions& options = {});
/// The same, into a folder that was opened before the work, and which settles what may be overwritten.
void save(const lab::Result& result, ResultFolder& folder, const SaveOptions& options = {});

namespace lab {
/// The tables for people and the findings, as the program prints them. The warnings are not among them.
std::ostream& operator<<(std::ostream& out, const Result& result);
}  // namespace lab

}  // namespace emosim
