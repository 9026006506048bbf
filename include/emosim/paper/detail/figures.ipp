#pragma once

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/network/communities.hpp"
#include "emosim/network/spanning_tree.hpp"
#include "emosim/observers/trajectories.hpp"
#include "emosim/paper/detail/figures.hpp"
#include "emosim/stats/hurst.hpp"

namespace emosim::detail::paper {

void draw_trajectories(Results& results, const std::string& name, Lab& lab) {
  const std::vector<double> sent = strengths(lab.fresh(Scenario::uniform).flows.used(), Direction::out);
  std::vector<AgentId> agents(sent.size());
  std::iota(agents.begin(), agents.end(), AgentId{0});
  sort_stably(agents, [&](AgentId a, AgentId b) { return sent[a] > sent[b]; });
  agents.resize(2);
  Trajectories paths{agents};
  lab.start(Scenario::uniform).run(std::min(lab.steps(), days(7)), paths);
  Plot plot{name + "-agents", "lines.gp", "time (days)",
            "The first week of the two agents that wrote most, under uniform resets."};
  for (const AgentId agent : agents) {
    const std::string quantity = agent == agents[0] ? "first agent" : "second agent";
    Curve valence{quantity, "valence"};
    Curve arousal{quantity, "arousal"};
    for (const Emotion emotion : paths.of(agent)) {
      const double day = static_cast<double>(valence.points.size()) / days(1);
      valence.points.push_back({day, emotion.valence});
      arousal.points.push_back({day, emotion.arousal});
    }
    plot.curves.insert(plot.curves.end(), {valence, arousal});
  }
  add_plot(results, plot);
}

void draw_valence(Results& results, const std::string& name, Lab& lab) {
  const auto curve = [](const std::string& series, const Trial& trial) {
    Histogram histogram;
    for (const double valence : trial.valences) histogram.add(valence);
    return histogram_curve(series, histogram);
  };
  add_plot(results,
           {name + "-valence",
            "lines.gp",
            "valence",
            "Valence of the messages, in bins of 0.05, with the controls in which agents read nothing.",
            {curve("uniform", lab.fresh(Scenario::uniform)), curve("enthusiastic", lab.fresh(Scenario::enthusiastic)),
             curve("uniform, no interaction", lab.without_interaction(Scenario::uniform)),
             curve("enthusiastic, no interaction", lab.without_interaction(Scenario::enthusiastic))}});
}

void draw_memory(Results& results, const std::string& name, Lab& lab, Scenario scenario, const std::string& caption) {
  if (scenario == Scenario::white_noise && lab.model().has_own_signal()) return;
  const std::vector<double>& series = lab.fresh(scenario).series;
  add_plot(results, {name + "-time",
                     "lines.gp",
                     "time (days)",
                     caption + ": messages and the drive, averaged over each hour.",
                     {hourly_curve("messages a step", "N_c(t)", series),
                      hourly_curve("p(t)", "p(t)", lab.fresh(scenario).drive)}});
  add_plot(results, spectrum_plot(name + "-spectrum", caption + ": spectrum of N_c(t).",
                                  {spectrum_curve("fresh start", power_spectrum(series)),
                                   spectrum_curve("stationary", power_spectrum(lab.stationary_series(scenario)))}));
}

void draw_inputs(Results& results, const Community& community, const std::optional<ScoredLog>& scored) {
  std::vector<std::pair<std::string, std::vector<double>>> series{
      {"p(t)", {community.signal.values().begin(), community.signal.values().end()}}};
  if (scored) series.emplace_back("real N_c(t)", scored->log.series());
  Plot time{"inputs-time", "lines.gp", "time (days)", "The inputs, averaged over each hour."};
  Plot ranges{"inputs-hurst", "scaling.gp", "box size (steps)", "Rescaled range of the inputs."};
  Plot spectra = spectrum_plot("inputs-spectrum", "Spectra of the inputs.", {});
  for (const auto& [name, values] : series) {
    time.curves.push_back(hourly_curve(name + " per step", name, values));
    ranges.curves.push_back(scaling_curve("R/S", name, hurst(values), "H"));
    spectra.curves.push_back(spectrum_curve(name, power_spectrum(values)));
  }
  for (const Plot* plot : {&time, &ranges, &spectra}) add_plot(results, *plot);
  add_drawing(results, {"inputs-network", "network", "The network.", community.network, nullptr,
                        louvain(community.network)->group_of});
  if (!scored) return;
  measure_texts(results, *scored);
  measure_emotions(results, {{{"log", "real"}, history_of(scored->log, scored->emotions)}});
}

void draw_model(Results& results, const std::string& name, Lab& lab) {
  draw_trajectories(results, name, lab);
  draw_valence(results, name, lab);
  draw_memory(results, name + "-uniform", lab, Scenario::uniform, "Uniform resets");
  draw_memory(results, name + "-white", lab, Scenario::white_noise, "White noise on a daily cycle");
  draw_memory(results, name + "-ashamed", lab, Scenario::ashamed, "Ashamed");
  draw_memory(results, name + "-astonished", lab, Scenario::astonished, "Astonished");
  for (const auto& [emotion, scenario] : {std::pair{"uniform", Scenario::uniform},
                                          {"ashamed", Scenario::ashamed},
                                          {"enthusiastic", Scenario::enthusiastic},
                                          {"astonished", Scenario::astonished}}) {
    Circumplex visited;
    lab.start(scenario).run(lab.steps(), visited);
    add_circumplex(results, concat(name, "-circumplex-", emotion), emotion, visited,
                   concat("States that active agents visit, with ", emotion, " resets."));
  }
  for (const auto& [emotion, scenario] :
       {std::pair{"enthusiastic", Scenario::enthusiastic}, {"ashamed", Scenario::ashamed}}) {
    const LinkFlows& flows = lab.fresh(scenario).flows;
    add_drawing(results, {concat(name, "-tree-", emotion),
                          concat("spanning tree, ", emotion),
                          concat("Maximum-flow spanning tree under ", emotion, ", with its hubs named."),
                          spanning_tree(flows.used()),
                          &flows,
                          {},
                          true});
  }
  const LinkFlows& flows = lab.fresh(Scenario::enthusiastic).flows;
  add_drawing(results, {name + "-dialogs", "dialogs, enthusiastic", "The simulated dialogs under enthusiastic.",
                        flows.used(), &flows});
}

}  // namespace emosim::detail::paper
