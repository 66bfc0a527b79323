#include "registers/models.hpp"
#include "rover-reg/job.hpp"
#include "rover-reg/listing.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

const Protocol& chosen_protocol(const Catalog& catalog, const std::string& given) {
  const std::string name = given.empty() ? std::string(catalog.only_loaded()) : given;
  if (name.empty())
    throw UsageError("-p is missing; name the device, such as xl430, sts3215 or modbus");
  catalog.select(name);  // for its advice about a name that is not known
  const Protocol& protocol = *catalog.protocol_of(name);
  if (protocol.name() != name)
    throw UsageError("-p takes one protocol, such as " + protocol.name());
  if (!protocol.schema.registers)
    throw UsageError(name + " has no registers; rover-send sends its messages");
  return protocol;
}

std::vector<Dump> records_to_write(Console& console, const Catalog& catalog,
                                   const Protocol& protocol, RegOptions::Records records) {
  if (records == RegOptions::Records::no) return {};
  Input input("-");
  if (records == RegOptions::Records::perhaps && input.is_device()) return {};
  std::vector<Dump> dumps = read_dumps(console, input, tables_for(catalog, protocol));
  if (dumps.empty() && records == RegOptions::Records::yes)
    throw JobFailure(Status::rejected, "the input has no records");
  return dumps;
}

void run(Console& console, RegOptions options) {
  const Catalog catalog = options.protocol.load();
  const Protocol& protocol = chosen_protocol(catalog, options.protocol.name);
  if (options.list) return list_registers(console, catalog, protocol, options.print.format);
  use_serial_defaults(catalog, protocol.name(), options.link);
  try {
    // The input is read before the port is opened, since another rover-reg may be making it.
    Job job(console, catalog, protocol, options,
            records_to_write(console, catalog, protocol, options.records));
    LinkBus bus(console, catalog, options);
    bus.run([&] { job.run(bus); });
  } catch (const JobFailure& failure) {
    console.report(failure.status, failure.what());
  }
}

}  // namespace
}  // namespace rover

int main(int argc, char** argv) {
  return rover::run_tool("rover-reg", [&](rover::Console& console) {
    rover::run(console, rover::read_reg_options(console, argc, argv));
  });
}
