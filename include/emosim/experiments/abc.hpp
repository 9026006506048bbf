#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <vector>

#include <Eigen/Cholesky>
#include <Eigen/QR>
#include <boost/random/discrete_distribution.hpp>
#include <boost/random/normal_distribution.hpp>

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/experiments/design.hpp"
#include "emosim/experiments/experiment.hpp"
#include "emosim/stats/interval.hpp"

namespace emosim {

struct AbcOptions {
  std::size_t particles = 100;  ///< Kept in each generation.
  std::size_t proposals = 400;  ///< Runs in each generation.
  std::size_t generations = 5;
  Parameters parameters{};  ///< What is not inferred, and the seed.
  Execution execution{};
};

/// What the data say about one parameter.
struct Marginal {
  std::string name;
  Interval interval;         ///< The posterior's median and central 90%.
  double width_ratio = 1;    ///< Its width over that of the prior's central 90%, on the prior's own scale.
  bool pinned_down = false;  ///< Whether that ratio is a half or less.
  bool at_edge = false;      ///< Whether the median lies in the prior's outer 5%, so that the prior may be too narrow.
};

struct Posterior {
  std::vector<Marginal> marginals{};
  Design particles{};
  std::vector<double> weights{};  ///< By particle; they add up to 1.
  double effective_size = 0;      ///< 1 / Σ w². Below about 30 the intervals are rough.
  /// The statistics whose observed value lies outside those of all particles: the model does not reproduce them.
  std::vector<std::string> unmatched{};
};

namespace detail {

/// One particle a column. A place is a share of each prior's range, so the prior is uniform on the unit cube.
struct Population {
  Eigen::MatrixXd places;
  Eigen::VectorXd weights;
};

/// Draws near the last generation, with twice its covariance, and weighs each draw by prior over proposal.
inline Population propose(const Population& last, Eigen::Index count, RandomStream& random) {
  const Eigen::Index size = last.places.rows();
  Population next{Eigen::MatrixXd(size, count), Eigen::VectorXd::Ones(count)};
  if (last.places.cols() == 0) {
    for (Eigen::Index k = 0; k < next.places.size(); ++k) next.places(k) = random.uniform();
    return next;
  }
  const Eigen::MatrixXd centred = last.places.colwise() - last.places * last.weights;
  const Eigen::MatrixXd covariance = centred * last.weights.asDiagonal() * centred.transpose();
  const Eigen::MatrixXd root = (2 * covariance + 1e-10 * Eigen::MatrixXd::Identity(size, size)).llt().matrixL();
  const boost::random::discrete_distribution<Eigen::Index> parent{last.weights.data(),
                                                                  last.weights.data() + last.weights.size()};
  Eigen::VectorXd step(size);
  for (Eigen::Index k = 0; k < count; ++k) {
    do {
      for (Eigen::Index row = 0; row < size; ++row) step[row] = boost::random::normal_distribution<double>{}(random);
      next.places.col(k) = last.places.col(parent(random)) + root * step;
    } while (next.places.col(k).minCoeff() < 0 || next.places.col(k).maxCoeff() > 1);
    const Eigen::MatrixXd steps = root.triangularView<Eigen::Lower>().solve(last.places.colwise() - next.places.col(k));
    next.weights[k] = 1 / (-steps.colwise().squaredNorm() / 2).array().exp().matrix().dot(last.weights);
  }
  return next;
}

/// The runs nearest to the data, given each one's differences from it. Distance is that between the places which a
/// linear regression predicts from the statistics (Fearnhead and Prangle 2012), so that noisy or doubled ones do no
/// harm.
inline std::vector<Eigen::Index> nearest_runs(const Eigen::MatrixXd& places, const Eigen::MatrixXd& misses,
                                              std::size_t count) {
  std::vector<Eigen::Index> runs;
  for (Eigen::Index k = 0; k < misses.cols(); ++k) {
    if (misses.col(k).allFinite()) runs.push_back(k);
  }
  if (runs.size() <= count)
    reject("only ", runs.size(), " of ", misses.cols(),
           " runs gave every statistic; narrow the priors to where the model writes");
  Eigen::MatrixXd x(runs.size(), misses.rows());
  Eigen::MatrixXd y(runs.size(), places.rows());
  for (Eigen::Index k = 0; k < x.rows(); ++k) {
    x.row(k) = misses.col(runs[k]);
    y.row(k) = places.col(runs[k]);
  }
  x.rowwise() -= Eigen::RowVectorXd{x.colwise().mean()};
  y.rowwise() -= Eigen::RowVectorXd{y.colwise().mean()};
  const Eigen::VectorXd scale = x.colwise().norm().cwiseMax(1e-100).cwiseInverse();
  const Eigen::MatrixXd slopes =
      scale.asDiagonal() * Eigen::MatrixXd{x * scale.asDiagonal()}.colPivHouseholderQr().solve(y);
  const Eigen::MatrixXd residuals = y - x * slopes;
  const Eigen::MatrixXd noise =
      residuals.transpose() * residuals + 1e-10 * Eigen::MatrixXd::Identity(y.cols(), y.cols());
  const Eigen::MatrixXd whitened = noise.llt().matrixL().solve(slopes.transpose());
  const Eigen::VectorXd distances = (whitened * misses).colwise().squaredNorm();
  detail::sort_stably(runs, [&](Eigen::Index a, Eigen::Index b) { return distances[a] < distances[b]; });
  runs.resize(count);
  return runs;
}

inline Marginal marginal(const Range& prior, const Population& population, Eigen::Index row) {
  std::vector<Eigen::Index> order(population.places.cols());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](Eigen::Index a, Eigen::Index b) { return population.places(row, a) < population.places(row, b); });
  const auto quantile = [&](double share) {
    auto next = order.begin();
    while ((share -= population.weights[*next]) > 0 && next + 1 != order.end()) ++next;
    return population.places(row, *next);
  };
  const double ratio = (quantile(0.95) - quantile(0.05)) / 0.9;
  return {prior.name,
          {prior.at(quantile(0.5)), prior.at(quantile(0.05)), prior.at(quantile(0.95))},
          ratio,
          ratio <= 0.5,
          std::abs(quantile(0.5) - 0.5) > 0.45};
}

}  // namespace detail

