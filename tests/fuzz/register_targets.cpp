#include "fuzz/register_targets.hpp"

#include "exchange/motions.hpp"
#include "fuzz/targets.hpp"
#include "registers/register_namer.hpp"
#include "rover/error.hpp"
#include "schema/register_builder.hpp"
#include "support/servos.hpp"
#include "text/json.hpp"

namespace rover::test {
namespace {

void check_register(const RegisterFrames& frames, const Register& one, std::string_view filler) {
  Transfer write{frames.protocol().schema.node.usual, one.space, one.address, one.count};
  for (std::size_t at = 0; at < one.value.forms[0].size; ++at)
    write.data.push_back(filler.empty() ? 0
                                        : static_cast<std::uint8_t>(filler[at % filler.size()]));
  Record record;
  require(RegisterCodec().decode(one, write.data, false, record).key == one.name,
          "a value has its register's name");
  if (const std::optional<RegisterRequest> made = frames.make_write({write}))
    frames.understand(made->frame);
}

/// Each piece of the input is an instruction and its parameters.
void follow_frames(const Catalog& catalog, const std::string& name, std::string_view input) {
  const Protocol& protocol = *catalog.protocol_of(name);
  RegisterNamer namer(protocol);
  Motions motions(catalog, EncodeOptions().now_ms);
  std::vector<Frame> frames;
  Record record;
  while (input.size() > 2) {
    const std::size_t size = std::min<std::size_t>(input.size() - 1, (input[0] & 15) + 1U);
    const std::string hex = to_hex(as_bytes(input.substr(1, size)));
    const int id = (input[0] & 16) != 0 ? 254 : 1;
    const std::string bytes =
        name == "sts3215" ? dynamixel1_frame(id, hex) : dynamixel_frame(id, hex);
    input.remove_prefix(1 + size);
    if (catalog.selection(name).split(as_bytes(bytes), frames) != Split::whole) continue;
    const Frame frame = frames[0];
    namer.follow(frame, {});
    frame.decode(false, record);
    namer.add_to(record, false);
    require(JsonParser().parse(json_text(record.values)) != nullptr, "a record is JSON");
    motions.note(*frame.message, frame.bytes);
    motions.hear(frame.bytes);
  }
  for (const Stop& stop : motions.stops().frames)
    require(motions.effect_of(stop.message, stop.frame) != Effect::unstoppable,
            "a stop starts nothing");
}

}  // namespace

void check_registers(const Protocol& protocol, std::string_view bytes) {
  if (!protocol.schema.registers) return;
  const RegisterFrames frames(protocol);
  for (const Register& one : frames.map().registers) check_register(frames, one, bytes);
}

void fuzz_registers(std::string_view input) {
  static const Catalog catalog;
  follow_frames(catalog, input.size() % 2 == 0 ? "xm430" : "sts3215", input.substr(0, 200));
  const RegisterFrames modbus(*catalog.protocol_of("modbus"));
  try {
    const std::string text = fmt::format("holding:{}", input.substr(0, input.find('\n')));
    check_register(modbus, describe_register(modbus.map(), text), input);
  } catch (const UsageError& error) {
    require(*error.what() != '\0', "a mistake has a reason");
  }
}

}  // namespace rover::test
