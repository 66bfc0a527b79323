#include "rover-scan/prober.hpp"

#include "exchange/exchange.hpp"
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

Duration Prober::wire_time() const {
  const std::span<const Layout> reply = replies_.messages()[0]->layouts();
  return settings_.time_of(probe_for(protocol_.schema.node.usual).size() +
                           (reply.empty() ? 0 : reply[0].size));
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
  return response;
}

Prober::Response Prober::ask(const Message& request, const Bytes& frame, Duration wait) {
  constexpr std::size_t most_heard = 8192;
  const Duration pause =
      std::max(default_gap(settings_), protocol_.schema.serial.gap_on(settings_));
  line_.send(frame);
  Instant until = line_.now() + settings_.time_of(frame.size()) + wait;
  const Instant latest = until + wait + wire_time() + pause;  // for a line that never falls silent
  last_heard_.clear();
  Response response;
  while (line_.now() < until && last_heard_.size() < most_heard) {
    const Bytes more = line_.listen(until);
    if (more.empty()) break;
    append(last_heard_, more);
    response = read_response(request, frame, last_heard_);
    const Instant silent_at = line_.now() + pause;
    until = std::min(latest, response.replies != 0 ? silent_at : std::max(until, silent_at));
  }
  return response;
}

Node Prober::unlikely_node(Node node, Node skipped) const {
  const NodeRule& rule = protocol_.schema.node;
  const Node other = rule.last - skipped;
  return std::max(rule.first, other <= node ? other - 1 : other);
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
    ask(probe_, other, wait);
    if (!begins_with(last_heard_, other)) return false;
  }
  return true;
}

Prober::Response Prober::probe(Node node, Duration wait) {
  const Bytes frame = probe_for(node);
  Response response = ask(probe_, frame, wait);
  if (echoes_ || !begins_with(last_heard_, frame)) return response;
  echoes_ = finds_echo(node, wait);
  return ask(probe_, frame, wait);
}

std::vector<Node> Prober::nodes_in(ByteView bytes) const {
  std::vector<Node> nodes;
  Record record;
  for (; !bytes.empty() && replies_.alternatives().empty(); bytes = bytes.subspan(1)) {
    const BestMatch match = replies_.find(bytes, {.at_end = true});
    if (match.kind != Match::Kind::frame) continue;
    match.frame.decode(true, record);
    const std::optional<Node> node = record.values[protocol_.schema.node.field].whole();
    if (node && std::ranges::count(nodes, *node) == 0) nodes.push_back(*node);
  }
  return nodes;
}

std::string Prober::exact_name(Node node, const Response& response, Duration wait) {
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
    return frames.data_in_reply(*request->access, transfer,
                                ask(*request->message, request->frame, wait).frame);
  };
  const Protocol& family = family_of(catalog_, protocol_);
  if (const Protocol* model = identify(models_of(catalog_, family), read).model)
    return model->name();
  // A device that refuses the probe of a meter's own layout is some other device of that kind.
  const std::string& base = family.schema.base;
  const bool is_other_device = response.is_refusal && family.schema.scan.has_own_probe &&
                               catalog_.protocol_of(base) != nullptr;
  return is_other_device ? base : family.name();
}

}  // namespace rover
