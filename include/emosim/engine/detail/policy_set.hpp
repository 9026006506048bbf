#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "emosim/engine/detail/near_misses.hpp"
#include "emosim/policies/activity/samplers.hpp"
#include "emosim/policies/field/paper.hpp"
#include "emosim/policies/influence/resets.hpp"
#include "emosim/policies/recipient/rules.hpp"
#include "emosim/policies/signal/recorded.hpp"
#include "emosim/policies/update/paper.hpp"
#include "emosim/policies/writing/rules.hpp"

namespace emosim::detail {

template <class Role, class... Policies>
inline constexpr int count_of = (int{HasRole<Policies, Role>} + ... + 0);

template <class Policy, class... Policies>
inline constexpr int copies_of = (int{std::same_as<Policy, Policies>} + ... + 0);

template <class Role, class Default, class... Policies>
struct Chosen {
  using type = Default;
};
template <class Role, class Default, class First, class... Rest>
struct Chosen<Role, Default, First, Rest...>
    : std::conditional_t<HasRole<First, Role>, std::type_identity<First>, Chosen<Role, Default, Rest...>> {};

/// The argument of this type, or else a default-constructed one.
template <class Policy>
Policy given() {
  static_assert(std::default_initializable<Policy>,
                "emosim: this policy has no default value, so pass one to the Simulation's constructor");
  return Policy();
}
template <class Policy, class First, class... Rest>
Policy given(const First& first, const Rest&... rest) {
  if constexpr (std::same_as<Policy, First>) {
    return first;
  } else {
    return given<Policy>(rest...);
  }
}

template <class Policy>
concept Copies = std::copy_constructible<Policy>;

template <class Policy>
concept PreparesIfItSaysSo =
    Prepares<Policy> || !(requires { &Policy::prepare; } || PreparesWrongly<Policy> || MisspellsPrepare<Policy>);

/// A list that is taken by value or as const could set nothing.
template <class Policy>
concept DeclaresIfItSaysSo = !requires(Policy& policy, const Parameters& given) {
  policy.parameters(ParameterList{given});
} && (Declares<Policy> || !MisspellsParameters<Policy>);

template <class Policy>
concept GivesOutcomesIfItSaysSo = GivesOutcomes<Policy> || !MisspellsOutcomes<Policy>;

/// A hook that only another role has, or that is nearly one of this role's.
template <class Policy>
concept StrayHook =
    (NamesAfterWriting<Policy> && !(HasRole<Policy, role::writing_rule> && ChangesWriter<Policy>)) ||
    (MisspellsAfterWriting<Policy> && !ChangesWriter<Policy>) ||
    ((HasRole<Policy, role::valence_response> || HasRole<Policy, role::arousal_response>) &&
     (SetsInitialEmotion<Policy> || HasBounds<Policy>)) ||
    (HasRole<Policy, role::emotion_update> &&
     ((MisspellsInitial<Policy> && !SetsInitialEmotion<Policy>) || (MisspellsBounds<Policy> && !HasBounds<Policy>))) ||
    (HasRole<Policy, role::activity_sampler> && MisspellsResidual<Policy> && !HasResidual<Policy>) ||
    (HasRole<Policy, role::driving_signal> && MisspellsLength<Policy> && !HasLength<Policy>);

template <class Policy>
concept KnownRole = HasRole<Policy, role::graph_adapter> || HasRole<Policy, role::field_aggregator> ||
                    HasRole<Policy, role::emotion_update> || HasRole<Policy, role::valence_response> ||
                    HasRole<Policy, role::arousal_response> || HasRole<Policy, role::driving_signal> ||
                    HasRole<Policy, role::activity_sampler> || HasRole<Policy, role::recipient_choice> ||
                    HasRole<Policy, role::writing_rule> || HasRole<Policy, role::outside_influence>;

template <class Policy>
inline constexpr bool fills_its_role =
    Copies<Policy> && PreparesIfItSaysSo<Policy> && DeclaresIfItSaysSo<Policy> && GivesOutcomesIfItSaysSo<Policy> &&
    !StrayHook<Policy> &&
    (GraphAdapter<Policy> || FieldAggregator<Policy> || EmotionUpdate<Policy> || ValenceResponse<Policy> ||
     ArousalResponse<Policy> || DrivingSignal<Policy> || ActivitySampler<Policy> || RecipientChoice<Policy> ||
     WritingRule<Policy> || OutsideInfluence<Policy>);

template <class Policy>
constexpr bool explain_policy() {
  static_assert(meets(true, KnownRole<Policy>),
                "emosim: a policy needs a role, such as: using role = emosim::role::valence_response;");
  static_assert(meets(true, Copies<Policy>), "emosim: a policy must be copyable");
  static_assert(meets(true, PreparesIfItSaysSo<Policy>),
                "emosim: a policy's prepare must be spelt, and be: void prepare(const Setup&)");
  static_assert(meets(true, DeclaresIfItSaysSo<Policy>),
                "emosim: a policy's parameters must be spelt, and be: void parameters(ParameterList&)");
  static_assert(meets(true, GivesOutcomesIfItSaysSo<Policy>),
                "emosim: a policy's outcomes must be spelt, and be: Outcomes outcomes() const");
  static_assert(meets(HasRole<Policy, role::graph_adapter>, GraphAdapter<Policy>),
                "emosim: a graph adapter needs: size() const, and for_each_link(visit) const, which calls visit(Edge)");
  static_assert(meets(HasRole<Policy, role::field_aggregator>, FieldAggregator<Policy>),
                "emosim: a field aggregator needs: void deliver(const Delivery&, const Walls&) and Fields "
                "perceive(Emotion, const Walls&, Context&) const; with a Memory, each takes it after the walls");
  static_assert(meets(HasRole<Policy, role::emotion_update>, EmotionUpdate<Policy>),
                "emosim: an emotion update needs: Emotion relax(Emotion, Step, Context&) const and Emotion "
                "respond(Emotion, Fields, Context&); optional are Bounds bounds() const and Emotion initial(Context&)");
  static_assert(meets(HasRole<Policy, role::valence_response>, ValenceResponse<Policy>),
                "emosim: a valence response needs: double operator()(double valence, double field), optionally with a "
                "Context& last");
  static_assert(meets(HasRole<Policy, role::arousal_response>, ArousalResponse<Policy>),
                "emosim: an arousal response needs: double operator()(double arousal, double field), optionally with a "
                "Context& last");
  static_assert(meets(HasRole<Policy, role::driving_signal>, DrivingSignal<Policy>),
                "emosim: a driving signal needs: double operator()(Step), optionally with a Context& last; optional is "
                "Step length() const");
  static_assert(meets(HasRole<Policy, role::activity_sampler>, ActivitySampler<Policy>),
                "emosim: an activity sampler needs: Step operator()(Context&); optional is Step residual(Context&)");
  static_assert(meets(HasRole<Policy, role::recipient_choice>, RecipientChoice<Policy>),
                "emosim: a recipient choice needs: AgentId operator()(Emotion, const Friends&, Context&)");
  static_assert(meets(HasRole<Policy, role::writing_rule>, WritingRule<Policy>),
                "emosim: a writing rule needs: std::optional<Emotion> operator()(Emotion, Context&); optional is "
                "Emotion after_writing(Emotion, Context&)");
  static_assert(meets(HasRole<Policy, role::outside_influence>, OutsideInfluence<Policy>),
                "emosim: an outside influence needs: LastReset last_reset(Step since, Context&) const");
  static_assert(
      meets(true, !StrayHook<Policy>),
      "emosim: a hook is misspelt or in the wrong role: after_writing is a writing rule's, initial and bounds an "
      "emotion update's, residual an activity sampler's, and length a driving signal's");
  return fills_its_role<Policy>;
}

template <class... Policies>
constexpr bool explain_policies() {
  constexpr int responses =
      count_of<role::valence_response, Policies...> + count_of<role::arousal_response, Policies...>;
  static_assert(count_of<role::graph_adapter, Policies...> < 2, "emosim: two policies are a graph adapter; keep one");
  static_assert(count_of<role::field_aggregator, Policies...> < 2,
                "emosim: two policies are a field aggregator; keep one");
  static_assert(count_of<role::emotion_update, Policies...> < 2,
                "emosim: two policies are an emotion update; keep one");
  static_assert(count_of<role::valence_response, Policies...> < 2,
                "emosim: two policies are a valence response; keep one");
  static_assert(count_of<role::arousal_response, Policies...> < 2,
                "emosim: two policies are an arousal response; keep one");
  static_assert(count_of<role::driving_signal, Policies...> < 2, "emosim: two policies are a driving signal; keep one");
  static_assert(count_of<role::activity_sampler, Policies...> < 2,
                "emosim: two policies are an activity sampler; keep one");
  static_assert(count_of<role::recipient_choice, Policies...> < 2,
                "emosim: two policies are a recipient choice; keep one");
  static_assert(count_of<role::writing_rule, Policies...> < 2, "emosim: two policies are a writing rule; keep one");
  static_assert(count_of<role::outside_influence, Policies...> < 2,
                "emosim: two policies are an outside influence; keep one");
  static_assert(count_of<role::emotion_update, Policies...> == 0 || responses == 0,
                "emosim: an emotion update replaces the valence response and the arousal response; give the update or "
                "the responses");
  return (explain_policy<Policies>() && ...);
}

/// One policy for each role.
template <class... Policies>
struct PolicySet {
  template <class Role, class Default>
  using For = typename Chosen<Role, Default, Policies...>::type;

