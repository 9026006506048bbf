#pragma once

#include "emosim/app/detail/config.hpp"
#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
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
  std::string text = concat("# Written by emosim fit. Use it with: ", settings.program,
                            " run --config fit.toml --out DIR\nformat = ", config_format, '\n',
                            config_line("model", settings.model().name()));
  std::vector<std::string> logs;
  for (const std::filesystem::path& log : settings.logs) {
    if (std::filesystem::is_regular_file(log) || std::filesystem::is_directory(log))
      logs.push_back(toml_value(std::filesystem::canonical(log).string()));
  }
  if (logs.size() == settings.logs.size())
    text += concat("log = ", logs.size() > 1 ? '[' + listed(logs, std::identity{}) + ']' : logs[0], '\n');
  if (settings.read.drop_bots) text += "drop-bots = true\n";
  if (settings.read.keep_ids) text += "keep-ids = true\n";
  text += config_line("min-messages", concat(best.derive.min_messages)) +
          config_line("return-after", concat(best.derive.return_after_hours)) +
          config_line("smoothing", concat(best.derive.smoothing_hours)) +
          config_line("reading-rate", concat(best.derive.reading_rate)) +
          config_line("a0", concat(best.parameters.a0)) +
          config_line("start", best.parameters.start == Start::fresh ? "fresh" : "stationary");
  if (std::filesystem::is_regular_file(settings.traits))
    text += config_line("traits", std::filesystem::canonical(settings.traits).string());
  if (settings.fill_traits) text += "fill-traits = true\n";
  std::vector<std::string> hidden;
  for (const OwnParameter& own : best.parameters.own) {
    if (settings.feed && own.name.starts_with("hide_")) {
      hidden.push_back(concat('"', own.name.substr(5), ':', own.value, '"'));
    } else {
      text += config_line(with_dashes(own.name), concat(own.value));
    }
  }
  if (!hidden.empty()) text += concat("hide = [", listed(hidden, std::identity{}), "]\n");
  for (const auto& [key, value] : settings.to_repeat) {
    if (key != "a0" && key != "start" && find_own(best.parameters.own, key) == nullptr) text += config_line(key, value);
  }
  return text;
}

void fit_command(const Settings& settings) {
  CommandResults results{settings};
  Inputs inputs{settings};
  const std::optional<ScoredLog>& scored = inputs.log();
  if (!scored) reject("--log is missing; name the log to fit");
  const Network network =
      inputs.with_traits(settings.traits.empty() ? Network{} : network_of(scored->log, settings.derive));
  const FitOptions options{.min_messages = settings.derive.min_messages,
                           .parameters = settings.parameters,
                           .replicates = settings.replicates.value_or(10),
                           .execution = execution_of(settings, "fitting"),
                           .traits = network.traits()};
  const Fit best = fit(scored->log, options, settings.model());

  record_inputs(results, settings, inputs.origins());
  results.summary().erase("derive");
  describe_log(results, *scored);
  results.record_parameters(settings.model().name(), best.parameters);
  Sheet sheet{results, "Fit, on fresh seeds [95%]"};
  const auto add = [&](const Subject& subject, const Fit& found) {
    sheet.add(subject, "return_after", "return after, hours", found.derive.return_after_hours);
    sheet.add(subject, "smoothing", "smoothing, hours", found.derive.smoothing_hours);
    sheet.add(subject, "reading_rate", "reading rate", found.derive.reading_rate);
    sheet.add(subject, "a0", "a0", found.parameters.a0);
    add_agreement(sheet, subject, found.agreement);
  };
  add({"fit", "whole log"}, best);
  try {
    add({"holdout", "fitted on first half, run on second"}, fit_on_first_half(scored->log, options, settings.model()));
  } catch (const InputError& error) {
    results.warn(concat("the first half alone cannot be fitted: ", error.what()));
  }
  sheet.show();
  if (const auto& volume = best.agreement.volume_ratio; volume && std::abs(volume->value - 1) > 0.05) {
    results.warn(concat("the best fit writes ", rounded(volume->value),
                        " times the log's messages, so it does not match the volume"));
  }
  remark_on_model(results, settings, network);
  write_text(results.file("fit.toml"), config_of(settings, best));
  results.commit();
}

}  // namespace emosim::detail
