#pragma once

// All that a simulation needs. Measures, experiments, files and the Boost and Eigen adapters have headers of their own.

#include "emosim/core/version.hpp"
#include "emosim/empirical/derive.hpp"
#include "emosim/empirical/synthetic.hpp"
#include "emosim/engine/simulation.hpp"
#include "emosim/models/model.hpp"
#include "emosim/network/generators.hpp"
#include "emosim/observers/cascades.hpp"
#include "emosim/observers/progress.hpp"
#include "emosim/observers/series.hpp"
#include "emosim/observers/trajectories.hpp"
#include "emosim/policies/conversing/activity.hpp"
#include "emosim/policies/conversing/responses.hpp"
#include "emosim/policies/conversing/writing.hpp"
#include "emosim/policies/field/alternatives.hpp"
#include "emosim/policies/influence/timed_events.hpp"
#include "emosim/policies/reaction/reactions.hpp"
#include "emosim/policies/signal/noise.hpp"
#include "emosim/policies/update/brownian.hpp"
#include "emosim/policies/update/personal_baseline.hpp"
