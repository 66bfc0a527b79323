#include "protocols/mavlink/protocol.hpp"

#include <filesystem>

#include "core/file.hpp"
#include "protocols/mavlink/conversation.hpp"
#include "protocols/mavlink/envelope.hpp"
#include "protocols/mavlink/known_message.hpp"
#include "protocols/mavlink/unknown_message.hpp"
#include "rover/error.hpp"

namespace rover::mavlink {

Protocol make_protocol(std::string file, const std::string& path, const ReadInclude& read_include) {
  constexpr int telemetry_radio_baud = 57600;
  const auto dialect =
      std::make_shared<const Dialect>(read_dialect(std::move(file), path, read_include));
  std::vector<Outline> messages;
  messages.reserve(dialect->messages.size());
  for (const MessageDefinition& definition : dialect->messages)
    messages.push_back({&definition, identify(definition), {full_name(definition)}});
  Protocol protocol{{.name = std::string(protocol_name),
                     .description = "MAVLink 1 and 2, as ArduPilot and PX4 speak it",
                     .serial = {telemetry_radio_baud}},
                    add_conversations(messages)};
  for (Outline& message : messages) {
    protocol.add(std::make_unique<KnownMessage>(std::move(message.info), dialect,
                                                *message.definition, message.identity));
  }
  protocol.add(std::make_unique<UnknownMessage>(*protocol.rules));
  protocol.make_envelope = make_envelope;
  return protocol;
}

std::string read_included_file(const std::string& path) {
  // A pipe or a terminal could hold us for ever.
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path, error);
  if (!error && !is_regular_file(status)) throw IoError(path + ": it is not a file");
  return read_file(path, max_dialect_file_size);
}

}  // namespace rover::mavlink
