#pragma once

#include "emosim/app/detail/config.hpp"
#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/app/detail/stored_config.hpp"
#include "emosim/experiments/fit.hpp"
#include "emosim/report/detail/sections.hpp"

namespace emosim::detail {

void add_agreement(Sheet& sheet, const Subject& subject, const Agreement& agreement) {
  const auto add = [&](const std::string& key, const std::string& label, const Measured<Interval>& interval) {
    sheet.summary_of(subject)[key] = json_of(interval);
    sheet.add_text(subject, label, text_of(interval));
  };
  add("volume_ratio", "simulated / real messages", agreement.volume_ratio);
  add("spectral_exponent", "φ, simulated", agreement.spectral_exponent);
  sheet.add(subject, "real_spectral_exponent", "φ, real", agreement.real_spectral_exponent);
  add("hourly_correlation", "hourly correlation", agreement.hourly_correlation);
  sheet.add(subject, "signal_correlation", "that of the signal alone", agreement.signal_correlation);
}

std::string config_of(const Settings& settings, const Fit& best) {
  StoredConfig config{settings, settings.model()};
  config.set("return-after", concat(best.derive.return_after_hours));
  config.set("smoothing", concat(best.derive.smoothing_hours));
  config.set("reading-rate", concat(best.derive.reading_rate));
  config.set("a0", concat(best.parameters.a0));
  return std::move(config).finish(best.parameters);
}

void add_fit_findings(Results& results, const std::string& when, const Agreement& agreement) {
  const auto add = [&](const std::string& what, const Measured<Interval>& found, const char* beside,
                       const Measured<double>& other) {
    if (found)
      results.page().finding(Rank::main, concat(when, ", ", what, " is ", in_words(*found),
                                                other ? concat(beside, rounded(*other)) : "", '.'));
  };
  add("the ratio of simulated to real messages", agreement.volume_ratio, "", NotMeasurable{});
  add("φ by the paper's method", agreement.spectral_exponent, ", where the log has ", agreement.real_spectral_exponent);
  add("the hourly correlation with the log", agreement.hourly_correlation, ", where the signal alone has ",
      agreement.signal_correlation);
}

/// Side by side, because either alone leaves threads waiting for its busiest candidates.
std::pair<Fit, Measured<Fit>> fit_whole_and_half(const MessageLog& log, const FitOptions& options, const Model& model) {
  std::pair<Fit, Measured<Fit>> found;
  const auto fit_half = [&]() -> Measured<Fit> {
    FitOptions without_bar = options;
    without_bar.execution.progress = [](std::size_t, std::size_t) { stop_if_interrupted(); };
    try {
      return fit_on_first_half(log, without_bar, model);
    } catch (const InputError& error) {
      return NotMeasurable{error.what()};
    }
  };
  parallel_for(2, options.execution.threads, Schedule::on_demand, [&](std::size_t part) {
    if (part == 0) found.first = fit(log, options, model);
    if (part == 1) found.second = fit_half();
  });
  return found;
}

void fit_command(const Settings& settings) {
  if (settings.model().can_converse()) return fit_twin_command(settings);
  CommandResults results{settings};
  Inputs inputs{settings};
  const ScoredLog* const scored = &inputs.required_log();
  const Network network =
      inputs.with_traits(settings.traits.empty() ? Network{} : network_of(scored->log, settings.derive));
  const FitOptions options{.min_messages = settings.derive.min_messages,
                           .parameters = settings.parameters,
                           .replicates = settings.replicates.value_or(10),
                           .execution = execution_of(settings, "fitting"),
                           .traits = network.traits()};
  const auto [best, early] = fit_whole_and_half(scored->log, options, settings.model());

  record_inputs(results, settings, inputs.origins());
  results.summary().erase("derive");
  describe_log(results, *scored);
  results.record_parameters(settings.model().name(), best.parameters);
  results.page().heading("Fit");
  Sheet sheet{results, "Fit, on fresh seeds [95%]"};
  const auto add = [&](const Subject& subject, const Fit& found) {
    sheet.add(subject, "return_after", "return after, hours", found.derive.return_after_hours);
    sheet.add(subject, "smoothing", "smoothing, hours", found.derive.smoothing_hours);
    sheet.add(subject, "reading_rate", "reading rate", found.derive.reading_rate);
    sheet.add(subject, "a0", "a0", found.parameters.a0);
    add_agreement(sheet, subject, found.agreement);
    add_fit_findings(results, subject.key == "fit" ? "On the whole log" : "On the second half, given its signal",
                     found.agreement);
  };
  add({"fit", "whole log"}, best);
  if (early) {
    add({"holdout", "fitted on first half, run on second"}, *early);
  } else {
    results.warn(concat("the first half alone cannot be fitted: ", early.reason()));
  }
  sheet.show();
  results.show({{"Limits of this fit"},
                {"The reading rate is the best of 2, 8 and 32, and no estimate: a log does not show when people read."},
                {"The rhythm comes from the log's own signal, in the second half too, so that row is no forecast."},
                {concat("These agents neither reply nor burst. For a twin that does: ", settings.program,
                        " fit --model conversing")}});
  if (const auto& volume = best.agreement.volume_ratio; volume && std::abs(volume->value - 1) > 0.05) {
    results.warn(concat("the best fit writes ", rounded(volume->value),
                        " times the log's messages, so it does not match the volume"));
  }
  remark_on_model(results, settings, network);
  write_text(results.file("fit.toml"), config_of(settings, best));
  results.commit();
}

}  // namespace emosim::detail
