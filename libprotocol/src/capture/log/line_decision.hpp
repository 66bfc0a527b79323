#pragma once

#include "capture/log/line_reading.hpp"

namespace rover {

/// What a line's bytes are, as far as the input so far shows.
struct LineDecision {
  Bytes bytes{};
  Run run{};                 ///< the numbers that they come from
  std::string problem{};     ///< set if there are none
  std::string_view doubt{};  ///< for each record that they give
  bool is_prose = false;
  bool is_decimal = false;
  bool is_hex_by_default = false;  ///< they would be other bytes in decimal
  bool is_open = false;            ///< later lines could change the decision
};

}  // namespace rover
