// A MAVLink vehicle on a link: watched, commanded and stopped.
#include "support/expect.hpp"
#include "support/mavlink.hpp"
#include "support/peers.hpp"

namespace rover::test {
namespace {

const std::string to_vehicle = "exec rover-send udp://:0 --bind 127.0.0.1 ";
const std::string arm =
    "-p mavlink.COMMAND_LONG target_system=1 target_component=1 command=400 param1=1";

const std::string joystick =
    "-p mavlink.MANUAL_CONTROL target=1 x=0 y=100 z=700 r=0 buttons=0 --repeat 0 --interval 1m";

/// Where a sender waits for its first datagram.
std::string awaited_at(Process& sender) { return sender.endpoint("waiting for a datagram on "); }

std::string ack_frame(std::uint16_t command, char result, MavHeader header = {},
                      char to_system = 0) {
  return mav_frame(mav_command_ack, little(command) + result + std::string(5, '\0') + to_system,
                   header);
}

TEST(MavlinkCommand, GoesToTheFirstCallerAndItsOwnAcknowledgementDecidesTheStatus) {
  for (const char result : {'\0', '\2'}) {
    Process sender(to_vehicle + arm + " --fields result");
    const std::string station = awaited_at(sender);
    UdpPeer vehicle;
    UdpPeer stranger;
    vehicle.send(station, heartbeat_frame());
    EXPECT_EQ(
        hex_of(vehicle.receive()),
        hex_of(mav_frame(mav_command_long, little(1.F) + std::string(24, '\0') + raw("9001 01 01"),
                         {0, 255, 190})));
    stranger.send(station, ack_frame(400, 4));
    for (const std::string& frame :
         {attitude_frame(1, 2), attitude_frame(1, 2).erase(12, 3), mav_frame(mav_ahrs2, "x"),
          ack_frame(176, 4), ack_frame(400, 4, {.sysid = 2}), ack_frame(400, 4, {.compid = 154}),
          ack_frame(400, 4, {}, 7), ack_frame(400, 5), ack_frame(400, result)})
      vehicle.send(station, frame);
    const Result end = sender.wait();
    EXPECT_EQ(column(end.out, "result"),
              (Strings{"MAV_RESULT_IN_PROGRESS",
                       result == 0 ? "MAV_RESULT_ACCEPTED" : "MAV_RESULT_DENIED"}));
    EXPECT_EQ(end.status, result == 0 ? 0 : 1) << end.err;
  }
}

TEST(MavlinkCommand, SilenceIsStatusFourAndNoCallerIsStatusThree) {
  const UdpPeer vehicle;
  EXPECT_EQ(run(fmt::format("rover-send {} {} -w 50ms", vehicle.endpoint(), arm)).status, 4);
  EXPECT_EQ(run(to_vehicle + arm + " --duration 50ms").status, 3);
}

TEST(MavlinkCommand, MotionThatWaitedInVainForItIsNotSentLate) {
  UdpPeer vehicle;
  Process sender("exec rover-send -p mavlink -w 100ms " + vehicle.endpoint());
  const std::string command =
      mav_frame(mav_command_long, std::string(28, '\0') + raw("9001 01 01"));
  sender.write(hex_of(command + mav_frame(mav_manual_control, raw("0000 0000 bc02 0000 0000 01"))) +
               '\n');
  sender.wait_for_err("dropping motion that could not be sent in time");
  // The vehicle gets the command and then this, with no motion between them.
  sender.write(hex_of(heartbeat_frame()) + '\n');
  EXPECT_EQ(hex_of(vehicle.receive()), hex_of(command));
  EXPECT_EQ(hex_of(vehicle.receive()), hex_of(heartbeat_frame()));
  EXPECT_TRUE(has(sender.finish().err, "1 frame of motion came too late to be sent"));
}

TEST(MavlinkCommand, AParameterThatKeepsItsOldValueIsAFailure) {
  const auto value_frame = [](const std::string& name, float value) {
    return mav_frame(mav_param_value, little(value) + raw("0100 ffff") + name);
  };
  for (const float answer : {2.5F, 1.F}) {
    Pty vehicle;
    Process sender(
        "exec rover-send ./port -p mavlink.PARAM_SET target_system=1 target_component=1 "
        "param_id=WP_SPEED param_value=2.5 param_type=9 --fields param_id");
    vehicle.read(35);
    vehicle.write(value_frame("WP_RADIUS", 2.5) + value_frame("WP_SPEED", answer));
    const Result end = sender.wait();
    EXPECT_EQ(end.out, "{\"param_id\":\"WP_SPEED\"}\n");
    EXPECT_EQ(end.status, answer == 2.5F ? 0 : 1) << end.err;
  }
}

std::string joystick_frame(std::int16_t y, std::int16_t z, int seq) {
  return mav_frame(mav_manual_control, raw("0000") + little(y) + little(z) + raw("0000 0000 01"),
                   {seq, 255, 190});
}

TEST(MavlinkStop, CentresTheSticksWhereThatKindOfVehicleHasTheirCentre) {
  struct Vehicle {
    std::string heartbeat;
    std::int16_t rests_at;
  };
  for (const auto& [heartbeat, rests_at] : {Vehicle{heartbeat_frame(), 0},
                                            {heartbeat_frame({}, 10, 12), 500},
                                            {heartbeat_frame({}, 12, 3), 500},
                                            {heartbeat_frame({.sysid = 2}, 12, 3), 0}}) {
    Process sender(to_vehicle + joystick);
    UdpPeer vehicle;
    vehicle.send(awaited_at(sender), heartbeat);
    EXPECT_EQ(hex_of(vehicle.receive()), hex_of(joystick_frame(100, 700, 0)));
    sender.signal(SIGINT);
    EXPECT_EQ(hex_of(vehicle.receive()), hex_of(joystick_frame(0, rests_at, 1)));
  }
}

TEST(MavlinkStop, ThatWasAGuessIsCorrectedByTheNextHeartbeatOrWarnedOf) {
  for (const bool has_heartbeat : {true, false}) {
    Process sender(to_vehicle + joystick);
    UdpPeer vehicle;
    const std::string station = awaited_at(sender);
    vehicle.send(station, attitude_frame(1, 2));
    vehicle.receive();
    sender.signal(SIGINT);
    EXPECT_EQ(hex_of(vehicle.receive()), hex_of(joystick_frame(0, 0, 1)));
    if (has_heartbeat) {
      vehicle.send(station, heartbeat_frame({}, 12));
      EXPECT_EQ(hex_of(vehicle.receive()), hex_of(joystick_frame(0, 500, 2)));
    }
    EXPECT_EQ(contains(sender.wait().err, "no HEARTBEAT of the target was heard"), !has_heartbeat);
  }
}

TEST(MavlinkStop, IsNotHeldBackByACommandNorReplacedByAnotherStations) {
  UdpPeer vehicle;
  Process sender("exec rover-send -p mavlink " + vehicle.endpoint());
  const std::string command =
      mav_frame(mav_command_long, std::string(28, '\0') + raw("9001 01 01"));
  const std::string others_stop =
      mav_frame(mav_manual_control, std::string(10, '\0') + '\1', {.sysid = 7});
  for (const std::string& frame : {joystick_frame(100, 700, 5), command, others_stop}) {
    sender.write(hex_of(frame) + '\n');
    EXPECT_EQ(hex_of(vehicle.receive()), hex_of(frame));
  }
  const Result end = sender.stop();
  EXPECT_TRUE(has(end.err, "interrupted before the reply came"));
  EXPECT_EQ(hex_of(vehicle.receive()), hex_of(joystick_frame(0, 0, 0)));
}

TEST(MavlinkStop, ATapEitherWayRoundReleasesEveryChannelInTheProgramsName) {
  const std::string motion = mav_frame(
      mav_rc_override, raw("dc05 0000 a406") + std::string(10, '\0') + raw("0101"), {9, 250, 3});
  std::string released = std::string(16, '\0') + raw("0101");
  for (int channel = 9; channel <= 18; ++channel) released += raw("feff");
  for (const bool vehicle_calls : {false, true}) {
    UdpPeer caller;
    UdpPeer listener;
    Process tap("exec rover-sniff udp://127.0.0.1:0 -p mavlink --to " + listener.endpoint());
    caller.send(tap.endpoint(), vehicle_calls ? heartbeat_frame() : motion);
    listener.receive();
    if (vehicle_calls) {
      listener.send(listener.sender(), motion);
      caller.receive();
    }
    tap.signal(SIGINT);
    EXPECT_EQ(hex_of((vehicle_calls ? caller : listener).receive()),
              hex_of(mav_frame(mav_rc_override, released, {0, 250, 3})));
  }
}

TEST(MavlinkSniff, CountsEachSendersLossesAlsoAmongWhatItDoesNotPrint) {
  const Pty line;
  Process sniffer("exec rover-sniff ./port -p mavlink.ATTITUDE -n 2");
  sniffer.endpoint();
  line.write_in_pieces(attitude_frame(1, 2, {.seq = 254}) + heartbeat_frame({.seq = 255}) +
                           heartbeat_frame({9, 255, 190}) + mav_frame(mav_ahrs2, "x", {.seq = 3}) +
                           attitude_frame(3, 4, {.seq = 4}),
                       7);
  const Result end = sniffer.wait();
  EXPECT_EQ(column(end.out, "roll"), (Strings{"1", "3"}));
  EXPECT_TRUE(
      end.err.ends_with("rover-sniff: 2 frames, 0 errors, 0 bytes skipped\n"
                        "rover-sniff: system 1 component 1: 4 received, 3 lost\n"
                        "rover-sniff: system 255 component 190: 1 received, 0 lost\n"))
      << end.err;
}

}  // namespace
}  // namespace rover::test
