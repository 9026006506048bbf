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
  [[nodiscard]] virtual const Society& society() const = 0;
  [[nodiscard]] virtual Step length() const = 0;
  [[nodiscard]] virtual Outcomes outcomes() const = 0;

  virtual StepSummary advance(bool with_parents, const Beat* beat) = 0;
  virtual std::vector<Emotion> replay(const Conversation& conversation, std::size_t count) = 0;
  [[nodiscard]] virtual const Mail& mail() const = 0;
  virtual void list_activations(std::vector<Activation>& list) = 0;

  [[nodiscard]] virtual Emotion emotion(AgentId agent) const = 0;
  [[nodiscard]] virtual Fields fields(AgentId agent) const = 0;
  [[nodiscard]] virtual bool is_pinned(AgentId agent) const = 0;
  virtual void set_emotion(AgentId agent, Emotion emotion) = 0;
  virtual void pin(AgentId agent) = 0;
  virtual void checkpoint(Archive& archive) = 0;
  [[nodiscard]] virtual std::string policy_names() const = 0;
};

template <class Policies>
class EngineOf final : public VirtualEngine {
 public:
  EngineOf(Community community, const Parameters& parameters, Policies policies)
      : engine_(std::move(community), parameters, std::move(policies)) {}
  [[nodiscard]] std::unique_ptr<VirtualEngine> clone() const override { return std::make_unique<EngineOf>(*this); }

  [[nodiscard]] const Community& community() const override { return engine_.community(); }
  [[nodiscard]] const Parameters& parameters() const override { return engine_.parameters(); }
  [[nodiscard]] const Society& society() const override { return engine_.society(); }
  [[nodiscard]] Step length() const override { return engine_.length(); }
  [[nodiscard]] Outcomes outcomes() const override { return engine_.outcomes(); }

  StepSummary advance(bool with_parents, const Beat* beat) override { return engine_.advance(with_parents, beat); }
  std::vector<Emotion> replay(const Conversation& conversation, std::size_t count) override {
    return engine_.replay(conversation, count);
  }
  [[nodiscard]] const Mail& mail() const override { return engine_.mail(); }
  void list_activations(std::vector<Activation>& list) override {
    list.resize(engine_.active());
    engine_.for_each_activation([next = list.data()](const Activation& active) mutable { *next++ = active; });
  }

  [[nodiscard]] Emotion emotion(AgentId agent) const override { return engine_.emotion(agent); }
  [[nodiscard]] Fields fields(AgentId agent) const override { return engine_.fields(agent); }
  [[nodiscard]] bool is_pinned(AgentId agent) const override { return engine_.is_pinned(agent); }
  void set_emotion(AgentId agent, Emotion emotion) override { engine_.set_emotion(agent, emotion); }
  void pin(AgentId agent) override { engine_.pin(agent); }
  void checkpoint(Archive& archive) override { engine_.checkpoint(archive); }
  [[nodiscard]] std::string policy_names() const override { return engine_.policy_names(); }

 private:
  Engine<Policies> engine_;
};

/// Gives a VirtualEngine the face of an Engine.
class AnyEngine {
 public:
  AnyEngine(std::unique_ptr<VirtualEngine> engine, bool is_gauged)
      : engine_(std::move(engine)), is_gauged_(is_gauged) {}

  [[nodiscard]] const Community& community() const { return engine_->community(); }
  [[nodiscard]] const Parameters& parameters() const { return engine_->parameters(); }
  [[nodiscard]] const Society& society() const { return engine_->society(); }
  [[nodiscard]] Step step() const { return society().walls.step(); }
  [[nodiscard]] Step length() const { return engine_->length(); }
  [[nodiscard]] Outcomes outcomes() const { return engine_->outcomes(); }

  StepSummary advance(bool with_parents, const Beat* beat) {
    are_listed_ = false;
    return engine_->advance(with_parents || is_gauged_, beat);
  }
  std::vector<Emotion> replay(const Conversation& conversation, std::size_t count) {
    return engine_->replay(conversation, count);
  }
  [[nodiscard]] const Mail& mail() const { return engine_->mail(); }

  template <class Visit>
  void for_each_activation(Visit visit) {
    if (!std::exchange(are_listed_, true)) engine_->list_activations(activations_);
    for (const Activation& active : activations_) visit(active);
  }

  [[nodiscard]] Emotion emotion(AgentId agent) const { return engine_->emotion(agent); }
  [[nodiscard]] Fields fields(AgentId agent) const { return engine_->fields(agent); }
  [[nodiscard]] bool is_pinned(AgentId agent) const { return engine_->is_pinned(agent); }
  void set_emotion(AgentId agent, Emotion emotion) { engine_->set_emotion(agent, emotion); }
  void pin(AgentId agent) { engine_->pin(agent); }
  void checkpoint(Archive& archive) { engine_->checkpoint(archive); }
  [[nodiscard]] std::string policy_names() const { return engine_->policy_names(); }

 private:
  Cloned<VirtualEngine> engine_;
  bool is_gauged_;
  std::vector<Activation> activations_;
  bool are_listed_ = false;
};

}  // namespace emosim::detail
