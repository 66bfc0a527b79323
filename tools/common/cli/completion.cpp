#include "common/cli/completion.hpp"

#include "codec/field_path.hpp"
#include "common/cli/protocol_options.hpp"
#include "common/print/field_choice.hpp"
#include "registers/models.hpp"

namespace rover {
namespace {

/// What the words before the cursor have said.
struct Context {
  const CommandLine& command_line;
  Words arguments{};
  ProtocolOptions protocol{};
  const Option* awaiting_value = nullptr;

  void take_value(const Option& option, std::string value) {
    const char* home = std::getenv("HOME");
    if (value.starts_with("~/") && home != nullptr) value.replace(0, 1, home);
    if (option.has_name("--protocol")) protocol.name = value;
    if (option.has_name("--layout")) protocol.layouts.push_back(value);
  }
};

Context read_context(const CommandLine& command_line, const Words& words) {
  Context context{command_line};
  for (const std::string& word : words) {
    const std::size_t equals = word.find('=');
    if (const Option* awaiting = std::exchange(context.awaiting_value, nullptr)) {
      context.take_value(*awaiting, word);
    } else if (const Option* option = command_line.find(word.substr(0, equals))) {
      if (equals != word.npos) context.take_value(*option, word.substr(equals + 1));
      if (equals == word.npos && !option->value_name.empty()) context.awaiting_value = option;
    } else if (!word.starts_with('-')) {
      context.arguments.push_back(word);
    }
  }
  return context;
}

Words endpoints(const Context& context, const std::string& typed) {
  Words words = context.command_line.known_endpoints();
  if (!typed.empty() && is_one_of(typed[0], "/.~") && !typed.starts_with("/dev/tty")) {
    words.emplace_back(":files");
  }
  return words;
}

Words fields(const Context& context, const std::string& typed, bool as_assignments) {
  if (context.protocol.name.empty()) return {};
  const Catalog catalog = context.protocol.load();
  const std::string before = typed.substr(0, typed.rfind(',') + 1);
  Words words;
  for (const Message* message : catalog.select(context.protocol.name)) {
    for (const std::string& key : record_keys(message->info())) {
      const auto assigns = [&](const std::string& word) { return word.starts_with(key + '='); };
      if (!as_assignments) {
        words.push_back(before + key);
      } else if (assigns(typed)) {
        for (const std::string& name : find_field(message->info(), key)->names) {
          words.push_back(fmt::format("{}={}", key, name));
        }
      } else if (std::ranges::none_of(context.arguments, assigns)) {
        words.push_back(key + '=');
      }
    }
    for (const std::string& path : inner_paths(message->info(), typed.substr(before.size()))) {
      if (!as_assignments) {
        words.push_back(before + path);
      } else if (may_be_path(typed) && !contains(path, "[]")) {
        words.push_back(path + '=');
      }
    }
  }
  return words;
}

Words value_names(const Register& one) {
  Words names;
  for (const Register::Code& code : one.codes) names.push_back(code.name);
  for (const NamedValue& named : one.field().names) names.push_back(named.name);
  return names;
}

/// Those of the protocol, or if it has none, of its models.
Words register_names(const Context& context, const std::string& typed) {
  const Catalog catalog = context.protocol.load();
  const std::string& name = context.protocol.name;
  const Protocol* protocol = catalog.protocol_of(name.empty() ? catalog.only_loaded() : name);
  if (protocol == nullptr || !protocol->schema.registers) return {};
  Words words;
  for (const Protocol* table : tables_for(catalog, *protocol)) {
    for (const Register& one : table->schema.registers->registers) {
      if (!contains(typed, "=")) words.push_back(one.is_readable ? one.name : one.name + '=');
      for (const std::string& value : contains(typed, "=") ? value_names(one) : Words())
        words.push_back(fmt::format("{}={}", one.name, value));
    }
  }
  return words;
}

Words message_names(const Context& context, const std::string& typed) {
  const std::string before = typed.substr(0, typed.rfind(',') + 1);
  Words words = context.protocol.load().names(typed.substr(before.size()));
  for (std::string& word : words) word.insert(0, before);
  return words;
}

Words values(Completes kind, const Context& context, const std::string& typed) {
  // A half-typed line may name a layout or message that does not exist, and then has no values.
  try {
    if (kind == Completes::file) return {":files"};
    if (kind == Completes::endpoint) return endpoints(context, typed);
    if (kind == Completes::message) return message_names(context, typed);
    if (kind == Completes::register_or_assignment) return register_names(context, typed);
    if (kind == Completes::nothing) return {};
    Words words = fields(context, typed, kind != Completes::field_list);
    if (kind == Completes::assignment_or_file && !contains(typed, "="))
      words.emplace_back(":files");
    return words;
  } catch (const std::runtime_error&) {
    return {};
  }
}

Words option_values(const Option& option, const Context& context, const std::string& typed) {
  return option.choices.empty() ? values(option.completes, context, typed) : option.choices;
}

Words option_names(const CommandLine& command_line, const Context& context,
                   const std::string& typed) {
  Words words;
  const std::size_t equals = typed.find('=');
  if (const Option* option =
          equals != typed.npos ? command_line.find(typed.substr(0, equals)) : nullptr) {
    words = option_values(*option, context, typed.substr(equals + 1));
    for (std::string& word : words) {
      if (word != ":files") word.insert(0, typed, 0, equals + 1);
    }
    return words;
  }
  for (const Option& option : command_line.options()) {
    const bool applies = option.verbs.empty() || context.arguments.empty() ||
                         std::ranges::count(option.verbs, context.arguments[0]) != 0;
    if (applies) words.push_back(option.long_name());
  }
  return words;
}

Words arguments(const Usage& usage, const Context& context, const std::string& typed) {
  if (!usage.verbs.empty() && context.arguments.empty()) return usage.verbs;
  Words words = usage.argument_words ? usage.argument_words(context.arguments) : Words{};
  return words.empty() && usage.argument ? values(usage.argument(context.arguments), context, typed)
                                         : words;
}

}  // namespace

std::string complete(const CommandLine& command_line, const Words& words) {
  if (words.empty()) return "";
  const std::string& typed = words.back();
  const Context context = read_context(command_line, {words.begin(), words.end() - 1});
  Words candidates;
  if (context.awaiting_value != nullptr) {
    candidates = option_values(*context.awaiting_value, context, typed);
  } else {
    candidates = typed.starts_with('-') ? option_names(command_line, context, typed)
                                        : arguments(command_line.usage(), context, typed);
  }
  std::ranges::sort(candidates);
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  std::string lines;
  for (const std::string& candidate : candidates) {
    if (candidate.starts_with(typed) || candidate == ":files") lines += candidate + '\n';
  }
  return lines;
}

}  // namespace rover
