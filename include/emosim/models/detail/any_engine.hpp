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

  [[nodiscard]] virtual const RunBase& base() const = 0;
  [[nodiscard]] virtual Step length() const = 0;
  [[nodiscard]] virtual Outcomes outcomes() const = 0;

  virtual StepSummary advance(bool with_parents) = 0;
  virtual std::vector<Emotion> replay(const Conversation& conversation, std::size_t count) = 0;
  virtual void list_activations(std::vector<Activation>& list) = 0;

  [[nodiscard]] virtual Emotion emotion(AgentId agent) const = 0;
  [[nodiscard]] virtual Fields fields(AgentId agent) const = 0;
  virtual void set_emotion(AgentId agent, Emotion emotion, Step held_until) = 0;
  [[nodiscard]] virtual std::shared_ptr<SharedSchedule> own_schedule() const = 0;
  virtual void follow(std::shared_ptr<const SharedSchedule> schedule) = 0;
  virtual void checkpoint(Archive& archive) = 0;
  [[nodiscard]] virtual std::string policy_names() const = 0;
};

template <class Policies>
class EngineOf final : public VirtualEngine {
 public:
  EngineOf(Community community, const Parameters& parameters, Policies policies)
      : engine_(std::move(community), parameters, std::move(policies)) {}
  [[nodiscard]] std::unique_ptr<VirtualEngine> clone() const override { return std::make_unique<EngineOf>(*this); }

  [[nodiscard]] const RunBase& base() const override { return engine_.base(); }
  [[nodiscard]] Step length() const override { return engine_.length(); }
  [[nodiscard]] Outcomes outcomes() const override { return engine_.outcomes(); }

  StepSummary advance(bool with_parents) override { return engine_.advance(with_parents); }
  std::vector<Emotion> replay(const Conversation& conversation, std::size_t count) override {
    return engine_.replay(conversation, count);
  }
  void list_activations(std::vector<Activation>& list) override {
    list.resize(engine_.base().timetable.active());
    engine_.for_each_activation([next = list.data()](const Activation& active) mutable { *next++ = active; });
  }

  [[nodiscard]] Emotion emotion(AgentId agent) const override { return engine_.emotion(agent); }
  [[nodiscard]] Fields fields(AgentId agent) const override { return engine_.fields(agent); }
  void set_emotion(AgentId agent, Emotion emotion, Step held_until) override {
    engine_.set_emotion(agent, emotion, held_until);
  }
  [[nodiscard]] std::shared_ptr<SharedSchedule> own_schedule() const override { return engine_.own_schedule(); }
  void follow(std::shared_ptr<const SharedSchedule> schedule) override { engine_.follow(std::move(schedule)); }
  void checkpoint(Archive& archive) override { engine_.checkpoint(archive); }
  [[nodiscard]] std::string policy_names() const override { return engine_.policy_names(); }

 private:
  Engine<Policies> engine_;
};

/// Gives a VirtualEngine the face of an Engine.
class AnyEngine {
 public:
  AnyEngine(std::unique_ptr<VirtualEngine> engine, bool is_observed)
      : engine_(std::move(engine)), is_observed_(is_observed) {}

  [[nodiscard]] const RunBase& base() const { return engine_->base(); }
  [[nodiscard]] Step length() const { return engine_->length(); }
  [[nodiscard]] Outcomes outcomes() const { return engine_->outcomes(); }

  StepSummary advance(bool with_parents) {
    are_listed_ = false;
    return engine_->advance(with_parents || is_observed_);
  }
  std::vector<Emotion> replay(const Conversation& conversation, std::size_t count) {
    return engine_->replay(conversation, count);
  }

  template <class Visit>
  void for_each_activation(Visit visit) {
    if (!std::exchange(are_listed_, true)) engine_->list_activations(activations_);
    for (const Activation& active : activations_) visit(active);
  }

  [[nodiscard]] Emotion emotion(AgentId agent) const { return engine_->emotion(agent); }
  [[nodiscard]] Fields fields(AgentId agent) const { return engine_->fields(agent); }
  void set_emotion(AgentId agent, Emotion emotion, Step held_until) {
    engine_->set_emotion(agent, emotion, held_until);
  }
  [[nodiscard]] std::shared_ptr<SharedSchedule> own_schedule() const { return engine_->own_schedule(); }
  void follow(std::shared_ptr<const SharedSchedule> schedule) { engine_->follow(std::move(schedule)); }
  void checkpoint(Archive& archive) { engine_->checkpoint(archive); }
  [[nodiscard]] std::string policy_names() const { return engine_->policy_names(); }

 private:
  Cloned<VirtualEngine> engine_;
  bool is_observed_;
  std::vector<Activation> activations_;
  bool are_listed_ = false;
};

}  // namespace emosim::detail