  using Valence = For<role::valence_response, PaperValence>;
  using Arousal = For<role::arousal_response, PaperArousal>;
  using Update = For<role::emotion_update, PaperUpdate<Valence, Arousal>>;
  static constexpr bool composed = count_of<role::emotion_update, Policies...> == 0;

  template <class... Given>
  explicit PolicySet(std::in_place_t, const Given&... values)
      : fields(given<decltype(fields)>(values...)),
        update(make_update(values...)),
        signal(given<decltype(signal)>(values...)),
        activity(given<decltype(activity)>(values...)),
        recipient(given<decltype(recipient)>(values...)),
        writing(given<decltype(writing)>(values...)),
        influence(given<decltype(influence)>(values...)) {}

  /// Calls `visit` with the policy of each role.
  static void for_each(auto& set, auto visit) {
    [&](auto&... policies) { (visit(policies), ...); }(set.fields, set.update, set.signal, set.activity, set.recipient,
                                                       set.writing, set.influence);
  }

  /// Gives the policies the values in `asked.own`, and returns all that they declare.
  std::vector<OwnParameter> declare_all(const Parameters& asked) {
    ParameterList list{asked};
    for_each(*this, [&](auto& policy) { declare(policy, list); });
    return list.declared();
  }

  void prepare_all(const Setup& setup) {
    for_each(*this, [&](auto& policy) { prepare(policy, setup); });
  }

