// The key _registers in decoded frames, and the layout keys behind it.
#include "support/expect.hpp"
#include "support/mavlink.hpp"
#include "support/process.hpp"
#include "support/servos.hpp"

namespace rover::test {
namespace {

/// Each frame's _registers, or null.
Strings registers_in(const std::string& options, const Strings& frames) {
  std::string lines;
  for (const std::string& frame : frames) lines += hex_of(frame) + '\n';
  return lines_of(run("rover-decode " + options + " | jq -c ._registers", lines).out);
}

TEST(NamedRegisters, AreInWritesAndInRepliesToReads) {
  EXPECT_EQ(
      registers_in("-p xl430",
                   {dynamixel_frame(1, "02 8f00 0400"), dynamixel_frame(1, "55 00 ff 7800 21"),
                    dynamixel_frame(1, "55 00 ff 7800 21"), dynamixel_frame(1, "03 7400 00020000"),
                    dynamixel_frame(1, "03 7400 0002"), dynamixel_frame(1, "02 8400 0400"),
                    dynamixel_frame(1, "55 00 ffffffff")}),
      (Strings{"null", R"({"present_voltage":12,"present_temperature":33})", "null",
               R"({"goal_position":512})", "null", "null", R"({"present_position":-1})"}));
}

TEST(NamedRegisters, OfSeveralServosAreByNode) {
  EXPECT_EQ(registers_in("-p xl430 -u",
                         {dynamixel_frame(254, "83 4000 0100 0101 0200"),
                          dynamixel_frame(254, "83 6800 0400 010a000000"),
                          dynamixel_frame(254, "93 01 4100 0100 01 02 2000 0200 7800"),
                          dynamixel_frame(254, "92 01 9000 0200 02 9200 0100"),
                          dynamixel_frame(1, "55 00 7700"), dynamixel_frame(2, "55 00 24")}),
            (Strings{R"({"1":{"torque_enable":1},"2":{"torque_enable":0}})",
                     R"({"1":{"goal_velocity":10}})", R"({"1":{"led":1},"2":{"max_voltage":120}})",
                     "null", R"({"present_voltage":119})", R"({"present_temperature":36})"}));
}

TEST(NamedRegisters, AReplyIsNotNamedAfterAnotherRequest) {
  const std::string read = dynamixel_frame(1, "02 9000 0300");
  const std::string reply = dynamixel_frame(1, "55 00 7800 21");
  std::string damaged = dynamixel_frame(1, "02 0700 0300");
  damaged[9] = 1;
  for (const std::string& between : {dynamixel_frame(1, "01"), damaged})
    EXPECT_EQ(registers_in("-p xl430", {read, between, reply}).back(), "null");
  EXPECT_EQ(registers_in("-p xl430", {read, dynamixel_frame(2, "55 00 7800 21")}).back(), "null");
  EXPECT_TRUE(has(
      run("rover-decode -p xl430 -x " + hex_of(dynamixel_frame(1, "02 0700 0300") + read + reply))
          .out,
      "this may be a late reply to a read of other registers"));
}

TEST(NamedRegisters, ModbusTcpRepliesMayComeInAnyOrder) {
  write_scratch("meter.toml", R"(name = "meter"
extends = "modbus-tcp"
[registers.input]
a = { address = 0, type = "u16" }
b = { address = 1, type = "i8" }
)");
  EXPECT_EQ(
      registers_in("-L meter.toml -p meter",
                   {raw("0001 0000 0006 01 04 0000 0001"), raw("0002 0000 0006 01 04 0001 0001"),
                    raw("0002 0000 0005 01 04 02 00fe"), raw("0001 0000 0005 01 04 02 0007")}),
      (Strings{"null", "null", R"({"b":-2})", R"({"a":7})"}));
}

TEST(NamedRegisters, AreAColumnAndAreNotInTheFamilysRecords) {
  const std::string frame = " -x " + hex_of(dynamixel1_frame(1, "03 28 01"));
  EXPECT_TRUE(
      has(run("rover-decode -p sts3215 -o csv" + frame).out, R"(,"{""torque_enable"":1}")"));
  EXPECT_TRUE(
      has(run("rover-decode -p sts3215 -o text" + frame).out, R"(_registers={"torque_enable":1})"));
  EXPECT_FALSE(contains(run("rover-decode -p dynamixel1" + frame).out, "_registers"));
  EXPECT_EQ(run("rover-decode -p sts3215" + frame + " | rover-encode").out, frame.substr(4) + '\n');
}

TEST(RegisterKeys, MistakesAreNamedWithTheirLine) {
  for (const auto& [text, error] : std::vector<std::pair<std::string, std::string>>{
           {"[registers.inputs]", "no address space 'inputs'; did you mean 'input'?"},
           {"registers.input.a = { type = 'u16' }", "the register's address is missing"},
           {"registers.input.a = { address = 1, type = 'bytes' }",
            "a register must be a value of fixed size"},
           {"registers.input.node = { address = 1, type = 'u16' }", "records keep the name 'node'"},
           {"registers.input.a = { address = 1, type = 'u16', access = 'write' }",
            "the space input has no write"},
           {"registers.input.a = { address = 1, type = 'u16', stop = 0 }",
            "a register that cannot be written"},
           {"registers.holding.a = { address = 1, type = 'u16', stop = -1 }",
            "stop: -1 is out of range"},
           {"registers.holding.a = { address = 1, type = 'u16', stop = 0, stop_needs = { b = 1 } }",
            "no register 'b'"},
           {"registers.holding.a = { address = 1, type = 'u16', sets = 'baud' }",
            R"(sets = "baud" or "line" and codes)"},
           {"spaces.input.read = { message = 'read_input', address = 'at' }",
            "address: own.read_input has no unsigned number 'at'"},
           {"spaces.holding.write = { message = 'write_one', address = 'address', data = 'unit' }",
            "data must be bytes, or unsigned numbers of 16 bits"},
           {"scan.probe = 'write_one'", "probe: own.write_one starts or stops motion"},
           {"scan.speeds = ['9600 9Z1']", "speeds: "},
           {"node.field = 'slave'", "node: field must name"}}) {
    write_scratch("own.toml", "name = 'own'\nextends = 'modbus'\n" + text);
    const Result result = run("rover-decode -L own.toml --list");
    EXPECT_EQ(result.status, 2) << text;
    EXPECT_TRUE(has(result.err, "own.toml:3: " + error));
  }
}

TEST(RegisterKeys, AFileThatReplacedItsBasesMessagesStillOpens) {
  write_scratch("own.toml", R"(name = "own"
extends = "modbus"
[[messages]]
name = "read_holding"
when = { function = 3 }
fields = [{ name = "first", type = "u16" }, { name = "n", type = "u16" }]
)");
  EXPECT_EQ(run("rover-encode -L own.toml -p own.read_holding unit=1 first=0 n=1").out,
            hex_of(modbus_rtu_frame("01 03 0000 0001")) + '\n');
}

}  // namespace
}  // namespace rover::test
