#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "emosim/engine/detail/engine.hpp"

namespace emosim::detail {

/// An engine without its policies' types. Each call is about a whole step, or reads between two.
class VirtualEngine {
 public:
  virtual ~VirtualEngine() = default;
  [[nodiscard]] virtual std::unique_ptr<VirtualEngine> clone() const = 0;

  [[nodiscard]] virtual const Community& community() const = 0;
  [[nodiscard]] virtual const Parameters& parameters() const = 0;
  [[nodiscard]] virtual const Walls& walls() const = 0;
  [[nodiscard]] virtual Step length() const = 0;
  [[nodiscard]] virtual Outcomes outcomes() const = 0;

  virtual StepSummary advance() = 0;
  [[nodiscard]] virtual std::span<const Post> posts() const = 0;
  virtual void list_activations(std::vector<Activation>& list) = 0;

  [[nodiscard]] virtual Emotion emotion(AgentId agent) const = 0;
  [[nodiscard]] virtual Fields fields(AgentId agent) const = 0;
  [[nodiscard]] virtual bool is_pinned(AgentId agent) const = 0;
  virtual void set_emotion(AgentId agent, Emotion emotion) = 0;
  virtual void pin(AgentId agent) = 0;
  virtual void mute() = 0;
};

template <class Policies>
class EngineOf final : public VirtualEngine {
 public:
  EngineOf(Community community, const Parameters& parameters, Policies policies)
      : engine_(std::move(community), parameters, std::move(policies)) {}
  [[nodiscard]] std::unique_ptr<VirtualEngine> clone() const override { return std::make_unique<EngineOf>(*this); }

  [[nodiscard]] const Community& community() const override { return engine_.community(); }
  [[nodiscard]] const Parameters& parameters() const override { return engine_.parameters(); }
  [[nodiscard]] const Walls& walls() const override { return engine_.walls(); }
  [[nodiscard]] Step length() const override { return engine_.length(); }
  [[nodiscard]] Outcomes outcomes() const override { return engine_.outcomes(); }

  StepSummary advance() override { return engine_.advance(); }
  [[nodiscard]] std::span<const Post> posts() const override { return engine_.posts(); }
  void list_activations(std::vector<Activation>& list) override {
    engine_.for_each_activation([&](const Activation& active) { list.push_back(active); });
  }

  [[nodiscard]] Emotion emotion(AgentId agent) const override { return engine_.emotion(agent); }
  [[nodiscard]] Fields fields(AgentId agent) const override { return engine_.fields(agent); }
  [[nodiscard]] bool is_pinned(AgentId agent) const override { return engine_.is_pinned(agent); }
  void set_emotion(AgentId agent, Emotion emotion) override { engine_.set_emotion(agent, emotion); }
  void pin(AgentId agent) override { engine_.pin(agent); }
  void mute() override { engine_.mute(); }

 private:
  Engine<Policies> engine_;
};

/// Owns an object of a class with `clone`, as a value.
template <class Base>
class Cloned {
 public:
  explicit Cloned(std::unique_ptr<Base> object) : object_(std::move(object)) {}
  Cloned(const Cloned& other) : object_(other->clone()) {}
  Cloned(Cloned&&) noexcept = default;
  Cloned& operator=(Cloned other) noexcept {
    object_.swap(other.object_);
    return *this;
  }
  ~Cloned() = default;

  Base* operator->() { return object_.get(); }
  const Base* operator->() const { return object_.get(); }

 private:
  std::unique_ptr<Base> object_;
};

/// Gives a VirtualEngine the face of an Engine.
class AnyEngine {
 public:
  explicit AnyEngine(std::unique_ptr<VirtualEngine> engine) : engine_(std::move(engine)) {}

  [[nodiscard]] const Community& community() const { return engine_->community(); }
  [[nodiscard]] const Parameters& parameters() const { return engine_->parameters(); }
  [[nodiscard]] const Walls& walls() const { return engine_->walls(); }
  [[nodiscard]] Step step() const { return walls().step(); }
  [[nodiscard]] Step length() const { return engine_->length(); }
  [[nodiscard]] Outcomes outcomes() const { return engine_->outcomes(); }

  StepSummary advance() {
    activations_.clear();
    return engine_->advance();
  }
  [[nodiscard]] std::span<const Post> posts() const { return engine_->posts(); }

  template <class Visit>
  void for_each_activation(Visit visit) {
    if (activations_.empty()) engine_->list_activations(activations_);
    for (const Activation& active : activations_) visit(active);
  }

  [[nodiscard]] Emotion emotion(AgentId agent) const { return engine_->emotion(agent); }
  [[nodiscard]] Fields fields(AgentId agent) const { return engine_->fields(agent); }
  [[nodiscard]] bool is_pinned(AgentId agent) const { return engine_->is_pinned(agent); }
  void set_emotion(AgentId agent, Emotion emotion) { engine_->set_emotion(agent, emotion); }
  void pin(AgentId agent) { engine_->pin(agent); }
  void mute() { engine_->mute(); }

 private:
  Cloned<VirtualEngine> engine_;
  std::vector<Activation> activations_;
};

}  // namespace emosim::detail
