#pragma once

// The commands, apart from the flags so that the two compile side by side.

#include "emosim/app/detail/commands/analyze.ipp"
#include "emosim/app/detail/commands/compare.ipp"
#include "emosim/app/detail/commands/contagion.ipp"
#include "emosim/app/detail/commands/convert.ipp"
#include "emosim/app/detail/commands/fit.ipp"
#include "emosim/app/detail/commands/infer.ipp"
#include "emosim/app/detail/commands/lists.ipp"
#include "emosim/app/detail/commands/paper.ipp"
#include "emosim/app/detail/commands/replay.ipp"
#include "emosim/app/detail/commands/run.ipp"
#include "emosim/app/detail/commands/score.ipp"
#include "emosim/app/detail/commands/sweep.ipp"
#include "emosim/app/detail/commands/twin.ipp"
#include "emosim/app/detail/inputs.ipp"
#include "emosim/app/detail/output.ipp"
