#pragma once

// The flags and the entry.

#include "emosim/app/detail/config.ipp"
#include "emosim/app/detail/flags.ipp"
#include "emosim/app/detail/main.ipp"
