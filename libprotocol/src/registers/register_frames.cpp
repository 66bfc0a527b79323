#include "registers/register_frames.hpp"

namespace rover {
namespace {

using Reach = RegisterAccess::Reach;

/// Where one address's number lies in a run of them.
BitRange address_bits(const AddressSpace& space, std::size_t index) {
  const std::size_t bits = 8 * space.address_size;
  return {index * bits, bits, space.order == ByteOrder::little};
}

Value data_value(const RegisterAccess& access, const AddressSpace& space, ByteView data,
                 Record& record) {
  if (access.is_data_bytes) return Value::of_text(access.data, record.keep(to_hex(data)));
  Values numbers;
  for (std::size_t index = 0; index < data.size() / space.address_size; ++index) {
    const std::string number = fmt::to_string(read_bits(data, address_bits(space, index)));
    numbers.push_back({Value::Kind::number, access.data, record.keep(number)});
  }
  return access.is_data_list ? Value::of_items(Value::Kind::list, access.data, std::move(numbers))
                             : numbers[0];
}

/// The reverse of data_value().
Bytes data_bytes(const AddressSpace& space, const Value& value) {
  Bytes data;
  if (value.kind == Value::Kind::null) return data;
  if (value.is_text()) return append_from_hex(data, value.text) ? data : Bytes();
  const std::span numbers = value.is_scalar() ? std::span(&value, 1) : std::span(value.items);
  const std::size_t size = numbers.size() * space.address_size;
  data.resize(size + 2 * bit_slack);
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    const auto number = parse_integer<std::uint64_t>(numbers[index].spelling());
    if (!number || *number > low_bits(8 * space.address_size)) return {};
    write_bits(data.data(), address_bits(space, index), *number);
  }
  data.resize(size);
  return data;
}

bool can_hold(const RegisterAccess& access, const std::vector<Transfer>& transfers, bool is_write) {
  if (access.is_deferred || access.reach == Reach::grouped) return false;
  if ((access.reach == Reach::one_node) != (transfers.size() == 1)) return false;
  const auto fits_a_byte = [](const Transfer& transfer) { return transfer.node <= UINT8_MAX; };
  if (access.reach == Reach::packed) return std::ranges::all_of(transfers, fits_a_byte);
  const bool shows_count =
      is_write ? access.is_data_bytes || access.is_data_list : !access.count.empty();
  return shows_count || transfers[0].count == 1;
}

/// `all` has the address and count that they share.
bool unpack_transfers(const Transfer& all, const AddressSpace& space, ByteView packed,
                      std::vector<Transfer>& transfers) {
  const std::size_t size = all.count * space.address_size;
  if (packed.size() % (1 + size) != 0) return false;
  for (; !packed.empty(); packed = packed.subspan(1 + size)) {
    Transfer& one = transfers.emplace_back(all);
    one.node = packed[0];
    append(one.data, packed.subspan(1, size));
  }
  return true;
}

bool goes_to_all(const Message& message, std::string_view field, Node node) {
  return std::ranges::any_of(message.info().conversation.broadcast, [&](const FieldValues& rule) {
    return rule.field == field && std::ranges::count(rule.values, fmt::to_string(node)) != 0;
  });
}

}  // namespace

Bytes Transfer::data_of(const Register& one) const {
  const std::size_t address_size = data.size() / count;
  const auto offset = static_cast<std::size_t>(one.address - address) * address_size;
  const ByteView bytes = ByteView(data).subspan(offset, one.count * address_size);
  return {bytes.begin(), bytes.end()};
}

Record RegisterFrames::record_for(const RegisterAccess& access,
                                  const std::vector<Transfer>& transfers, bool is_write) const {
  const Transfer& first = transfers[0];
  const std::string& node_field = protocol_.schema.node.field;
  Record record;
  record.add(Value::of_number(access.address, static_cast<std::int64_t>(first.address)));
  if (!access.count.empty())
    record.add(Value::of_number(access.count, static_cast<std::int64_t>(first.count)));
  if (access.reach == Reach::one_node) {
    if (!node_field.empty()) record.add(Value::of_number(node_field, first.node));
    if (is_write) record.add(data_value(access, map_.spaces[first.space], first.data, record));
    return record;
  }
  Values nodes;
  Bytes packed;
  for (const Transfer& transfer : transfers) {
    nodes.push_back(Value::of_number("", transfer.node));
    packed.push_back(static_cast<std::uint8_t>(transfer.node));
    append(packed, transfer.data);
  }
  record.add(is_write ? Value::of_text(access.each, record.keep(to_hex(packed)))
                      : Value::of_items(Value::Kind::list, access.each, std::move(nodes)));
  return record;
}

