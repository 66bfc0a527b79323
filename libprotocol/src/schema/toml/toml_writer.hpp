#pragma once

#include "schema/spec.hpp"

namespace rover {

/// A description as a layout file, laid out as the built-in ones are: the tables at its top are
/// sections, and a list of tables in a section has a line for each. Only these keep their comments.
std::string write_toml(const Spec& root);

}  // namespace rover
