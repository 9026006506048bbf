#pragma once

#include <cstdint>
#include <limits>

#include "emosim/core/detail/processor.hpp"
#include "emosim/core/message.hpp"

namespace emosim {

/// What a draw is for. Each role has a stream of its own, so swapping one policy moves no other draw.
enum class Purpose : std::uint8_t {
  initial_emotion,
  first_activation,
  reset_time,
  reset_emotion,
  perception,
  update,
  arousal_response,
  writing,
  after_writing,
  recipient,
  delay,
  signal,
  network,
  experiment,
  user,  ///< Never used by the library.
  delivery,
  reaction,
};

namespace detail {

/// The output function of SplitMix64 (Steele, Lea and Flood 2014), a bijection.
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

}  // namespace detail

/// A uniform random bit generator that is a pure function of (seed, agent, step, purpose), and nearly free to make.
/// Feed it to Boost.Random's distributions: those of `std` differ between standard libraries.
class RandomStream {
 public:
  using result_type = std::uint64_t;

  constexpr RandomStream(std::uint64_t seed, AgentId agent, Step step, Purpose purpose)
      : state_(detail::scramble(detail::scramble(seed + increment) ^
                                (std::uint64_t{agent} << 32 | static_cast<std::uint32_t>(step))) +
               static_cast<std::uint64_t>(purpose) * (increment << 56)) {}

  /// For draws that belong to no agent or step.
  constexpr explicit RandomStream(std::uint64_t seed, Purpose purpose = Purpose::user)
      : RandomStream(seed, std::numeric_limits<AgentId>::max(), never, purpose) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

  constexpr result_type operator()() { return detail::scramble(state_ += increment); }

  /// Uniform in [0, 1). Boost's uniform_01 converts all 64 bits, which costs a mispredicted branch on x86-64.
  constexpr double uniform() { return static_cast<double>(static_cast<std::int64_t>((*this)() >> 11)) * 0x1p-53; }

  /// An independent stream for each key, for one of several draws that share an agent, a step and a purpose.
  [[nodiscard]] constexpr RandomStream split(std::uint64_t key) const {
    RandomStream other = *this;
    other.state_ = detail::scramble(state_ ^ detail::scramble(key + increment));
    return other;
  }

  /// Uniform valence and arousal.
  constexpr Emotion emotion() { return {2 * uniform() - 1, uniform()}; }

 private:
  friend struct detail::Insides;

  // Purposes lie 2^56 draws apart on one SplitMix64 sequence, so they never overlap.
  static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15;
  std::uint64_t state_;
};

/// The seed of one run among many. Unlike `seed + index`, two families of runs share no member.
/// It has 48 bits, so that a spreadsheet or a JSON reader keeps it exact.
constexpr std::uint64_t derived_seed(std::uint64_t seed, std::uint64_t index) {
  return detail::scramble(RandomStream{seed, Purpose::experiment}() + index) >> 16;
}

}  // namespace emosim