std::optional<RegisterRequest> RegisterFrames::make(const std::vector<Transfer>& transfers,
                                                    bool is_write,
                                                    const RegisterAccess* only_with) const {
  const AddressSpace& space = map_.spaces[transfers[0].space];
  if (transfers[0].count > space.most) return std::nullopt;
  for (const RegisterAccess& access : is_write ? space.writes : space.reads) {
    if ((only_with != nullptr && only_with != &access) || !can_hold(access, transfers, is_write))
      continue;
    RegisterRequest request{&message_named(access.message), &access, is_write};
    request.record = record_for(access, transfers, is_write);
    Findings findings;
    if (!request.message->encode(request.record.values, {.unscaled = true}, request.frame,
                                 findings))
      continue;
    request.transfers = transfers;
    request.is_to_all =
        goes_to_all(*request.message, protocol_.schema.node.field, transfers[0].node);
    return request;
  }
  return std::nullopt;
}

/// Returns false if the request's numbers do not agree.
bool RegisterFrames::find_transfers(std::size_t space, RegisterRequest& request) const {
  const RegisterAccess& access = *request.access;
  const Value& all = request.record.values;
  const auto transfer_in = [&](const Value& part) {
    const auto member = [&](const std::string& key) -> const Value& {
      return part.kind == Value::Kind::group && part.find(key) != nullptr ? part[key] : all[key];
    };
    const Value& node = part.is_scalar() ? part : member(protocol_.schema.node.field);
    Transfer transfer{node.whole(0).value_or(only_node), space};
    transfer.address = static_cast<std::uint64_t>(member(access.address).whole(0).value_or(0));
    transfer.count =
        static_cast<std::size_t>(member(access.count).whole(0, UINT16_MAX).value_or(1));
    if (!request.is_write || access.reach == Reach::packed) return transfer;
    transfer.data = data_bytes(map_.spaces[space], member(access.data));
    transfer.count = transfer.data.size() / map_.spaces[space].address_size;
    transfer.data.resize(transfer.count * map_.spaces[space].address_size);
    return transfer;
  };
  if (access.reach == Reach::packed) {
    return unpack_transfers(transfer_in(all), map_.spaces[space],
                            data_bytes(map_.spaces[space], all[access.each]), request.transfers);
  }
  if (access.reach == Reach::one_node) {
    request.transfers = {transfer_in(all)};
    request.is_to_all =
        goes_to_all(*request.message, protocol_.schema.node.field, request.transfers[0].node);
    return true;
  }
  for (const Value& part : all[access.each].items) request.transfers.push_back(transfer_in(part));
  return true;
}

std::optional<RegisterRequest> RegisterFrames::understand(ByteView frame) const {
  for (std::size_t space = 0; space < map_.spaces.size(); ++space) {
    for (const bool is_write : {false, true}) {
      for (const RegisterAccess& access :
           is_write ? map_.spaces[space].writes : map_.spaces[space].reads) {
        const LayoutMessage& message = message_named(access.message);
        if (!message.is_frame(frame)) continue;
        RegisterRequest request{&message, &access, is_write};
        message.decode(frame, true, request.record);
        if (find_transfers(space, request)) return request;
      }
    }
  }
  return std::nullopt;
}

std::optional<Bytes> RegisterFrames::data_in_reply(const RegisterAccess& access,
                                                   const Transfer& read, ByteView frame) const {
  const LayoutMessage& reply = message_named(access.reply);
  if (!reply.is_frame(frame)) return std::nullopt;
  Record record;
  reply.decode(frame, true, record);
  const AddressSpace& space = map_.spaces[read.space];
  Bytes data = data_bytes(space, record.values[access.data]);
  if (data.empty() || data.size() != read.count * space.address_size) return std::nullopt;
  return data;
}

bool RegisterFrames::is_broadcast(Node node) const {
  if (protocol_.schema.node.holds(node)) return false;
  return std::ranges::any_of(map_.spaces, [&](const AddressSpace& space) {
    return !space.writes.empty() &&
           goes_to_all(message_named(space.writes[0].message), protocol_.schema.node.field, node);
  });
}

}  // namespace rover
