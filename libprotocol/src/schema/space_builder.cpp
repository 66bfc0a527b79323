#include "schema/space_builder.hpp"

#include "schema/bus_builder.hpp"
#include "schema/message_keys.hpp"

namespace rover {
namespace {

using Reach = RegisterAccess::Reach;

bool is_plain_number(const Field& field) {
  return field.type == FieldType::uint && field.scale.whole_only;
}

class AccessBuilder {
 public:
  AccessBuilder(const Spec& node, const AddressSpace& space, const ProtocolSchema& protocol)
      : keys_(node, "a read or a write"),
        space_(space),
        protocol_(protocol),
        message_(message_at("message")),
        access_{message_.name} {}

  RegisterAccess build_read() {
    keys_.allow({"message", "each", "address", "count", "reply", "data"});
    read_request_fields(Reach::listed);
    const MessageSchema& reply = message_at("reply");
    if (message_.reply.empty() || !is_selected_by(reply.name, message_.reply))
      keys_.fail("reply", fmt::format("reply: {} does not answer {}", reply.name, message_.name));
    if (message_.conversation.bears_on_motion())
      keys_.fail("message", message_.name + " starts or stops motion, so it cannot be a read");
    access_.reply = reply.name;
    read_data(record_field(reply, keys_.text("data")), reply);
    return access_;
  }

  RegisterAccess build_write() {
    keys_.allow({"message", "each", "address", "count", "data", "deferred"});
    read_request_fields(Reach::packed);
    access_.is_deferred = keys_.flag("deferred");
    if (access_.reach != Reach::packed) read_data(find(keys_.text("data")), message_);
    if (access_.reach == Reach::packed && access_.count.empty())
      keys_.fail("each", "each: bytes for several nodes need a count");
    return access_;
  }

 private:
  const MessageSchema& message_at(std::string_view key) const {
    const MessageSchema& message = read_message_name(keys_, key, protocol_);
    if (message.forms[0].is_json) keys_.fail(key, "registers cannot be in a JSON message");
    return message;
  }

  /// In the group of each node, or else in the message.
  const Field* find(std::string_view name) const {
    if (group_ == nullptr || !group_->has_key(name)) return record_field(message_, name);
    return &*std::ranges::find(group_->fields, name, &Field::name);
  }

  std::string number_at(std::string_view key, const std::string& name) const {
    const Field* field = find(name);
    if (field == nullptr || !is_plain_number(*field) || field->is_array) {
      keys_.fail(key,
                 fmt::format("{}: {} has no unsigned number {}", key, message_.name, quote(name)));
    }
    return name;
  }

  /// `flat` is the reach that it may have besides a list of groups.
  void read_each(Reach flat) {
    const Field* each = record_field(message_, access_.each = keys_.text("each"));
    const bool is_list = each != nullptr && each->count == 0;
    const bool is_flat = flat == Reach::listed
                             ? is_list && is_plain_number(*each)
                             : each != nullptr && !each->is_array && each->type == FieldType::bytes;
    if (is_list) group_ = each->group.get();
    if (protocol_.node.field.empty()) keys_.fail("each", "each needs a [node]");
    if (group_ == nullptr && !is_flat) {
      keys_.fail("each", fmt::format("each must name a list of groups, or {}",
                                     flat == Reach::listed ? "of nodes" : "bytes"));
    }
    access_.reach = is_flat ? flat : Reach::grouped;
  }

  void read_request_fields(Reach flat) {
    if (keys_.has("each")) read_each(flat);
    if (access_.reach != flat && !protocol_.node.field.empty())
      number_at("message", protocol_.node.field);
    access_.address = number_at("address", keys_.text("address"));
    if (keys_.has("count")) access_.count = number_at("count", keys_.text("count"));
  }

  void read_data(const Field* field, const MessageSchema& owner) {
    access_.data = keys_.text("data");
    if (field == nullptr)
      keys_.fail("data", fmt::format("data: {} has no field {}", owner.name, quote(access_.data)));
    access_.is_data_bytes = field->type == FieldType::bytes && !field->is_array;
    access_.is_data_list = field->is_array;
    const bool holds_an_address =
        is_plain_number(*field) && (field->cell || field->width == 8 * space_.address_size);
    if (access_.is_data_bytes || holds_an_address) return;
    keys_.fail("data", fmt::format("data must be bytes, or unsigned numbers of {} bits",
                                   8 * space_.address_size));
  }

  SpecTable keys_;
  const AddressSpace& space_;
  const ProtocolSchema& protocol_;
  const MessageSchema& message_;
  const Layout* group_ = nullptr;
  RegisterAccess access_;
};

/// One table, or each of a list.
std::span<const Spec> tables_of(const Spec* node) {
  if (node == nullptr) return {};
  return node->kind == Spec::Kind::list ? std::span(node->items) : std::span(node, 1);
}

AddressSpace read_space(const Spec& node, ByteOrder order, const ProtocolSchema& protocol) {
  constexpr Wide usual_most = 64;
  const SpecTable keys(node, "an address space");
  keys.allow({"address_bits", "byte_order", "most", "read", "write"});
  const Wide bits = keys.integer("address_bits", 8, 64).value_or(8);
  if (bits % 8 != 0) keys.fail("address_bits", "address_bits must be a multiple of 8");
  AddressSpace space{node.key, static_cast<std::size_t>(bits / 8)};
  space.most = static_cast<std::size_t>(keys.integer("most", 1, 4096).value_or(usual_most));
  space.order = read_byte_order(keys, order);
  for (const Spec& read : tables_of(keys.find("read")))
    space.reads.push_back(AccessBuilder(read, space, protocol).build_read());
  for (const Spec& write : tables_of(keys.find("write")))
    space.writes.push_back(AccessBuilder(write, space, protocol).build_write());
  if (space.reads.empty() && space.writes.empty())
    fail_at(node, "an address space needs a read or a write");
  return space;
}

}  // namespace

std::vector<AddressSpace> read_address_spaces(const SpecTable& file,
                                              const ProtocolSchema& protocol) {
  if (!file.has("spaces")) return {};
  const SpecTable table(*file.find("spaces"), "spaces");
  std::vector<const Spec*> nodes;
  for (const Spec& node : table.own().items) nodes.push_back(&node);
  std::ranges::stable_sort(nodes, {}, &Spec::line);
  std::vector<AddressSpace> spaces;
  spaces.reserve(nodes.size());
  for (const Spec* node : nodes)
    spaces.push_back(read_space(*node, read_byte_order(file, ByteOrder::big), protocol));
  return spaces;
}

}  // namespace rover
