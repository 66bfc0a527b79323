#pragma once

#include <deque>
#include <functional>

#include "common/cli/console.hpp"

namespace rover {

using Words = std::vector<std::string>;

/// What a value may be, for the shells' completion.
enum class Completes {
  nothing,
  file,
  message,
  field_list,
  endpoint,
  assignment,
  assignment_or_file,
  register_or_assignment
};

struct Option {
  std::string names;       ///< "-p,--protocol"
  std::string value_name;  ///< empty for a flag
  std::string help;
  std::function<void(const std::string&)> set;  ///< may throw UsageError
  Completes completes = Completes::nothing;
  Words choices{};
  Words verbs{};  ///< if not empty, the first arguments with which it may be used
  bool repeatable = false;
  bool given = false;

  std::string long_name() const { return names.substr(names.find("--")); }
  bool has_name(std::string_view name) const;
};

struct Usage {
  Words synopsis;  ///< without the tool's name
  std::string summary;
  Words examples;
  Words verbs{};  ///< the first argument, for a tool that has such

  /// What the argument after these is.
  std::function<Completes(const Words& earlier)> argument{};

  /// Fixed words that may come after these arguments.
  std::function<Words(const Words& earlier)> argument_words{};
};

/// A tool's options, declared once for parsing, --help and completion.
class CommandLine {
 public:
  CommandLine(Console& console, Usage usage) : console_(console), usage_(std::move(usage)) {}

  Option& value(std::string names, std::string value_name, std::string help,
                std::function<void(const std::string&)> set);
  Option& flag(std::string names, std::string help, bool& target);
  Option& text(std::string names, std::string value_name, std::string help, std::string& target,
               Completes completes = Completes::nothing);

  template <typename Target>
  Option& time(const std::string& names, const std::string& help, Target& target) {
    return value(names, "TIME", help,
                 [&target](const std::string& text) { target = read_time(text); });
  }

  template <typename Target>
  Option& whole(const std::string& names, const std::string& value_name, const std::string& help,
                Target& target, std::int64_t low, std::int64_t high = INT64_MAX) {
    return value(names, value_name, help, [&target, low, high](const std::string& text) {
      target = static_cast<Target>(read_whole(text, low, high));
    });
  }

  Option& real(std::string names, std::string value_name, std::string help, double& target,
               double low, double high);

  /// `choices` are in the order of the enumeration.
  template <typename Enum>
  Option& choice(const std::string& names, const std::string& value_name, const std::string& help,
                 Enum& target, const Words& choices) {
    Option& option = value(names, value_name, help, [&target, choices](const std::string& text) {
      target = static_cast<Enum>(read_choice(text, choices));
    });
    option.choices = choices;
    return option;
  }

  /// Sets the options and returns the other arguments. Throws UsageError, or Finished after
  /// --help, --version or --complete.
  Words parse(int argc, char** argv);

  bool given(std::string_view name) const;

  /// These throw UsageError if `name` is given with one of `others`, or without `needed`.
  void forbid(std::string_view name, const Words& others) const;
  void require(std::string_view name, std::string_view needed) const;

  Console& console() const { return console_; }
  const Usage& usage() const { return usage_; }
  const std::deque<Option>& options() const { return options_; }
  const Option* find(std::string_view name) const;

  /// The position of `text` among `choices`. Throws UsageError.
  static std::size_t read_choice(const std::string& text, const Words& choices);

  /// For completion. declare_serial() sets it, so that other tools need not load libserialport.
  std::function<Words()> known_endpoints = [] { return Words{}; };

 private:
  static Duration read_time(const std::string& text);
  static std::int64_t read_whole(const std::string& text, std::int64_t low, std::int64_t high);
  void check_verb(const Words& arguments) const;
  std::string help() const;

  Console& console_;
  Usage usage_;
  std::deque<Option> options_;
};

}  // namespace rover
