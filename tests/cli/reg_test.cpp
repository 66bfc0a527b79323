// rover-reg on a pseudo-terminal, against servos and meters that are written from their documents.
#include <csignal>

#include "support/expect.hpp"
#include "support/fake_bus.hpp"
#include "support/servos.hpp"

namespace rover::test {
namespace {

FakeDevice xl430(int id) { return FakeDevice::x_series(1060, id); }

/// The long wait is for a busy machine. Only a test with a missing device gives a shorter one.
Result reg(const std::string& arguments, std::string_view input = "") {
  return run("rover-reg ./port " + arguments + (contains(arguments, "-w ") ? "" : " -w 20s"),
             input);
}

/// The requests with this instruction.
Strings requests_with(LiveBus& bus, const std::string& instruction) {
  Strings found = bus.state().requests;
  std::erase_if(found, [&](const std::string& one) { return one.substr(4, 2) != instruction; });
  return found;
}

TEST(RegRead, SeveralServosAndNeighboursGoInOneSyncRead) {
  LiveBus bus(bus_of({xl430(1), xl430(2)}));
  const Result result = reg("-p xl430 --node 1,2 present_temperature present_position");
  EXPECT_EQ(
      result.out,
      R"({"message":"xl430.registers","node":1,"present_temperature":31,"present_position":1001})"
      "\n"
      R"({"message":"xl430.registers","node":2,"present_temperature":32,"present_position":1002})"
      "\n");
  EXPECT_EQ(result.err, "");
  EXPECT_EQ(bus.state().requests, Strings{"fe: 8284000f000102"});
}

TEST(RegRead, ValuesHaveTheirUnitsAndNamesUnlessUnscaled) {
  FakeDevice servo = xl430(1);
  servo.set(128, 4, -100);
  const LiveBus bus(bus_of({servo}));
  const std::string names = " baud operating_mode present_velocity present_voltage";
  EXPECT_TRUE(has(
      reg("-p xl430" + names).out,
      R"("baud":57600,"operating_mode":"position","present_velocity":-22.9,"present_voltage":12})"));
  EXPECT_TRUE(has(reg("-p xl430 -u" + names).out,
                  R"("baud":1,"operating_mode":3,"present_velocity":-100,"present_voltage":120})"));
  EXPECT_EQ(reg("-p xl430 -o text present_voltage").out,
            "xl430.registers  node=1  present_voltage=12 V\n");
  EXPECT_EQ(reg("-p xl430 -o csv --fields present_voltage,node").out,
            "present_voltage,node\n12,1\n");
}

TEST(RegRead, SignAndMagnitudeOfAFeetech) {
  FakeDevice servo = FakeDevice::sts(1);
  servo.set(31, 2, 0x800 + 5);
  servo.set(58, 2, 0x8000 + 300);
  servo.set(60, 2, 0x400 + 123);
  const LiveBus bus(bus_of({servo}));
  EXPECT_TRUE(has(reg("-p sts3215 homing_offset present_speed present_load").out,
                  R"("homing_offset":-5,"present_speed":-300,"present_load":-12.3})"));
}

TEST(RegRead, AnAxHasNoSyncRead) {
  LiveBus bus(bus_of({FakeDevice::ax(1), FakeDevice::ax(2)}));
  EXPECT_EQ(column(reg("-p ax12a --node 1-2 present_position").out, "present_position"),
            (Strings{"501", "502"}));
  EXPECT_EQ(bus.state().requests, (Strings{"01: 022402", "02: 022402"}));
}

TEST(RegRead, AMeterIsNeverAskedForAddressesThatItLacks) {
  FakeDevice meter = FakeDevice::meter(1, 2400);
  // 230.25 and -1.5 as floats.
  meter.input = {{0, 0x4366}, {1, 0x4000}, {0x46, 0},      {0x47, 0},
                 {0x48, 0},   {0x49, 0},   {0x4a, 0xbfc0}, {0x4b, 0}};
  LiveBus bus(bus_of({meter}));
  const Result result = reg("-p sdm120 export_energy voltage frequency");
  EXPECT_TRUE(has(result.out, R"("node":1,"export_energy":-1.5,"voltage":230.25,"frequency":0})"))
      << result.err;
  EXPECT_EQ(bus.state().requests, (Strings{"01: 0400000002", "01: 0400460006"}));
  const Result refused = reg("-p sdm120 voltage power");
  EXPECT_EQ(refused.status, 1);
  EXPECT_TRUE(has(refused.out, R"("voltage":230.25})"));
  EXPECT_EQ(refused.err, "rover-reg: node 1 refused a read of power: code=illegal_address\n");
}

TEST(RegRead, APzemHasItsLowWordFirstAndAnswersAt248) {
  FakeDevice meter = FakeDevice::meter(248, 9600);
  meter.input = {{0, 2301}, {1, 0x86a0}, {2, 1}};
  const LiveBus bus(bus_of({meter}));
  EXPECT_TRUE(has(reg("-p pzem004t voltage current").out, R"("voltage":230.1,"current":100})"));
}

TEST(RegRead, EachServoOfAFamilyGetsItsOwnTable) {
  FakeDevice xm430 = FakeDevice::x_series(1020, 2);
  xm430.set(126, 2, 100);
  LiveBus bus(
      bus_of({xl430(1), xm430, FakeDevice::x_series(1200, 3), FakeDevice::x_series(1120, 4)}));
  const Result all = reg("-p dynamixel --node 1-4");
  EXPECT_EQ(column(all.out, "message"),
            (Strings{"xl430.registers", "xm430.registers", "xl330.registers"}));
  EXPECT_TRUE(has(all.out, R"("present_current":269,)"));
  EXPECT_FALSE(contains(all.out, "_warnings")) << all.out;
  EXPECT_EQ(all.status, 1);
  EXPECT_TRUE(has(all.err, "node 4 is an unknown model, with model=1120 at address 0"));
  reg("-p dynamixel --node 1-3 present_position");
  EXPECT_EQ(bus.state().requests.back(), "fe: 8284000400010203");
  EXPECT_TRUE(has(reg("-p xl430 --node 2").out, "with model=1020 it is no xl430"));
}

TEST(RegRead, AnAxWhoseIdAndBaudSpell777IsNoFeetech) {
  FakeDevice ax = FakeDevice::ax(9);
  ax.set(4, 1, 3);
  const LiveBus bus(bus_of({ax, FakeDevice::sts(1, 1)}));
  EXPECT_EQ(column(reg("-p dynamixel1 -b 500000 --node 9,1").out, "message"),
            (Strings{"ax12a.registers", "sts3215.registers"}));
}

TEST(RegRead, AMissingServoDoesNotCostTheOnesAfterIt) {
  const LiveBus bus(bus_of({xl430(1), xl430(3)}));
  const Result result = reg("-p xl430 --node 1-3 -w 400ms present_position");
  EXPECT_EQ(column(result.out, "present_position"), (Strings{"1001", "1003"}));
  EXPECT_EQ(result.status, 4);
  EXPECT_TRUE(has(result.err, "no reply from node 2 to a read of present_position within 400 ms"));
}

TEST(RegRead, AFaultComesWithTheValues) {
  FakeDevice feetech = FakeDevice::sts(1);
  feetech.error = 1;
  FakeDevice robotis = FakeDevice::x_series(1060, 1, 3);
  robotis.error = 0x80;
  const LiveBus bus(bus_of({feetech, robotis}));
  EXPECT_TRUE(has(reg("-p sts3215 present_voltage").out,
                  R"("present_voltage":7.4,"_warnings":["it reports voltage_error"])"));
  EXPECT_TRUE(has(reg("-p xl430 -b 1000000 led").out, "it reports alert"));
  const Result strict = reg("-p sts3215 --strict present_voltage");
  EXPECT_EQ(strict.out, "");
  EXPECT_EQ(strict.status, 1);
  EXPECT_EQ(reg("-p sts3215 acceleration=87").status, 0);  // it is read back
}

TEST(RegRead, RepeatsWithTimesRecordsAndDropsAnEcho) {
  FakeBus echoing = bus_of({FakeDevice::sts(1), FakeDevice::sts(2)});
  echoing.echoes = true;
  const LiveBus bus(echoing);
  const Result result =
      reg("-p sts3215 --node 1,2 present_position --repeat 3 -o csv --record run.rec");
  const Strings lines = lines_of(result.out);
  ASSERT_EQ(lines.size(), 7) << result.err;
  EXPECT_EQ(result.err, "");
  EXPECT_EQ(lines[0], "message,node,present_position,_ts");
  EXPECT_TRUE(lines[6].starts_with("sts3215.registers,2,2002,1"));
  EXPECT_TRUE(
      has(run("rover-decode -p sts3215 run.rec").out, R"("_registers":{"present_position":2002})"));
}

TEST(RegRead, AnEchoThatLooksLikeAReplyIsNoValue) {
  FakeBus echoing = bus_of({FakeDevice::sts(1)});
  echoing.echoes = true;
  const LiveBus bus(echoing);
  const Result result = reg("-p dynamixel1 Present_Position");
  EXPECT_EQ(result.out, R"({"message":"sts3215.registers","node":1,"present_position":2001})"
                        "\n");
  EXPECT_EQ(result.err, "");
  EXPECT_EQ(reg("-p sts3215 --node 9 -w 50ms present_position").status, 4);
}

TEST(RegRead, AValueThatMayBeALateReplyIsReadAgain) {
  Pty port;
  Process process("exec rover-reg ./port -p xl430 -w 1s led present_temperature --repeat 2");
  const std::string led = dynamixel_frame(1, "02 4100 0100");
  const std::string temperature = dynamixel_frame(1, "02 9200 0100");
  port.read_through(led);
  port.write(dynamixel_frame(1, "55 00 01"));
  port.read_through(temperature);
  port.read_through(led);
  port.write(dynamixel_frame(1, "55 00 21"));  // the temperature, after its timeout
  port.read_through(led);
  port.write(dynamixel_frame(1, "55 00 01"));
  port.read_through(temperature);
  port.write(dynamixel_frame(1, "55 00 22"));
  EXPECT_EQ(without_meta(process.wait().out),
            R"({"message":"xl430.registers","node":1,"led":1}
{"message":"xl430.registers","node":1,"led":1,"present_temperature":34}
)");
}

TEST(RegRead, AnAbsentServoIsLeftOutOfAPoll) {
  LiveBus bus(bus_of({xl430(1)}));
  const Result result = reg("-p xl430 --node 1,9 -w 200ms --repeat 20 led");
  EXPECT_EQ(lines_of(result.out).size(), 20);
  EXPECT_EQ(result.status, 4);
  EXPECT_LT(std::ranges::count(bus.state().requests, "09: 0241000100"), 6);
}

TEST(RegRead, RetriesAndWatches) {
  Pty port;
  Process once("exec rover-reg ./port -p xl430 led -w 300ms --retries 100");
  const std::string request = dynamixel_frame(1, "02 4100 0100");
  EXPECT_EQ(port.read(2 * request.size()), request + request);
  port.write(dynamixel_frame(1, "55 00 01"));
  EXPECT_TRUE(has(once.wait().out, R"("led":1})"));

  const LiveBus bus(bus_of({xl430(1), xl430(2)}), "bus");
  Pty screen("screen");
  Process watch(
      "exec rover-reg ./bus -p xl430 --node 1,2 -w 20s --watch present_temperature > screen");
  screen.read_through("32 °C");
  screen.write("q");
  screen.read_through("\x1b[?1049l");
  EXPECT_EQ(watch.wait().status, 0);
}

TEST(RegWrite, KeepsTheOrderAndJoinsNeighbours) {
  LiveBus bus(bus_of({xl430(1)}));
  const Result result =
      reg("-p xl430 led=1 torque_enable=1 profile_velocity=5 goal_position=1024 led");
  EXPECT_EQ(result.err, "");
  EXPECT_TRUE(has(result.out, R"("led":1})"));
  EXPECT_EQ(requests_with(bus, "03"),
            (Strings{"01: 03410001", "01: 03400001", "01: 0370000500000000040000"}));
}

TEST(RegWrite, NothingIsSentUnlessEveryNameAndValueIsRight) {
  LiveBus bus(bus_of({xl430(1)}));
  for (const auto& [arguments, status, error] :
       std::vector<std::tuple<std::string, int, std::string>>{
           {"-p xl430 led=1 goal_positon=1", 2, "did you mean 'goal_position'?"},
           {"-p dynamixel led=1 goal_positon=1", 2, "did you mean 'goal_position'?"},
           {"-p xl430 led=1 torque_enable=2", 1, "torque_enable: 2 is out of range (0 to 1)"},
           {"-p dynamixel led=1 torque_enable=2", 1, "out of range"},
           {"-p xl430 led=1 present_position=2", 1, "present_position is read-only"},
           {"-p xl430 --strict bus_watchdog=5", 1, "bus_watchdog: 5 is rounded to 0"},
           {"-p xl430 led=", 1, "led: the value is missing"},
           {"-p xl430 led=1 baud=3", 1, "is not one of 9600, 57600"},
           {"-p xl430 --node 1,2 id=3", 1, "several devices cannot be given one address"},
           {"-p sdm120 unit=1.5", 1, "is not an address"},
           {"-p xl430 --node 253 led", 2, "is 0 to 252"},
           {"-p xl430 --node 254 led", 2, "none answers it"},
           {"-p xl430 --repeat 0 return_delay=0", 2, "wear out"},
           {"-p modbus input:1:u16=2", 1, "read-only"},
           {"-p modbus coil:1:u16", 2, "no address space 'coil'"},
           {"-p modbus input:1:f33", 2, "unknown type 'f33'"},
           {"-p modbus input:65536:u16", 2, "no request of modbus can read it"},
           {"-p modbus voltage", 2, "use -p pzem004t or sdm120"},
           {"-p vesc", 2, "vesc has no registers"}}) {
    const Result result = reg(arguments);
    EXPECT_EQ(result.status, status) << arguments;
    EXPECT_TRUE(has(result.err, error)) << arguments;
  }
  EXPECT_EQ(bus.state().requests, Strings());
}

TEST(RegWrite, AValueThatIsRoundedToZeroHasOneWarning) {
  LiveBus bus(bus_of({xl430(1), xl430(2)}));
  const Result result = reg("-p xl430 --node 1,2 bus_watchdog=5");
  EXPECT_EQ(result.err, "rover-reg: warning: bus_watchdog: 5 is rounded to 0\n");
  EXPECT_EQ(result.status, 0);
}

TEST(RegWrite, ASyncWriteIsReadBackAndARefusalFound) {
  FakeDevice limited = xl430(2);
  limited.set(48, 4, 2000);
  LiveBus bus(bus_of({xl430(1), limited}));
  EXPECT_EQ(reg("-p xl430 --node 1,2 led=1").status, 0);
  EXPECT_EQ(bus.state().requests, (Strings{"fe: 834100010001010201", "fe: 82410001000102"}));
  const Result result = reg("-p xl430 --node 1,2 goal_position=3000 led=0");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(has(result.err, "node 2 refused goal_position=3000: error=data_limit\n"));
  EXPECT_EQ(bus.state().devices[0].get(65, 1), 1);
}

TEST(RegWrite, EepromHasItsCures) {
  FakeDevice holding = FakeDevice::x_series(1060, 1, 3);
  holding.set(64, 1, 1);
  LiveBus bus(bus_of({holding, FakeDevice::sts(1)}));
  const Result refused = reg("-p xl430 -b 1000000 operating_mode=velocity");
  EXPECT_EQ(refused.status, 1);
  EXPECT_EQ(refused.err,
            "rover-reg: node 1 refused operating_mode=velocity: error=access; its EEPROM can be "
            "written only with torque_enable=0\n");
  EXPECT_TRUE(has(reg("-p sts3215 p=16").err, "p=16 is lost at power-off; write lock=0 before it"));
  EXPECT_EQ(reg("-p sts3215 lock=0 p=17 lock=1").err, "");
  EXPECT_EQ(bus.state().devices[1].kept[21], 17);
}

TEST(RegWrite, AServoThatDoesNotAnswerWritesIsReadBack) {
  FakeDevice quiet = xl430(1);
  quiet.answers_writes = false;
  const LiveBus bus(bus_of({quiet}));
  const Result result = reg("-p xl430 -w 400ms led=1");
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_EQ(reg("-p xl430 -w 50ms --node 2 led=1").status, 4);
  EXPECT_EQ(reg("-p xl430 --node 254 led=0").status, 0);
}

TEST(RegWrite, ADriveMayHaveOnlyOneOfModbussWrites) {
  write_scratch("drive.toml", R"(name = "drive"
extends = "modbus"
[registers.holding]
ramp = { address = 0, type = "u16" }
speed = { address = 1, type = "u16", stop = 0 }
)");
  for (const std::size_t lacking : {6U, 16U}) {
    FakeDevice drive = FakeDevice::meter(1, 19200);
    drive.holding = {{0, 0}, {1, 0}};
    drive.lacks_function = lacking;
    LiveBus bus(bus_of({drive}));
    EXPECT_EQ(reg("-L drive.toml ramp=3 --strict").err, "");
    const Result result = reg("-L drive.toml ramp=4 speed=5 --duration 2s");
    EXPECT_EQ(result.err, "rover-reg: sent the stop: speed=0 of node 1\n") << lacking;
    EXPECT_EQ(bus.state().devices[0].holding, (std::map<int, int>{{0, 4}, {1, 0}}));
  }
}

TEST(RegWrite, AnEchoDoesNotConfirmAModbusWrite) {
  FakeBus echoing = bus_of({});
  echoing.echoes = true;
  const LiveBus bus(echoing);
  EXPECT_EQ(reg("-p pzem004t -w 50ms alarm_threshold=5").status, 4);
}

TEST(RegLink, AnIdChangesUnlessItIsTaken) {
  LiveBus bus(bus_of({xl430(1), xl430(2)}));
  const Result taken = reg("-p xl430 id=2");
  EXPECT_EQ(taken.status, 1);
  EXPECT_TRUE(has(taken.err, "node 2 is already on the bus"));
  EXPECT_EQ(requests_with(bus, "03"), Strings());
  const Result moved = reg("-p xl430 -w 1s id=7 led=1 led");
  EXPECT_EQ(moved.err, "rover-reg: node 1 now answers as node 7\n");
  EXPECT_TRUE(has(moved.out, R"("node":7,"led":1)"));
}

TEST(RegLink, AFeetechsIdAndBaudRateOutliveAPowerOff) {
  LiveBus bus(bus_of({FakeDevice::sts(1)}));
  const Result result = reg("-p sts3215 -w 500ms id=6 baud=115200");
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_TRUE(has(result.err, "node 6 now answers as node 6 at 115200 baud 8N1"));
  const FakeDevice servo = bus.state().devices[0];
  EXPECT_EQ(servo.kept.substr(5, 2), raw("06 04"));
  EXPECT_EQ(servo.get(55, 1), 1);
}

TEST(RegLink, ABaudRateIsRefusedIfTheIdIsTakenThere) {
  LiveBus bus(bus_of({xl430(1), FakeDevice::x_series(1060, 1, 3)}));
  const Result result = reg("-p xl430 baud=1000000");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(has(result.err, "node 1 at 1000000 baud 8N1 is already on the bus"));
  EXPECT_EQ(requests_with(bus, "03"), Strings());
}

TEST(RegLink, AMeterMayKeepItsNewRateForItsNextStart) {
  FakeDevice meter = FakeDevice::meter(1, 2400);
  meter.holding = {{0x1c, 0}, {0x1d, 0}};
  LiveBus bus(bus_of({meter}));
  const Result result = reg("-p sdm120 -w 300ms baud=9600");
  EXPECT_EQ(result.status, 0);
  EXPECT_TRUE(has(result.err, "has stored baud=9600, but answers as before"));
  EXPECT_EQ(bus.state().devices[0].holding[0x1c], 0x4000);  // 2 as a float
}

TEST(RegRestore, CopiesTheSettingsAndNothingThatMovesOrAddresses) {
  for (const std::string options : {"", "-u", "-o csv"}) {
    FakeDevice source = xl430(1);
    for (const std::size_t address : {9U, 20U, 24U, 36U, 64U, 84U, 104U, 112U, 116U})
      source.set(address, 1, 1);
    LiveBus bus(bus_of({source, xl430(2)}));
    const Result dump = reg("-p xl430 " + options);
    const Result result =
        reg("-p dynamixel --node 2 " + (options == "-u" ? options : ""), dump.out);
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_TRUE(
        has(result.err,
            "skipped torque_enable, goal_pwm, goal_velocity, goal_position (may start motion)"));
    EXPECT_TRUE(has(result.err, "skipped id, baud"));
    for (const std::size_t address : {64U, 104U, 116U}) source.set(address, 1, 0);
    source.set(7, 1, 2);
    EXPECT_EQ(bus.state().devices[1].table.substr(0, 120), source.table.substr(0, 120)) << options;
  }
}

TEST(RegRestore, AFeetechsModeIsCopiedOnlyWithItsTorqueOff) {
  FakeDevice holding = FakeDevice::sts(2);
  holding.set(40, 1, 1);
  LiveBus bus(bus_of({FakeDevice::sts(1), holding}));
  const Result result = reg("-p sts3215 --node 1,2", R"({"mode":"wheel","p":9})");
  EXPECT_TRUE(has(result.err, "node 2: skipped mode (may start motion without torque_enable=0)"));
  const FakeBus after = bus.state();
  EXPECT_EQ(after.devices[0].kept[33], 1);
  EXPECT_EQ(after.devices[1].get(33, 1), 0);
  EXPECT_EQ(after.devices[1].kept[21], 9);
  EXPECT_EQ(after.devices[1].get(55, 1), 1);
}

// By Feetech's table, 0x1064 is an offset of 2148. Its low bits alone are half a turn away.
TEST(RegRestore, AValueWithMoreBitsThanItsTypeIsNeitherPrintedNorRestored) {
  FakeDevice servo = FakeDevice::sts(1);
  servo.set(31, 2, 0x1064);
  LiveBus bus(bus_of({servo}));
  EXPECT_TRUE(has(reg("-p sts3215 homing_offset").out, R"("node":1,"_warnings":)"));
  for (const std::string format : {"json", "csv"}) {
    const Result dump = reg("-p sts3215 homing_offset p -o " + format);
    EXPECT_TRUE(has(dump.err, "homing_offset: its bytes 6410 have more bits than its type"));
    EXPECT_TRUE(has(reg("-p sts3215", dump.out).err, "wrote 1 register\n")) << format;
    EXPECT_EQ(bus.state().devices[0].get(31, 2), 0x1064) << format;
  }
}

TEST(RegRestore, OneBadRecordStopsThemAll) {
  LiveBus bus(bus_of({xl430(1)}));
  for (const std::string bad :
       {R"({"led":2})", R"({"lead":1})", R"({"baud":1})", "{", R"({"message":"xm430.registers"})",
        R"({"node":"x"})", R"({"id":2,"position_p":2})"}) {
    const Result result = reg("-p xl430", "{\"position_p\":1}\n" + bad + '\n');
    EXPECT_EQ(result.status, 1) << bad;
    EXPECT_TRUE(has(result.err, "stdin:2: ")) << bad;
  }
  EXPECT_EQ(bus.state().requests, Strings());
}

TEST(RegStop, EachWheelOfASyncWriteIsStoppedAtASignal) {
  LiveBus bus(bus_of({xl430(1), xl430(2)}));
  Process process(
      "exec rover-reg ./port -p xl430 -w 20s --node 1,2 torque_enable=1 goal_velocity=22.9 led "
      "--interval 1h");
  process.wait_for_lines(2);
  EXPECT_EQ(bus.state().devices[1].get(104, 4), 100);
  const Result result = process.stop();
  EXPECT_TRUE(has(result.err, "sent the stop: goal_velocity=0 of node 2\n"));
  EXPECT_FALSE(contains(result.err, "may still be moving: it has")) << result.err;
  for (const FakeDevice& servo : bus.state().devices) {
    EXPECT_EQ(servo.get(104, 4), 0);
    EXPECT_EQ(servo.get(64, 1), 1);
  }
}

TEST(RegStop, ASpeedOfZeroIsSentOnlyToAWheel) {
  FakeDevice wheel = FakeDevice::sts(2);
  wheel.set(33, 1, 1);
  LiveBus bus(bus_of({FakeDevice::sts(1), wheel}));
  const Result result = reg("-p sts3215 --node 1,2 goal_speed=300 --for 1s");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(has(result.err,
                  "what goal_speed of node 1 started may still be moving: no stop was sent, since "
                  "that is safe only with mode=wheel"));
  EXPECT_EQ(bus.state().devices[0].get(46, 2), 300);
  EXPECT_EQ(bus.state().devices[1].get(46, 2), 0);
}

TEST(RegStop, AWheelIsStoppedDespiteAFaultANewIdOrAFailedWrite) {
  for (const std::string arguments :
       {"goal_speed=100 --for 1s", "goal_speed=100 id=3 --for 3s -w 200ms",
        "--node 1,9 goal_speed=100 -w 200ms"}) {
    FakeDevice wheel = FakeDevice::sts(1);
    wheel.set(33, 1, 1);
    wheel.error = 0x20;
    LiveBus bus(bus_of({wheel}));
    EXPECT_TRUE(has(reg("-p sts3215 " + arguments).err, "sent the stop: goal_speed=0"));
    EXPECT_EQ(bus.state().devices[0].get(46, 2), 0) << arguments;
  }
}

TEST(RegStop, ARefusalStopsWhatWasStartedAndTheEndDoesNot) {
  LiveBus bus(bus_of({xl430(1)}));
  EXPECT_EQ(reg("-p xl430 torque_enable=1 goal_velocity=22.9").err, "");
  EXPECT_EQ(bus.state().devices[0].get(104, 4), 100);
  EXPECT_EQ(reg("-p xl430 goal_velocity=2.29 return_delay=0").status, 1);
  EXPECT_EQ(bus.state().devices[0].get(104, 4), 0);
}

TEST(RegStop, TheHolderOfASharedPortStopsForAKilledTool) {
  LiveBus bus(bus_of({xl430(1)}));
  Process sniffer("exec rover-sniff ./port -p xl430");
  sniffer.endpoint();
  EXPECT_TRUE(has(reg("-p xl430 baud=9600").err, "nothing was changed"));
  Process process("exec rover-reg ./port -p xl430 -w 20s goal_velocity=22.9 led --interval 1h");
  process.wait_for_lines(1);
  process.stop(SIGKILL);
  bus.wait_for_request("01: 03680000000000");
  sniffer.wait_for_out(R"("_registers":{"goal_velocity":22.9})");
}

TEST(RegShared, TwoPollsOfOneServoEachGetTheirOwnValues) {
  FakeDevice servo = xl430(1);
  servo.set(132, 4, 2048);
  servo.set(116, 4, 1000);
  LiveBus bus(bus_of({servo}));
  Process sniffer("exec rover-sniff ./port -p xl430 > /dev/null");
  sniffer.endpoint();
  const Result result = run(R"(
    poll() { rover-reg ./port -p xl430 -w 20s --repeat 40 --fields $1 $1 | uniq -c > $1; }
    poll present_position & poll goal_position; wait; cat present_position goal_position)");
  EXPECT_EQ(result.out,
            "     40 {\"present_position\":2048}\n"
            "     40 {\"goal_position\":1000}\n")
      << result.err;
}

TEST(RegStop, ATapStopsWhatAProgramsSyncWriteStarted) {
  LiveBus bus(bus_of({FakeDevice::sts(1), FakeDevice::sts(2)}));
  Process tap("exec rover-sniff pty:tap --to ./port -p sts3215");
  tap.endpoint();
  run("rover-send ./tap -p dynamixel1.write -w 20s id=2 address=33 data=01");
  run("rover-send ./tap -p dynamixel1.sync_write address=46 size=2 data=016400026400");
  tap.wait_for_out(R"("_registers":{"1":{"goal_speed":100},"2":{"goal_speed":100}})");
  EXPECT_TRUE(has(tap.stop().err, "what goal_speed of node 1 started may still be moving"));
  EXPECT_EQ(bus.state().devices[0].get(46, 2), 100);
  EXPECT_EQ(bus.state().devices[1].get(46, 2), 0);
}

TEST(RegLayout, AUsersOwnProtocolGetsTheSameTools) {
  write_scratch("own.toml", R"(name = "own"
[[messages]]
name = "get"
template = "r {at}"
reply = "value"
fields = [{ name = "at", type = "uint" }]
[[messages]]
name = "value"
template = "={number}"
direction = "rx"
fields = [{ name = "number", type = "uint" }]
[[messages]]
name = "set"
template = "w {at} {number}"
fields = [{ name = "at", type = "uint" }, { name = "number", type = "uint" }]
[spaces.cells]
address_bits = 16
read = { message = "get", address = "at", reply = "value", data = "number" }
write = { message = "set", address = "at", data = "number" }
[registers.cells]
speed = { address = 3, type = "i16", scale = 0.5, stop = 0 }
ready = { address = 4, type = "bool", access = "read" }
)");
  Pty port;
  Process process("exec rover-reg ./port -L own.toml -w 20s speed=-1 speed ready --interval 1h");
  EXPECT_EQ(port.read_through("r 3\n"), "w 3 65534\nr 3\n");
  port.write("=65534\n");  // the write has no reply, so it is read back
  EXPECT_EQ(port.read_through("\n"), "r 3\n");
  port.write("=65534\n");
  EXPECT_EQ(port.read_through("\n"), "r 4\n");
  port.write("=1\n");
  process.wait_for_out(R"({"message":"own.registers","speed":-1,"ready":true,)");
  process.stop();
  EXPECT_EQ(port.read_through("\n"), "w 3 0\n");
}

TEST(RegList, ShowsATableOrJson) {
  EXPECT_TRUE(
      has(run("rover-reg --list -p sdm120 | tr -s ' '").out, "\nvoltage input:0 f32 read V\n"));
  EXPECT_EQ(run("rover-reg --list -p xl330 -o json | jq -c 'select(.address == 126) | [.register, "
                ".unit]'")
                .out,
            "[\"present_current\",\"mA\"]\n");
}

}  // namespace
}  // namespace rover::test
