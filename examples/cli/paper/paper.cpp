#include <functional>
#include <iostream>

#include "emosim/experiments/fit.hpp"

#include "../interrupt.hpp"
#include "claims.hpp"
#include "experiments.hpp"
#include "paper_figures.hpp"

namespace emosim::cli {
namespace {

/// A community that the claims are judged on. A synthetic one is drawn anew for each seed.
struct Condition {
  std::string name;
  std::string description;
  std::function<Community(std::uint64_t seed)> community;
  Parameters parameters;
};

std::vector<Condition> synthetic_conditions(const Settings& settings, Step steps) {
  const auto condition = [&](const std::string& name, double share) {
    const auto community = [steps, agents = settings.agents.value_or(SyntheticOptions{}.agents),
                            delays = synthetic_delays(share)](std::uint64_t seed) {
      return Community{synthetic_network(agents, seed), synthetic_signal(steps, {}, seed), delays};
    };
    return Condition{name, concat("synthetic, ", 100 * share, "% active"), community, settings.parameters};
  };
  return {condition("quiet", 0.01), condition("busy", 0.4)};
}

std::vector<Condition> log_conditions(Results& results, const MessageLog& log, const Community& given) {
  const Settings& settings = results.settings();
  std::vector<Condition> conditions{
      {"given", "the log, with the given settings", [given](std::uint64_t) { return given; }, settings.parameters}};
  try {
    FitOptions options{.min_messages = settings.derive.min_messages,
                       .parameters = settings.parameters,
                       .execution = execution_of(settings, "fitting")};
    options.parameters.start = Start::stationary;
    const Fit best = fit(log, options);
    conditions.push_back(
        {"fitted",
         concat("the log, fitted: a0 ", rounded(best.parameters.a0), ", reading rate ", best.derive.reading_rate),
         [fitted = community_of(log, best.derive)](std::uint64_t) { return fitted; }, best.parameters});
    results.summary()["fit"] = {{"a0", best.parameters.a0},
                                {"return_after", best.derive.return_after_hours},
                                {"smoothing", best.derive.smoothing_hours},
                                {"reading_rate", best.derive.reading_rate}};
  } catch (const InputError& error) {
    results.warn(concat("the log cannot be fitted: ", error.what()));
  }
  return conditions;
}

Outcomes real_outcomes(const ScoredLog& scored) {
  const History history = history_of(scored.log, scored.emotions);
  return {{"real_phi", paper::exponent(power_spectrum(history.messages))},
          {"real_hurst", paper::exponent(hurst(history.messages))},
          {"coverage", paper::number(coverage(scored.scores))},
          {"text_mode", scored.scores.empty() ? missing : paper::number(history.valence.mode())}};
}

class ClaimsTable {
 public:
  explicit ClaimsTable(Results& results) : results_(results) {
    csv_.row("claim", "paper", "ours", "low", "high", "verdict");
  }

  /// One run is a measurement of given data, and has no interval. Without runs, the data were not given.
  void judge(const std::string& group, std::span<const paper::Claim> claims, std::span<const Outcomes> runs) {
    Rows rows{{group, "paper", "ours [95%]", "verdict"}};
    for (const paper::Claim& claim : claims) {
      const std::vector<double> values = values_of(runs, claim.outcome);
      Measured<Interval> ours = paper::joint_interval(values, claims.size());
      if (runs.size() < 2) ours = NotMeasurable{"it needs a log, long enough or with a lexicon"};
      if (runs.size() == 1 && std::isfinite(values[0])) ours = Interval{values[0], values[0], values[0]};
      if (runs.size() > 1 && std::isfinite(values[0]) && detail::is_constant(values))
        ours = Interval{values[0], values[0], values[0]};
      const Interval numbers = ours ? *ours : Interval{missing, missing, missing};
      csv_.row(concat(group, ": ", claim.text), claim.paper, numbers.value, numbers.low, numbers.high,
               paper::verdict(claim, ours));
      rows.push_back(
          {std::string{claim.text}, std::string{claim.paper}, text_of(ours), std::string{paper::verdict(claim, ours)}});
    }
    results_.show(rows);
  }

  void commit() { file_.commit(); }

