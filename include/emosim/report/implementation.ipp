#pragma once

// The definitions of report/. One source of a program includes this; the target emosim::app does.

#include "emosim/report/detail/conversation_section.ipp"
#include "emosim/report/detail/drawings.ipp"
#include "emosim/report/detail/emotion_section.ipp"
#include "emosim/report/detail/network_section.ipp"
#include "emosim/report/detail/plots.ipp"
#include "emosim/report/detail/results.ipp"
#include "emosim/report/detail/run_section.ipp"
#include "emosim/report/detail/series_section.ipp"
#include "emosim/report/detail/sheet.ipp"
#include "emosim/report/detail/tail_section.ipp"
#include "emosim/report/detail/view.ipp"
