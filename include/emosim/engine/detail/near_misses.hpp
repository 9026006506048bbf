#pragma once

#include "emosim/policies/context.hpp"

// An optional hook under a wrong name would never be called. C++20 cannot list a type's members, so these try the
// likely names. Each must also take the hook's arguments, which leaves a policy's other members alone.
namespace emosim::detail {

#define EMOSIM_CALLS(call) \
  requires(Policy & policy, const Setup& setup, ParameterList& list, Context& at) { policy.call; }

template <class Policy>
concept MisspellsPrepare =
    EMOSIM_CALLS(prepair(setup)) || EMOSIM_CALLS(preprare(setup)) || EMOSIM_CALLS(prepear(setup)) ||
    EMOSIM_CALLS(prepares(setup)) || EMOSIM_CALLS(prepared(setup)) || EMOSIM_CALLS(preparation(setup)) ||
    EMOSIM_CALLS(Prepare(setup)) || EMOSIM_CALLS(setup(setup)) || EMOSIM_CALLS(set_up(setup)) ||
    EMOSIM_CALLS(Setup(setup)) || EMOSIM_CALLS(init(setup)) || EMOSIM_CALLS(initialise(setup)) ||
    EMOSIM_CALLS(initialize(setup)) || EMOSIM_CALLS(pepare(setup)) || EMOSIM_CALLS(perpare(setup)) ||
    EMOSIM_CALLS(preapre(setup)) || EMOSIM_CALLS(preare(setup)) || EMOSIM_CALLS(prepae(setup)) ||
    EMOSIM_CALLS(prepaer(setup)) || EMOSIM_CALLS(prepar(setup)) || EMOSIM_CALLS(preprae(setup)) ||
    EMOSIM_CALLS(prepre(setup)) || EMOSIM_CALLS(prpare(setup)) || EMOSIM_CALLS(prpeare(setup)) ||
    EMOSIM_CALLS(repare(setup)) || EMOSIM_CALLS(rpepare(setup));

template <class Policy>
concept MisspellsParameters =
    EMOSIM_CALLS(parameter(list)) || EMOSIM_CALLS(params(list)) || EMOSIM_CALLS(paramters(list)) ||
    EMOSIM_CALLS(parmeters(list)) || EMOSIM_CALLS(parametres(list)) || EMOSIM_CALLS(paramaters(list)) ||
    EMOSIM_CALLS(perameters(list)) || EMOSIM_CALLS(Parameters(list)) || EMOSIM_CALLS(declare(list)) ||
    EMOSIM_CALLS(declare_parameters(list)) || EMOSIM_CALLS(add_parameters(list));

template <class Policy>
concept MisspellsAfterWriting =
    EMOSIM_CALLS(after_write(Emotion{}, at)) || EMOSIM_CALLS(after_writting(Emotion{}, at)) ||
    EMOSIM_CALLS(after_writng(Emotion{}, at)) || EMOSIM_CALLS(after_written(Emotion{}, at)) ||
    EMOSIM_CALLS(after_wrote(Emotion{}, at)) || EMOSIM_CALLS(afterwriting(Emotion{}, at)) ||
    EMOSIM_CALLS(afterWriting(Emotion{}, at)) || EMOSIM_CALLS(AfterWriting(Emotion{}, at)) ||
    EMOSIM_CALLS(afterWrite(Emotion{}, at)) || EMOSIM_CALLS(on_write(Emotion{}, at)) ||
    EMOSIM_CALLS(post_write(Emotion{}, at)) || EMOSIM_CALLS(after_posting(Emotion{}, at)) ||
    EMOSIM_CALLS(after_sending(Emotion{}, at));

template <class Policy>
concept MisspellsInitial =
    EMOSIM_CALLS(inital(at)) || EMOSIM_CALLS(intial(at)) || EMOSIM_CALLS(initail(at)) || EMOSIM_CALLS(initials(at)) ||
    EMOSIM_CALLS(Initial(at)) || EMOSIM_CALLS(initial_emotion(at)) || EMOSIM_CALLS(initial_state(at)) ||
    EMOSIM_CALLS(initialise(at)) || EMOSIM_CALLS(initialize(at)) || EMOSIM_CALLS(init(at));

template <class Policy>
concept MisspellsResidual =
    EMOSIM_CALLS(residal(at)) || EMOSIM_CALLS(resdual(at)) || EMOSIM_CALLS(residul(at)) || EMOSIM_CALLS(residuel(at)) ||
    EMOSIM_CALLS(residue(at)) || EMOSIM_CALLS(Residual(at)) || EMOSIM_CALLS(residual_wait(at));

template <class Policy>
concept MisspellsBounds = EMOSIM_CALLS(bound().low) || EMOSIM_CALLS(bonds().low) || EMOSIM_CALLS(boudns().low) ||
                          EMOSIM_CALLS(get_bounds().low);

template <class Policy>
concept MisspellsLength =
    EMOSIM_CALLS(lenght()) || EMOSIM_CALLS(lengt()) || EMOSIM_CALLS(legnth()) || EMOSIM_CALLS(Length());

template <class Policy>
concept MisspellsOutcomes = EMOSIM_CALLS(outcome().front().name) || EMOSIM_CALLS(outcoms().front().name) ||
                            EMOSIM_CALLS(outcomes().front().name);

/// These two also find an overloaded or generic hook with a wrong signature.
template <class Policy>
concept PreparesWrongly = requires(Policy& policy, Setup& setup) {
  policy.prepare(setup);
} || EMOSIM_CALLS(prepare(setup.community)) || EMOSIM_CALLS(prepare(setup.parameters)) || EMOSIM_CALLS(prepare());

template <class Policy>
concept NamesAfterWriting = EMOSIM_CALLS(after_writing(Emotion{}, at)) || EMOSIM_CALLS(after_writing(Emotion{}));

#undef EMOSIM_CALLS

}  // namespace emosim::detail
