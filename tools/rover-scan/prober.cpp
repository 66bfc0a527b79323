#include "rover-scan/prober.hpp"

#include "exchange/exchange.hpp"
#include "exchange/rules.hpp"
#include "registers/models.hpp"
#include "registers/register_codec.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

class ReplyCounter final : public ExchangeListener {
 public:
  explicit ReplyCounter(Prober::Response& response) : response_(response) {}

  void frame(const Frame& frame, const Place& /*place*/) override {
    if (response_.replies++ != 0) return;
    response_.frame.assign(frame.bytes.begin(), frame.bytes.end());
    frame.decode(true, response_.record);
  }
  void fault(const Fault& /*fault*/) override {}
  void failed(const Question& /*question*/, const Place& /*place*/) override {
    response_.is_refusal = true;
  }

 private:
  Prober::Response& response_;
};

bool begins_with(ByteView bytes, ByteView start) {
  return as_text(bytes).starts_with(as_text(start));
}

}  // namespace

Prober::Prober(const Catalog& catalog, const Protocol& protocol, ScanLine& line)
    : catalog_(catalog),
      protocol_(protocol),
      line_(line),
      probe_(*protocol.find(protocol.schema.scan.probe)),
      replies_(reply_selection(catalog, probe_.info().reply)) {
  if (!protocol.schema.serial.may_echo) echoes_ = false;
  const std::span<const Layout> reply = replies_.messages()[0]->layouts();
  wire_size_ = probe_for(protocol.schema.node.usual).size() + (reply.empty() ? 0 : reply[0].size);
}

bool Prober::tune(const SerialSettings& settings) {
  if (!line_.tune(settings)) return false;
  settings_ = settings;
  return true;
}

Bytes Prober::probe_for(Node node) const {
  const ProtocolSchema& schema = protocol_.schema;
  Value record{.kind = Value::Kind::group};
  for (const auto& [key, literal] : schema.scan.values)
    record.items.emplace_back(literal.value()).key = key;
  if (node != only_node) record.items.push_back(Value::of_number(schema.node.field, node));
  Bytes frame;
  Findings findings;
  if (!probe_.encode(record, {}, frame, findings))
    throw UsageError(fmt::format("the probe {} cannot be made: {}", probe_.name(), findings.error));
  return frame;
}

Prober::Response Prober::read_response(const Message& request, const Bytes& frame,
                                       ByteView heard) const {
  if (echoes() && begins_with(heard, frame)) heard = heard.subspan(frame.size());
  Response response{{heard.begin(), heard.end()}};
  if (heard.empty()) return response;
  ReplyCounter counter(response);
  Exchange exchange(catalog_, counter, {.origin = {}, .link = {.medium = Medium::stream}});
  const Expectation any_number{.replies = &reply_selection(catalog_, request.info().reply),
                               .wait = std::chrono::hours(1),
                               .count = UINT64_MAX};
  exchange.ask({catalog_, &request, frame, any_number}, {});
  exchange.feed({heard, "", 0}, {});
  exchange.conclude();
  if (response.replies == 0) return response;
  const MessageInfo& reply = response.record.message->info();
  const std::string& node_field = protocol_.schema.node.field;
  const bool is_tied = node_field.empty() ? reply.checksum_bits != 0 || reply.marker_bits >= 32
                                          : response.record.values.find(node_field) != nullptr ||
                                                reply.needs_request;
  response.is_sure = is_tied && response.frame != frame;
  response.says_absent = is_absence(response.record);
  if (response.says_absent) response.replies = 0;
  return response;
}

bool Prober::is_absence(const Record& reply) const {
  const FieldRules& absent = protocol_.schema.scan.absent;
  return !absent.empty() && obeys(reply.values, absent);
}

Prober::Response Prober::ask(const Message& request, const Bytes& frame, Duration wait,
                             Duration linger) {
  constexpr std::size_t most_heard = 8192;
  const Duration pause =
      std::max(default_gap(settings_), protocol_.schema.serial.gap_on(settings_));
  line_.send(frame);
  const Instant sent_at = line_.now();
  Instant until = sent_at + settings_.time_of(frame.size()) + echo_delay_ + wait;
  const Instant latest =
      until + wait + wire_time(settings_) + pause;  // for a line that never falls silent
  last_heard_.clear();
  Response response;
  while (line_.now() < until && last_heard_.size() < most_heard) {
    const Bytes more = line_.listen(until);
    if (more.empty()) break;
    if (last_heard_.empty()) last_delay_ = line_.now() - sent_at;
    append(last_heard_, more);
    response = read_response(request, frame, last_heard_);
    const Instant silent_at = line_.now() + pause;
    until =
        std::min(latest, std::max(silent_at, response.frame.empty() ? until : sent_at + linger));
  }
  return response;
}

