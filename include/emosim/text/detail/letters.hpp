#pragma once

#include <cstdint>

namespace emosim::detail {

/// For code points past ASCII: all but the blocks of punctuation, symbols and emoji.
constexpr bool is_word_code(std::uint32_t code) {
  if (code < 0xC0) return code == 0xAA || code == 0xB5 || code == 0xBA;
  const auto within = [&](std::uint32_t first, std::uint32_t last) { return code >= first && code <= last; };
  return !(code == 0xD7 || code == 0xF7 || code == 0x60C || code == 0x61B || code == 0x61F || within(0x964, 0x965) ||
           within(0x2000, 0x2BFF) || within(0x2E00, 0x2E7F) || within(0x3000, 0x303F) || within(0xE000, 0xF8FF) ||
           within(0xFE00, 0xFE6F) || within(0xFEFF, 0xFF20) || within(0xFFF0, 0xFFFF) || within(0x1F000, 0x1FAFF) ||
           code >= 0xE0000);
}

/// Lower case for Latin, Greek and Cyrillic letters past ASCII. The C library's depends on the process's locale.
constexpr std::uint32_t lower_code(std::uint32_t code) {
  const auto within = [&](std::uint32_t first, std::uint32_t last) { return code >= first && code <= last; };
  if (code == 0x130) return 'i';
  if (code == 0x178) return 0xFF;
  if (code == 0x3C2) return 0x3C3;  // The final sigma.
  if (code == 0x386) return 0x3AC;
  if (code == 0x38C) return 0x3CC;
  if (within(0x388, 0x38A)) return code + 0x25;
  if (within(0x38E, 0x38F)) return code + 0x3F;
  if (within(0xC0, 0xDE) || within(0x391, 0x3AB) || within(0x410, 0x42F)) return code + 0x20;
  if (within(0x400, 0x40F)) return code + 0x50;
  if (within(0x139, 0x148) || within(0x179, 0x17E)) return code + code % 2;
  const bool even_is_capital = within(0x100, 0x137) || within(0x14A, 0x177) || within(0x218, 0x21B) ||
                               within(0x460, 0x481) || within(0x48A, 0x4BF) || within(0x1E00, 0x1E95) ||
                               within(0x1EA0, 0x1EFF);
  return even_is_capital ? code | 1 : code;
}

}  // namespace emosim::detail
