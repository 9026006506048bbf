#pragma once

#include "emosim/report/detail/sections.hpp"
#include "emosim/stats/activity.hpp"
#include "emosim/stats/hurst.hpp"
#include "emosim/stats/power_law.hpp"

namespace emosim::detail {

void describe_log(Results& results, const MessageLog& log) {
  const Subject subject{"log", ""};
  Sheet sheet{results, "Log"};
  sheet.add_count(subject, "messages", "messages", log.size());
  sheet.add_count(subject, "self_messages", "to oneself, dropped", log.self_messages());
  sheet.add_count(subject, "users", "users", log.labels().size());
  sheet.add_count(subject, "steps", "steps of 5 minutes", log.steps());
  const Signal arrivals = arrivals_of(log);
  sheet.add_count(subject, "arrivals", "first messages, Σ p(t)",
                  std::llround(std::accumulate(arrivals.values().begin(), arrivals.values().end(), 0.0)));
  const Delays delays = delays_of(log);
  sheet.add(subject, "median_delay_minutes", "median delay, minutes",
            delays.empty() ? NotMeasurable{"nobody wrote twice"} : Measured<double>{delays.median_minutes()});
  sheet.add_fit(subject, "spectral_exponent", "spectral exponent φ",
                power_spectrum(log.series(), results.options().report.spectrum), "cycles a day");
  sheet.show();
}

Plot delays_plot(const std::vector<std::pair<std::string, Delays>>& all) {
  Plot plot{"delays", "scaling.gp", "delay (minutes)", "Time between one user's consecutive activities."};
  for (const auto& [name, delays] : all) {
    Curve& curve = plot.curves.emplace_back(Curve{"share at or above", name});
    double total = 0;
    for (const DelayCount bar : delays.histogram()) total += bar.count;
    double left = total;
    for (const DelayCount bar : delays.histogram()) {
      if (bar.minutes > (curve.points.empty() ? 0 : 1.2 * curve.points.back().x))
        curve.points.push_back({bar.minutes, left / total});
      left -= bar.count;
    }
  }
  return plot;
}

Curve tail_curve(Sheet& sheet, const Subject& subject, const std::string& key, const std::string& label,
                 std::vector<double> values) {
  std::erase_if(values, [](double value) { return value <= 0; });
  Curve curve{"share at or above", subject.title, tail_distribution(values)};
  const Measured<PowerLaw> law = fit_power_law(values);
  if (!law) {
    sheet.add(subject, key, label, NotMeasurable{law.reason()});
    return curve;
  }
  sheet.add(subject, key, label, law->exponent,
            concat(" ± ", rounded(law->error, 2), " (", law->tail, " values from ", rounded(law->minimum), ')'));
  sheet.summary_of(subject)[key + "_fit"] = {
      {"error", law->error}, {"minimum", law->minimum}, {"tail", law->tail}, {"distance", law->distance}};
  for (const Point point : curve.points) {
    if (point.x >= law->minimum)
      curve.fit.push_back(
          {point.x, law->share_from(point.x) * static_cast<double>(law->tail) / static_cast<double>(values.size())});
  }
  curve.fit_label = concat("α = ", rounded(law->exponent), " ± ", rounded(law->error, 1));
  return curve;
}

Curve daily_curve(Sheet& sheet, const NamedSeries& series) {
  Curve curve{"mean a step", series.subject.title};
  const auto profile = daily_profile(series.values, series.time_of_day);
  if (!profile || is_constant(*profile)) {
    sheet.add(series.subject, "busiest_hour", "busiest hour of the day",
              NotMeasurable{profile ? "all hours are alike" : profile.reason()});
    return curve;
  }
  sheet.add_count(series.subject, "busiest_hour", "busiest hour of the day",
                  std::max_element(profile->begin(), profile->end()) - profile->begin());
  for (const double mean : *profile) curve.points.push_back({static_cast<double>(curve.points.size()) + 0.5, mean});
  return curve;
}

void measure_series(Results& results, const std::string& name, const std::string& heading,
                    const std::vector<NamedSeries>& all) {
  Plot time{name + "-time", "lines.gp", "time (days)", "The series, averaged over each hour."};
  Plot spectra = spectrum_plot(name + "-spectrum", "Power spectrum.", {});
  Plot ranges{name + "-hurst", "scaling.gp", "box size (steps)", "Rescaled range against box size."};
  Plot fluctuations{name + "-dfa", "scaling.gp", "box size (steps)",
                    "Detrended fluctuation analysis. The daily cycle bends it near 288 steps."};
  Plot daily{name + "-daily", "lines.gp", "hour of the day",
             "The daily cycle: in UTC where the log has dates, and else from time 0."};
  Plot sizes{name + "-avalanche-sizes", "scaling.gp", "size (sum above the median)",
             "Sizes of avalanches, which are unbroken runs of steps above the median. A line is the best power law, "
             "and no evidence for one."};
  Plot durations{name + "-avalanche-durations", "scaling.gp", "duration (steps)", "Durations of avalanches."};
  results.page().heading(heading);
  Sheet sheet{results, heading};
  for (const NamedSeries& series : all) {
    const auto& [subject, values, time_of_day] = series;
    time.curves.push_back(hourly_curve(subject.title + " per step", subject.title, values));
    const Measured<Scaling> spectrum = power_spectrum(values, results.options().report.spectrum);
    const Measured<Scaling> range = hurst(values);
    const Measured<Scaling> detrended = dfa(values);
    sheet.add(
        subject, "mean", "mean a step",
        std::isfinite(mean_of(values)) ? Measured<double>{mean_of(values)} : NotMeasurable{"the values are too large"});
    sheet.add_fit(subject, "spectral_exponent", "spectral exponent φ", spectrum, "cycles a day");
    SpectrumOptions corrected = results.options().report.spectrum;
    corrected.corrected = true;
    sheet.add_fit(subject, "spectral_exponent_corrected", "φ, corrected for sparse bins",
                  power_spectrum(values, corrected), "cycles a day");
    sheet.add_fit(subject, "hurst", "H by rescaled range", range, "steps");
    sheet.add_fit(subject, "hurst_corrected", "H with Anis-Lloyd correction", corrected_hurst(values), "steps");
    sheet.add_fit(subject, "dfa", "H by DFA", detrended, "steps");
    spectra.curves.push_back(spectrum_curve(subject.title, spectrum));
    ranges.curves.push_back(scaling_curve("R/S", subject.title, range, "H"));
    fluctuations.curves.push_back(scaling_curve("F(n) (value × steps)", subject.title, detrended, "H"));
    daily.curves.push_back(daily_curve(sheet, series));
    if (const Measured<Avalanches> found = avalanches(values)) {
      sheet.add_count(subject, "avalanches", "avalanches", found->sizes.size());
      sizes.curves.push_back(
          tail_curve(sheet, subject, "avalanche_size_exponent", "exponent of their sizes", found->sizes));
      durations.curves.push_back(
          tail_curve(sheet, subject, "avalanche_duration_exponent", "exponent of their durations", found->durations));
    } else {
      sheet.add(subject, "avalanches", "avalanches", NotMeasurable{found.reason()});
    }
  }
  sheet.show();
  for (const Plot* plot : {&time, &spectra, &ranges, &fluctuations, &daily, &sizes, &durations})
    add_plot(results, *plot);
}

}  // namespace emosim::detail