Node Prober::unlikely_node(Node node, Node skipped) const {
  const NodeRule& rule = protocol_.schema.node;
  const Node other = rule.last - skipped;
  return std::max(rule.first, other <= node ? other - 1 : other);
}

bool Prober::wait_for_silence(Duration silence) {
  const Instant give_up_at = line_.now() + 4 * silence;
  while (!line_.listen(line_.now() + silence).empty()) {
    if (line_.now() >= give_up_at) return false;
  }
  return true;
}

/// A ping of DYNAMIXEL 1 has the bytes of its own reply from a servo with a voltage fault. So a
/// copy is taken for an echo only if other nodes seem to send one too.
bool Prober::finds_echo(Node node, Duration wait) {
  const Bytes frame = probe_for(node);
  if (node == only_node ||
      !Question(catalog_, &probe_, frame, {&replies_}).could_be_answered_by(frame))
    return true;
  for (const Node skipped : {0, 1}) {
    const Bytes other = probe_for(unlikely_node(node, skipped));
    ask(probe_, other, std::max(wait, wait_for_known_device));
    if (!contains(as_text(last_heard_), as_text(other))) return false;
  }
  return true;
}

Prober::Response Prober::probe(Node node, Duration wait, Duration linger) {
  const Bytes frame = probe_for(node);
  Response response = ask(probe_, frame, wait, linger);
  if (echoes_ || !begins_with(last_heard_, frame)) return response;
  const Duration delay = last_delay_;
  echoes_ = finds_echo(node, wait);
  if (echoes()) echo_delay_ = std::max(delay, last_delay_);
  return ask(probe_, frame, wait, linger);
}

Prober::Response Prober::probe_in_silence(Node node, Duration wait) {
  return wait_for_silence(wait) ? probe(node, wait) : Response();
}

std::vector<Node> Prober::nodes_in(ByteView bytes) const {
  std::vector<Node> nodes;
  Record record;
  for (; !bytes.empty() && replies_.alternatives().empty(); bytes = bytes.subspan(1)) {
    const BestMatch match = replies_.find(bytes, {.at_end = true});
    if (match.kind != Match::Kind::frame) continue;
    match.frame.decode(true, record);
    const std::optional<Node> node = record.values[protocol_.schema.node.field].whole();
    const bool may_be_echo = echoes() && node && protocol_.schema.node.holds(*node) &&
                             std::ranges::equal(match.frame.bytes, probe_for(*node));
    if (node && !may_be_echo && !is_absence(record) && std::ranges::count(nodes, *node) == 0)
      nodes.push_back(*node);
  }
  return nodes;
}

std::string Prober::exact_name(Node node, const Response& response, Duration wait) {
  bool is_garbled = false;
  const auto read = [&](const Protocol& model, const Register& one) -> std::optional<Bytes> {
    Bytes bytes;
    Findings findings;
    const Value* told = response.record.values.find(one.name);
    if (told != nullptr && RegisterCodec().encode(one, *told, {.unscaled = true}, bytes, findings))
      return bytes;
    const RegisterFrames frames(model);
    const Transfer transfer{node, one.space, one.address, one.count};
    const std::optional<RegisterRequest> request = frames.make_read({transfer});
    if (!request) return std::nullopt;
    Response reply = ask(*request->message, request->frame, wait);
    if (reply.is_junk()) reply = ask(*request->message, request->frame, wait);
    is_garbled = is_garbled || (reply.is_junk() && nodes_in(reply.bytes).empty());
    return frames.data_in_reply(*request->access, transfer, reply.frame);
  };
  const Protocol& family = family_of(catalog_, protocol_);
  if (const Protocol* model = identify(models_of(catalog_, family), read).model)
    return model->name();
  if (is_garbled && response.bytes.size() == response.frame.size()) return "";
  // A device that refuses the probe of a meter's own layout is some other device of that kind.
  const std::string& base = family.schema.base;
  const bool is_other_device = response.is_refusal && family.schema.scan.has_own_probe &&
                               catalog_.protocol_of(base) != nullptr;
  return is_other_device ? base : family.name();
}

}  // namespace rover
