#pragma once

// The definitions of paper/. One source of a program includes this; the target emosim::app does.

#include "emosim/paper/detail/figures.ipp"
#include "emosim/paper/detail/report.ipp"
#include "emosim/paper/detail/rerun.ipp"
