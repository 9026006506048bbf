#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emosim/core/outcomes.hpp"
#include "emosim/empirical/scorecard.hpp"
#include "emosim/report/detail/figures.hpp"
#include "emosim/report/detail/scored_log.hpp"

// The parts of an analysis. Each takes several subjects, and shows them side by side.
namespace emosim::detail {

struct NamedSeries {
  Subject subject;
  std::vector<double> values;
  DayClock clock{};
};

struct NamedHistory {
  Subject subject;
  const History& history;
};

struct NamedNetwork {
  Subject subject;
  Network network;
  const LinkFlows* flows = nullptr;
};

/// The counts that every command on a log gives.
void describe_log(Results& results, const ScoredLog& scored);
void describe_network(Sheet& sheet, const Subject& subject, const Network& network);

void describe_community(Results& results, const Community& community);
void show_run(Results& results, const RunSummary& run, const Outcomes& own);

/// The log that a run stands beside, and which of its inputs came from there.
struct RealSide {
  const ScoredLog* scored = nullptr;
  bool gave_signal = false;
  bool gave_network = false;
};

/// All measures of a run.
void report_run(Results& results, const History& simulated, const Circumplex& visited, const Parameters& parameters,
                const RealSide& real_side = {});

void add_scorecard(Sheet& sheet, const Subject& subject, const Measured<Scorecard>& card);

/// The scorecard and the contagion slope.
void measure_conversations(Results& results, const std::vector<NamedHistory>& all);

/// All that is known of contagion in one subject.
void report_contagion(Results& results, const Conversation& conversation);

/// After `tail_curve`.
void add_tail_finding(Results& results, const Subject& subject, const std::string& key, const std::string& what,
                      const std::string& figure);

/// Memory, the daily cycle and avalanches. `name` starts the names of the files.
/// Findings and warnings are about number `lead` of the series.
void measure_series(Results& results, const std::string& name, const std::string& heading,
                    const std::vector<NamedSeries>& all, std::size_t lead = 0);
/// Leaves out the subjects whose messages have no emotions.
void measure_emotions(Results& results, const std::vector<NamedHistory>& all);
/// The series of positive and of negative messages apart.
void measure_signs(Results& results, const std::vector<NamedHistory>& all, const DayClock& clock);
void measure_texts(Results& results, const ScoredLog& scored);
void measure_networks(Results& results, const std::vector<NamedNetwork>& all);
/// Writes the network in each format of --export.
void export_network(Results& results, const Network& network, std::span<const LinkFlow> flows = {});

/// The log's messages along a network that was derived from it, perhaps without some users.
LinkFlows flows_on(const Network& network, const ScoredLog& scored);
Plot delays_plot(const std::vector<std::pair<std::string, Delays>>& all);

/// The tail of a distribution with its power law, whose exponent goes into the sheet.
Curve tail_curve(Sheet& sheet, const Subject& subject, const std::string& key, const std::string& label,
                 std::vector<double> values);

}  // namespace emosim::detail