 private:
  Results& results_;
  OutputFile file_{results_.file("claims.csv")};
  CsvWriter csv_{file_.stream()};
};

void write_replicates(Results& results, const Condition& condition, std::span<const Outcomes> runs) {
  write_csv(results.file(condition.name + "-replicates.csv"), [&](CsvWriter& csv) {
    csv.row("seed", "outcome", "value");
    for (std::size_t k = 0; k < runs.size(); ++k) {
      for (const auto& [name, value] : runs[k]) csv.row(derived_seed(condition.parameters.seed, k), name, value);
    }
  });
}

void draw_map(Results& results, const Condition& condition, Step steps, std::size_t replicates) {
  Curve valence{"mean valence", "fresh start"};
  Curve fresh{"φ of N_c(t)", "fresh start"};
  Curve stationary{"φ of N_c(t)", "stationary start"};
  for (const double percent : {0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 35.0, 50.0}) {
    const Delays delays = synthetic_delays(percent / 100);
    const auto point = [&](const Parameters& own) {
      return paper::at_active_share(condition.community(own.seed), delays, steps, own);
    };
    const std::vector<Outcomes> runs =
        ensemble(point, condition.parameters, replicates,
                 execution_of(results.settings(), concat("map at ", percent, "% active")));
    for (const auto& [curve, outcome] :
         {std::pair{&valence, "valence"}, {&fresh, "phi"}, {&stationary, "stationary_phi"}}) {
      const Measured<Interval> interval = mean_interval(values_of(runs, outcome));
      if (!interval) continue;
      curve->points.push_back({percent, interval->value});
      curve->intervals.push_back(*interval);
    }
  }
  add_plot(results, {"map",
                     "intervals.gp",
                     "agents active in a step (%)",
                     concat("Positive bias and long memory against how busy the community is, with uniform resets and "
                            "synthetic delays; 95% intervals over ",
                            replicates, " seeds."),
                     {valence, fresh, stationary},
                     true});
}

}  // namespace

void paper_command(const Settings& given) {
  Settings settings = given;
  settings.report = true;
  if (settings.parameters.reset) reject("the paper's experiments set the reset themselves; leave out --reset");
  if (settings.log.empty() && settings.derive.reading_rate != 1)
    reject("the synthetic communities are fixed; leave out --reading-rate, or give --log");
  Results results{settings, "The paper's experiments, rerun by emosim"};
  Inputs inputs{settings};
  const std::optional<ScoredLog>& scored = inputs.log();
  const Community first = inputs.community();
  const Step steps = inputs.steps(first);
  const std::size_t replicates = settings.replicates.value_or(20);
  results.record_inputs(scored ? inputs.origins()
                               : std::vector<Origin>{{"network", "synthetic", "drawn anew for each seed"},
                                                     {"signal", "synthetic", "drawn anew for each seed"},
                                                     {"delays", "synthetic", "1% and 40% active"}});
  results.record_parameters(settings.parameters);
  const std::vector<Condition> conditions =
      scored ? log_conditions(results, scored->log, first) : synthetic_conditions(settings, steps);

  results.page().heading("Claims");
  results.page().paragraph(concat("Šuvakov, Garcia, Schweitzer and Tadić, arXiv:1205.6278. Ours is the mean over ",
                                  replicates, " seeds of ", steps,
                                  " steps. The intervals are Student's, widened to hold with 95% confidence for all "
                                  "rows of a table at once (Bonferroni). The paper's value makes a band: its own "
                                  "error where it gives one, 5% around a bare number, and for a claim in words the "
                                  "threshold shown, which is ours. A claim holds if our interval lies inside the "
                                  "band, differs if it lies outside, and is inconclusive otherwise. The stationary "
                                  "control starts everyone in the middle of a delay, and leaves out the first day."));
  ClaimsTable table{results};
  const auto measure_inputs = [&](const Parameters& own) {
    return paper::inputs(conditions[0].community(own.seed), own.seed);
  };
  table.judge(scored ? "input, from the log" : "synthetic input, by construction", paper::input_claims,
              ensemble(measure_inputs, settings.parameters, replicates, execution_of(settings, "inputs")));
  table.judge("real messages", paper::data_claims,
              scored ? std::vector<Outcomes>{real_outcomes(*scored)} : std::vector<Outcomes>{});
  for (const Condition& condition : conditions) {
    std::cerr << "Running " << replicates << " seeds on " << condition.description << '\n';
    const auto replicate = [&](const Parameters& own) {
      return paper::all_experiments({condition.community(own.seed), steps, own});
    };
    const std::vector<Outcomes> runs =
        ensemble(replicate, condition.parameters, replicates, execution_of(settings, condition.name));
    table.judge(concat(condition.name, " (", condition.description, ')'), paper::model_claims, runs);
    write_replicates(results, condition, runs);
  }
  table.commit();

  std::cerr << "Mapping bias and memory against the active share\n";
  results.page().heading("How much hangs on the delays");
  if (scored) results.provenance = "the log, with synthetic delays";
  draw_map(results, conditions.back(), steps, std::min<std::size_t>(replicates, 8));
  std::cerr << "Drawing the figures\n";
  const std::uint64_t seed = derived_seed(settings.parameters.seed, 0);
  std::vector<std::pair<std::string, Delays>> delays;
  delays.reserve(conditions.size());
  for (const Condition& condition : conditions) delays.emplace_back(condition.name, condition.community(seed).delays);
  if (scored) results.provenance = "";
  results.page().heading("Inputs");
  add_plot(results, delays_plot(delays));
  draw_inputs(results, conditions[0].community(seed), scored);
  for (Condition condition : conditions) {
    results.provenance = condition.description;
    results.page().heading(concat("The first seed: ", condition.name, " (", condition.description, ')'));
    condition.parameters.seed = seed;
    draw_model(results, condition.name, {condition.community(seed), steps, condition.parameters});
  }
  results.commit();
}

}  // namespace emosim::cli