  [[nodiscard]] Outcomes outcomes() const {
    Outcomes all;
    for_each(*this, [&](const auto& policy) { add_outcomes(all, outcomes_from(policy)); });
    return all;
  }

  template <class... Given>
  static Update make_update(const Given&... values) {
    if constexpr (composed) {
      return Update{given<Valence>(values...), given<Arousal>(values...)};
    } else {
      return given<Update>(values...);
    }
  }

  template <class... Given>
  static Community with_graph(Community community, const Given&... values) {
    if constexpr (count_of<role::graph_adapter, Policies...> > 0) {
      community.network = Network{given<For<role::graph_adapter, Network>>(values...)};
    }
    return community;
  }

  [[nodiscard]] const auto& get(role::field_aggregator) const { return fields; }
  [[nodiscard]] const auto& get(role::emotion_update) const { return update; }
  [[nodiscard]] const auto& get(role::valence_response) const { return update.valence_response(); }
  [[nodiscard]] const auto& get(role::arousal_response) const { return update.arousal_response(); }
  [[nodiscard]] const auto& get(role::driving_signal) const { return signal; }
  [[nodiscard]] const auto& get(role::activity_sampler) const { return activity; }
  [[nodiscard]] const auto& get(role::recipient_choice) const { return recipient; }
  [[nodiscard]] const auto& get(role::writing_rule) const { return writing; }
  [[nodiscard]] const auto& get(role::outside_influence) const { return influence; }

  For<role::field_aggregator, PaperFields> fields;
  Update update;
  For<role::driving_signal, RecordedSignal> signal;
  For<role::activity_sampler, EmpiricalActivity> activity;
  For<role::recipient_choice, PaperRecipient> recipient;
  For<role::writing_rule, PaperWriting> writing;
  For<role::outside_influence, PaperResets> influence;
};

/// With a faulty policy, the sentence above stays the only error.
template <class... Policies>
using CheckedPolicySet = std::conditional_t<explain_policies<Policies...>(), PolicySet<Policies...>, PolicySet<>>;

}  // namespace emosim::detail
