#pragma once

#include <concepts>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/core/errors.hpp"

namespace emosim {

/// Stands for an outcome that a run does not have. Tables leave its cell empty.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A named number that a run gives.
struct Outcome {
  std::string name;
  double value = missing;
};

/// The named numbers of one run, in the order in which tables show them.
using Outcomes = std::vector<Outcome>;

namespace detail {

template <class Source>
concept GivesOutcomes = requires(const Source& source) {
  { source.outcomes() } -> std::same_as<Outcomes>;
};

inline const Outcome* find_outcome(const Outcomes& outcomes, std::string_view name) {
  for (const Outcome& outcome : outcomes) {
    if (outcome.name == name) return &outcome;
  }
  return nullptr;
}

inline double value_if_any(const Outcomes& outcomes, std::string_view name) {
  const Outcome* found = find_outcome(outcomes, name);
  return found != nullptr ? found->value : missing;
}

inline void add_outcomes(Outcomes& all, const Outcomes& more) {
  for (const Outcome& outcome : more) {
    if (find_outcome(all, outcome.name) != nullptr) reject("two outcomes are named '", outcome.name, "'; rename one");
    all.push_back(outcome);
  }
}

}  // namespace detail

/// Throws InputError where there is none of that name.
inline double value_of(const Outcomes& outcomes, std::string_view name) {
  if (const Outcome* found = detail::find_outcome(outcomes, name)) return found->value;
  detail::reject("no outcome is named '", name,
                 "'; use one of: ", detail::listed(outcomes, [](const Outcome& outcome) { return outcome.name; }));
}

/// One outcome across runs.
inline std::vector<double> values_of(std::span<const Outcomes> runs, std::string_view name) {
  std::vector<double> values;
  for (const Outcomes& run : runs) values.push_back(value_of(run, name));
  return values;
}

}  // namespace emosim
