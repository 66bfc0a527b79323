// MAVLink's files: tlogs, and real captures against pymavlink's reading of them.
#include <set>

#include "support/expect.hpp"
#include "support/mavlink.hpp"
#include "support/peers.hpp"
#include "text/json.hpp"

namespace rover::test {
namespace {

constexpr std::uint64_t log_start_us = 1797730200000000;

std::string drive_log() {
  return tlog_record(log_start_us, attitude_frame(0.5, -1.25)) +
         tlog_record(log_start_us + 1, heartbeat_frame({.seq = 1})) +
         tlog_record(log_start_us + 250000, attitude_frame(0.25, -1.5, {.seq = 2}));
}

TEST(Tlog, IsRecognisedWithoutANameAndItsDamageCostsNoOtherTime) {
  EXPECT_EQ(
      run("rover-decode --fields _ts", drive_log()).out,
      "{\"_ts\":1797730200.000000}\n{\"_ts\":1797730200.000001}\n{\"_ts\":1797730200.250000}\n");
  const std::size_t second = 8 + attitude_frame(0, 0).size();
  const Result cut_stamp =
      run("rover-decode -p mavlink --fields _ts,header.seq", drive_log().erase(second + 2, 3));
  EXPECT_EQ(cut_stamp.out,
            "{\"_ts\":1797730200.000000,\"header.seq\":0}\n{\"header.seq\":1}\n"
            "{\"_ts\":1797730200.250000,\"header.seq\":2}\n");
  EXPECT_EQ(cut_stamp.status, 1);
  const Result cut_end = run("rover-decode -i tlog", drive_log().substr(0, drive_log().size() - 4));
  EXPECT_EQ(lines_of(cut_end.out).size(), 2);
  EXPECT_TRUE(has(cut_end.err, "stdin: offset 73: a frame is cut short"));
}

TEST(Tlog, NoFrameGetsAnothersTimeOrOneThatIsFarOff) {
  std::string log;
  for (unsigned seq = 0; seq < 20; ++seq)
    log += tlog_record(log_start_us + seq, attitude_frame(1, 2, {.seq = static_cast<int>(seq)}));
  const std::size_t size = log.size() / 20;
  char& length = log[3 * size + 9];
  length = static_cast<char>(static_cast<std::uint8_t>(length) +
                             2 * size);  // it now ends at a later record
  log[10 * size + 2] ^= 1;               // a time that is two weeks off
  std::string expected = "header.seq,_ts\n0,\n";
  for (int seq = 1; seq < 20; ++seq) {
    if (seq != 3)
      expected += fmt::format(fmt::runtime(seq == 10 ? "{0},\n" : "{0},1797730200.{0:06}\n"), seq);
  }
  EXPECT_EQ(run("rover-decode -p mavlink -o csv --fields header.seq,_ts", log.substr(5)).out,
            expected);
}

TEST(Tlog, IsReplayedAFrameADatagramWithoutWaitingForReplies) {
  const std::string command =
      mav_frame(mav_command_long, std::string(28, '\0') + raw("9001 01 01"));
  write_scratch("drive.tlog", tlog_record(log_start_us - 1, command) + drive_log());
  for (const std::string protocol : {"", "-p mavlink"}) {
    UdpPeer station;
    const Result result = run(fmt::format("rover-send {} {} --replay --speed 10 < drive.tlog",
                                          station.endpoint(), protocol));
    EXPECT_EQ(result.status, 0) << result.err;
    for (const std::string& frame :
         {command, attitude_frame(0.5, -1.25), heartbeat_frame({.seq = 1})})
      EXPECT_EQ(hex_of(station.receive()), hex_of(frame));
  }
}

class RealMavlink : public testing::Test {
 protected:
  void SetUp() override {
    const char* shared = std::getenv("ROVER_SHARED_DIR");
    SKIP_UNLESS(shared != nullptr, "ROVER_SHARED_DIR is not set");
    folder = std::string(shared) + "/logs/mavlink/";
    dialect = " -L '" + folder + "xml/ardupilotmega.xml' ";
  }

  /// pymavlink's records of the frames that it accepts.
  Strings reading_of(const std::string& capture) const {
    Strings lines = lines_of(slurp(capture + ".jsonl"));
    std::erase_if(lines, [](const std::string& line) { return contains(line, "BAD_DATA"); });
    return lines;
  }

  Strings captures() const {
    Strings paths = files_in(folder);
    std::erase_if(paths, [](const std::string& path) {
      return !path.ends_with(".tlog") && !path.ends_with(".raw");
    });
    EXPECT_EQ(paths.size(), 7);
    return paths;
  }

  /// "NAME=value" for each enum entry, read without our reader.
  std::set<std::string> enum_entries() const {
    const Strings lines =
        lines_of(run(R"sh(cat ')sh" + folder +
                     R"sh('xml/* | sed -nE 's/.*<entry value="([0-9]+)" name="(\w+)".*/\2=\1/p;)sh"
                     R"sh(s/.*<entry name="(\w+)" value="([0-9]+)".*/\1=\2/p')sh")
                     .out);
    return {lines.begin(), lines.end()};
  }

