#pragma once

#include <span>
#include <string>
#include <vector>

#include "emosim/observers/history.hpp"
#include "emosim/report/detail/sheet.hpp"
#include "emosim/stats/scaling.hpp"

// Each figure is a CSV and, for a report, a script that draws it as SVG.
namespace emosim::detail {

struct Curve {
  std::string quantity;  ///< Labels the y axis. Each quantity gets a panel.
  std::string series;    ///< Labels the curve.
  std::vector<Point> points{};
  std::vector<Interval> intervals{};  ///< One for each point, or none.
  std::vector<Point> fit{};
  std::string fit_label{};
};

struct Plot {
  std::string name;
  std::string script;  ///< lines.gp, intervals.gp or scaling.gp.
  std::string x_label;
  std::string caption;
  std::vector<Curve> curves{};
  bool logarithmic_x = false;
};

/// Curves without points are left out, and so is a plot without curves.
void add_plot(Results& results, Plot plot);

/// The mean value of a step in each hour, against days.
Curve hourly_curve(const std::string& quantity, const std::string& series, std::span<const double> values,
                   StepLength step = {});
/// `symbol` names the exponent in the legend.
Curve scaling_curve(const std::string& quantity, const std::string& series, const Measured<Scaling>& scaling,
                    const std::string& symbol);
Curve spectrum_curve(const std::string& series, const Measured<Scaling>& spectrum);
Plot spectrum_plot(const std::string& name, const std::string& caption, std::vector<Curve> curves);
/// The share of the values in each bin.
Curve histogram_curve(const std::string& series, const Histogram& histogram);

struct ForestRow {
  std::string label;
  Interval mean;
  Interval difference;
};

/// A row for each subject: its mean on the left, and its difference from a baseline on the right.
void add_forest(Results& results, const std::string& name, const std::string& quantity, std::span<const ForestRow> rows,
                const std::string& caption, const std::string& right = "paired difference");

void add_circumplex(Results& results, const std::string& name, const std::string& title, const Circumplex& circumplex,
                    const std::string& caption);

/// Links are coloured by their mean valence in `flows`, in both directions for a tree, or else by `groups`.
struct Drawing {
  std::string name;
  std::string title;
  std::string caption;
  Network network;
  const LinkFlows* flows = nullptr;
  std::span<const AgentId> groups{};
  bool is_tree = false;
};

void add_drawing(Results& results, const Drawing& drawing);

/// Where sfdp puts the nodes of NAME.dot, between 0 and 1. Empty where Graphviz is not installed.
std::vector<std::pair<AgentId, Point>> laid_out(const std::filesystem::path& folder, const std::string& name);

}  // namespace emosim::detail
