#pragma once

#include <bit>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <vector>

#include "emosim/core/random.hpp"
#include "emosim/stats/detail/fourier.hpp"

namespace emosim {

/// Gaussian noise with S(f) ∝ f^-exponent, mean 0 and variance 1 in expectation.
inline std::vector<double> power_law_noise(std::size_t length, double exponent, std::uint64_t seed) {
  detail::in_range("the length of the noise", length, 1, 1e8);
  detail::in_range("the spectral exponent", exponent, 0, 2);
  // Twice the length or more, so that the end is not tied to the start.
  const std::size_t padded = std::bit_ceil(2 * length + 2);
  RandomStream random{seed, Purpose::signal};
  boost::random::normal_distribution<double> normal;
  std::vector<detail::Complex> spectrum(padded);
  double variance = 0;
  for (std::size_t k = 1; k < padded / 2; ++k) {
    const double amplitude = std::pow(static_cast<double>(k), -exponent / 2);
    spectrum[k] = amplitude * detail::Complex{normal(random), normal(random)};
    variance += amplitude * amplitude;
  }
  std::vector<detail::Complex> wave;
  Eigen::FFT<double>{}.fwd(wave, spectrum);
  std::vector<double> noise(length);
  for (std::size_t k = 0; k < length; ++k) noise[k] = wave[k].real() / std::sqrt(variance);
  return noise;
}

}  // namespace emosim
