#include "support/expect.hpp"
#include "support/peers.hpp"

namespace rover::test {
namespace {

const std::string moving = raw("010a 0294");
const std::string two_stops = raw("0000 0000");

/// What follows the repeats of the current speeds.
std::string after_moving(std::string bytes) {
  while (bytes.starts_with(moving)) bytes.erase(0, moving.size());
  return bytes;
}

TEST(Drive, PrintsHexAndRepeatsUntilItsTimeIsUp) {
  const Result result = run("susp-drive --left 50% --right -64 --for 1.2s");
  EXPECT_TRUE(result.out.starts_with("0140\n02c0\n0140\n02c0\n")) << result.out;
  EXPECT_TRUE(result.out.ends_with("02c0\n0000\n0000\n")) << result.out;
  EXPECT_EQ(result.status, 0);
}

TEST(Drive, ASpeedAboveMaxMovesNothing) {
  const Result result = run("susp-drive --left 41 --right 0 --max 40");
  EXPECT_EQ(result.out, "");
  EXPECT_EQ(result.status, 1);
}

void check_way_out(const std::string& command, const std::function<void(Process&)>& leave,
                   int status) {
  Pty rover;
  Process driver(command);
  driver.write("{\"left\":10,\"right\":-20}\n");
  ASSERT_EQ(rover.read(4), moving);
  leave(driver);
  const Result result = driver.wait();
  EXPECT_EQ(after_moving(rover.read_waiting()), two_stops) << command;
  EXPECT_EQ(result.status, status) << command << result.err;
}

TEST(Drive, EveryWayOutEndsInTwoStops) {
  // With its traps the shell waits for the pipeline, instead of dying of the signal.
  for (const std::string command :
       {"exec susp-drive ./port --deadman 1m",
        "trap : INT TERM HUP QUIT; susp-drive --deadman 1m | rover-send ./port"}) {
    check_way_out(
        command, [](Process& driver) { driver.close_input(); }, 0);
    check_way_out(
        command, [](Process& driver) { driver.write("128 0\n5 5\n"); }, 1);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
      check_way_out(
          command, [signal](Process& driver) { driver.signal(signal); }, 0);
    }
  }
  check_way_out(
      "susp-drive ./port --left 10 --right -20 --for 100ms", [](Process&) {}, 0);
  check_way_out(
      "exec susp-drive ./port --deadman 1m", [](Process& driver) { driver.close_output(); }, 0);
}

TEST(Drive, SilenceStopsItUntilTheNextCommand) {
  Pty rover;
  Process driver("susp-drive ./port --deadman 100ms");
  driver.write("10 -20\n");
  EXPECT_EQ(after_moving(rover.read_through(two_stops)), two_stops);
  driver.write("1 1\n");
  EXPECT_EQ(rover.read_through(raw("0101 0201")).find('\x0a'), std::string::npos);
}

TEST(Drive, CtrlZStopsItAndWhatQueuedUpMeanwhileDoesNotStartIt) {
  Pty rover;
  Process driver("exec susp-drive ./port --deadman 1m");
  driver.write("10 -20\n");
  rover.read(4);
  driver.signal(SIGTSTP);
  driver.wait_until_stopped();
  EXPECT_EQ(after_moving(rover.read_waiting()), two_stops);
  driver.write("99 99\n99 9");
  driver.signal(SIGCONT);
  driver.wait_for_err("suspended");
  driver.write("9\n1 1\n");
  const std::string bytes = rover.read_through(raw("0101 0201"));
  EXPECT_EQ(bytes.find_first_not_of('\0'), bytes.size() - 4);
}

TEST(Drive, CtrlZOnAPipelineDeliversTheStopToo) {
  Pty rover;
  Process pipeline("susp-drive --left 10 --right -20 | rover-send ./port");
  rover.read(4);
  pipeline.signal(SIGTSTP);
  EXPECT_EQ(after_moving(rover.read_through(two_stops)), two_stops);
}

TEST(Drive, ASignalsStopOvertakesWhatASenderHoldsBack) {
  for (const int signal : {SIGINT, SIGTSTP}) {
    Pty rover;
    Process sender("exec rover-send ./port --interval 1m");
    std::string backlog;
    for (int i = 0; i < 500; ++i) backlog += "010a\n";
    sender.write(backlog);
    rover.read(2);
    sender.signal(signal);
    sender.write("0000\n0000\n");
    EXPECT_EQ(rover.read(4), two_stops);
  }
}

TEST(Drive, ItsStopPassesATapThatHadTheSameSignal) {
  Pty rover;
  Process tap("exec rover-sniff pty:tap --to ./port");
  tap.endpoint();
  Process driver("exec susp-drive ./tap --left 10 --right -20");
  rover.read(4);
  tap.signal(SIGINT);
  driver.stop();
  EXPECT_EQ(after_moving(rover.read_through(two_stops)), two_stops);
}

TEST(Drive, ACommandThatWaitedForTheLinkLongerThanTheDeadManIsDropped) {
  Pty rover;
  Process driver("susp-drive ./port --settle 300ms --deadman 100ms");
  driver.write("10 -20\n");
  driver.wait_for_err("the link was not ready");
  driver.finish();
  EXPECT_EQ(rover.read_waiting(), two_stops);
}

TEST(Drive, StopWorksWhileAnotherProgramHoldsThePort) {
  Pty rover;
  const LockHolder holder;
  EXPECT_EQ(run("susp-drive ./port --left 1 --right 1").status, 3);
  const Result result = run("susp-drive ./port --stop");
  EXPECT_EQ(rover.read_waiting(), two_stops);
  EXPECT_TRUE(has(result.err, "may start the motors again"));
  EXPECT_EQ(result.status, 0);
}

TEST(Drive, AFloodOfCommandsQueuesNoOldSpeeds) {
  Pty rover;
  Process driver("susp-drive ./port -b 300 --deadman 1m");
  std::string flood;
  for (int i = 0; i < 20000; ++i) flood += "5 5\n";
  driver.write(flood + "10 -20\n");
  EXPECT_LT(rover.read_through(moving).size(), 200);
}

TEST(Drive, KeysDriveAndGiveTheTerminalBack) {
  Pty rover;
  Pty keyboard("keyboard");
  Process driver(
      "stty -F keyboard icanon echo; susp-drive ./port --keys --max 80 --deadman 1m < keyboard && "
      "stty -F keyboard -a");
  driver.wait_for_err("STOPPED");
  keyboard.write("\x1b[A");
  EXPECT_EQ(rover.read(4), raw("010a 020a"));
  driver.wait_for_err("left   10  right   10");
  keyboard.write(" ");
  rover.read_through(raw("0000"));
  keyboard.write("q");
  EXPECT_TRUE(has(driver.wait().out, " icanon "));
  EXPECT_TRUE(rover.read_waiting().ends_with(two_stops));
}

}  // namespace
}  // namespace rover::test
