#pragma once

#include <chrono>
#include <fstream>
#include <iostream>
#include <optional>

#include "emosim/app/detail/interrupt.hpp"
#include "emosim/experiments/intervention.hpp"
#include "emosim/io/results/checkpoint.hpp"
#include "emosim/io/results/detail/sweep_format.hpp"
#include "emosim/io/results/run_writers.hpp"
#include "emosim/observers/history.hpp"
#include "emosim/report/detail/results.hpp"

// One run of the program, with the tables that it streams and the checkpoints that let it go on.
namespace emosim::detail {

/// A table that grows during a run. A checkpoint holds all of it so far, and so needs no other file.
class StreamedTable {
 public:
  explicit StreamedTable(std::filesystem::path path) : path_(std::move(path)), out_(path_, std::ios::binary) {}

  std::ostream& stream() { return out_; }

  void checkpoint(Archive& archive) {
    finish();
    std::uint64_t left = std::filesystem::file_size(path_);
    archive(left);
    std::ifstream written{path_, std::ios::binary};
    if (archive.is_loading()) out_.seekp(0);
    for (std::string block; left > 0; left -= block.size()) {
      block.resize(std::min<std::uint64_t>(left, 1 << 20));
      if (!archive.is_loading()) written.read(block.data(), static_cast<std::streamsize>(block.size()));
      archive.bytes(block.data(), block.size());
      if (archive.is_loading()) out_ << block;
    }
  }

  void finish() {
    if (!out_.flush())
      throw std::runtime_error(path_.filename().string() + ": writing failed; check that the disk has room");
  }

 private:
  std::filesystem::path path_;
  std::ofstream out_;
};

/// A run's summary, summed in one order however often the run was stopped.
struct RunTotals {
  RunSummary run;
  Emotion sum;

  void operator()(const Message& message) {
    sum = {sum.valence + message.emotion.valence, sum.arousal + message.emotion.arousal};
  }
  void operator()(const StepSummary& done) {
    ++run.steps;
    run.activations += done.active;
    run.messages += done.messages;
    run.delivered += done.delivered;
  }
  void checkpoint(Archive& archive) {
    archive(run.steps, run.activations, run.messages, run.delivered, run.seconds, sum);
  }

  [[nodiscard]] RunSummary summary() const {
    RunSummary whole = run;
    if (run.messages > 0) {
      whole.mean_valence = sum.valence / static_cast<double>(run.messages);
      whole.mean_arousal = sum.arousal / static_cast<double>(run.messages);
    }
    return whole;
  }
};

/// What a run keeps for its report, its exports and its cascades.
struct Kept {
  History history;
  Circumplex visited{};
  std::optional<Cascades> cascades{};
  bool measures = false;

  void operator()(const Activation& active) { visited(active); }
  void operator()(const Message& message) {
    if (measures) history(message);
  }
  void operator()(const Post& post) {
    if (cascades) (*cascades)(post);
  }
  void operator()(const Arrival& arrival) {
    if (measures) history(arrival);
  }
  void operator()(const StepSummary& done) {
    if (measures) history(done);
  }
  void checkpoint(Archive& archive) {
    if (measures) archive(history, visited);
    if (cascades) archive(*cascades);
  }
};

inline Checkpoint checkpoint_of(const Settings& settings) {
  const auto list = [](const std::vector<std::string>& items) { return listed(items, std::identity{}); };
  return Checkpoint{settings.checkpoint,
                    {{"model", settings.model().name()},
                     {"--event", list(settings.events)},
                     {"--bot", list(settings.bots)},
                     {"--trace", list(settings.traces)},
                     {"--report or --export", settings.report || !settings.exports.empty() ? "given" : "not given"},
                     {"--cascades", settings.cascades ? concat(settings.cascade_hours, " hours") : "not given"}}};
}

/// The last checkpoint of a run says where its results go, so that a kill while they are moved in loses nothing.
inline std::string finished_note(const Settings& settings) {
  return concat("finished into folder ",
                crc_of(std::filesystem::weakly_canonical(std::filesystem::absolute(settings.out) / "x").string()));
}

/// What is still to be done at a step.
inline Intervention from_step(Intervention intervention, Step step) {
  for (auto* list : {&intervention.events, &intervention.bots})
    std::erase_if(*list, [&](const Event& event) { return event.step < step; });
  return intervention;
}

template <class... Observers>
RunSummary run_and_write(Results& results, const Settings& settings, AnySimulation& simulation,
                         const Intervention& intervention, Step steps, Observers&... observers) {
  using Clock = std::chrono::steady_clock;
  const Network network = simulation.network();
  std::vector<AgentId> traced(settings.traces.size());
  std::transform(settings.traces.begin(), settings.traces.end(), traced.begin(),
                 [&](const std::string& label) { return network.agent(label); });
  StreamedTable messages{results.file("messages.csv")};
  StreamedTable series{results.file("series.csv")};
  StreamedTable paths{results.file("trajectories.csv")};
  MessageWriter message_writer{messages.stream(), network};
  SeriesWriter series_writer{series.stream(), settings.model().routes_messages()};
  CsvWriter paths_csv{paths.stream()};
  paths_csv.row("step", "agent", "valence", "arousal");
  RunTotals totals;

  Checkpoint checkpoint = checkpoint_of(settings);
  const bool saves = !settings.checkpoint.empty();
  if (settings.resume && checkpoint.exists()) {
    checkpoint.load(simulation, totals, messages, series, paths, observers...);
    if (simulation.step() > steps)
      reject(settings.checkpoint.string(), ": the run is at step ", simulation.step(), " already; raise --steps");
    std::cerr << "Going on from step " << simulation.step() << '\n';
  }
  is_unsaved = saves;
  Clock::time_point counted_to = Clock::now();
  const auto save = [&] {
    totals.run.seconds += std::chrono::duration<double>(Clock::now() - counted_to).count();
    if (saves) checkpoint.save(simulation, totals, messages, series, paths, observers...);
    counted_to = Clock::now();
  };
  if (simulation.step() == 0) save();  // A model that cannot be saved is refused now, not after hours.

  ProgressBar bar;
  const auto each_step = [&](const StepSummary& done) {
    if (done.step % 16 == 0 || done.step + 1 == steps) bar(done.step + 1, steps);
    for (const AgentId agent : traced)
      paths_csv.row(done.step, network.label(agent), simulation.emotion(agent).valence,
                    simulation.emotion(agent).arousal);
    if (saves && (interrupted || (settings.checkpoint_every ? (done.step + 1) % *settings.checkpoint_every == 0
                                                            : Clock::now() - counted_to > std::chrono::minutes{10})))
      save();
    stop_if_interrupted();
  };
  run_with(simulation, from_step(intervention, simulation.step()), steps - simulation.step(), totals, message_writer,
           series_writer, observers..., each_step);
  checkpoint.note = finished_note(settings);
  save();
  is_unsaved = false;
  for (StreamedTable* table : {&messages, &series, &paths}) table->finish();
  if (traced.empty()) std::filesystem::remove(results.file("trajectories.csv"));
  return totals.summary();
}

}  // namespace emosim::detail
