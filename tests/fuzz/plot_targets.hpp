#pragma once

#include <string_view>

namespace rover::test {

/// Any text, read as records and drawn both ways.
void fuzz_plot(std::string_view input);

}  // namespace rover::test
