// rover-plot's pictures, read back by the labels of their axes.
#include <cmath>

#include "support/expect.hpp"
#include "support/mavlink.hpp"
#include "support/peers.hpp"
#include "support/picture.hpp"

namespace rover::test {
namespace {

Picture plot(const std::string& options, const std::string& records) {
  const Result result = run("rover-plot " + options, records);
  EXPECT_EQ(result.status, 0) << result.err;
  return Picture(result.out);
}

/// Within a third of a pixel.
void expect_curve(const Picture& picture, std::size_t panel, std::size_t curve,
                  const std::vector<Picture::Stroke>& expected) {
  const std::vector<Picture::Stroke>& drawn = picture.panels.at(panel).curves.at(curve);
  ASSERT_EQ(drawn.size(), expected.size());
  for (std::size_t stroke = 0; stroke < drawn.size(); ++stroke) {
    ASSERT_EQ(drawn[stroke].size(), expected[stroke].size());
    for (std::size_t at = 0; at < drawn[stroke].size(); ++at) {
      EXPECT_NEAR(drawn[stroke][at].x, expected[stroke][at].x, picture.x_a_pixel / 3);
      EXPECT_NEAR(drawn[stroke][at].y, expected[stroke][at].y, picture.panels[panel].y_a_pixel / 3);
    }
  }
}

const std::string imu_records = R"(
{"message":"wt901.accel","x":0.5,"z":1,"_ts":1700000000}
{"message":"wt901.gyro","x":100,"_ts":1700000000}
{"message":"wt901.accel","x":-0.25,"z":0.75,"_ts":1700000002}
{"message":"wt901.gyro","x":-40,"_ts":1700000004}
)";

TEST(Plot, EachUnitHasAPanelOnOneTimeAxis) {
  const Picture picture = plot("--fields x,z", imu_records);
  ASSERT_EQ(picture.panels.size(), 2);
  for (const char* text :
       {"g", "°/s", "accel.x", "accel.z", "gyro.x", "time (s) from 2023-11-14T22:13:20.000Z"})
    EXPECT_TRUE(picture.has_text(text)) << text;
  expect_curve(picture, 0, 0, {{{0, 0.5}, {2, -0.25}}});
  expect_curve(picture, 0, 1, {{{0, 1}, {2, 0.75}}});
  expect_curve(picture, 1, 0, {{{0, 100}, {4, -40}}});
  EXPECT_FALSE(plot("--fields x -u", imu_records).has_text("g"));
}

TEST(Plot, AFieldMayNameItsMessage) {
  for (const char* options : {"--fields gyro.x", "--fields wt901.gyro.x", "-p wt901.gyro"}) {
    const Picture picture = plot(options, imu_records);
    ASSERT_EQ(picture.panels.size(), 1) << options;
    expect_curve(picture, 0, 0, {{{0, 100}, {4, -40}}});
  }
}

TEST(Plot, NestedValuesGoAgainstTheRecordsNumber) {
  const Picture picture =
      plot("--fields 'a[1],g.x'", R"({"a":[9,1],"g":{"x":2}} {"a":[9,3],"g":{"x":5}})");
  EXPECT_EQ(picture.x_ticks, (Strings{"1", "2"}));
  expect_curve(picture, 0, 0, {{{1, 1}, {2, 3}}});
  expect_curve(picture, 0, 1, {{{1, 2}, {2, 5}}});
}

TEST(Plot, NullAndNanAreGaps) {
  for (const char* nothing : {"null", "NaN", "\"nan\"", "\"-inf\"", "1e999"}) {
    const std::string records =
        fmt::format(R"({{"v":1}} {{"v":2}} {{"v":{}}} {{"v":4}} {{"v":3}})", nothing);
    expect_curve(plot("--fields v", records), 0, 0, {{{1, 1}, {2, 2}}, {{4, 4}, {5, 3}}});
  }
  expect_curve(plot("--fields v", "n,v\n1,1\n2,2\n3,\n4,4\n5,3\n"), 0, 0,
               {{{1, 1}, {2, 2}}, {{4, 4}, {5, 3}}});
}

TEST(Plot, ASilenceIsAGapAndASlowSensorIsNot) {
  expect_curve(plot("", "_ts,v\n0,1\n1,2\n20,4\n21,3\n"), 0, 0,
               {{{0, 1}, {1, 2}}, {{20, 4}, {21, 3}}});
  expect_curve(plot("", "_ts,v\n0,1\n60,2\n180,4\n"), 0, 0, {{{0, 1}, {60, 2}, {180, 4}}});
}

TEST(Plot, OneSilenceDoesNotHideTheNext) {
  expect_curve(plot("", "_ts,v\n0,1\n1,2\n30,4\n31,3\n50,1\n51,0\n"), 0, 0,
               {{{0, 1}, {1, 2}}, {{30, 4}, {31, 3}}, {{50, 1}, {51, 0}}});
}

TEST(Plot, AStepEndsWhereItsGapBegins) {
  expect_curve(plot("--fields on", "n,on\n1,true\n2,\n3,\n4,\n5,false\n6,false\n"), 0, 0,
               {{{1, 1}, {2, 1}}, {{5, 0}, {6, 0}}});
  const Result many = run("(echo v; seq -f name%g 30) | rover-plot --fields v");
  EXPECT_TRUE(has(many.err, "gaps stand for 6 values"));
  EXPECT_EQ(many.status, 1);
}

TEST(Plot, AWordAmongNumbersIsAGapAndIsCounted) {
  const Picture picture = plot("--fields v", "v\n20\n21\nN/A\n85\n20\n");
  expect_curve(picture, 0, 0, {{{1, 20}, {2, 21}}, {{4, 85}, {5, 20}}});
  EXPECT_TRUE(picture.has_text("v: gaps stand for 1 value with no place on its axis"));
}

TEST(Plot, ReadsTablesAndNumbersAsPeopleWriteThem) {
  for (const char* records : {"n;v\n1;1,5\n2;-10,125\n", "n\tv\r\n1\t1,5\r\n2\t-10,125\r\n",
                              "n,v\n1,1.5,\n2,-10.125,\n", "Booting...\nn,v\n1,1.5\n2,-10.125\n",
                              "v,v\n1.5,7\n-10.125,7\n", R"({"v":"1.5"} {"v":"-10.125"})"}) {
    SCOPED_TRACE(records);
    expect_curve(plot("--fields v", records), 0, 0, {{{1, 1.5}, {2, -10.125}}});
  }
}

TEST(Plot, ATitleIsNoHeader) {
  for (const char* top :
       {"Run 3,,\n,,\nn,v,w\n", "Log of run 3\nn,v,w\n", "sep=,\nn,v,w\n", "# n,v,w\n"}) {
    SCOPED_TRACE(top);
    expect_curve(plot("--x n --fields v", top + std::string("0,5,0\n1,7,0\n")), 0, 0,
                 {{{0, 5}, {1, 7}}});
  }
}

TEST(Plot, ATableHasOneDecimalMark) {
  expect_curve(plot("--fields a", "a;b\n999,5;1\n1.000;2\n1.001,5;3\n"), 0, 0,
               {{{1, 999.5}}, {{3, 1001.5}}});
  expect_curve(plot("--fields a", "a\tb\n3,301\t1,5\n3,287\t2\n"), 0, 0,
               {{{1, 3.301}, {2, 3.287}}});
  for (const char* unclear : {"a\tb\n3,301\t1\n3,287\t2\n", "a,b\n21.5 C,1\n50%,2\n"}) {
    const Picture picture = plot("--fields a", unclear);
    EXPECT_TRUE(picture.panels.at(0).curves.empty());
    EXPECT_TRUE(picture.has_text("a: gaps stand for 2 values with no place on its axis"));
  }
}

TEST(Plot, TimesOfDayGoForward) {
  expect_curve(plot("--x t", "t,v\n8:00:00,1\n21:00:00,3\n08:00:00,2\n"), 0, 0,
               {{{0, 1}, {13, 3}, {24, 2}}});
}

TEST(Plot, FalseIsBelowTrueInAnySpelling) {
  EXPECT_EQ(plot("", "armed\nTrue\nFalse\n").panels.at(0).ticks, (Strings{"False", "True"}));
}

TEST(Plot, ItsChoiceHasAStuckServoAndPutsACounterLast) {
  EXPECT_TRUE(has(run("rover-plot --by id", "id,v\n1,9\n2,5\n1,9\n2,4\n").err, ": showing v id="));
  EXPECT_TRUE(plot("--by id", "id,v\n1,9\n2,5\n1,9\n2,4\n").has_text("v id=1"));
  EXPECT_TRUE(has(run("rover-plot", "n,v\n1,2\n2,1\n3,2\n").err, "showing v, n;"));
}

TEST(Plot, ADateOrATimeOfDayIsATimeAxis) {
  for (const auto& [options, records, title] : std::vector<std::array<std::string, 3>>{
           {"", "_ts,v\n2024-01-01T10:00:00Z,1\n2024-01-01T10:00:02.5Z,2\n",
            "2024-01-01T10:00:00.000Z"},
           {"--x t", "t,v\n2024-01-01 11:00:00+01:00,1\n2024-01-01 10:00:02.5Z,2\n",
            "2024-01-01T10:00:00.000Z"},
           {"--x t", "_ts,t,v\n5,23:59:59.00,1\n9,00:00:01.50,2\n", "23:59:59.000"},
           {"--x internal_time -p planetary.status",
            "internal_time,v\n1700000000000,1\n1700000002500,2\n", "2023-11-14T22:13:20.000Z"}}) {
    const Picture picture = plot(options + " --fields v", records);
    EXPECT_TRUE(picture.has_text("time (s) from " + title)) << records;
    expect_curve(picture, 0, 0, {{{0, 1}, {2.5, 2}}});
  }
}

TEST(Plot, WhatItCannotUseIsSaid) {
  for (const auto& [options, records, remark] : std::vector<std::array<std::string, 3>>{
           {"--x t", "t,v\n1,1\nx,500\n3,2\n", "left out: 1 record without a number or time in t"},
           {"--x t", "t,v\nnoon,1\n", "left out: 1 record without a number or time in t"},
           {"", "_ts,v\nnoon,1\n", "_ts is neither"},
           {"", "_ts,v\n1700000000000,1\n", "_ts is taken for seconds"},
           {"--window 1s", "v\n1\n", "--window needs _ts"},
           {"", "_peer,v\na:1,1\nb:1,2\n", "--by _peer"}})
    EXPECT_TRUE(has(run("rover-plot " + options, records).err, remark));
}

TEST(Plot, BooleansAndNamesAreSteps) {
  const Picture picture =
      plot("--fields on,mode", R"({"on":true,"mode":"idle"} {"on":false,"mode":"run"})");
  EXPECT_EQ(picture.panels.at(0).ticks, (Strings{"false", "true"}));
  EXPECT_EQ(picture.panels.at(1).ticks, (Strings{"idle", "run"}));
  expect_curve(picture, 0, 0, {{{1, 1}, {2, 1}, {2, 0}}});
  expect_curve(picture, 1, 0, {{{1, 0}, {2, 0}, {2, 1}}});
}

TEST(Plot, ATrackKeepsItsShape) {
  const Picture picture = plot("--x longitude --fields latitude",
                               "latitude,longitude\n59.99,10\n60.01,10.03\n60,10.01\n");
  expect_curve(picture, 0, 0, {{{10, 59.99}, {10.03, 60.01}, {10.01, 60}}});
  // At 60° a degree of longitude is half as long as one of latitude.
  EXPECT_NEAR(picture.x_a_pixel / picture.panels[0].y_a_pixel, 2, 0.02);
}

TEST(Plot, EachSenderHasItsOwnCurve) {
  const std::string frames = attitude_frame(1, 0) + attitude_frame(-1, 0, {.sysid = 2}) +
                             attitude_frame(2, 0) + attitude_frame(-2, 0, {.sysid = 2});
  const Picture vehicles = plot("--fields roll", run("rover-decode -p mavlink", frames).out);
  EXPECT_TRUE(vehicles.has_text("roll from 2/1") && vehicles.has_text("rad"));
  expect_curve(vehicles, 0, 1, {{{2, -1}, {4, -2}}});
  const Picture servos = plot("--by id --fields v", "id,v\n1,10\n2,20\n1,11\n2,22\n");
  EXPECT_TRUE(servos.has_text("v id=2"));
  expect_curve(servos, 0, 1, {{{2, 20}, {4, 22}}});
}

TEST(Plot, AWindowShowsTheEnd) {
  expect_curve(plot("--window 2.5s", "_ts,v\n1,50\n2,1\n3,3\n4,2\n"), 0, 0,
               {{{2, 1}, {3, 3}, {4, 2}}});
}

TEST(Plot, WithoutFieldsItTakesAFewThatChangeAndSaysWhich) {
  const Result few = run("rover-plot", "a,b,c\n1,5,0.5\n0,5,0.25\n");
  EXPECT_EQ(few.err, "rover-plot: showing a, c; --fields chooses\n");
  const Result many = run("rover-plot", "a,b,c,d,e,f,g,h\n1,1,1,1,1,1,1,1\n0,0,0,0,0,0,0,0\n");
  EXPECT_TRUE(has(many.err, "showing a, b, c, d, e, f, and not 2 more"));
  EXPECT_EQ(Picture(many.out).panels.at(0).curves.size(), 6);
}

TEST(Plot, ManyRecordsGiveASmallFileThatShowsOneSpike) {
  const Result result = run(
      R"(awk 'BEGIN { print "v"; for (n = 1; n <= 300000; n++) print n == 123457 ? 90 : n % 7 }' | rover-plot)");
  EXPECT_LT(result.out.size(), 60'000);
  const Picture picture(result.out);
  const auto top =
      std::ranges::max(picture.panels.at(0).curves.at(0).at(0), {}, &Picture::Place::y);
  EXPECT_NEAR(top.x, 123457, picture.x_a_pixel);
  EXPECT_NEAR(top.y, 90, picture.panels[0].y_a_pixel);
}

TEST(Plot, NamesFromTheInputStayText) {
  const std::string records =
      R"({"message":"<script>&","\u001b[2J</text>":1} {"message":"<script>&","\u001b[2J</text>":2})";
  const Picture picture = plot("", records);
  EXPECT_TRUE(picture.has_text("<script>&"));
  EXPECT_TRUE(picture.has_text("\\x1b[2J</text>"));
  const Result text = run("rover-plot -o text", records);
  EXPECT_TRUE(has(text.out, "\\x1b[2J</text>"));
  EXPECT_FALSE(has(text.out + text.err, "\x1b"));
}

TEST(Plot, WhatIsLeftOutIsSaid) {
  const std::string records =
      R"({"v":1,"_ts":1} {"v":9} {"v":2,"_ts":2,"_warnings":["w"]} {"v":3,"_ts":3})";
  const Picture picture = plot("--fields v", records);
  EXPECT_TRUE(picture.has_text("left out: 1 record without _ts"));
  EXPECT_TRUE(picture.has_text("includes 1 record with warnings"));
  const Result strict = run("rover-plot --strict", records);
  expect_curve(Picture(strict.out), 0, 0, {{{1, 1}, {3, 3}}});
  EXPECT_EQ(strict.status, 1);
}

TEST(Plot, FailuresSayWhatToDo) {
  for (const auto& [command, status, advice] :
       std::vector<std::tuple<std::string, int, std::string>>{
           {R"(echo '{"lat":1}' | rover-plot --fields latitude)", 1, "did you mean 'lat'?"},
           {"echo 01 40 | rover-plot", 1, "rover-decode first"},
           {R"(rover-plot "$DATA"/captures/udp.pcap)", 1, "rover-decode first"},
           {R"(printf 'Temp:21.5\nTemp:22.5\n' | rover-plot)", 1, "rover-guess"},
           {"rover-plot < /dev/null", 1, "no records came"},
           {R"(echo '{"message":"a.b","v":1}' | rover-plot -p wt901)", 1, "no record is of"},
           {"rover-plot nowhere.jsonl", 3, "nowhere.jsonl"},
           {"rover-plot --window 0", 2, "--window"}}) {
    const Result result = run(command);
    EXPECT_TRUE(has(result.err, advice));
    EXPECT_EQ(result.status, status) << command;
    EXPECT_EQ(result.out, "");
  }
}

TEST(Plot, CtrlCStillWritesThePicture) {
  Process plotter("exec rover-plot --fields v");
  plotter.write("v\n1\n3\n2,2\n");
  plotter.wait_for_err(":4: the row does not have");
  expect_curve(Picture(plotter.stop().out), 0, 0, {{{1, 1}, {2, 3}}});
}

}  // namespace
}  // namespace rover::test
