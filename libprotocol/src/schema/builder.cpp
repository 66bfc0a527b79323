#include "schema/builder.hpp"

#include <set>

#include "schema/conversation_builder.hpp"
#include "schema/field_builder.hpp"

namespace rover {
namespace {

/// Types and counts multiply what a small file asks for, so the product has a limit too.
constexpr std::size_t max_layout_items = 250000;
constexpr int max_group_depth = 8;

class ProtocolBuilder {
 public:
  explicit ProtocolBuilder(const Spec& root) : file_(root, "the file") {
    file_.allow({"name", "description", "byte_order", "serial", "types", "messages"});
    name_ = read_name(file_, false);
    little_endian_ = read_byte_order(file_).value_or(false);
    if (const Spec* types = file_.find("types")) read_types(*types);
  }

  ProtocolSchema read(const KnownName& known_elsewhere) {
    const std::vector<Spec>& messages = file_.list("messages", "[[messages]]");
    ProtocolSchema protocol{name_, file_.text("description")};
    for (const Spec& node : messages) protocol.messages.push_back(read_message(node));
    for (std::size_t i = 0; i < messages.size(); ++i) {
      protocol.messages[i].reply = read_reply(SpecTable(messages[i], "a message"), known_elsewhere);
    }
    read_conversations(messages, protocol);
    protocol.serial = read_serial_defaults(file_);
    return protocol;
  }

 private:
  void read_types(const Spec& node) {
    const SpecTable table(node, "types");
    for (const Spec& type : table.own().items) types_[type.key] = &type;
    for (const auto& [name, type] : types_) {
      if (std::ranges::count(field_type_names, name) != 0) {
        fail_at(*type, quote(name) + " is a built-in type; choose another name");
      }
      FieldType unused{};
      with_types(*type, types_, unused);
    }
  }

  Layout read_message(const Spec& node) {
    const SpecTable table(node, "a message");
    table.allow({"name", "description", "byte_order", "reply", "fields", "direction", "match",
                 "broadcast", "ok", "stop", "stopped_when"});
    Layout layout;
    layout.name = name_ + "." + read_name(table, true);
    if (!message_names_.insert(layout.name).second) {
      table.fail("name", layout.name + " is defined twice");
    }
    layout.description = table.text("description");
    read_fields(table, read_byte_order(table).value_or(little_endian_), layout);
    return layout;
  }

  std::shared_ptr<const Layout> read_group(const SpecTable& table, const BitRange& start) {
    if (start.offset % 8 != 0) fail_at(table.own(), "a group must begin on a byte boundary");
    if (++depth_ > max_group_depth)
      fail_at(table.own(), fmt::format("groups nest at most {} deep", max_group_depth));
    auto group = std::make_shared<Layout>();
    group->name = read_name(table, true);
    read_fields(table, read_byte_order(table).value_or(start.least_first), *group);
    --depth_;
    return group;
  }

  void read_fields(const SpecTable& owner, bool little_endian, Layout& layout) {
    BitRange next{0, 0, little_endian};
    std::vector<SpecTable> tables;
    std::set<std::string> names;
    const auto& nodes = owner.list("fields", R"(fields = [{ name = "x", bits = 8 }])");
    layout.fields.reserve(nodes.size());
    for (const Spec& node : nodes) {
      FieldType type{};
      tables.push_back(with_types(node, types_, type));
      const std::size_t items_before = items_;
      const auto group = type == FieldType::group ? read_group(tables.back(), next) : nullptr;
      const Field& field =
          layout.fields.emplace_back(build_field(tables.back(), type, next, group));
      if (field.checksum && depth_ != 0) fail_at(node, "a checksum cannot be inside a group");
      items_ += (items_ - items_before) * (field.count - 1);
      if (field.in_record() && !names.insert(field.name).second) {
        fail_at(node, fmt::format("the field {} is defined twice", field.name));
      }
      count_items(node, field);
      next.offset += field.all_bits().size;
    }
    for (std::size_t i = 0; i < tables.size(); ++i) {
      layout.fields[i].required_when = read_conditions(tables[i], layout.fields);
    }
    layout.size = (next.offset + 7) / 8;
    if (next.offset % 8 == 0) return;
    if (depth_ != 0) fail_at(owner.own(), "a group must be whole bytes; end it with padding");
    Field& padding = layout.fields.emplace_back();
    padding.type = FieldType::padding;
    padding.bits = {next.offset, 8 - next.offset % 8, little_endian};
  }

  void count_items(const Spec& node, const Field& field) {
    std::size_t text = field.description.size() + field.unit.size();
    for (const NamedValue& named : field.names) text += named.name.size();
    for (const Literal& value : field.defaults) text += value.text.size();
    items_ += field.count + field.names.size() + (text + field.all_bits().size / 8) / 64;
    if (items_ > max_layout_items) {
      fail_at(node, fmt::format("the file describes over {} values and names", max_layout_items));
    }
  }

  std::string read_reply(const SpecTable& message, const KnownName& known_elsewhere) const {
    if (!message.has("reply")) return "";
    std::string reply = message.text("reply");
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
  bool little_endian_ = false;
  Types types_;
  std::set<std::string> message_names_;
  std::size_t items_ = 0;
  int depth_ = 0;  ///< of the group being read
};

}  // namespace

ProtocolSchema build_protocol(const Spec& root, const KnownName& known_elsewhere) {
  return ProtocolBuilder(root).read(known_elsewhere);
}

}  // namespace rover
