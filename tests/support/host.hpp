#pragma once

#include <gtest/gtest.h>

#include "support/process.hpp"

namespace rover::test {

/// A computer of the test's own: network and mount namespaces, from which no packet gets out.
/// It starts with only its loopback interface.
class Host {
 public:
  /// `neighbour` is a host that this one can be plugged into.
  explicit Host(const Host* neighbour = nullptr);

  /// A command for Process or run() that runs this one there, as the same process.
  std::string command(const std::string& there) const;

  /// Runs a command there, and throws if it fails.
  void set_up(const std::string& there) const;

  /// Lays a cable, which both call `cable`, and gives each end an address such as "192.0.2.1/24".
  void plug_into(const Host& other, const std::string& cable, const std::string& own_address,
                 const std::string& other_address) const;

 private:
  Process keeper_;
};

/// Skips a test where namespaces are forbidden, as in most containers; under CI it fails instead.
class WithHosts : public testing::Test {
 protected:
  void SetUp() override;
};

}  // namespace rover::test
