// Runs the examples of the manual and of --help that show no output, each in a scene that has what
// it talks about. shown_examples_test.cpp runs the others.
#include "support/examples.hpp"
#include "support/expect.hpp"
#include "support/fake_bus.hpp"
#include "support/host.hpp"
#include "support/manual_samples.hpp"
#include "support/mavlink.hpp"
#include "support/peers.hpp"
#include "support/servos.hpp"

namespace rover::test {
namespace {

enum class Shown { on_stdout, on_stderr, on_the_screen, by_the_peer };

struct Scene {
  std::string key;  ///< a part of the examples that it is for; the first scene that fits counts
  std::string shows{};
  Shown where = Shown::on_stdout;
  bool is_endless = false;        ///< so Ctrl-C ends it, once that has been shown
  std::string before{};           ///< a command that makes its files
  std::string peer{};             ///< a command that runs beside it
  std::string request{};          ///< bytes that the serial device waits for
  std::string device{};           ///< bytes that it then sends, or else once the example listens
  std::string after{};            ///< a command that prints what the example has left behind
  std::vector<FakeDevice> bus{};  ///< answers on the serial port, in place of `device`
};

// From the makers' documents; see data/devices.
const std::string angle_frame = raw("5553002000f0010050464f");
const std::string dynamixel_ping = raw("fffffd0001030001194e");
const std::string dynamixel_status = raw("fffffd000107005500060426655d");

/// A peer that sends these bytes to a UDP port again and again.
std::string sending(int port, const std::string& bytes) {
  return fmt::format("rover-send udp://127.0.0.1:{} --repeat 0 --interval 20ms -x {}", port,
                     hex_of(bytes));
}

std::string vehicle_that_sends(MavId message, const std::string& payload) {
  return sending(14550, heartbeat_frame() + mav_frame(message, payload));
}

std::vector<Scene> scenes_of_files() {
  const std::string dialect = "mkdir -p v1.0; cp ardupilotmega.xml v1.0";
  const std::string unknown = "xxd -p -c 5 unknown.bin";
  return {
      {"rover-encode -p susp.lmov speed=-64", "01c0\n"},
      // Latitude 0 is 9000 in 15 bits, and a charge of 80 is 320 in the next 9.
      {"rover-encode -p planetary.command mission_mode=recharge", "465140"},
      {.key = "monday.csv tuesday.csv",
       .shows = status_hex[0] + '\n' + status_hex[0],
       .before =
           "rover-decode -p planetary.status -o csv bench.txt | tee monday.csv > tuesday.csv"},
      {"moves.jsonl | rover-encode", "011f\n0200\n0000\n"},
      {"rover-decode -p susp -x", R"("susp.rmov","speed":-64)"},
      {"-o explain bench.txt", "10844 × 0.01 - 90"},
      {"capture.bin | rover-decode", ",18.44,"},
      {"rover-decode -p ubx.nav_pvt drive.ubx", "47.6543211,"},
      {"rover-decode --list -p vesc", "vesc.values"},
      {"rover-decode --describe -p vesc.values", "vesc.values"},
      {"rover-decode --describe -p aero.ReadIMUCommand", "roverFlipped"},
      {.key = "> vesc.toml", .shows = "[[messages]]", .after = "cat vesc.toml"},
      {.key = "> planetary.toml", .shows = "[[messages]]", .after = "cat planetary.toml"},
      {.key = "> susp.toml", .shows = "[[messages]]", .after = "cat susp.toml"},
      {.key = "> vehicle.toml", .shows = "[[messages]]", .after = "cat vehicle.toml"},
      {.key = "rover-decode -L v1.0/", .shows = R"("yaw":-1.25)", .before = dialect},
      {.key = "rover-sniff udp://:14550 -L v1.0/",
       .shows = R"("roll":0.5)",
       .is_endless = true,
       .before = dialect,
       .peer = sending(14550, mav_frame(mav_ahrs2, little(0.5F)))},
      {"coproc-packet build", hex_of("$12122023\nBB")},
      {"coproc-packet parse", R"({"op":"read","port":3})"},
      {.key = "rover-guess capture.txt",
       .shows = "sum8",
       .before = unknown + " > capture.txt",
       .after = "cat motor.toml"},
      {.key = "rover-guess --name lidar",
       .shows = "name = \"lidar\"",
       .before =
           unknown + R"( | jq -Rc '{_ts: input_line_number, _dir: "rx", _hex: .}' > run.jsonl)",
       .after = "cat lidar.toml"},
      {.key = "drive.tlog |", .shows = ">yaw</text>", .after = "cat yaw.svg || cat attitude.svg"},
      {.key = "> track.svg", .shows = "class=\"curve\"", .after = "cat track.svg"},
      {"tcpdump -U", R"("target_heading":-1482)"},
      {"--pcap run.pcapng", "aero.ReadIMUCommand"},
  };
}

std::vector<Scene> scenes_of_listening() {
  using enum Shown;
  return {
      {.key = "--fields roll,pitch",
       .shows = "-22.5°",
       .where = on_the_screen,
       .is_endless = true,
       .device = angle_frame},
      {.key = "-p wt901 --watch",
       .shows = "-22.5°",
       .where = on_the_screen,
       .is_endless = true,
       .device = angle_frame},
      {.key = "udp://127.0.0.1:9870",
       .shows = R"({"message":"wt901.angle","roll":45,)",
       .where = by_the_peer,
       .is_endless = true,
       .peer = "socat -d -d -u UDP-RECVFROM:9870,bind=127.0.0.1 -",
       .device = angle_frame},
      {.key = "--x start_angle",
       .shows = "224 mm",
       .where = on_the_screen,
       .is_endless = true,
       .device = first_frame_of("ld06")},
      {.key = "-p ld06 --watch",
       .shows = "324.27°",
       .where = on_the_screen,
       .is_endless = true,
       .device = first_frame_of("ld06")},
      {.key = "-p planetary.status --watch",
       .shows = "18.44°",
       .where = on_the_screen,
       .is_endless = true,
       .device = raw(status_hex[0])},
      {.key = "-p probe --watch",
       .shows = "21.5 °C",
       .where = on_the_screen,
       .is_endless = true,
       .device = raw("aa55267197")},
      {.key = "-p lidar --watch",
       .shows = "lidar.frame",
       .where = on_the_screen,
       .is_endless = true,
       .before = "rover-guess --name lidar unknown.bin > lidar.toml",
       .device = unknown_frames()},
      {.key = "| rover-plot -L guess.toml",
       .shows = "guess.frame",
       .where = on_the_screen,
       .is_endless = true,
       .before = "rover-guess unknown.bin > guess.toml",
       .device = unknown_frames()},
      {.key = "10s > run.jsonl",
       .shows = "aa5501",
       .device = unknown_frames(),
       .after = "cat run.jsonl"},
      {.key = "rover-guess > guess.toml",
       .shows = "sum8",
       .device = unknown_frames(),
       .after = "cat guess.toml"},
      {.key = "| coproc-packet detect", .shows = "sum8\n", .device = "$12122023\nBB"},
      {.key = "-p mavlink.STATUSTEXT",
       .shows = "\"text\":\"Armed\"",
       .is_endless = true,
       .device = mav_frame(mav_statustext, "\6Armed")},
      {.key = "udp://:14550 -p mavlink --watch",
       .shows = "MAV_TYPE_GROUND_ROVER",
       .where = on_the_screen,
       .is_endless = true,
       .peer = sending(14550, heartbeat_frame())},
      {.key = "rover-sniff /dev/ttyUSB0 -p dynamixel",
       .shows = R"("model":1030)",
       .is_endless = true,
       .device = dynamixel_status},
      {.key = "udp://:5005 -p planetary.status",
       .shows = R"("latitude":18.44)",
       .is_endless = true,
       .peer = sending(5005, raw(status_hex[0]))},
      {.key = "--to /dev/ttyUSB0 -p coproc",
       .shows = R"("op":"write")",
       .is_endless = true,
       .device = "$12122023\nBB"},
      {.key = "rover-sim ", .shows = "listening on", .where = on_stderr, .is_endless = true},
  };
}

std::vector<Scene> scenes_of_sending() {
  using enum Shown;
  const std::string susp_rover = "rover-sim susp udp://127.0.0.1:5005";
  return {
      {.key = "-p susp.stop", .request = raw("0000")},
      // (77.45 + 180) × 100 in 16 bits, then (18.44 + 90) × 100 in 15.
      {.key = "mission_mode=navigate", .request = raw("649154b8")},
      {.key = "erpm=3000 --for 2s", .request = vesc_frame("08 00000bb8")},
      {.key = "-x 'ff 01 86",
       .shows = "ff8602200000000058",
       .request = raw("ff0186000000000079"),
       .device = raw("ff8602200000000058")},
      {.key = "-p dynamixel.ping",
       .shows = R"("model":1030)",
       .request = dynamixel_ping,
       .device = dynamixel_status},
      {.key = "-L servo.toml",
       .shows = R"("value":7)",
       .is_endless = true,
       .before = R"(sed 's/^name = "bus"/name = "servo"/' "$DATA"/bus.toml > servo.toml)",
       .request = raw("aa010102"),
       .device = raw("aa8101000789")},
      {.key = "AT+GMR",
       .shows = hex_of("OK\r\n"),
       .request = "AT+GMR\r\n",
       .device = "AT+GMR\r\nOK\r\n"},
      {.key = "-p aero.BladderCommand", .shows = "INFLATE_SUCCESS", .peer = "rover-sim aero"},
      {.key = "-p aero.ReadIMUCommand", .shows = "roverFlipped", .peer = "rover-sim aero"},
      {.key = "-p susp < run.jsonl",
       .shows = R"("left":64)",
       .where = by_the_peer,
       .before = "cp susp.jsonl run.jsonl",
       .peer = susp_rover},
      {.key = "MAV_CMD_COMPONENT_ARM_DISARM",
       .shows = "MAV_RESULT_ACCEPTED",
       .peer = vehicle_that_sends(mav_command_ack, raw("9001 00"))},
      {.key = "MAV_CMD_DO_SET_MODE",
       .shows = "MAV_RESULT_ACCEPTED",
       .peer = vehicle_that_sends(mav_command_ack, raw("b000 00"))},
      {.key = "-p mavlink.MANUAL_CONTROL",
       .shows = "stop",
       .where = on_stderr,
       .peer = sending(14550, heartbeat_frame())},
      {.key = "-p mavlink.PARAM_SET",
       .shows = R"("param_value":1,)",
       .peer = vehicle_that_sends(mav_param_value,
                                  raw("01000000 0100 0000") + "COM_RC_IN_MODE" + raw("0000 06"))},
      {.key = "--replay < drive.tlog",
       .shows = hex_of(attitude_frame(0.25, -1.5, {.seq = 1})),
       .where = by_the_peer,
       .peer = "rover-sniff udp://127.0.0.1:14550"},
      {.key = "coproc-packet send",
       .shows = R"({"op":"datais","port":3,"value":0})",
       .peer = "rover-sim coproc pty:node"},
      {.key = "--left 50% --right -64", .request = raw("0140 02c0")},
      {.key = "susp-drive /dev/ttyUSB0 --stop", .request = raw("0000")},
      {.key = "susp-drive /dev/ttyUSB0 --keys",
       .shows = "STOPPED",
       .where = on_stderr,
       .is_endless = true},
      {.key = "joystick-reader |", .request = raw("0114 0214")},
      {.key = "susp-drive --left 20",
       .shows = R"("left":20,"right":20)",
       .where = by_the_peer,
       .is_endless = true,
       .peer = susp_rover},
  };
}

std::vector<Scene> scenes_of_registers() {
  using enum Shown;
  const std::vector servos{FakeDevice::x_series(1060, 1), FakeDevice::x_series(1060, 2)};
  FakeDevice meter = FakeDevice::meter(1, 2400);
  meter.input = {{0, 0x4366}, {1, 0}, {12, 0}, {13, 0}};
  FakeDevice seventh = FakeDevice::meter(7, 19200);
  seventh.input = {{16, 0x3fc0}, {17, 0}};
  const std::string position = "rover-reg ./port -p xl430 goal_position";
  return {
      {.key = "--watch present_position",
       .shows = "1001 pulses",
       .where = on_the_screen,
       .is_endless = true,
       .bus = servos},
      {.key = "--node 1,2 present_position", .shows = R"("present_position":1002)", .bus = servos},
      {.key = "goal_position=1024",
       .shows = R"("goal_position":1024)",
       .after = position,
       .bus = servos},
      {.key = "goal_velocity=20", .shows = "sent the stop", .where = on_stderr, .bus = servos},
      {.key = "> saved.json", .shows = R"("model":1060)", .after = "cat saved.json", .bus = servos},
      {.key = "< saved.json",
       .shows = "node 2: wrote 1 register",
       .where = on_stderr,
       .before = R"(echo '{"node":1,"led":1}' > saved.json)",
       .bus = servos},
      {.key = "lock=0 p=16",
       .shows = R"("p":16)",
       .after = "rover-reg ./port -p sts3215 p",
       .bus = {FakeDevice::sts(1)}},
      {.key = "id=6 baud=115200",
       .shows = "node 6 at 115200",
       .where = on_stderr,
       .bus = {FakeDevice::sts(1)}},
      {.key = "-p sdm120 voltage", .shows = ",1,230,0,", .is_endless = true, .bus = {meter}},
      {.key = "input:0x10:f32", .shows = R"("input:0x10:f32":1.5)", .bus = {seventh}},
      {.key = "rover-scan /dev/ttyUSB0 -p dynamixel",
       .shows = R"({"protocol":"xl430","baud":57600,)",
       .is_endless = true,
       .bus = servos},
      {.key = "--node 1-20",
       .shows = R"("node":1})",
       .is_endless = true,
       .bus = {FakeDevice::meter(1, 9600)}},
      {.key = "rover-scan /dev/ttyUSB0",
       .shows = R"({"protocol":"wt901")",
       .peer =
           "rover-send pty:node -p wt901.angle roll=45 pitch=0 yaw=0 --repeat 0 --interval 10ms"},
  };
}

const std::vector<Scene>& scenes() {
  static const std::vector<Scene> all = [] {
    std::vector<Scene> joined;
    for (const auto& some :
         {scenes_of_files(), scenes_of_listening(), scenes_of_sending(), scenes_of_registers()})
      joined.insert(joined.end(), some.begin(), some.end());
    return joined;
  }();
  return all;
}

const Scene* scene_for(const ManualExample& example) {
  const auto found = std::ranges::find_if(
      scenes(), [&](const Scene& scene) { return contains(example.command, scene.key); });
  return found == scenes().end() ? nullptr : &*found;
}

/// The same command, with the test's own port, terminal and folder, and a shorter capture.
std::string staged(std::string command, const Scene& scene) {
  const std::string port = contains(scene.peer, "pty:node") ? "./node" : "./port";
  for (const auto& [real, own] : {std::pair<std::string, std::string>("/dev/ttyUSB0", port),
                                  {"usb:0403:6001", port},
                                  {"--duration 10s", "--duration 4s"}}) {
    if (const std::size_t at = command.find(real); at != command.npos)
      command.replace(at, real.size(), own);
  }
  // The trap keeps the shell alive at Ctrl-C, so that its status is the example's.
  return fmt::format(
      "set -o pipefail; trap : INT; tcpdump() {{ cat feedback.pcap; }}\n"
      "joystick-reader() {{ echo 20 20; }}\n{{ {}\n}} < screen {}\n{}",
      in_own_folder(command), scene.where == Shown::on_the_screen ? "> screen" : "", scene.after);
}

void play(const Host& host, const Scene& scene, const ManualExample& example) {
  Pty port(scene.bus.empty() ? "port" : "unused");
  const LiveBus bus(bus_of(scene.bus), scene.bus.empty() ? "unused" : "port");
  Pty screen("screen");
  if (!scene.before.empty()) host.set_up(scene.before);
  Process peer(host.command(scene.peer));
  const bool peer_listens = !scene.peer.empty() && !scene.peer.starts_with("rover-send udp");
  if (peer_listens) peer.wait_for_err(" on ");
  Process process(host.command(staged(example.command, scene)));
  if (!scene.request.empty()) port.read_through(scene.request);
  if (scene.request.empty() && !scene.device.empty()) process.endpoint();
  port.write(scene.device);
  switch (scene.where) {
    case Shown::on_stdout:
      if (!scene.shows.empty()) process.wait_for_out(scene.shows);
      break;
    case Shown::on_stderr:
      process.wait_for_err(scene.shows);
      break;
    case Shown::on_the_screen:
      screen.read_through(scene.shows);
      break;
    case Shown::by_the_peer:
      peer.wait_for_out(scene.shows);
      break;
  }
  const Result result = scene.is_endless ? process.stop() : process.finish();
  EXPECT_EQ(result.status, 0) << result.err;
}

class Examples : public WithHosts, public testing::WithParamInterface<std::size_t> {};

TEST_P(Examples, DoWhatTheySay) {
  const Scene& scene = scenes()[GetParam()];
  write_manual_samples();
  const Host host;
  int played = 0;
  for (const ManualExample& example : examples_without_output()) {
    if (scene_for(example) != &scene) continue;
    SCOPED_TRACE(example.command);
    ASSERT_NE(scene.shows + scene.request, "") << "nothing would be checked";
    play(host, scene, example);
    ++played;
  }
  EXPECT_GT(played, 0) << "no example has " << scene.key;
}

INSTANTIATE_TEST_SUITE_P(Manual, Examples, testing::Range<std::size_t>(0, scenes().size()));

TEST(Manual, EveryExampleHasAScene) {
  for (const ManualExample& example : examples_without_output())
    EXPECT_NE(scene_for(example), nullptr) << example.command;
}

}  // namespace
}  // namespace rover::test
