#pragma once

#include <cstdlib>
#include <iostream>

#include "emosim/app/detail/cluster.hpp"
#include "emosim/app/detail/commands/sweep_report.hpp"
#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/app/detail/values.hpp"
#include "emosim/experiments/sobol.hpp"
#include "emosim/io/results/sweep_folder.hpp"
#include "emosim/io/results/sweep_tables.hpp"
#include "emosim/report/detail/figures.hpp"

namespace emosim::detail {

/// Starting MPI takes long, so it is left alone unless mpirun or srun made this process one of several.
bool is_one_of_several() {
  const std::array names{"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"};
  return std::any_of(names.begin(), names.end(), [](const char* name) {
    const char* size = std::getenv(name);
    return size != nullptr && to_number<int>(size) > 1;
  });
}

Design design_of(const Settings& settings) {
  if (settings.ranges.empty() && !settings.samples && !settings.sobol) return grid(settings.levels);
  if (settings.ranges.empty() || !settings.levels.empty() || !settings.samples) {
    reject("give every --vary a list of values for a grid, or give every one a range LOW:HIGH, and --samples");
  }
  return (settings.sobol ? sobol_design : latin_hypercube)(settings.ranges, *settings.samples,
                                                           settings.parameters.seed);
}

/// All that the runs depend on besides the parameters, as "key: value". A file may move, so its name is left out.
std::vector<std::string> fingerprint(const Settings& settings, const Inputs& inputs, const Community& community,
                                     Step steps) {
  const char* sampled = settings.sobol ? "sobol" : "latin hypercube";
  std::vector<std::string> lines{concat("design: ", settings.samples ? sampled : "grid"), concat("steps: ", steps)};
  for (const Origin& origin : inputs.origins()) lines.push_back(concat(origin.role, ": ", origin.checksum));
  if (settings.read.step != StepLength{}) lines.push_back(concat("step minutes: ", settings.read.step.minutes()));
  const DeriveOptions& derive = settings.derive;
  lines.push_back(concat("derived with: ", derive.min_messages, ' ', derive.return_after_hours, ' ',
                         derive.smoothing_hours, ' ', derive.reading_rate));
  if (!settings.logs.empty() || !settings.network.empty() || !settings.signal.empty() || !settings.delays.empty()) {
    // Flags such as --time-unit change what a file gives.
    std::uint32_t crc = 0;
    community.network.for_each_link(
        [&](Edge edge) { crc = crc_of(concat(edge.source, ' ', edge.target, ' ', edge.weight, ' '), crc); });
    for (const double value : community.signal.values()) crc = crc_of(concat(value, ' '), crc);
    for (const DelayCount bar : community.delays.histogram())
      crc = crc_of(concat(bar.minutes, ' ', bar.count, ' '), crc);
    lines.push_back(concat("read as: ", crc));
  }
  return lines;
}

/// The tables are made from the journals alone, so they may always be written anew.
void merge(Settings settings) {
  const SweepFolder folder{settings.out};
  const Sweep& sweep = folder.sweep();
  const std::vector<SweepRun> runs = folder.finished();
  if (runs.size() < sweep.size())
    reject(settings.out.string(), ": only ", runs.size(), " of ", sweep.size(),
           " runs are finished; run the missing shards, or the sweep without --shard");
  settings.force = true;
  settings.report = settings.report || std::filesystem::exists(settings.out / "report.html");
  settings.tidy = settings.tidy || std::filesystem::is_directory(settings.out / "figures");
  CommandResults results{settings};
  std::map<std::string, std::string> facts;
  for (const std::string& line : folder.inputs())
    facts[std::string{split(line, ':')[0]}] = line.substr(std::min(line.size(), line.find(": ") + 2));
  std::vector<Origin> origins;
  for (const auto& [role, path] : {std::pair{"log", std::filesystem::path{names_of(settings.logs)}},
                                   {"network", settings.network},
                                   {"signal", settings.signal},
                                   {"delays", settings.delays},
                                   {"traits", settings.traits}}) {
    if (facts.contains(role))
      origins.push_back({role, facts[role].starts_with("crc32:") ? path.string() : "synthetic", facts[role]});
  }
  record_inputs(results, settings, origins);
  results.record_parameters(sweep.model.empty() ? "paper" : sweep.model, sweep.parameters);
  results.summary()["step_minutes"] =
      to_number(facts.contains("step minutes") ? facts["step minutes"] : "5").value_or(missing);
  const auto failed = static_cast<std::size_t>(
      std::count_if(runs.begin(), runs.end(), [](const SweepRun& run) { return !run.error.empty(); }));
  results.summary()["sweep"] = {{"varied", sweep.design.names},
                                {"points", sweep.design.points.size()},
                                {"replicates", sweep.replicates},
                                {"runs", runs.size()},
                                {"failed", failed},
                                {"settings", facts}};
  write_csv(results.file("runs.csv"), [&](CsvWriter& csv) { write_runs(csv, sweep, runs); });
  write_csv(results.file("points.csv"), [&](CsvWriter& csv) { write_points(csv, sweep, runs); });
  results.page().heading("Outcomes");
  add_sweep_findings(results, sweep, runs);
  if (facts["design"] == "sobol") {
    show_sobol(results, sweep, runs);
  } else if (sweep.design.points.size() <= 50) {
    show_points(results, sweep, runs);
  }
  if (settings.report) plot_outcomes(results, sweep, runs, facts["design"] == "grid");
  results.commit();
  if (failed > 0)
    throw std::runtime_error(
        concat(failed, " of ", runs.size(), " runs failed; the column error of runs.csv says why"));
}

void run_shard(const Settings& settings, Shard shard, const Together& together) {
  const FolderLock lock{settings.out, shard.count > 1};
  refuse_to_replace_inputs(settings.out, files_written_in(settings.out), settings.files);
  std::optional<SweepFolder> folder;
  Experiment experiment;
  Network network;
  const auto open = [&](bool overwrite) {
    const Sweep sweep{settings.paired_seeds ? with_paired_seeds(design_of(settings)) : design_of(settings),
                      settings.replicates.value_or(1), settings.parameters, settings.model().name()};
    Inputs inputs{settings};
    const Community community = inputs.community();
    const Step steps = inputs.steps(community);
    network = community.network;
    experiment = simulate(community, steps, settings.model());
    folder.emplace(settings.out, sweep, fingerprint(settings, inputs, community, steps), Overwrite{overwrite});
  };
  together([&] {
    if (shard.index == 0) open(settings.force);
  });
  together([&] {
    if (shard.index != 0) open(false);
    Execution execution = execution_of(settings, "sweeping");
    if (shard.count > 1) execution.threads = settings.threads.value_or(1);
    if (!folder) return;
    const std::size_t done = folder->run(experiment, execution, shard);
    std::cerr << concat(shard.count > 1 ? concat("Shard ", shard.index, '/', shard.count, " did ") : "Did ", done,
                        " of the sweep's ", folder->sweep().size(), " runs\n");
    if (const auto unread = network.traits().unread(); done > 0 && !unread.empty())
      std::cerr << "warning: no policy has read the trait(s) " << listed(unread, shown)
                << ", so they changed nothing\n";
  });
}

void sweep_command(const Settings& settings) {
  if (settings.shard && (settings.merge || settings.force))
    reject("--shard goes with neither --merge nor --force, which act on all shards; run it alone");
  const Together alone = [](const std::function<void()>& action) { action(); };
  if (settings.shard) {
    run_shard(settings, *settings.shard, alone);
    std::cerr << "When all shards are done: " << settings.program << " sweep --merge --out " << settings.out.string()
              << '\n';
  } else if (!settings.merge && is_one_of_several()) {
    with_ranks([&](Shard shard, const Together& together) {
      run_shard(settings, shard, together);
      if (shard.index == 0) merge(settings);
    });
  } else {
    if (!settings.merge) run_shard(settings, {}, alone);
    merge(settings);
  }
}

}  // namespace emosim::detail
