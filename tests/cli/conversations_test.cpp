// Each peer, connection and file has its own last request.
#include "support/bus.hpp"
#include "support/expect.hpp"
#include "support/packets.hpp"
#include "support/process.hpp"

namespace rover::test {
namespace {

/// Each line is a direction, a peer and hex. They are a tenth of a second apart.
std::string recording_from(const std::vector<std::array<std::string, 3>>& reads,
                           bool has_times = true) {
  std::string lines;
  int tenths = 10;
  for (const auto& [direction, peer, hex] : reads) {
    const std::string time = has_times ? fmt::format(R"("_ts":{}e-1,)", tenths++) : "";
    lines += fmt::format(R"({{{}"_dir":"{}","_hex":"{}","_peer":"{}"}})"
                         "\n",
                         time, direction, hex, peer);
  }
  return lines;
}

// RoboClaws 0x80 and 0x81 are asked for their battery. Each reply's CRC covers its own request.
const std::string ask_first = "8018";
const std::string ask_second = "8118";
const std::string first_has_12_volts = "0078c865";
const std::string second_has_12_1_volts = "0079aef0";

TEST(Conversations, TwoPeersOfARecordingKeepTheirOwnRequests) {
  for (const std::string scheme : {"tcp://", ""}) {
    for (const bool has_times : {true, false}) {
      const std::string one = scheme + "127.0.0.1:5001";
      const std::string other = scheme + "127.0.0.1:5002";
      const Result result = run("rover-decode -p roboclaw --strict",
                                recording_from({{"tx", one, ask_first},
                                                {"tx", other, ask_second},
                                                {"rx", one, first_has_12_volts},
                                                {"rx", other, second_has_12_1_volts}},
                                               has_times));
      EXPECT_EQ(column(result.out, "voltage"), (Strings{"", "", "12", "12.1"}))
          << scheme << has_times;
      EXPECT_EQ(result.status, 0) << result.err;
    }
  }
}

TEST(Conversations, EachPeersReplyHasTheNameThatItsOwnRequestGivesIt) {
  const Result result = run("rover-decode -p bus --strict" + bus_layout,
                            recording_from({{"tx", "a:1", bus_hex("06")},
                                            {"tx", "b:1", bus_hex("07")},
                                            {"rx", "a:1", bus_hex("82 14")},
                                            {"rx", "b:1", bus_hex("82 2a")}}));
  EXPECT_EQ(column(result.out, "message"),
            (Strings{"bus.get_heat", "bus.get_load", "bus.heat", "bus.load"}));
  EXPECT_EQ(result.status, 0) << result.err;
}

TEST(Conversations, APeerThatWasNotAskedDoesNotBorrowAnotherDevicesRequest) {
  const Result result =
      run("rover-decode -p bus" + bus_layout, recording_from({{"tx", "a:1", bus_hex("06")},
                                                              {"rx", "a:1", bus_hex("82 14")},
                                                              {"tx", "a:1", bus_hex("06")},
                                                              {"rx", "b:1", bus_hex("82 2a")}}));
  EXPECT_EQ(column(result.out, "message"), (Strings{"bus.get_heat", "bus.heat", "bus.get_heat"}));
  EXPECT_TRUE(has(result.err, "could be bus.heat or bus.load"));
}

TEST(Conversations, TheDeviceOfATapAnswersWhicheverProgramAskedLast) {
  for (const std::string device : {"", "tcp://device:1"}) {
    const Result result = run("rover-decode -p roboclaw --strict",
                              recording_from({{"tx", "tcp://a:1", ask_first},
                                              {"rx", device, first_has_12_volts},
                                              {"tx", "tcp://b:1", ask_second},
                                              {"rx", device, second_has_12_1_volts}}));
    EXPECT_EQ(column(result.out, "voltage"), (Strings{"", "12", "", "12.1"})) << result.err;
  }
}

TEST(Conversations, ARequestDoesNotReachIntoTheNextFile) {
  write_scratch("request.txt", ask_first + '\n');
  write_scratch("reply.txt", first_has_12_volts + '\n');
  EXPECT_EQ(column(run("cat request.txt reply.txt | rover-decode -p roboclaw").out, "voltage"),
            (Strings{"", "12"}));
  const Result apart = run("rover-decode -p roboclaw request.txt reply.txt");
  EXPECT_FALSE(has(apart.out, "voltage"));
  EXPECT_EQ(apart.status, 1);

  write_scratch("request.txt", "TX: " + bus_hex("06") + '\n');
  write_scratch("reply.txt", "TX: " + bus_hex("05 01") + "\nRX: " + bus_hex("82 14") + '\n');
  EXPECT_FALSE(has(run("rover-decode -p bus request.txt reply.txt" + bus_layout).out, "celsius"));
}

TEST(Conversations, EachConnectionOfACaptureKeepsItsOwnRequest) {
  const auto segment = [](std::uint16_t from, std::uint16_t to, const std::string& hex) {
    return tcp_packet({.payload = raw(hex), .from = from, .to = to});
  };
  write_scratch("two.pcap",
                pcap_of({segment(40000, 5001, ask_first), segment(40001, 5002, ask_second),
                         segment(5001, 40000, first_has_12_volts),
                         segment(5002, 40001, second_has_12_1_volts)}));
  const Result result = run("rover-sniff --pcap two.pcap -p roboclaw");
  EXPECT_EQ(column(result.out, "voltage"), (Strings{"", "", "12", "12.1"})) << result.err;
}

TEST(Conversations, AnExplanationChecksAReplyAgainstItsOwnRequest) {
  const Result result = run("rover-decode -p roboclaw -o explain",
                            recording_from({{"tx", "a:1", ask_first},
                                            {"tx", "b:1", ask_second},
                                            {"rx", "a:1", first_has_12_volts},
                                            {"rx", "b:1", second_has_12_1_volts}}));
  EXPECT_TRUE(has(result.out, "12.1 V"));
  EXPECT_FALSE(has(result.out, "should be"));
}

}  // namespace
}  // namespace rover::test
