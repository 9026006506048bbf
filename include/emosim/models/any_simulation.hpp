#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "emosim/engine/basic_simulation.hpp"
#include "emosim/models/detail/any_engine.hpp"

namespace emosim {

class AnySimulation;

namespace detail {

/// An observer that gives outcomes, without its type. It takes a step at a time.
class Gauge {
 public:
  virtual ~Gauge() = default;
  [[nodiscard]] virtual std::unique_ptr<Gauge> clone() const = 0;
  [[nodiscard]] virtual Outcomes outcomes() const = 0;
  virtual void checkpoint(Archive& archive) = 0;

  /// Each returns whether the observer asks to stop.
  virtual bool hear(const RunStart& start, AnyEngine& engine, const AnySimulation& simulation) = 0;
  virtual bool hear(const StepSummary& done, AnyEngine& engine, const AnySimulation& simulation) = 0;
  virtual bool hear(const RunSummary& run, AnyEngine& engine, const AnySimulation& simulation) = 0;
};

}  // namespace detail

/// A run of a `Model`: a `Simulation` whose type does not name its policies, and so without `policy<Role>()`.
/// The rules for lifetime and threads are the same, and so is the cost of an activation.
class AnySimulation : public BasicSimulation<AnySimulation, detail::AnyEngine> {
 public:
  /// The outcomes of the model's own, so far: those of its policies, then those of its observers.
  [[nodiscard]] Outcomes outcomes() const {
    Outcomes all = engine_.outcomes();
    for (const auto& gauge : gauges_) detail::add_outcomes(all, gauge->outcomes());
    return all;
  }

  void checkpoint(Archive& archive) {
    engine_.checkpoint(archive);
    for (auto& gauge : gauges_) gauge->checkpoint(archive);
  }

 private:
  friend class Model;
  friend BasicSimulation;
  friend struct detail::LockStep;

  struct Gauges {
    AnySimulation* owner;

    Control operator()(const RunStart& start) const { return tell(start); }
    Control operator()(const StepSummary& done) const { return tell(done); }
    Control operator()(const RunSummary& run) const { return tell(run); }

    [[nodiscard]] Control tell(const auto& event) const {
      bool stop = false;
      for (auto& gauge : owner->gauges_) stop = gauge->hear(event, owner->engine_, *owner) || stop;
      return stop_if(stop);
    }
  };

  template <class... Observers>
  void carry_on(detail::Course& course, std::span<const detail::Beat> beats, Observers&... observers) {
    Gauges gauges{this};
    BasicSimulation::carry_on(course, beats, gauges, observers...);
  }

  AnySimulation(std::unique_ptr<detail::VirtualEngine> engine, std::vector<detail::Cloned<detail::Gauge>> gauges)
      : BasicSimulation(std::in_place, std::move(engine), !gauges.empty()), gauges_(std::move(gauges)) {}

  std::vector<detail::Cloned<detail::Gauge>> gauges_;
};

namespace detail {

template <class Watcher>
class GaugeOf final : public Gauge {
 public:
  explicit GaugeOf(Watcher observer) : observer_(std::move(observer)) {}
  [[nodiscard]] std::unique_ptr<Gauge> clone() const override { return std::make_unique<GaugeOf>(*this); }
  [[nodiscard]] Outcomes outcomes() const override { return observer_.outcomes(); }
  void checkpoint(Archive& archive) override { archive.or_refuse(observer_); }

  bool hear(const RunStart& start, AnyEngine&, const AnySimulation& simulation) override {
    return tell(start, simulation);
  }
  bool hear(const StepSummary& done, AnyEngine& engine, const AnySimulation& simulation) override {
    bool stop = false;
    tell_step<AnySimulation, Watcher>(engine, done,
                                      [&](const auto& event) { notify(observer_, event, simulation, stop); });
    return stop;
  }
  bool hear(const RunSummary& run, AnyEngine&, const AnySimulation& simulation) override {
    return tell(run, simulation);
  }

 private:
  bool tell(const auto& event, const AnySimulation& simulation) {
    bool stop = false;
    notify(observer_, event, simulation, stop);
    return stop;
  }

  Watcher observer_;
};

}  // namespace detail
}  // namespace emosim
