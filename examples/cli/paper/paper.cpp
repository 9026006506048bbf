#include <functional>
#include <iostream>
#include <stdexcept>

#include "emosim/experiments/fit.hpp"

#include "../interrupt.hpp"
#include "activity_map.hpp"
#include "claims.hpp"
#include "experiments.hpp"
#include "paper_figures.hpp"
#include "seeds.hpp"

namespace emosim::cli {
namespace {

/// A community that the claims are judged on. A synthetic one is drawn anew for each seed.
struct Condition {
  std::string name;
  std::string description;
  std::function<Community(std::uint64_t seed)> community;
  Parameters parameters;
  paper::Seeds seeds;
  std::optional<paper::Lab> first_lab{};  ///< The first seed's runs, kept for the figures.
};

paper::Lab& lab_of(Condition& condition) {
  if (!condition.first_lab) throw std::logic_error{"the figures need the experiments to have run"};
  return *condition.first_lab;
}

std::vector<Condition> synthetic_conditions(const Settings& settings, Step steps, std::size_t replicates) {
  const auto condition = [&](const std::string& name, double share, const paper::Seeds& seeds) {
    const auto community = [steps, agents = settings.agents.value_or(SyntheticOptions{}.agents),
                            delays = synthetic_delays(share)](std::uint64_t seed) {
      return Community{synthetic_network(agents, seed), synthetic_signal(steps, {}, seed), delays};
    };
    return Condition{name, concat("synthetic, ", 100 * share, "% active"), community, settings.parameters, seeds};
  };
  const auto signal_phi = [&](std::uint64_t seed) {
    return paper::exponent(power_spectrum(synthetic_signal(steps, {}, seed).values()));
  };
  // Quiet runs are noisy and cheap, so there are more. Busy ones are dear, and half of their scatter is the signal's.
  const std::uint64_t seed = settings.parameters.seed;
  return {
      condition("quiet", 0.01, paper::plain_seeds(seed, 2 * replicates)),
      condition("busy", 0.4, paper::stratified_seeds(signal_phi, seed, replicates, execution_of(settings, "seeds")))};
}

std::vector<Condition> log_conditions(Results& results, const MessageLog& log, const Community& given,
                                      std::size_t replicates) {
  const Settings& settings = results.settings();
  const paper::Seeds seeds = paper::plain_seeds(settings.parameters.seed, replicates);
  std::vector<Condition> conditions{{"given", "the log, with the given settings",
                                     [given](std::uint64_t) { return given; }, settings.parameters, seeds}};
  try {
    FitOptions options{.min_messages = settings.derive.min_messages,
                       .parameters = settings.parameters,
                       .execution = execution_of(settings, "fitting")};
    options.parameters.start = Start::stationary;
    const Fit best = fit(log, options);
    conditions.push_back(
        {"fitted",
         concat("the log, fitted: a0 ", rounded(best.parameters.a0), ", reading rate ", best.derive.reading_rate),
         [fitted = community_of(log, best.derive)](std::uint64_t) { return fitted; }, best.parameters, seeds});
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
  ClaimsTable(Results& results, std::size_t intervals) : results_(results), intervals_(intervals) {
    csv_.row("claim", "paper", "ours", "low", "high", "verdict");
  }

  /// One run is a measurement of given data, and has no interval. Without runs, the data were not given.
  void judge(const std::string& group, std::span<const paper::Claim> claims, std::span<const Outcomes> runs) {
    Rows rows{{group, "paper", "ours [95%]", "verdict"}};
    for (const paper::Claim& claim : claims) {
      const std::vector<double> values = values_of(runs, claim.outcome);
      Measured<Interval> ours = paper::joint_interval(values, intervals_);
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
  std::size_t intervals_;
  OutputFile file_{results_.file("claims.csv")};
  CsvWriter csv_{file_.stream()};
};

void check_volume(Results& results, const Condition& condition, std::span<const Outcomes> runs) {
  const double messages = paper::mean(values_of(runs, "messages_uniform"));
  if (messages >= 100) return;
  results.warn(concat("the \"", condition.name, "\" runs write only ", rounded(messages, 2),
                      " messages on average, too few for their verdicts to mean much; raise --a0"));
}

std::vector<Outcomes> run_experiments(Results& results, Condition& condition, Step steps) {
  const paper::Seeds& seeds = condition.seeds;
  std::cerr << "Running " << seeds.size() << " seeds on " << condition.description << '\n';
  const auto replicate = [&](const Parameters& own) {
    paper::Lab lab{condition.community(own.seed), steps, own};
    Outcomes found = paper::all_experiments(lab);
    if (own.seed == seeds[0]) condition.first_lab = std::move(lab);
    return found;
  };
  std::vector<Outcomes> runs =
      paper::over_seeds(replicate, condition.parameters, seeds, execution_of(results.settings(), condition.name));
  write_csv(results.file(condition.name + "-replicates.csv"), [&](CsvWriter& csv) {
    csv.row("seed", "outcome", "value");
    for (std::size_t k = 0; k < runs.size(); ++k) {
      for (const auto& [name, value] : runs[k]) csv.row(seeds[k], name, value);
    }
  });
  check_volume(results, condition, runs);
  return runs;
}

void draw_figures(Results& results, std::span<Condition> conditions, const std::optional<ScoredLog>& scored) {
  std::vector<std::pair<std::string, Delays>> delays;
  delays.reserve(conditions.size());
  for (Condition& condition : conditions) delays.emplace_back(condition.name, lab_of(condition).community().delays);
  results.page().heading("Inputs");
  add_plot(results, delays_plot(delays));
  draw_inputs(results, lab_of(conditions[0]).community(), scored);
  for (Condition& condition : conditions) {
    results.provenance = condition.description;
    results.page().heading(concat("The first seed: ", condition.name, " (", condition.description, ')'));
    draw_model(results, condition.name, lab_of(condition));
  }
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
  std::vector<Condition> conditions = scored ? log_conditions(results, scored->log, first, replicates)
                                             : synthetic_conditions(settings, steps, replicates);

  results.page().heading("Claims");
  results.page().paragraph(concat("Šuvakov, Garcia, Schweitzer and Tadić, arXiv:1205.6278. Ours is the mean over ",
                                  replicates, " seeds of ", steps,
                                  " steps. The intervals are Student's, widened to hold with 95% confidence for all "
                                  "rows at once (Bonferroni). The paper's value makes a band: its own "
                                  "error where it gives one, 5% around a bare number, and for a claim in words the "
                                  "threshold shown, which is ours. A claim holds if our interval lies inside the "
                                  "band, differs if it lies outside, and is inconclusive otherwise. The stationary "
                                  "control starts everyone in the middle of a delay, and leaves out the first day."));
  if (!scored) {
    results.page().paragraph(
        "Each seed has its own synthetic network and signal. The inputs and the quiet community get twice as many "
        "seeds. The busy one's are a random sample, stratified by the φ of their signals, so its intervals of φ are "
        "a little wider than they need be.");
  }
  ClaimsTable table{results, paper::input_claims.size() + conditions.size() * paper::model_claims.size()};
  const auto measure_inputs = [&](const Parameters& own) {
    return paper::inputs(conditions[0].community(own.seed), own.seed);
  };
  table.judge(
      scored ? "input, from the log" : "synthetic input, by construction", paper::input_claims,
      paper::over_seeds(measure_inputs, settings.parameters, conditions[0].seeds, execution_of(settings, "inputs")));
  table.judge("real messages", paper::data_claims,
              scored ? std::vector<Outcomes>{real_outcomes(*scored)} : std::vector<Outcomes>{});
  for (Condition& condition : conditions) {
    table.judge(concat(condition.name, " (", condition.description, ')'), paper::model_claims,
                run_experiments(results, condition, steps));
  }
  table.commit();

  std::cerr << "Drawing the figures, and mapping bias and memory against the active share\n";
  ActivityMap map{conditions.back().community, conditions.back().parameters, steps,
                  std::min<std::size_t>(replicates, 6)};
  const std::string map_provenance = scored ? "the log, with synthetic delays" : results.provenance;
  // Drawing keeps one thread busy, so the others start on the map.
  detail::for_each_run(1 + map.runs(), execution_of(settings, "figures and map"), [&](std::size_t task) {
    if (task == 0) {
      draw_figures(results, conditions, scored);
    } else {
      map.run(task - 1);
    }
  });
  results.page().heading("How much hangs on the delays");
  results.provenance = map_provenance;
  add_plot(results, map.plot());
  results.commit();
}

}  // namespace emosim::cli
