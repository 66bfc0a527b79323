#pragma once

#include "common/print/table.hpp"

namespace rover {

/// table_text() within `width`. The first row is the heading. A cell for which there is no room
/// moves to lines of its own under its row, so that no number is broken. Of two as wide, the
/// one whose column has less `worth` goes first.
std::string fitted_table_text(const std::vector<Row>& rows, const std::vector<std::size_t>& worth,
                              std::size_t width, const Palette& palette);

}  // namespace rover
