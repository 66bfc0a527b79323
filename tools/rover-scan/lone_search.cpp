#include "rover-scan/lone_search.hpp"

#include "recognition/recognise.hpp"
#include "rover-scan/prober.hpp"

namespace rover {
namespace {

/// A GPS receiver speaks once a second.
constexpr Duration usual_listening = std::chrono::milliseconds(1200);
constexpr Duration usual_wait_for_reply = std::chrono::milliseconds(300);

/// So many bytes have frames enough of any device.
constexpr std::size_t enough_bytes = 2048;

/// Bytes at a wrong speed repeat themselves as the frames do, and may hold a short checksum by
/// chance. So unless that is ruled out, nearly all must fit.
bool is_proven(const Evidence& evidence) {
  return evidence.proof_bits() >= bits_beyond_chance && evidence.is_share(evidence.bytes, 25);
}

bool is_likely(const Evidence& evidence) {
  constexpr std::size_t nearly_all_percent = 85;
  constexpr std::size_t fewest_marker_bits = 12;
  return evidence.frames >= 2 && evidence.is_share(evidence.bytes, nearly_all_percent) &&
         evidence.doubted_frames <= 1 && evidence.least_marker_bits >= fewest_marker_bits;
}

/// A reply with no checksum, such as a number on a line, may be what another device says anyway.
Prober::Response ask_device(Prober& prober, Duration wait, bool was_garbage_sent) {
  Prober::Response response = prober.probe(only_node, wait);
  // Probes at wrong speeds may have left the device in the middle of a frame.
  if (response.replies == 0 && was_garbage_sent) response = prober.probe(only_node, wait);
  if (response.replies == 0 || response.is_sure) return response;
  constexpr Duration slowest_talker = std::chrono::milliseconds(1100);
  Prober::Response again = prober.probe_in_silence(only_node, std::max(wait, slowest_talker));
  if (again.replies == 0) again.bytes = std::move(response.bytes);
  return again;
}

}  // namespace

std::optional<Find> LoneSearch::recognise_in(const SpeedSample& sample) const {
  if (is_oversampled(sample.bytes)) return std::nullopt;
  const InputStart input{"", std::string(as_text(sample.bytes)), false};
  const TrialSample trial{.inputs = {&input, 1}, .read = {.format = InputFormat::binary}};
  Find find{.protocol = "", .settings = sample.speed, .was_asked = false};
  if (protocol_ != nullptr) {
    find.protocol = protocol_->name();
    const Evidence evidence = evidence_for(catalog_, find.protocol, trial);
    if (is_proven(evidence)) return find;
    if (!protocol_->schema.scan.probe.empty() || !is_likely(evidence)) return std::nullopt;
    find.warnings.emplace_back("the bytes fit, but no checksum confirms that");
    return find;
  }
  const Recognition found = recognise(catalog_, trial, {.has_rovers = false});
  if (found.basis == Recognition::Basis::frame_by_frame ||
      !(is_proven(found.evidence) || is_likely(found.evidence)))
    return std::nullopt;
  find.protocol = found.names;
  if (!found.doubt.empty()) find.warnings.push_back(found.doubt);
  return find;
}

/// It looks at the bytes a few times on the way, so that a device that talks often is found soon.
std::optional<Find> LoneSearch::listen_at(const SerialSettings& speed, Duration time) {
  constexpr int looks = 4;
  const Instant start = line_.now();
  SpeedSample& sample = samples_.emplace_back(SpeedSample{speed, {}, time});
  std::optional<Find> find;
  for (int look = 1; look <= looks && sample.bytes.size() < enough_bytes; ++look) {
    const std::size_t size_before = sample.bytes.size();
    const Instant until = start + time * look / looks;
    do {
      append(sample.bytes, line_.listen(until));
    } while (line_.now() < until && sample.bytes.size() < enough_bytes);
    sample.time = std::max<Duration>(line_.now() - start, Duration(1));
    if (sample.bytes.size() != size_before) find = recognise_in(sample);
    if (find && find->warnings.empty()) break;
  }
  return find;
}

void LoneSearch::run(const std::vector<SerialSettings>& speeds, std::optional<Duration> wait) {
  std::optional<Prober> prober;
  if (protocol_ != nullptr && !protocol_->schema.scan.probe.empty()) {
    prober.emplace(catalog_, *protocol_, line_);
    wait = wait.value_or(
        std::max(usual_wait_for_reply, protocol_->schema.scan.wait.value_or(Duration{})));
  }
  const Duration time = wait.value_or(usual_listening);
  for (const SerialSettings& speed : speeds) {
    if (!(prober ? prober->tune(speed) : line_.tune(speed))) continue;
    observer_.trying(speed_text(speed));
    std::optional<Find> find;
    if (!prober) {
      find = listen_at(speed, time);
    } else {
      const Prober::Response response = ask_device(*prober, time, &speed != speeds.data());
      find =
          response.replies != 0
              ? Find{.protocol = protocol_->name(), .settings = speed, .echoes = prober->echoes()}
              : recognise_in(samples_.emplace_back(SpeedSample{speed, response.bytes, time}));
    }
    if (find) return observer_.found(*find);
  }
}

}  // namespace rover
