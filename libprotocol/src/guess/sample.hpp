#pragma once

#include "capture/capture_reader.hpp"
#include "recognition/trial.hpp"

namespace rover::guess {

using Input = InputStart;

/// Bytes that belong together, and where a user finds them.
struct Excerpt {
  Bytes bytes{};
  std::uint64_t line = 0;  ///< 0 if the input has none
  std::size_t offset = 0;  ///< in the stream, if it was cut from that

  std::string where() const {
    return line != 0 ? fmt::format("line {}", line) : fmt::format("offset {}", offset);
  }
};

using Excerpts = std::vector<Excerpt>;

/// The bytes of some inputs, both as they came and joined.
struct Sample {
  Excerpts units;  ///< lines, datagrams, or what lay between silences
  std::string_view unit_name = "line";
  Bytes stream;  ///< one channel after another
  bool is_partial = false;

  /// The input is text that spells no bytes, or may as well be numbers.
  bool is_typed = false;
  bool may_be_typed = false;
};

/// Reads inputs in any form that rover-decode reads. One that has no such form is its own bytes.
Sample take_sample(const std::vector<Input>& inputs, const ReadOptions& options);

}  // namespace rover::guess
