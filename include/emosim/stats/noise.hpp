#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include "emosim/core/errors.hpp"
#include "emosim/core/random.hpp"
#include "emosim/stats/detail/fourier.hpp"

namespace emosim {

/// Nearly Gaussian noise with mean 0 and variance 1. Only its phases are random, so every draw has the periodogram
/// f^-exponent exactly; with random amplitudes, the φ of two months would scatter by 0.1 from seed to seed.
inline std::vector<double> power_law_noise(std::size_t length, double exponent, std::uint64_t seed) {
  detail::in_range("the length of the noise", length, 1, 2e7);
  detail::in_range("the spectral exponent", exponent, 0, 2);
  RandomStream random{seed, Purpose::signal};
  std::vector<double> noise(length);
  double variance = 0;
  for (std::size_t k = 1; 2 * k < length; ++k) {
    const auto wave =
        std::polar(std::pow(static_cast<double>(k), -exponent / 2), 2 * std::numbers::pi * random.uniform());
    noise[k] = wave.real();
    noise[length - k] = wave.imag();
    variance += std::norm(wave);
  }
  if (variance == 0) return noise;
  // Hartley's transform, which is real both ways.
  const std::vector<detail::Complex> waves = detail::fourier(noise);
  for (std::size_t k = 0; k < length; ++k) noise[k] = (waves[k].real() - waves[k].imag()) / std::sqrt(variance);
  return noise;
}

}  // namespace emosim
