#include "schema/builder.hpp"

#include <set>

#include "rover/error.hpp"
#include "schema/bus_builder.hpp"
#include "schema/conversation_builder.hpp"
#include "schema/frame_builder.hpp"
#include "schema/register_builder.hpp"

namespace rover {
namespace {

SpecTable checked_file(const Spec& root) {
  SpecTable file(root, "the file");
  file.allow({"name", "extends", "description", "byte_order", "line_end", "serial", "types",
              "frame", "frames", "messages", "unknown_may_move", "node", "scan", "spaces",
              "registers", "eeprom", "identify"});
  return file;
}

class ProtocolBuilder {
 public:
  explicit ProtocolBuilder(const Spec& root)
      : file_(checked_file(root)),
        name_(read_name(file_, false)),
        unknown_(name_ + ".unknown"),
        layouts_(file_),
        frames_(file_, layouts_, unknown_) {}

  ProtocolSchema read(const KnownName& known_elsewhere) {
    std::vector<Layout> outer_frames = frames_.outer_frames();
    if (!outer_frames.empty()) message_names_.insert(unknown_);
    static const std::vector<Spec> none;
    const bool is_only_frames = !outer_frames.empty() && !file_.has("messages");
    const std::vector<Spec>& messages =
        is_only_frames ? none : file_.list("messages", "[[messages]]");
    ProtocolSchema protocol{name_, file_.text("description")};
    protocol.base = file_.text("extends");
    protocol.messages.reserve(messages.size() + 1);
    for (const Spec& node : messages) protocol.messages.push_back(read_message(node));
    if (!outer_frames.empty()) {
      protocol.messages.push_back({.name = unknown_,
                                   .description = "A valid frame of no known message",
                                   .precedence = MessageSchema::Precedence::unknown,
                                   .forms = std::move(outer_frames)});
    }
    for (std::size_t i = 0; i < messages.size(); ++i) {
      protocol.messages[i].reply = read_reply(SpecTable(messages[i], "a message"), known_elsewhere);
    }
    read_conversations(messages, file_.own(), protocol);
    protocol.serial = read_serial_defaults(file_);
    read_unless_outdated({"node"}, [&] { protocol.node = read_node_rule(file_, protocol); });
    read_unless_outdated({"scan"}, [&] { protocol.scan = read_scan_rule(file_, protocol); });
    read_unless_outdated({"spaces", "registers", "eeprom", "identify"},
                         [&] { protocol.registers = read_registers(file_, layouts_, protocol); });
    return protocol;
  }

 private:
  /// A file may replace the messages that its base's keys are about. Those keys are then dropped,
  /// unless the file has one of them itself.
  void read_unless_outdated(std::initializer_list<std::string_view> keys,
                            const std::function<void()>& read) const {
    try {
      read();
    } catch (const LayoutError&) {
      for (const std::string_view key : keys) {
        if (file_.has(key) && file_.find(key)->file == file_.own().file) throw;
      }
    }
  }

  MessageSchema read_message(const Spec& node) {
    const SpecTable table(node, "a message");
    table.allow({"name",           "description", "byte_order", "fields",     "template",
                 "line_end",       "frame",       "when",       "fallback",   "reply",
                 "direction",      "match",       "broadcast",  "ok",         "stop",
                 "stopped_when",   "stop_needs",  "replaces",   "reply_from", "reply_size",
                 "broadcast_time", "resets",      "format",     "exact",      "also"});
    MessageSchema message{name_ + "." + read_name(table, true), table.text("description")};
    if (!message_names_.insert(message.name).second) {
      const bool is_taken_by_frame = message.name == unknown_ && !frames_.outer_frames().empty();
      table.fail("name", message.name +
                             (is_taken_by_frame ? " comes with the frame" : " is defined twice"));
    }
    if (table.flag("fallback")) message.precedence = MessageSchema::Precedence::fallback;
    for (const FrameKind* frame : frames_.of(table))
      message.forms.push_back(layouts_.build(message.name, &table, frame));
    if (table.has("also")) message.also = read_second_reading(table, message.name);
    return message;
  }

  std::shared_ptr<const MessageSchema> read_second_reading(SpecTable table,
                                                           const std::string& name) {
    const Spec* stop = table.find("stop");
    if (stop != nullptr && stop->kind == Spec::Kind::table)
      table.fail("also", "a message with stop values cannot have also");
    table.list("also", R"(also = [{ name = "x", bits = 8 }])");
    table.replace("fields", table.find("also"));
    MessageSchema second{name};
    for (const FrameKind* frame : frames_.of(table))
      second.forms.push_back(layouts_.build(name, &table, frame));
    if (second.forms[0].is_line()) table.fail("also", "a template cannot have also");
    return std::make_shared<const MessageSchema>(std::move(second));
  }

  std::string read_reply(const SpecTable& message, const KnownName& known_elsewhere) const {
    const Spec* node = message.find("reply");
    if (node == nullptr) return "";
    if (node->kind != Spec::Kind::list)
      return full_reply(message, message.text("reply"), known_elsewhere);
    std::vector<std::string> replies;
    for (const Literal& reply : literals_of(*node, "reply"))
      replies.push_back(full_reply(message, reply.text, known_elsewhere));
    if (replies.empty()) message.fail("reply", "reply names no message");
    return fmt::to_string(fmt::join(replies, ","));
  }

  std::string full_reply(const SpecTable& message, std::string reply,
                         const KnownName& known_elsewhere) const {
    for (const std::string& full : {reply, name_ + "." + reply}) {
      const auto selects = [&](const std::string& name) { return has_dotted_prefix(name, full); };
      if (std::ranges::any_of(message_names_, selects)) return full;
    }
    if (!has_dotted_prefix(reply, name_) && known_elsewhere(reply)) return reply;
    message.fail("reply", "reply: no message " + quote(reply) +
                              suggest(reply, {message_names_.begin(), message_names_.end()}));
  }

  SpecTable file_;
  std::string name_;
  std::string unknown_;
  LayoutBuilder layouts_;
  Frames frames_;
  std::set<std::string> message_names_;
};

}  // namespace

ProtocolSchema build_protocol(const Spec& root, const KnownName& known_elsewhere) {
  return ProtocolBuilder(root).read(known_elsewhere);
}

}  // namespace rover
