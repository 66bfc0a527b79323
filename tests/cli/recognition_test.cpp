// rover-decode without -p.
#include <random>

#include "support/expect.hpp"
#include "support/mavlink.hpp"
#include "support/process.hpp"

namespace rover::test {
namespace {

const std::string three_modbus_requests = "010300010001d5ca\n01030002000125ca\n010300030001740a\n";

TEST(Unnamed, AChecksumOutranksALengthInBothTools) {
  const Result result = run("rover-decode --strict", three_modbus_requests);
  EXPECT_EQ(column(result.out, "message"), Strings(3, "modbus.read_holding"));
  EXPECT_EQ(column(result.out, "address"), (Strings{"1", "2", "3"}));
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_TRUE(has(run("rover-guess", three_modbus_requests).err, "this is modbus"));
}

// A reply of eight registers has the 21 bytes of a planetary command, and these are in range as
// one.
TEST(Unnamed, OneFrameOutranksARoverWhoseRangesItFits) {
  const std::string reply = "01031000000000000000000000000000000000e459";
  ASSERT_EQ(run("rover-decode --strict -p planetary.command -x " + reply).status, 0);
  EXPECT_EQ(column(run("rover-decode -x " + reply).out, "message"), Strings{"modbus.registers"});
}

TEST(Unnamed, OneFrameIsEnoughWhereChanceIsNegligible) {
  for (const auto& [hex, message] :
       std::map<std::string, std::string>{{"01 03 00 00 00 0A C5 CD", "modbus.read_holding"},
                                          {"ff ff fd 00 01 03 00 01 19 4e", "dynamixel.ping"},
                                          {"b5 62 05 01 02 00 06 01 0f 38 ff ff ff", "ubx.ack"},
                                          {hex_of(heartbeat_frame()), "mavlink.HEARTBEAT"}}) {
    EXPECT_EQ(column(run("rover-decode --strict", hex + '\n').out, "message"), Strings{message});
    EXPECT_EQ(column(run("xxd -r -p | rover-decode --strict", hex).out, "message"),
              Strings{message});
  }
}

TEST(Unnamed, ASoundFrameIsFoundBesideDamagedOnesAndWords) {
  const Result result =
      run("rover-decode",
          "my meter does not answer\n01 03 00 00 00 0A C5 CD\n01 03 00 00 00 0A C5 CC\n");
  EXPECT_EQ(result.out, R"({"message":"modbus.read_holding","unit":1,"address":0,"count":10})"
                        "\n");
  EXPECT_TRUE(has(result.err, "crc is"));
}

TEST(Unnamed, AShortChecksumIsDoubtedUntilMoreFramesConfirmIt) {
  const Result one = run("rover-decode", "82 00 40 42\n");
  EXPECT_EQ(column(one.out, "message"), Strings{"sabertooth.forward_m1"});
  EXPECT_TRUE(has(one.out, "may hold by chance"));
  EXPECT_EQ(run("rover-decode --strict", "82 00 40 42\n").out, "");
  EXPECT_TRUE(has(run("rover-guess", "82 00 40 42\n").err,
                  "sabertooth accounts for 1 frame, but that may be chance"));
  const Result three = run("rover-decode --strict", "82 00 40 42\n82 00 41 43\n82 04 10 16\n");
  EXPECT_EQ(lines_of(three.out).size(), 3);
  EXPECT_EQ(three.status, 0) << three.err;
}

// The sticks of an idle receiver, a meter that keeps refusing, and a motor at a steady speed.
TEST(Unnamed, ADeviceThatKeepsSendingOneFrameIsNotDoubted) {
  for (const char* frame :
       {"c81816e0031ff8c0073ef0810f7ce0031ff8c0073ef0810f7cad", "0a8102b053", "80004040"}) {
    const Result result = run(fmt::format("yes {} | head -n 8 | rover-decode --strict", frame));
    EXPECT_EQ(lines_of(result.out).size(), 8) << result.err;
  }
  const Result two =
      run("yes 2445494750512c524d432a33410d0ab56206010300f00401ff18 | head -n 50 | rover-decode "
          "--strict");
  EXPECT_EQ(lines_of(two.out).size(), 100) << two.err;
}

// Steering commands with headings of 2400, 2450, 2500 and 2600. The last is out of range.
TEST(Unnamed, RangesDoNotSilentlyDecideBetweenMessagesOfOneSize) {
  const Result one = run("rover-decode", raw("0a2800"));
  EXPECT_EQ(one.out, "");
  EXPECT_TRUE(has(one.err, "could be vehicle.steering_command or vehicle.throttle_command"));
  EXPECT_TRUE(has(run("rover-decode", raw("1f990a")).err, "could be"));
  const Result four = run("rover-decode --strict", raw("09600009920009c4000a2800"));
  EXPECT_EQ(four.out, "");
  EXPECT_TRUE(has(four.err, "another message of this size fits too"));
}

// Across these two steering commands lies 80 00 00 00, which is a sound Sabertooth frame.
TEST(Unnamed, AChanceFitInsideARoversFramesIsNoDevice) {
  for (const std::string& input : {std::string("ffff80\n000000\n"), raw("ffff80000000")}) {
    const Result result = run("rover-decode", input);
    EXPECT_EQ(result.out, "");
    EXPECT_TRUE(has(result.err, "could be vehicle.steering_command")) << result.err;
  }
}

TEST(Unnamed, RequestsWithoutAChecksumCountForRoverGuessToo) {
  const std::string recording = R"({"_ts":1,"_dir":"tx","_hex":"8018"}
{"_ts":1.1,"_dir":"rx","_hex":"0078c865"}
{"_ts":2,"_dir":"tx","_hex":"8018"}
{"_ts":2.1,"_dir":"rx","_hex":"0079d844"}
)";
  EXPECT_TRUE(has(run("rover-decode", recording).err, "reading the bytes as roboclaw"));
  EXPECT_TRUE(has(run("rover-guess", recording).err, "this is roboclaw"));
}

TEST(Unnamed, ADeviceWithOnlyConstantsIsNamedWithADoubt) {
  std::string frames;
  for (int frame = 0; frame < 8; ++frame) frames += "0f" + std::string(44, '4') + "0000\n";
  const Strings records = lines_of(run("rover-decode", frames).out);
  ASSERT_EQ(records.size(), 8);
  EXPECT_TRUE(has(records[7], "read as sbus by its constants, with no checksum to confirm that"));
  EXPECT_TRUE(has(run("rover-guess", frames).err, "only its constants show that"));
}

TEST(Unnamed, ALengthWithValuesOutOfRangeIsNoRecognition) {
  const std::string frame(46, 'e');
  for (const char* command : {"rover-decode", "xxd -r -p | rover-decode"}) {
    const Result result = run(command, frame + '\n');
    EXPECT_EQ(result.out, "");
    EXPECT_TRUE(has(result.err, "fit no known message"));
    EXPECT_TRUE(has(result.err, "rover-guess"));
    EXPECT_EQ(result.status, 1);
  }
  EXPECT_TRUE(has(run("rover-decode -x " + frame).err, "(planetary.status has that size, but "));
  EXPECT_TRUE(has(run("rover-decode -p planetary.status -x " + frame).out, "out of range"));
}

// An RPLIDAR's reply has the 23 bytes of a planetary status, and these are in range as one.
TEST(Unnamed, LongConstantsOutrankALength) {
  const std::string reply = "a55a10000000207f00000053656e736974697669747900";
  ASSERT_EQ(run("rover-decode --strict -p planetary.status -x " + reply).status, 0);
  const Result result = run("rover-decode -x " + reply);
  EXPECT_EQ(column(result.out, "name"), Strings{"Sensitivity"});
  EXPECT_TRUE(has(result.out, "read as rplidar by its constants"));
}

TEST(Unnamed, AFrameWithoutAChecksumIsDoubtedWhereMostBytesFitNothing) {
  const std::string status = status_hex[0] + '\n';
  const std::string out_of_range = std::string(46, 'e') + '\n';
  const std::string unknown = std::string(26, 'e') + '\n';
  for (const std::string& bad : {out_of_range, unknown}) {
    EXPECT_FALSE(has(run("rover-decode", status + bad).out, "_warnings"));
    EXPECT_TRUE(has(run("rover-decode", fmt::format("{0}{1}{1}", status, bad)).out,
                    "most of the input fits no known message"));
  }
}

TEST(Unnamed, TextThatIsNothingKnownPointsToRoverGuess) {
  EXPECT_TRUE(has(run("rover-decode", "Temp: warm\nTemp: cold\n").err, "rover-guess can work out"));
}

TEST(Unnamed, ADevicesLineAmongARoversCostsNeitherItsRecord) {
  const std::string statuses = fmt::format("{}\n", fmt::join(status_hex, "\n"));
  const Result result =
      run("rover-decode --strict", statuses + "01031000000000000000000000000000000000e459\n");
  EXPECT_EQ(column(result.out, "message"), (Strings{"planetary.status", "planetary.status",
                                                    "planetary.status", "modbus.registers"}));
}

TEST(Unnamed, TheRoversSoundFramesAreReadAsIfTheyWereNamed) {
  for (const std::string message :
       {"planetary.status", "susp.lmov", "vehicle.gateway_command.throttle"}) {
    const Result result = run(fmt::format(R"(set -e
        jq -r 'select(.record.message == "{0}") | .hex' "$DATA"/vectors/{1}.jsonl | sed -n 1,25p > frames
        rover-decode -p {0} frames > named
        test -s named
        rover-decode frames | cmp - named
        while read -r hex; do rover-decode -x "$hex"; done < frames | cmp - named)",
                                          message, message.substr(0, message.find('.'))));
    EXPECT_EQ(result.status, 0) << message << result.out << result.err;
  }
}

// As a receiver's own binary messages do, the junk holds something that is a Modbus frame by
// chance.
TEST(Unnamed, AChanceFitInAReceiversBinaryIsNoSecondProtocol) {
  std::mt19937 random(1);
  std::string log;
  for (int epoch = 0; epoch < 10; ++epoch) {
    for (int line = 0; line < 20; ++line)
      log += line % 2 == 0 ? "$GPHDT,274.07,T*03\r\n" : "$GPHDM,223.12,M*05\r\n";
    for (int byte = 0; byte < 200; ++byte) log += static_cast<char>(0x80 + random() % 0x70);
    log += raw("018302c0f1");
  }
  const Result result = run("rover-decode", log);
  EXPECT_TRUE(has(result.err, "reading the bytes as nmea\n"));
  EXPECT_EQ(lines_of(result.out).size(), 200);
}

}  // namespace
}  // namespace rover::test
