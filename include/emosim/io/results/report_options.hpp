#pragma once

#include <filesystem>
#include <string>

#include "emosim/io/bytes/output.hpp"
#include "emosim/stats/spectrum.hpp"

namespace emosim {

/// The look of a report that `RunReport` or `write_paper_report` writes.
struct ReportOptions {
  std::string title{};
  Overwrite overwrite = Overwrite::no;
  std::filesystem::path scripts{};  ///< A folder with your own versions of some `figure_scripts`.
  SpectrumOptions spectrum{};
  bool tidy = false;  ///< Puts the figures, with their data and scripts, under figures/.
  bool pdf = false;   ///< Also draws each figure as PDF, one column wide.
  int threads = 1;    ///< For drawing.
};

}  // namespace emosim
