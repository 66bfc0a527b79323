#pragma once

#include <gtest/gtest.h>

#include <cstdlib>

#include "core/text.hpp"
#include "support/data.hpp"

namespace rover::test {

inline testing::AssertionResult has(std::string_view text, std::string_view part) {
  if (contains(text, part))
    return testing::AssertionSuccess() << "found \"" << part << "\" in:\n" << text;
  return testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text;
}

inline bool is_under_ci() {
  const char* ci = std::getenv("CI");
  return ci != nullptr && *ci != '\0';
}

}  // namespace rover::test

/// Skips a test that this machine cannot run. Under CI nothing may be missing, so there it fails.
#define SKIP_UNLESS(condition, why)                          \
  do {                                                       \
    if (condition) break;                                    \
    if (::rover::test::is_under_ci()) GTEST_FAIL() << (why); \
    GTEST_SKIP() << (why);                                   \
  } while (false)
