#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emosim/lab/detail/record.hpp"

namespace emosim::detail {

/// Where a figure's script and pictures go, beside its table.
struct FigureFiles {
  std::filesystem::path folder;
  std::string name;
  std::filesystem::path own_scripts;
  bool pdf = false;

  /// The text of one of the `figure_scripts`, or the user's version of it.
  [[nodiscard]] std::string script(const std::string& file) const;
};

/// Each writes the script and NAME.svg, and returns the picture, or nothing where its program is not installed.
std::optional<std::string> draw_with_gnuplot(const FigureFiles& files, const Figure& figure);
/// It adds to the caption what the colours mean, and what is left out.
std::optional<std::string> draw_with_graphviz(const FigureFiles& files, const Figure& figure, std::string& caption);

/// Where sfdp puts the nodes of NAME.dot, between 0 and 1. Empty where Graphviz is not installed.
std::vector<std::pair<AgentId, Point>> laid_out(const std::filesystem::path& folder, const std::string& name);

}  // namespace emosim::detail
