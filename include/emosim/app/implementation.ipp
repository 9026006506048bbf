#pragma once

// All that emosim/app.hpp declares, without MPI. In a project without CMake, one source includes this and nothing else.

#include "emosim/app/detail/cluster_none.ipp"
#include "emosim/app/detail/commands.ipp"
#include "emosim/app/detail/exports.ipp"
#include "emosim/app/detail/program.ipp"
#include "emosim/paper/implementation.ipp"
#include "emosim/report/implementation.ipp"
