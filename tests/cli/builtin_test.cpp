// The built-in devices, and finding out which one a capture is.
#include <filesystem>
#include <numeric>

#include "support/expect.hpp"
#include "support/peers.hpp"
#include "text/json.hpp"

namespace rover::test {
namespace {

const Strings builtin_devices{
    "bno08x",    "create2",      "crsf",           "dynamixel", "dynamixel1", "hoverboard",
    "ibus",      "kobuki",       "ld06",           "lx16a",     "maestro",    "mhz19b",
    "modbus",    "modbus-ascii", "modbus-tcp",     "msp",       "nmea",       "odrive",
    "roboclaw",  "roboteq",      "rosserial",      "rplidar",   "rtcm3",      "sabertooth",
    "sbus",      "sds011",       "serialtransfer", "tfmini",    "ubx",        "vesc",
    "waveshare", "wheeltec",     "wt901",          "xbee",      "xbee-api1",  "xsens",
    "xv11",      "yahboom",      "ydlidar"};

struct DeviceFrame {
  std::string request;
  std::string hex;
  std::string record;
};

std::vector<DeviceFrame> frames_of_device(const std::string& device) {
  const std::string file = device == "dynamixel" ? "dynamixel-builtin" : device;
  std::vector<DeviceFrame> frames;
  for (const std::string& line : lines_of(slurp(data_path("devices/" + file + ".jsonl")))) {
    const std::size_t start = line.find(R"("record":)") + std::strlen(R"("record":)");
    frames.push_back({column(line, "request")[0], column(line, "hex")[0],
                      line.substr(start, line.size() - start - 1)});
  }
  return frames;
}

/// The frames that need no request and have this text in their record, as lines of hex.
std::string hex_lines_of(const std::string& device, std::string_view part = "") {
  std::string lines;
  for (const DeviceFrame& frame : frames_of_device(device)) {
    if (frame.request.empty() && contains(frame.record, part)) lines += frame.hex + '\n';
  }
  return lines;
}

/// A reply is decoded and encoded after its request, and any other frame under its own name.
void expect_both_ways(const std::string& device, const DeviceFrame& frame) {
  const bool is_reply = !frame.request.empty();
  const Result decoded =
      is_reply ? run("rover-decode -p " + device,
                     fmt::format("tx: {}\nrx: {}\n", frame.request, frame.hex))
               : run("rover-decode -p " + column(frame.record, "message")[0], frame.hex + '\n');
  ASSERT_EQ(decoded.status, 0) << frame.hex << '\n' << decoded.err;
  EXPECT_EQ(lines_of(without_meta(decoded.out)).back(), frame.record);
  EXPECT_FALSE(contains(lines_of(decoded.out).back(), "_warnings")) << decoded.out;
  const std::string request = is_reply ? lines_of(decoded.out)[0] + '\n' : "";
  const Result encoded = run("rover-encode", request + frame.record + '\n');
  EXPECT_TRUE(encoded.out.ends_with(frame.hex + '\n'))
      << frame.record << encoded.out << encoded.err;
}

class BuiltinDevice : public testing::TestWithParam<std::string> {};

TEST_P(BuiltinDevice, ItsFramesHoldInBothDirections) {
  const std::vector<DeviceFrame> frames = frames_of_device(GetParam());
  ASSERT_FALSE(frames.empty());
  for (const DeviceFrame& frame : frames) expect_both_ways(GetParam(), frame);
}

INSTANTIATE_TEST_SUITE_P(Each, BuiltinDevice, testing::ValuesIn(builtin_devices),
                         [](const auto& device) {
                           std::string name = device.param;
                           std::erase(name, '-');
                           return name;
                         });

TEST(Devices, EachIsListedOnOneLineAndHasItsSectionAndSerialSettings) {
  Strings list = lines_of(run("rover-decode --list | sed '1,/^Devices/d' | cut -d ' ' -f 1").out);
  EXPECT_EQ(lines_of(run(R"(sed -n 's/^## //p' "$SOURCE"/man/rover-devices.7.scd)").out), list);
  EXPECT_EQ(std::erase(list, "mavlink"), 1);  // it is no layout, and has tests of its own
  for (const std::string model :
       {"ax12a", "pzem004t", "sdm120", "sts3215", "xl330", "xl430", "xm430"})
    EXPECT_EQ(std::erase(list, model), 1);  // it has the frames of another
  EXPECT_EQ(list, builtin_devices);
  for (const std::string& device : list) {
    const Result result = run(fmt::format(
        "rover-decode --describe -p {0} && rover-decode --describe -p {0} -o toml", device));
    EXPECT_TRUE(has(result.out, contains(device, "-") ? "\nextends = " : "\nserial = { baud = "))
        << result.err;
  }
}

TEST(Devices, TheSourcesFramesGiveTheirMeaningAndEncodeBack) {
  const char* shared = std::getenv("ROVER_SHARED_DIR");
  SKIP_UNLESS(shared != nullptr, "ROVER_SHARED_DIR is not set");
  std::string pairs;
  for (const std::string& line : lines_of(slurp(std::string(shared) + "/devices/frames.jsonl"))) {
    const std::string protocol = column(line, "protocol")[0];
    const std::string hex = column(line, "hex")[0];
    if (contains(line, "crc7 worked example")) continue;  // it is no whole command
    write_scratch("any.toml",
                  fmt::format("name='any'\n[frame]\nstuffing='{}'\nfields=[{{type='payload'}}]",
                              protocol == "(slip)" ? "slip" : "cobs"));
    const std::string options = protocol[0] == '(' ? " -L any.toml -p any" : " -p " + protocol;
    const Result decoded =
        run("rover-decode" + options, fmt::format("{}\n{}\n", column(line, "request")[0], hex));
    ASSERT_EQ(decoded.status, 0) << line << decoded.err;
    EXPECT_TRUE(run("rover-encode" + options, decoded.out).out.ends_with(hex + '\n')) << line;
    pairs += fmt::format("{{\"frame\":{},\"record\":{}}}\n", line, lines_of(decoded.out).back());
  }
  EXPECT_GE(lines_of(pairs).size(), 80);
  const Result compared = run(R"(jq -rf "$DATA"/devices/meaning.jq)", pairs);
  EXPECT_EQ(compared.out + compared.err, "");
}

TEST(Devices, AreRecognisedByTheirChecksumsInHexAndInBinary) {
  for (const std::string device :
       {"crsf", "dynamixel", "kobuki", "lx16a", "msp", "nmea", "rtcm3", "tfmini", "ubx", "vesc",
        "wheeltec", "xbee", "xsens", "xv11", "yahboom"}) {
    write_scratch("frames.hex", hex_lines_of(device));
    const Result named = run("rover-decode frames.hex -p " + device);
    for (const char* command : {"rover-decode frames.hex", "xxd -r -p frames.hex | rover-decode"}) {
      const Result result = run(command);
      EXPECT_EQ(result.out, named.out) << command;
      EXPECT_TRUE(has(result.err, "reading the bytes as " + device + '\n'));
    }
  }
}

TEST(Devices, NoiseIsNoEvidence) {
  const Result noise =
      run("awk 'BEGIN { srand(1); for (i = 0; i < 9000; ++i) printf \"%02x\", rand() * 256 }' | "
          "xxd -r -p | rover-decode");
  EXPECT_EQ(noise.out, "");
  EXPECT_EQ(noise.status, 1);
}

TEST(Devices, AnIdleLineIsNone) {
  EXPECT_EQ(run("rover-decode", std::string(16384, '\xff')).out, "");
}

TEST(Devices, TwoShareALine) {
  const std::string ack = raw("b5620501020006010f38");
  const std::string heading = "$GPHDT,274.07,T*03\r\n";
  for (const char* command :
       {"rover-decode -p ubx,nmea", "rover-decode -p nmea.HDT,ubx.ack", "rover-decode"}) {
    const Result result = run(command, fmt::format("{0}{1}{0}{1}{1}", heading, ack));
    EXPECT_EQ(column(result.out, "message"),
              (Strings{"nmea.HDT", "ubx.ack", "nmea.HDT", "ubx.ack", "ubx.ack"}))
        << command;
    EXPECT_EQ(result.status, 0) << result.err;
  }
  EXPECT_TRUE(
      has(run("rover-decode -p ubx,nmae").err, "unknown message 'nmae'; did you mean 'nmea'?"));
  EXPECT_EQ(run("rover-decode --complete -p ubx,nm").out, "ubx,nmea\n");
}

TEST(Devices, AHintNamesNoUnrelatedProtocol) {
  EXPECT_FALSE(has(run("rover-decode -p sbus -x " + status_hex[0]).err, "planetary"));
  EXPECT_FALSE(has(run("rover-decode -p planetary.status -x 5959cf000b23d00988").err, "tfmini"));
}

TEST(Devices, DynamixelStuffsAndRefusesId253) {
  for (const std::string layout : {"", " -L \"$SOURCE\"/libprotocol/examples/dynamixel.toml"}) {
    const std::string encode = "rover-encode" + layout + " -p dynamixel.goal_position ";
    // 0x00fdffff is ff ff fd 00, and the length counts the fd that is added.
    EXPECT_TRUE(
        run(encode + "id=1 position=0xfdffff").out.starts_with("fffffd00010a00037400fffffdfd00"));
    const Result refused = run(encode + "id=253 position=0");
    EXPECT_TRUE(has(refused.err, "id: 253 is out of range (0 to 254, not 253)"));
    EXPECT_EQ(refused.out, "");
  }
}

TEST(Devices, ARawWriteThatStartsAMotorIsStoppedToo) {
  Pty servo;
  Process sender(
      "exec rover-send ./port -p dynamixel.write id=1 address=104 data=64000000 --repeat 0 "
      "--interval 10m");
  servo.read(16);
  sender.signal(SIGINT);
  EXPECT_TRUE(to_hex(as_bytes(servo.read(16))).starts_with("fffffd0001090003680000000000"));
}

TEST(Devices, ATapGuessesNoStopThatCouldBeFullSpeedAndSaysSo) {
  Pty servo;
  Process tap("exec rover-sniff pty:program --to ./port -p dynamixel1 -n 1");
  tap.endpoint();
  const std::string joint_speed = raw("ffff010503203200a4");
  run("socat -u - OPEN:program", joint_speed);
  EXPECT_EQ(servo.read(joint_speed.size()), joint_speed);
  const Result result = tap.wait();
  EXPECT_EQ(servo.read_waiting(), "");
  EXPECT_FALSE(has(result.err, "sent the stop"));
  EXPECT_TRUE(has(result.err, "what dynamixel1.ax_speed id=1 started may still be moving"));
}

TEST(Devices, ATapsStopDoesNotWaitForAProgramThatReadsNothing) {
  Pty claw;
  Process tap("exec rover-sniff pty:program --to ./port -p roboclaw");
  tap.endpoint();
  Process program("exec 3>program; xxd -r -p <<< 800040739e >&3; cat");
  claw.read(5);
  claw.write(raw("ff"));
  tap.wait_for_out("roboclaw.ack");
  tap.signal(SIGINT);
  EXPECT_EQ(claw.read(5).substr(0, 3), raw("800000"));
  const std::string said = tap.wait().err;
  EXPECT_LT(said.find("sent the stop"), said.find("did not get through")) << said;
}

/// Quality 15, and angles and distances that change in every byte.
std::string rplidar_sample(int index) {
  const int angle = index * 67 % (360 * 64) * 2 + 1;
  const int distance = 4000 + index * 37 % 9000;
  return fmt::format("3e{:02x}{:02x}{:02x}{:02x}", angle % 256, angle / 256, distance % 256,
                     distance / 256);
}

TEST(Devices, AScanThatNeverFallsSilentSurvivesALostByte) {
  std::string recording;
  for (int read = 0; read < 300; ++read) {
    std::string hex;
    for (int i = 0; i < 4; ++i) hex += rplidar_sample(4 * read + i);
    recording += fmt::format("{{\"_ts\":{:.3f},\"_dir\":\"rx\",\"_hex\":\"{}\"}}\n",
                             1 + 0.002 * read, hex.substr(read == 200 ? 2 : 0));
  }
  const Strings qualities =
      column(run("rover-decode -p rplidar --strict", recording).out, "quality");
  const auto right = static_cast<std::size_t>(std::ranges::count(qualities, "15"));
  EXPECT_GT(right, 1150);
  EXPECT_LE(qualities.size() - right, 2);  // its few fixed bits pass a shifted sample now and then
}

/// A dense capsule, whose checksum is in the low halves of its first two bytes.
std::string rplidar_capsule(int index) {
  Bytes body{static_cast<std::uint8_t>(index * 7), static_cast<std::uint8_t>(index % 80)};
  for (int point = 0; point < 40; ++point) {
    const int mm = 900 + (index * 40 + point) * 37 % 3000;
    body.insert(body.end(), {static_cast<std::uint8_t>(mm), static_cast<std::uint8_t>(mm / 256)});
  }
  const int sum = std::accumulate(body.begin(), body.end(), 0, std::bit_xor());
  return fmt::format("a{:x}5{:x}{}", sum % 16, sum / 16, to_hex(body));
}

TEST(Devices, AnExpressScanGivesNoFalseSamples) {
  std::string hex = rplidar_capsule(0).substr(22);
  for (int index = 1; index <= 600; ++index)
    hex += rplidar_capsule(index).erase(50, index % 20 == 10 ? 2 : 0);
  const Result result =
      run("rover-decode -p rplidar -i binary", raw(hex + rplidar_capsule(0).substr(0, 100)));
  EXPECT_EQ(column(result.out, "message"), Strings(570, "rplidar.capsule"));
}

/// The frames are from public reports, and their values are model-labelled.
TEST(Devices, PostedFramesGiveTheirValues) {
  for (const auto& [protocol, input, part] : std::vector<std::array<std::string, 3>>{
           {"vesc",
            "02380401140114011401140114011401140000001800000006011000002475"
            "00ef0000000b0000000000000109000000000000ecbf0000ecbf00a76703",
            R"("v_in":23.9,)"},
           {"xbee", "7e0014920013a20040f635f8fffec101000c020008020975", R"("digital":8,"ad1":521)"},
           {"sds011", "aab402010100000000000000000000ffff02ab", R"("mode":"query")"},
           {"sbus",
            "0f011c20a805086a4003108090852c000108400002108000"
            "08",
            R"("channels":[1025,1027,1696,)"},
           {"ubx", "b562060103000b300146c1", R"("msg":"aid_alm")"},
           {"ubx", "b562068a0900000100002100112006f24f",
            R"("settings":[{"key":"navspg_dynmodel","value":6}])"},
           {"nmea", "$GPGSA,A,3,23,13,07,25,,,,,,,,,,,,,,,,,,,,,09.2,07.2,05.7*0D",
            R"("pdop":9.2,"hdop":7.2,"vdop":5.7)"}}) {
    EXPECT_TRUE(has(run("rover-decode -p " + protocol, input + '\n').out, part));
  }
}

TEST(Devices, AScansDescriptorIsNoSample) {
  const Result result = run("rover-decode -p rplidar.sample -i binary",
                            raw("a55a0500004081" + rplidar_sample(1) + rplidar_sample(2)));
  EXPECT_EQ(column(result.out, "quality"), (Strings{"15", "15"}));
}

TEST(Devices, AnAcknowledgementsByteAmongJunkIsNone) {
  Pty claw;
  Process sender("exec rover-send ./port -p roboclaw.speed_m1 speed=-1000 -w 500ms");
  claw.read(8);
  claw.write(raw("8023fffffc187313"));
  const Result result = sender.wait();
  EXPECT_EQ(result.out, "");
  EXPECT_EQ(result.status, 4);
}

TEST(Devices, ARoboClawReplyIsCheckedAgainstItsRequest) {
  for (const std::string address : {"128", "129"}) {
    Pty claw;
    Process sender("exec rover-send ./port -p roboclaw.read_encoders -w 2s address=" + address);
    claw.read(2);
    claw.write(raw("000030f00000cfdcd4db"));  // as 128 answers
    const Result result = sender.wait();
    EXPECT_EQ(column(result.out, "m2"), address == "128" ? Strings{"53212"} : Strings{})
        << result.err;
  }
}

}  // namespace
}  // namespace rover::test
