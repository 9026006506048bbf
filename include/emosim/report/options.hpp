#pragma once

#include <filesystem>
#include <string>

#include "emosim/io/bytes/output.hpp"
#include "emosim/stats/spectrum.hpp"

namespace emosim {

struct ReportOptions {
  std::string title{};
  Overwrite overwrite = Overwrite::no;
  std::filesystem::path scripts{};  ///< A folder with your own versions of some `figure_scripts`.
  SpectrumOptions spectrum{};
};

}  // namespace emosim
