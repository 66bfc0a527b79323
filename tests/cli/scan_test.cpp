// rover-scan on a pseudo-terminal. unit/scan_test.cpp has the searches, on a simulated clock.
#include <unistd.h>

#include "link/link.hpp"
#include "support/expect.hpp"
#include "support/fake_bus.hpp"

namespace rover::test {
namespace {

TEST(Scan, PrintsEachFindAtOnceAndPutsThePortsSettingsBack) {
  const LiveBus bus(bus_of({FakeDevice::x_series(1060, 37, 3)}));
  run("stty -F ./port 4800 icanon");
  const std::string before = run("stty -F ./port -g").out;
  Process process("exec rover-scan ./port -p dynamixel -b 57600,1000000 --node 36-38 -w 500ms");
  process.wait_for_lines(1);
  const Result result = process.stop();
  EXPECT_EQ(result.out, R"({"protocol":"xl430","baud":1000000,"line":"8N1","node":37})"
                        "\n");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(run("stty -F ./port -g").out, before);
}

TEST(Scan, OnATerminalItShowsProgressAndTheNextCommand) {
  const LiveBus bus(bus_of({FakeDevice::sts(3)}));
  Pty screen("screen");
  Process process(
      "TERM=xterm exec rover-scan ./port -p dynamixel1 --node 3 -n 1 -w 20s > screen 2>&1");
  const std::string shown = screen.read_through("--node 3\n");
  EXPECT_TRUE(has(shown, "trying 1000000 baud 8N1, node 3"));
  EXPECT_TRUE(has(shown, "sts3215  node 3  1000000 baud 8N1\n"));
  EXPECT_TRUE(has(shown, "next, try: rover-reg ./port -b 1000000 -w 20 -p sts3215 --node 3"));
  EXPECT_EQ(process.wait().status, 0);
}

TEST(Scan, NothingFoundSaysWhatWasTried) {
  const LiveBus bus(bus_of({}));
  const Result result = run("rover-scan ./port -p ax12a -b 57600,1000000 --node 1-3");
  EXPECT_EQ(result.status, 4);
  EXPECT_TRUE(has(result.err, "sent ax12a.ping to 3 nodes at 1000000, 57600 baud\n"));
  EXPECT_TRUE(has(result.err, "RX and TX"));
}

TEST(Scan, TwoDevicesWithOneIdAreAnError) {
  const LiveBus bus(bus_of({FakeDevice::sts(1), FakeDevice::sts(1)}));
  const Result result = run("rover-scan ./port -p sts3215 -b 1000000 --node 1 -w 300ms");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(
      has(result.err, "node 1: its replies are garbled, so two devices may have this address"));
}

TEST(Scan, WithoutAProtocolOrAProbeItNeverWrites) {
  Pty port;
  for (const std::string options : {"", "-p hoverboard", "-L \"$DATA\"/bus.toml"})
    EXPECT_EQ(run("rover-scan ./port -w 10ms " + options).status, 4);
  EXPECT_EQ(port.read_waiting(), "");
}

TEST(Scan, RecognisesADeviceThatTalksAndPointsToRoverGuessOtherwise) {
  for (const auto& [line, expected] : std::vector<std::pair<std::string, std::string>>{
           {"$GPGLL,4916.45,N,12311.12,W,225444,A*31",
            R"({"protocol":"nmea","baud":9600,"line":"8N1"})"},
           {"hello there",
            "the likeliest speed is 9600 baud. To work out a layout: rover-sniff ./port -b "
            "9600"}}) {
    const Pty port;
    Process process("exec rover-scan ./port -b 9600 -w 60s 2>&1");
    // What is written before the port is open is dropped, so it talks until it has been heard.
    const std::jthread talker([&port, text = line + "\r\n"](const std::stop_token& stop) {
      while (!stop.stop_requested()) {
        if (poll_one(port.master_fd(), POLLOUT, Clock::now() + drain_poll) != 0)
          std::ignore = ::write(port.master_fd(), text.data(), text.size());
      }
    });
    EXPECT_TRUE(has(process.wait().out, expected));
  }
}

TEST(Scan, EveryBuiltInProbeCanBeSentAndIsAKnownRequest) {
  const Strings with_probe{
      "crsf",    "dynamixel",    "dynamixel1", "ibus",      "kobuki", "lx16a",    "mhz19b",
      "modbus",  "modbus-ascii", "modbus-tcp", "msp",       "odrive", "pzem004t", "roboclaw",
      "roboteq", "rplidar",      "sabertooth", "sdm120",    "sds011", "tfmini",   "ubx",
      "vesc",    "wt901",        "xbee",       "xbee-api1", "xsens",  "yahboom",  "ydlidar"};
  for (const std::string& name : with_probe) {
    const Pty port;
    const Result result =
        run(fmt::format("rover-scan ./port -p {0} -b 921600 --line 8N1 -w 1ms --record {0}.rec; "
                        "head -n 1 {0}.rec | "
                        "rover-decode -p {0} --strict",
                        name));
    EXPECT_EQ(result.status, 0) << name << result.err;
    EXPECT_TRUE(has(result.err, "sent " + column(result.out, "message").at(0)));
  }
}

}  // namespace
}  // namespace rover::test
