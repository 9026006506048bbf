#pragma once

#include "emosim/io/results/report_options.hpp"
