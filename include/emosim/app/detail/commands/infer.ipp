#pragma once

#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/experiments/abc.hpp"
#include "emosim/experiments/statistics.hpp"
#include "emosim/report/detail/sheet.hpp"

namespace emosim::detail {

void show_posterior(Results& results, const Posterior& posterior) {
  Rows rows{{"Posterior", "median [90%]", "width / prior's", ""}};
  for (const Marginal& marginal : posterior.marginals) {
    Json& stored = results.summary()["posterior"][marginal.name] = json_of(marginal.interval);
    stored["width_ratio"] = marginal.width_ratio;
    stored["pinned_down"] = marginal.pinned_down;
    rows.push_back({marginal.name, text_of(marginal.interval), rounded(marginal.width_ratio, 2),
                    marginal.pinned_down  ? ""
                    : posterior.converged ? "these statistics do not pin it down"
                                          : "not narrowed so far"});
    if (marginal.at_edge)
      results.warn(marginal.name + " lies at an edge of its prior; widen the prior, or give it :log");
  }
  results.summary()["effective_size"] = posterior.effective_size;
  results.summary()["converged"] = posterior.converged;
  results.summary()["generations"] = posterior.generations;
  rows.push_back(
      {posterior.converged ? "converged" : "out of budget", concat("after ", posterior.generations, " generations")});
  results.show(rows);
  if (!posterior.converged)
    results.warn("the budget ran out before the intervals had settled, so they may be too wide; raise --generations");
  if (posterior.effective_size < 30)
    results.warn("few particles carry the weight, so the intervals are rough; raise --samples");
  if (!posterior.unmatched.empty()) {
    results.warn("the model does not reproduce " + listed(posterior.unmatched, std::identity{}) +
                 ", so the intervals describe a model that does not fit");
  }
  write_csv(results.file("particles.csv"), [&](CsvWriter& csv) {
    csv.row(posterior.particles.names, "weight");
    for (std::size_t k = 0; k < posterior.weights.size(); ++k)
      csv.row(posterior.particles.points[k], posterior.weights[k]);
  });
}

/// A log ends with its last message, so it may fall short of the runs by a silence at each end, and by no more.
void check_span(const MessageLog& log, Step steps) {
  Step silence = 1;
  for (std::size_t k = 1; k < log.size(); ++k)
    silence = std::max(silence, log.step_of(log.entries()[k]) - log.step_of(log.entries()[k - 1]));
  if (log.steps() > steps || steps - log.steps() > std::min(2 * silence, steps / 10)) {
    reject("the observed messages span ", log.steps(), " steps, but the runs would have ", steps,
           "; set --steps to the time observed");
  }
}

void infer_command(const Settings& settings) {
  if (settings.ranges.empty() || !settings.levels.empty())
    reject("give each parameter to infer as --prior NAME=LOW:HIGH, such as --prior a0=0.001:1:log");
  CommandResults results{settings};
  Inputs inputs{settings};
  const Community community = inputs.community();
  const Step steps = inputs.steps(community);
  const std::optional<ScoredLog> data =
      settings.observed.empty() ? inputs.log() : inputs.read_messages("observed", {settings.observed});
  if (!data) reject("there are no messages to explain; give --log or --observed");
  check_span(data->log, steps);
  Outcomes observed = MessageStatistics{data->log, data->emotions}.outcomes();
  std::erase_if(observed, [](const Outcome& outcome) { return std::isnan(outcome.value); });
  const auto statistics = [&](const Parameters& parameters) {
    AnySimulation simulation = settings.model().start(community, parameters);
    MessageStatistics observer{simulation.network().size(), community.step_length()};
    simulation.run(steps, observer);
    return observer.outcomes();
  };
  const std::size_t runs = settings.samples.value_or(400);
  const Posterior posterior =
      abc(statistics, observed, settings.ranges,
          {runs / 4, runs, settings.generations, settings.parameters, execution_of(settings, "inferring")});

  record_inputs(results, settings, inputs.origins());
  results.record_parameters(settings.model().name(), settings.parameters);
  Sheet sheet{results, "Observed statistics"};
  for (const auto& [name, value] : observed) sheet.add({"observed", ""}, name, name, value);
  sheet.show();
  for (const Range& prior : settings.ranges)
    results.summary()["priors"][prior.name] = {
        {"low", prior.low}, {"high", prior.high}, {"logarithmic", prior.logarithmic}};
  show_posterior(results, posterior);
  remark_on_model(results, settings, community.network);
  results.commit();
}

}  // namespace emosim::detail