/// Approximate Bayesian computation by sequential Monte Carlo. `statistics` runs any model and gives, among its
/// outcomes, those named in `observed`. Priors are independent and flat over their ranges.
inline Posterior abc(const Experiment& statistics, const Outcomes& observed, const std::vector<Range>& priors,
                     const AbcOptions& options = {}) {
  Design design{detail::names_of(priors), {}};
  detail::require_distinct_parameters(design.names, options.parameters);
  detail::in_range("the number of statistics", observed.size(), 1);
  detail::in_range("particles", options.particles, static_cast<double>(10 + priors.size() + observed.size()), 1e6);
  detail::in_range("proposals", options.proposals, 2 * static_cast<double>(options.particles), detail::max_runs);
  detail::in_range("generations", options.generations, 1, 1000);
  for (const Outcome& outcome : observed)
    detail::in_range("the observed " + outcome.name, outcome.value, -detail::infinity);
  for (const Range& prior : priors) {
    const ParameterInfo info = detail::info_of(options.parameters, prior.name);
    for (const double end : {prior.low, prior.high})
      detail::in_range("an end of the prior of " + prior.name, end, info.low, info.high);
  }
  RandomStream random{options.parameters.seed, Purpose::experiment};
  const auto kept = static_cast<Eigen::Index>(options.particles);
  detail::Population population{Eigen::MatrixXd(priors.size(), 0), {}};
  Eigen::MatrixXd misses(observed.size(), options.proposals);
  std::vector<Eigen::Index> nearest;
  for (std::size_t generation = 0; generation < options.generations; ++generation) {
    const detail::Population proposed = detail::propose(population, misses.cols(), random);
    design.points.assign(options.proposals, {});
    const std::size_t first = generation * options.proposals;
    Execution execution{options.execution.threads};
    if (options.execution.progress)
      execution.progress = [&](std::size_t done, std::size_t) {
        options.execution.progress(first + done, options.generations * options.proposals);
      };
    detail::for_each_run(options.proposals, execution, [&](std::size_t run) {
      const auto column = static_cast<Eigen::Index>(run);
      for (Eigen::Index k = 0; k < proposed.places.rows(); ++k)
        design.points[run].push_back(priors[k].at(proposed.places(k, column)));
      Parameters parameters = design.apply(run, options.parameters);
      parameters.seed = derived_seed(parameters.seed, first + run);
      const Outcomes outcomes = statistics(parameters);
      for (Eigen::Index k = 0; k < misses.rows(); ++k)
        misses(k, column) = value_of(outcomes, observed[k].name) - observed[k].value;
    });
    nearest = detail::nearest_runs(proposed.places, misses, options.particles);
    population = {Eigen::MatrixXd(priors.size(), kept), Eigen::VectorXd(kept)};
    for (Eigen::Index k = 0; k < kept; ++k) {
      population.places.col(k) = proposed.places.col(nearest[k]);
      population.weights[k] = proposed.weights[nearest[k]];
    }
    population.weights /= population.weights.sum();
  }
  Posterior posterior{.particles = {design.names, {}},
                      .weights = {population.weights.data(), population.weights.data() + kept},
                      .effective_size = 1 / population.weights.squaredNorm()};
  for (const Eigen::Index run : nearest) posterior.particles.points.push_back(design.points[run]);
  for (Eigen::Index k = 0; k < population.places.rows(); ++k)
    posterior.marginals.push_back(detail::marginal(priors[k], population, k));
  for (Eigen::Index k = 0; k < misses.rows(); ++k) {
    const auto all_miss = [&](double side) {
      return std::all_of(nearest.begin(), nearest.end(), [&](Eigen::Index run) { return side * misses(k, run) > 0; });
    };
    if (all_miss(1) || all_miss(-1)) posterior.unmatched.push_back(observed[k].name);
  }
  return posterior;
}

}  // namespace emosim
