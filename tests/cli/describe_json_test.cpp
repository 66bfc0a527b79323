// --list and --describe with -o json. The expected values are those of the devices' documents.
#include "support/expect.hpp"
#include "support/process.hpp"

namespace rover::test {
namespace {

std::string schema_query(const std::string& name, const std::string& filter) {
  const Result result =
      run(fmt::format("rover-decode --describe -p {} -o json | jq -c '{}'", name, filter));
  return std::string(trim(result.out + result.err));
}

TEST(DescribeJson, GivesEachFieldsPlaceRangeAndChecksum) {
  EXPECT_EQ(schema_query("modbus.read_holding", "[.size, .direction, .reply, .match]"),
            R"([8,"tx",["modbus.registers","modbus.exception"],["unit"]])");
  EXPECT_EQ(
      schema_query("modbus.read_holding",
                   ".fields[1:][] | [.role, .first_bit, .bits, .const, .min, .max, .default]"),
      "[\"constant\",8,8,[3],null,null,null]\n"
      "[\"value\",16,16,null,0,65535,null]\n"
      "[\"value\",32,16,null,1,125,1]\n"
      "[\"checksum\",48,16,null,null,null,null]");
  EXPECT_EQ(
      schema_query("modbus.read_holding", ".fields[-1] | [.byte_order, .checksum]"),
      R"(["little",{"name":"crc16/modbus","kind":"crc","bits":16,"poly":32773,"init":65535,"reflect":true,"xorout":0,"first_byte":0,"end_field":4}])");
}

TEST(DescribeJson, GivesScalesNamesListsAndTemplates) {
  write_scratch("t.toml", R"(name = "t"
      messages = [
        { name = "m", fields = [{ type = "u8", count_of = "all" }, { name = "all", count = "any", fields = [
          { name = "air", bits = 12, scale = 0.1, offset = -40, unit = "°C" },
          { name = "state", bits = 4, values = { idle = 0, busy = 1 } } ] } ] },
        { name = "line", template = "V={volts} I={amps}", fields = [{ name = "amps", min = -0.5 }] } ])");
  EXPECT_EQ(
      schema_query("t.m -L t.toml",
                   "[.fields[0].count_of, .fields[1].count, .fields[1].fields[0], "
                   ".fields[1].fields[1].values.busy]"),
      R"([{"first_field":1,"end_field":2},"any",{"name":"air","role":"value","type":"uint","first_bit":0,"bits":12,"byte_order":"big","scale":0.1,"offset":-40,"min":-40,"max":369.5,"unit":"°C"},1])");
  EXPECT_EQ(schema_query("t.line -L t.toml", "[.template, (.fields[:2][] | .prefix, .min, .max)]"),
            R"(["V={volts} I={amps}","V=",null,null," I=",-0.5,null])");
}

TEST(DescribeJson, SaysHowACellIsSpelled) {
  write_scratch("t.toml", R"(name = "t"
      messages = [{ name = "line", template = "L={a}{b};{c}", fields = [
        { name = "a", type = "uint", digits = 3 },
        { name = "b", type = "uint", spelling = "hex" },
        { name = "c", type = "int", count = 3, separator = "|" } ] } ])");
  EXPECT_EQ(schema_query("t.line -L t.toml",
                         "[.fields[:3][] | [.characters, .digits, .storage, .separator]]"),
            R"([[3,3,null,null],[null,null,"hex",null],[null,null,null,"|"]])");
  EXPECT_EQ(schema_query("nmea.GGA", "[.fields[] | select(.checksum) | .storage, .characters]"),
            R"(["hex",2])");
}

TEST(DescribeJson, GivesExceptionsAndNoPlaceAfterASurplus) {
  EXPECT_EQ(schema_query("dynamixel.ping", R"(.fields[] | select(.name == "id").except)"), "[253]");
  EXPECT_EQ(schema_query("crsf.battery", "[.fields[-2].role, .fields[-1].first_bit]"),
            R"(["surplus",null])");
}

TEST(DescribeJson, EveryMessageOfEveryProtocolHasALineInBothTools) {
  const Result result = run(R"(set -e
      names=$(rover-decode --list -o json | jq -r '.protocol // .message' | paste -sd ,)
      rover-decode --describe -o json -p "$names" > schema.jsonl
      rover-encode --describe -o json -p "$names" | cmp - schema.jsonl
      rover-decode --list -p "$names" | cut -d ' ' -f 1 | cmp - <(jq -r 'select(.fields | type == "array").message' schema.jsonl)
      wc -l < schema.jsonl)");
  ASSERT_EQ(result.status, 0) << result.out << result.err;
  EXPECT_GE(std::stoi(result.out), 300);
}

TEST(DescribeJson, IsOnlyGivenWhenAskedFor) {
  EXPECT_TRUE(run("rover-decode --list -p susp").out.starts_with("susp.stop  2 bytes"));
  EXPECT_EQ(lines_of(run("rover-decode --list -p susp -o json").out)[0],
            R"({"message":"susp.stop","description":"Stop all motors","size":2})");
  EXPECT_EQ(run("rover-encode -p susp.stop -o json").status, 2);
}

}  // namespace
}  // namespace rover::test
