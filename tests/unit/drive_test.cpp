#include "support/expect.hpp"
#include "susp-drive/governor.hpp"
#include "susp-drive/keys.hpp"

namespace rover::test {
namespace {

using std::chrono::milliseconds;

const Instant launch = Instant{} + std::chrono::hours(1);

TEST(Speed, Percentages) {
  std::string error;
  EXPECT_EQ(parse_speed("50%", 127, error), 64);
  EXPECT_EQ(parse_speed("-50%", 127, error), -64);
  EXPECT_EQ(parse_speed("100%", 127, error), 127);
  for (const char* text : {"128", "-128", "100.1%", "1.5", "%", "fast"})
    EXPECT_FALSE(parse_speed(text, 127, error)) << text;
  EXPECT_FALSE(parse_speed("-41", 40, error));
  EXPECT_EQ(error, "'-41' is above --max 40");
}

TEST(Governor, RepeatsWithinASecondAndStopsWhenNobodyAsks) {
  Governor governor(milliseconds(2000));
  EXPECT_EQ(governor.next_send(), never);
  governor.command(Speeds{10, 20}, launch);
  EXPECT_TRUE(governor.is_due(launch));
  governor.sent(launch, milliseconds(4));
  EXPECT_FALSE(governor.is_due(launch + milliseconds(100)));
  EXPECT_TRUE(governor.is_due(launch + milliseconds(900)));
  EXPECT_FALSE(governor.check_deadman(launch + milliseconds(1999)));
  EXPECT_TRUE(governor.check_deadman(launch + milliseconds(2000)));
  EXPECT_EQ(governor.motion(), std::nullopt);
  EXPECT_EQ(governor.deadman_time(), never);
}

TEST(Governor, OnASlowLineOnlyTheLatestCommandWaits) {
  Governor governor(std::nullopt);
  std::vector<int> sent;
  for (int ms = 0; ms < 300; ++ms) {
    const Instant now = launch + milliseconds(ms);
    governor.command(Speeds{ms, 0}, now);
    if (!governor.is_due(now)) continue;
    governor.sent(now, milliseconds(133));  // four bytes at 300 baud
    sent.push_back(ms);
  }
  EXPECT_EQ(sent, (std::vector{0, 113, 246}));
}

Motion after(std::string_view presses) {
  Keys keys(80);
  for (const char byte : presses) keys.press(byte, launch);
  return keys.motion();
}

TEST(Keys, ArrowsAndLetters) {
  EXPECT_EQ(after("wW"), (Speeds{20, 20}));
  EXPECT_EQ(after("\x1b[A\x1bOA\x1b[1;5C"), (Speeds{30, 10}));
  EXPECT_EQ(after("\x1b[D"), (Speeds{-10, 10}));
  EXPECT_EQ(after("wwdw"), (Speeds{20, 20}));
  EXPECT_EQ(after("ssssssssssssa"), (Speeds{-80, -70}));
  EXPECT_EQ(after("www "), std::nullopt);
  EXPECT_EQ(after("ww\x1b "), std::nullopt);
  EXPECT_EQ(Keys(80).press('q', launch), Keys::Action::quit);
}

/// A keyboard with X's usual delay and rate, and the clock that a driver would keep.
class Keyboard {
 public:
  void tap(char key) { keys_.press(key, now_); }

  void wait(int ms) {
    for (; ms > 0; --ms) {
      keys_.tick(now_ += milliseconds(1));
      least_ = std::min(least_, speed());
    }
  }

  void hold(char key, int repeats) {
    tap(key);
    for (int repeat = 0; repeat < repeats; ++repeat) {
      wait(repeat == 0 ? 660 : 40);
      tap(key);
    }
  }

  int speed() const { return keys_.motion().value_or(Speeds{}).left; }
  int least() const { return least_; }

 private:
  Keys keys_{80};
  Instant now_ = launch;
  int least_ = 0;
};

TEST(Keys, LettingGoOfAHeldKeyStopsAndOfATappedOneDoesNot) {
  Keyboard keyboard;
  keyboard.hold('w', 10);
  EXPECT_EQ(keyboard.speed(), 80);
  keyboard.wait(250);
  EXPECT_EQ(keyboard.speed(), 0);
  for (int tap = 0; tap < 3; ++tap) {
    keyboard.tap('w');
    keyboard.wait(150);
  }
  keyboard.wait(1500);
  EXPECT_EQ(keyboard.speed(), 30);
}

TEST(Keys, DownBrakesToZeroAndReversesOnlyOnANewPress) {
  for (const int steps : {1, 2, 5}) {
    Keyboard keyboard;
    for (int step = 0; step < steps; ++step) keyboard.tap('w');
    keyboard.wait(300);
    keyboard.hold('s', 30);
    keyboard.wait(300);
    EXPECT_EQ(keyboard.least(), 0) << steps;
    keyboard.tap('s');
    EXPECT_EQ(keyboard.speed(), -10) << steps;
  }
  Keyboard tapping;
  for (const char key : {'w', 's', 's'}) {
    tapping.tap(key);
    tapping.wait(300);
  }
  EXPECT_EQ(tapping.speed(), -10);
}

TEST(Keys, AHoldThatAnotherKeyEndedDoesNotLastForTheDeadMan) {
  Keyboard keyboard;
  keyboard.hold('w', 10);
  keyboard.tap('a');
  keyboard.wait(660);
  EXPECT_EQ(keyboard.speed(), 70);
  keyboard.wait(50);
  EXPECT_EQ(keyboard.speed(), 0);
}

TEST(Keys, TheLetterOfASlowArrowOrAFunctionKeyIsNoTurn) {
  Keyboard keyboard;
  keyboard.tap('\x1b');
  keyboard.wait(80);
  for (const char byte : {'[', 'A'}) keyboard.tap(byte);
  EXPECT_EQ(keyboard.speed(), 10);
  EXPECT_EQ(after("\x1b[[A\x1b[[D"), std::nullopt);
}

TEST(Keys, EscStopsOnceNoSequenceFollows) {
  Keyboard keyboard;
  for (const char byte : {'w', '\x1b'}) keyboard.tap(byte);
  keyboard.wait(10);
  for (const char byte : {'[', 'A', '\x1b'}) keyboard.tap(byte);
  EXPECT_EQ(keyboard.speed(), 20);
  keyboard.wait(100);
  EXPECT_EQ(keyboard.speed(), 0);
}

}  // namespace
}  // namespace rover::test
