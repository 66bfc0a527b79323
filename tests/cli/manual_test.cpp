// The manual, the README and the completions say what the tools do.
#include <filesystem>
#include <set>

#include "core/unicode.hpp"
#include "support/examples.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace rover::test {
namespace {

TEST(Manual, EachPageHasExactlyItsToolsOptions) {
  for (const std::string& tool : tool_names) {
    const Strings options = lines_of(run(tool + " --complete --").out);
    ASSERT_GT(options.size(), 5);
    const Strings documented = lines_of(
        run(fmt::format(
                R"(sed -n '/^# OPTIONS/,/^# /p' "$SOURCE"/man/{}.1.scd | grep '^\*' | grep -oE -- '--[a-z-]+')",
                tool))
            .out);
    EXPECT_EQ(std::set(documented.begin(), documented.end()),
              std::set(options.begin(), options.end()))
        << tool;
  }
}

TEST(Manual, PassesMandocsLint) {
  const Result result = run(fmt::format("mandoc -T lint -W error '{}'/man?/*", build_path("man")));
  EXPECT_EQ(result.status, 0) << result.out << result.err;
}

TEST(Manual, EachToolsPageHasExamplesAndThenOptions) {
  for (const std::string& tool : tool_names) {
    const Strings sections =
        lines_of(run(fmt::format(R"(grep -m 5 '^# ' "$SOURCE"/man/{}.1.scd)", tool)).out);
    EXPECT_EQ(sections,
              (Strings{"# NAME", "# SYNOPSIS", "# DESCRIPTION", "# EXAMPLES", "# OPTIONS"}))
        << tool;
  }
}

TEST(Manual, ThePageThatEveryoneReadsStaysShort) {
  EXPECT_LE(split_words(slurp(source_path("man/rover-tools.7.scd"))).size(), 2200);
}

TEST(Manual, EveryPageThatItNamesExists) {
  const Strings named = lines_of(
      run(R"(grep -ohP '\*\Krover-[a-z]+\*\(\d' "$SOURCE"/man/*.scd | sed 's/\*(/./' | sort -u)")
          .out);
  ASSERT_GT(named.size(), 15);
  for (const std::string& page : named)
    EXPECT_TRUE(std::filesystem::exists(source_path("man/" + page + ".scd"))) << page;
}

TEST(Help, FitsEightyColumnsAndEndsWithExamples) {
  for (const std::string& tool : tool_names) {
    const Strings help = lines_of(run(tool + " --help").out);
    for (const std::string& line : help) EXPECT_LE(count_characters(line), 80) << line;
    EXPECT_TRUE(has(help.back(), tool));
    EXPECT_TRUE(run(tool + " --version").out.starts_with(tool + " (rover-tools) "));
  }
}

/// Types `line` and a tab into an interactive shell, and returns the words that it then holds.
std::string complete_in(const std::string& shell, const std::string& line) {
  const std::string bash = R"(PS1='ready> '; source "$SOURCE"/completions/rover-tools.bash)";
  const std::string zsh =
      R"(PS1='ready> '; fpath=("$SOURCE"/completions $fpath); autoload compinit; compinit -u -D; bindkey -e)";
  write_scratch(".bashrc", bash);
  write_scratch(".zshrc", zsh);
  Process terminal(fmt::format("exec socat - 'EXEC:{} -i,pty,setsid,ctty,stderr'", shell));
  terminal.wait_for_out("ready> ");
  terminal.write(line + "\t@\x01printf '<%s>' \n");
  terminal.wait_for_out("@>");
  const std::string& screen = terminal.out();
  const std::size_t start = screen.rfind("<" + line.substr(0, line.find(' ')) + ">");
  return screen.substr(start, screen.rfind("@>") + 2 - start);
}

struct Completion {
  std::string typed;
  std::string last_word;
};

const std::vector<Completion> completions{
    {"rover-sniff --list-p", "--list-ports"},
    {"rover-decode -p planetary.st", "planetary.status"},
    {"rover-decode -L mine.toml -p mi", "mine"},
    {"rover-decode --output=ex", "--output=explain"},
    {"rover-decode -L mine.t", "mine.toml"},
    {"rover-encode -p planetary.command mis", "mission_mode="},
    {"rover-send ./port -p planetary.command mission_mode=re", "mission_mode=recharge"},
    {"susp-drive ud", "udp://"},
    {"rover-guess --no-b", "--no-builtins"},
    {"rover-plot -p wt901 --fields rol", "roll"},
    {"rover-reg ./port -p xl430 present_te", "present_temperature"},
    {"rover-reg ./port -p dynamixel1 mode=wh", "mode=wheel"},
    {"rover-scan ./port -p sts", "sts3215"},
    {"rover-sim cop", "coproc"},
    {"coproc-packet build peri", "periodic"},
};

void write_own_layout() {
  write_scratch("mine.toml", "name='mine'\n[[messages]]\nname='m'\nfields=[{name='a',bits=8}]");
}

TEST(Completion, InBashAndZsh) {
  write_own_layout();
  for (const std::string shell : {"bash", "zsh"}) {
    for (const auto& [typed, word] : completions) {
      const std::string words = complete_in(shell, typed);
      // A finished word gets a space after it, and one that goes on does not.
      const bool goes_on = is_one_of(word.back(), "=/") || word == "mine";
      EXPECT_TRUE(words.ends_with("<" + word + (goes_on ? "@>" : "><@>")))
          << shell << ": " << words;
    }
  }
}

TEST(Completion, InFish) {
  write_own_layout();
  for (const auto& [typed, word] : completions) {
    const Result result = run(fmt::format(
        R"(fish -N -c 'source $SOURCE/completions/rover-tools.fish; complete -C "{}"')", typed));
    EXPECT_EQ(result.out.substr(0, result.out.find_first_of("\t\n")), word) << result.err;
  }
}

}  // namespace
}  // namespace rover::test
