// What a release printed must stay, and what it stored must open: see data/README.md.
#include "support/expect.hpp"
#include "support/process.hpp"

namespace rover::test {
namespace {

/// A transcript is "$ command", its standard output, and "[status N]", many times over.
void expect_transcript(const std::string& name, std::size_t commands) {
  std::string command;
  std::string expected;
  std::size_t ran = 0;
  for (const std::string& line : lines_of(slurp(data_path("released/" + name)))) {
    if (line.starts_with("$ ")) {
      command = line.substr(2);
      continue;
    }
    expected += line + '\n';
    if (!line.starts_with("[status ")) continue;
    const Result result = run("cd \"$DATA\"/released; export TZ=UTC; " + command);
    EXPECT_EQ(fmt::format("{}[status {}]\n", result.out, result.status),
              std::exchange(expected, ""))
        << command << '\n'
        << result.err;
    ++ran;
  }
  EXPECT_GE(ran, commands);
}

TEST(Released, ScriptsGetTheSameOutputAndStatus) { expect_transcript("promised.txt", 176); }

TEST(Released, ScriptsOfTheSecondReleaseGetTheSameToo) { expect_transcript("promised-2.txt", 47); }

TEST(Released, PeopleSeeTheSameScreens) { expect_transcript("screens.txt", 41); }

}  // namespace
}  // namespace rover::test