  std::string folder;
  std::string dialect;
};

/// pymavlink widens floats, so those are compared in 32 bits.
bool is_same_value(const Value& ours, const Value& theirs, const std::set<std::string>& entries) {
  if (!theirs.is_scalar()) {
    return std::ranges::equal(ours.items, theirs.items, [&](const Value& one, const Value& other) {
      return one.key == other.key && is_same_value(one, other, entries);
    });
  }
  if (theirs.is_text())
    return ours.text == theirs.text || (ours.text == "nan" && theirs.text == "NaN");
  if (ours.is_text()) return entries.contains(fmt::format("{}={}", ours.text, theirs.text));
  if (theirs.text.find_first_of(".e") == theirs.text.npos) return ours.text == theirs.text;
  const double wanted = std::stod(std::string(theirs.text));
  const bool is_single = static_cast<float>(wanted) == wanted;
  return (is_single ? std::strtof(std::string(ours.text).c_str(), nullptr)
                    : std::stod(std::string(ours.text))) == wanted;
}

void expect_same_record(const std::string& our_line, const std::string& their_line,
                        const std::set<std::string>& entries) {
  JsonParser our_parser;
  JsonParser their_parser;
  Value ours = *our_parser.parse(our_line);
  const Value& theirs = *their_parser.parse(their_line);
  EXPECT_EQ(ours["message"].text, "mavlink." + std::string(theirs["type"].text));
  EXPECT_EQ(json_text(ours["header"]),
            fmt::format(R"({{"version":{},"seq":{},"sysid":{},"compid":{}}})", theirs["v"].text,
                        theirs["seq"].text, theirs["sysid"].text, theirs["compid"].text));
  std::string time(ours["_ts"].text);
  std::erase(time, '.');
  EXPECT_EQ(time, theirs["time_us"].text);
  EXPECT_EQ(ours.find("_warnings"), nullptr) << our_line;
  std::erase_if(ours.items, [](const Value& member) {
    return !is_frame_field(member.key) || member.key == "header";
  });
  EXPECT_TRUE(is_same_value(ours, theirs["fields"], entries)) << our_line << '\n' << their_line;
}

TEST_F(RealMavlink, EveryFieldOfEveryCaptureAgreesWithPymavlinkAndEncodesBack) {
  const std::set<std::string> entries = enum_entries();
  std::size_t encoded_back = 0;
  for (const std::string& capture : captures()) {
    SCOPED_TRACE(capture);
    const std::string records = run("rover-decode" + dialect + capture).out;
    const Strings ours = lines_of(records);
    const Strings theirs = reading_of(capture);
    const Strings frames = lines_of(run("rover-encode" + dialect, records).out);
    ASSERT_EQ(ours.size(), theirs.size());
    ASSERT_EQ(frames.size(), theirs.size());
    for (std::size_t i = 0; i < ours.size(); ++i) {
      expect_same_record(ours[i], theirs[i], entries);
      const std::string wire = raw(column(theirs[i], "hex")[0]);
      const bool is_v2 = wire[0] == '\xfd';
      if (is_v2 && (wire[2] != 0 || (wire[1] != 1 && wire[wire.size() - 3] == 0))) continue;
      EXPECT_EQ(frames[i], hex_of(wire));
      ++encoded_back;
    }
  }
  EXPECT_EQ(encoded_back, 3132);  // all but four that are signed, and one that is not truncated
}

TEST_F(RealMavlink, EveryCrcExtraAndOffsetAgreesWithPymavlink) {
  // "30 ATTITUDE 39 28 pitch@8 roll@4 ...", from --describe and from the table.
  write_scratch("ours.awk", R"awk(
    /^mavlink\./ { name = substr($1, 9); size = $2 }
    /^Id [0-9]+, CRC_EXTRA/ { key = $2 + 0 " " name " " $4 + 0 " " size }
    /^[a-zA-Z]  [A-Za-z]/ && $3 ~ /^[0-9]+-[0-9]+$/ { print key, $2 "@" $3 / 8 })awk");
  write_scratch("theirs.awk", R"awk(
    NR > 1 { for (i = 7; i <= NF; ++i) if (sub(/:.*@/, "@", $i)) print $1, $2, $4, $6, $i })awk");
  const Result theirs = run("awk -f theirs.awk '" + folder + "messages.tsv' | sort");
  EXPECT_EQ(lines_of(theirs.out).size(), 2487);
  EXPECT_EQ(run("rover-decode --describe -p mavlink" + dialect + "| awk -f ours.awk | sort").out,
            theirs.out);
}

TEST_F(RealMavlink, TheBuiltInMessagesReadAsTheDialectsDo) {
  const std::string capture = folder + "synthetic_every_message.raw";
  const Strings all = lines_of(run("rover-decode -u" + dialect + capture).out);
  const Strings own = lines_of(run("rover-decode -u --strict -p mavlink " + capture).out);
  EXPECT_EQ(own.size(), 27);
  for (const std::string& record : own) EXPECT_EQ(std::ranges::count(all, record), 1) << record;
  const std::set<std::string> entries = enum_entries();
  const Strings named =
      lines_of(run(R"(rover-decode --describe -p mavlink | grep -oE '\w+=[0-9]+')").out);
  EXPECT_GT(named.size(), 200);
  for (const std::string& entry : named) EXPECT_TRUE(entries.contains(entry)) << entry;
}

TEST_F(RealMavlink, WithThreeBytesCutFromEveryTwentiethFrameTheOthersAllComeOut) {
  const Strings frames = column(slurp(folder + "sub_bluerobotics.tlog.jsonl"), "hex");
  for (const std::size_t percent : {0U, 15U, 50U, 100U}) {
    std::string bytes;
    Strings intact;
    for (std::size_t i = 0; i < frames.size(); ++i) {
      std::string frame = raw(frames[i]);
      i % 20 == 10 ? void(frame.erase((frame.size() - 3) * percent / 100, 3))
                   : intact.push_back(frames[i]);
      bytes += frame;
    }
    EXPECT_EQ(intact.size(), 1169);
    EXPECT_EQ(column(run("rover-decode --fields _hex" + dialect, bytes).out, "_hex"), intact)
        << percent;
  }
}

}  // namespace
}  // namespace rover::test
