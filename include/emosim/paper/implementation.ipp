#pragma once

// The definitions of what paper/claims.hpp declares. One source of a program includes this; emosim::app does.

#include "emosim/paper/detail/rerun.ipp"
#include "emosim/report/detail/paper_report.ipp"
