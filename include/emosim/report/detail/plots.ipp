#pragma once

#include <algorithm>
#include <utility>

#include "emosim/core/scale.hpp"
#include "emosim/io/results/draw.hpp"
#include "emosim/report/detail/figures.hpp"
#include "emosim/report/detail/slim_svg.hpp"
#include "emosim/stats/activity.hpp"

namespace emosim::detail {

void draw_with_gnuplot(Results& results, const std::string& name, const std::string& script, PlotVariables variables,
                       const std::string& caption) {
  if (!results.options().page) return;
  variables.set("name", name).set("provenance", results.provenance);
  write_text(results.figure_file(name + ".gp"), concat("# To draw again: gnuplot ", name, ".gp\n", variables.script(),
                                                       '\n', results.script("style.gp"), '\n', results.script(script)));
  results.draw(name, "gnuplot", caption, [name, folder = results.figure_file(""), pdf = results.options().report.pdf] {
    if (!run_in(folder, {"gnuplot", "--default-settings", name + ".gp"})) return std::optional<std::string>{};
    if (pdf) run_in(folder, {"gnuplot", "--default-settings", "-e", "kind = 'pdf'", name + ".gp"});
    return std::optional{slim_plot(file_bytes(folder / (name + ".svg")))};
  });
}

void write_curves(CsvWriter& csv, const Plot& plot) {
  csv.row("quantity", "series", "kind", plot.x_label, "value", "low", "high");
  for (const Curve& curve : plot.curves) {
    for (std::size_t k = 0; k < curve.points.size(); ++k) {
      const Interval interval = curve.intervals.empty() ? Interval{0, missing, missing} : curve.intervals[k];
      csv.row(curve.quantity, curve.series, "data", curve.points[k].x, curve.points[k].y, interval.low, interval.high);
    }
    for (const Point point : curve.fit)
      csv.row(curve.quantity, curve.series, "fit", point.x, point.y, missing, missing);
  }
}

void add_plot(Results& results, Plot plot) {
  std::erase_if(plot.curves, [](const Curve& curve) { return curve.points.empty(); });
  if (plot.curves.empty()) return;
  for (Curve& curve : plot.curves) {
    // gnuplot cuts a text cell at a comma, even inside quotes.
    for (std::string* label : {&curve.quantity, &curve.series}) std::replace(label->begin(), label->end(), ',', ';');
  }
  write_csv(results.figure_file(plot.name + ".csv"), [&](CsvWriter& csv) { write_curves(csv, plot); });
  std::vector<std::string> quantities;
  std::vector<std::string> series;
  std::vector<std::string> legends;
  Scale span{infinity, -infinity};
  for (const Curve& curve : plot.curves) {
    for (const Point point : curve.points) span = {std::min(span.low, point.x), std::max(span.high, point.x)};
    if (std::count(quantities.begin(), quantities.end(), curve.quantity) == 0) quantities.push_back(curve.quantity);
    if (std::count(series.begin(), series.end(), curve.series) > 0) continue;
    series.push_back(curve.series);
    legends.push_back(curve.series + (curve.fit_label.empty() ? "" : ": " + curve.fit_label));
  }
  PlotVariables variables;
  variables.set("quantities", quantities).set("series", series).set("legends", legends).set("x_label", plot.x_label);
  variables.set("x_low", span.low)
      .set("x_high", span.high > span.low ? span.high : span.low + 1)
      .set("logarithmic_x", plot.logarithmic_x ? 1 : 0);
  draw_with_gnuplot(results, plot.name, plot.script, variables, plot.caption);
}

Curve hourly_curve(const std::string& quantity, const std::string& series, std::span<const double> values,
                   StepLength step) {
  const Step window = static_cast<Step>(values.size()) < step.days(1) ? 1 : step.hours(1);
  Curve curve{quantity, series};
  for (const double sum : window_sums(values, window)) {
    curve.points.push_back({static_cast<double>(curve.points.size() * window) / static_cast<double>(step.days(1)),
                            sum / static_cast<double>(window)});
  }
  return curve;
}

Curve scaling_curve(const std::string& quantity, const std::string& series, const Measured<Scaling>& scaling,
                    const std::string& symbol) {
  if (!scaling) return {};

  return {quantity,
          series,
          scaling->points,
          {},
          {scaling->from, scaling->to},
          concat(symbol, " = ", brief(scaling->exponent))};
}

Curve spectrum_curve(const std::string& series, const Measured<Scaling>& spectrum) {
  return scaling_curve("power (value² × steps)", series, spectrum, "φ");
}

Plot spectrum_plot(const std::string& name, const std::string& caption, std::vector<Curve> curves) {
  return {name, "scaling.gp", "frequency (cycles a day)",
          caption + " Bins are logarithmic, without the daily harmonics; a line spans its fit.", std::move(curves)};
}

Curve histogram_curve(const std::string& series, const Histogram& histogram) {
  Curve curve{"share of messages", series};
  const double total = histogram.total();
  for (std::size_t bin = 0; total > 0 && bin < histogram.counts().size(); ++bin)
    curve.points.push_back({histogram.centre(bin), histogram.counts()[bin] / total});
  return curve;
}

void add_forest(Results& results, const std::string& name, const std::string& quantity, std::span<const ForestRow> rows,
                const std::string& caption, const std::string& right) {
  if (std::all_of(rows.begin(), rows.end(), [](const ForestRow& row) { return std::isnan(row.mean.value); })) return;
  std::vector<std::string> labels;
  std::array<Scale, 2> spans{{{infinity, -infinity}, {0, 0}}};
  write_csv(results.figure_file(name + ".csv"), [&](CsvWriter& csv) {
    csv.row("row", "mean", "mean_low", "mean_high", "difference", "low", "high", "label");
    for (const auto& [label, mean, change] : rows) {
      labels.push_back(label);
      csv.row(labels.size(), mean.value, mean.low, mean.high, change.value, change.low, change.high, label);
      spans = {{{std::fmin(spans[0].low, mean.low), std::fmax(spans[0].high, mean.high)},
                {std::fmin(spans[1].low, change.low), std::fmax(spans[1].high, change.high)}}};
    }
  });
  std::vector<double> ends;
  for (const auto [low, high] : spans) {
    const double margin = high > low ? (high - low) / 10 : std::max(std::abs(high) / 10, 1.0);
    ends.insert(ends.end(), {low - margin, high + margin});
  }
  draw_with_gnuplot(
      results, name, "forest.gp",
      PlotVariables{}.set("quantity", quantity).set("right", right).set("labels", labels).set("ends", ends), caption);
}

void add_circumplex(Results& results, const std::string& name, const std::string& title, const Circumplex& circumplex,
                    const std::string& caption) {
  if (circumplex.total() == 0) return;
  write_csv(results.figure_file(name + ".csv"), [&](CsvWriter& csv) {
    csv.row("x", "y", "count");
    for (std::size_t row = 0; row < Circumplex::bins; ++row) {
      for (std::size_t column = 0; column < Circumplex::bins; ++column)
        csv.row(Circumplex::centre(column), Circumplex::centre(row), circumplex.count(column, row));
    }
  });
  std::vector<std::string_view> names;
  std::vector<double> xs;
  std::vector<double> ys;
  for (const auto& [marker, emotion] : std::span{named_emotions}.first(19)) {
    names.push_back(marker);
    xs.push_back(to_circumplex(emotion).x);
    ys.push_back(to_circumplex(emotion).y);
  }
  draw_with_gnuplot(results, name, "circumplex.gp",
                    PlotVariables{}.set("heading", title).set("markers", names).set("marker_x", xs).set("marker_y", ys),
                    caption);
}

}  // namespace emosim::detail
