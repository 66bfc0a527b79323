// Records on their way from one tool to the next.
#include "support/expect.hpp"
#include "support/peers.hpp"

namespace rover::test {
namespace {

TEST(Records, AnAckWithoutAChecksumCostsNoFramesOfARecording) {
  const Result result = run("cd $DATA/faults; rover-decode -L mixed.toml -p m mixed.jsonl");
  EXPECT_EQ(column(result.out, "v"), Strings(4, "7"));
  EXPECT_TRUE(has(result.err, "skipped 1 byte (00)"));
}

TEST(Records, AnyTextSurvivesCsv) {
  const std::string tool = " -L $DATA/faults/limits.toml -p t.note";
  const std::string records =
      slurp(data_path("faults/note.jsonl")) +
      R"({"s":"{\\x41\u001b"} {"s":"```"} {"s":"|"} {"s":"\ufeffa"} {"s":""} {"s":"'=1"} {"s":"# a"})";
  const std::string frames = run("rover-encode" + tool, records).out;
  ASSERT_EQ(lines_of(frames).size(), 9);
  EXPECT_EQ(lines_of(frames)[0], "5b6f6b5d0d0a" + std::string(20, '0'));
  for (const char* columns : {"", " --fields s"}) {
    EXPECT_EQ(
        run(fmt::format("rover-decode -o csv{0}{1} | rover-encode{0}", tool, columns), frames).out,
        frames);
  }
}

TEST(Records, ABackslashTypedInCsvIsOne) {
  EXPECT_EQ(run("rover-encode -L $DATA/faults/limits.toml -p t.note", "s\nC:\\x64\\x0a\n").out,
            to_hex(as_bytes("C:\\x64\n")) + std::string(18, '0') + '\n');
}

TEST(Records, NothingOfABadLineOfAMixedProtocolIsSent) {
  Pty device;
  EXPECT_EQ(
      run("rover-send ./port -L $DATA/faults/mixed.toml -p m", "aa06 aa06 aa5500072e71\n").status,
      1);
  EXPECT_EQ(device.read_waiting(), "");
}

TEST(Records, ACsvCellMeansWhatItsOwnMessageSays) {
  write_scratch("t.toml", R"(name = "t"
      [[messages]]
      name = "number"
      fields = [{bits=8,const=1}, {name="v",bits=8,values={"1,5"=1,"2E+1"=2}}]
      [[messages]]
      name = "text"
      fields = [{bits=8,const=2}, {name="v",type="text",bits=24}]
      [[messages]]
      name = "group"
      fields = [{bits=8,const=3}, {name="v",fields=[{name="s",type="text",bits=32}]}])");
  const std::string frames = "0101\n0102\n02312c35\n02206120\n035c783431\n";
  EXPECT_EQ(run("rover-decode -L t.toml -p t -o csv | rover-encode -L t.toml", frames).out, frames);
}

TEST(Records, AnEscapedAeroMessageIsReadBack) {
  for (const std::string& text : {std::string("say \"hi\""), std::string("grüß \\x41")}) {
    const Result result = run(fmt::format(
        "rover-encode -p aero.TextToSpeechCommand 'text={}' -o escaped | rover-decode -p aero",
        text));
    EXPECT_EQ(column(result.out, "text"), Strings{text}) << result.err;
  }
  const std::string quotes(30000, '"');  // longer than a part of a line, once it is escaped
  const Result result =
      run(fmt::format("rover-encode -p aero.TextToSpeechCommand --force 'text={}' -o escaped | "
                      "rover-decode -p aero",
                      quotes));
  EXPECT_TRUE(column(result.out, "text") == Strings{quotes}) << result.err;
}

TEST(Records, AForcedAeroRequestIsSentWhateverItsCmd) {
  for (const std::string arguments : {"-p aero cmd=Bogus", "-p aero.ReadIMUCommand cmd=Bogus",
                                      "-p aero.ReadIMUCommand cmd=null"}) {
    UdpPeer rover;
    Process sender("rover-send --force -w 10ms " + rover.endpoint() + " " + arguments);
    EXPECT_EQ(column(rover.receive(), "cmd"), Strings{arguments.ends_with("null") ? "" : "Bogus"});
    EXPECT_EQ(sender.wait().status, 4);
  }
}

TEST(Records, TheSimulatorRunsWithAGatewayCommandThatBeginsWithAFloat) {
  run(R"(rover-decode --describe -p vehicle -o toml | sed '/"device_id"/i { name = "gain", type = "float", bits = 32 },' > v.toml)");
  const UdpPeer node;
  for (const char* id : {"throttle", "2"}) {
    const Result result = run(fmt::format("rover-sim vehicle -L v.toml --duration 1ms --node {}={}",
                                          id, node.endpoint()));
    EXPECT_EQ(result.status, 0) << result.err;
  }
}

TEST(SendCsv, ATableIsKnownByItsHeader) {
  Pty device;
  EXPECT_EQ(run("rover-send ./port", "# moves\r\nMessage;Speed\r\nsusp.lmov;64,0\r\nsusp.stop;\r\n")
                .status,
            0);
  EXPECT_EQ(run("rover-send ./port -p susp.rmov", "speed\n10\n").status, 0);
  EXPECT_EQ(device.read_waiting(), raw("0140 0000 020a"));
}

TEST(SendCsv, ItStopsAtABadRow) {
  Pty device;
  const Result result = run("rover-send ./port -p susp.lmov", "speed\n1\n999\n2\n");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(has(result.err, "stdin:3: speed: 999 is out of range"));
  EXPECT_EQ(device.read_waiting(), raw("0101 0000"));
}

TEST(SendCsv, OnlyTheFirstLineIsAHeaderUnlessTheFormatIsGiven) {
  Pty device;
  EXPECT_EQ(run("rover-send ./port -p susp.lmov --keep-going", "Run 4\nspeed\n0105\n").status, 1);
  EXPECT_EQ(run("rover-send ./port -p susp.lmov", "01 06  # left, speed\n").status, 0);
  EXPECT_EQ(run("rover-send ./port -p susp.lmov -i csv", "Run 4\nspeed\n7\n").status, 0);
  EXPECT_EQ(run("rover-send ./port -p susp.lmov -i json", "{\"speed\":8}\n0109\n").status, 1);
  EXPECT_EQ(device.read_waiting(), raw("0105 0106 0107 0108 0000"));
}

TEST(SendCsv, AHeaderThatIsHexTooSendsNothing) {
  Pty device;
  write_scratch("t.toml",
                "name='t'\n[[messages]]\nname='m'\nfields=[{name='a',bits=8},{name='b',bits=8}]");
  const std::string send = "rover-send ./port -L t.toml -p t --keep-going";
  EXPECT_TRUE(
      has(run(send, "a,b\n10,20\n").err, "could be hex or a CSV header; give -i hex or -i csv"));
  EXPECT_EQ(device.read_waiting(), "");
  run(send + " -i csv", "a,b\n10,20\n");
  run(send + " -i hex", "a,b\n10,20\n");
  EXPECT_EQ(device.read_waiting(), raw("0a14 0a0b 1020"));
}

TEST(SendCsv, ATimeIsANumberAsSpreadsheetsWriteThem) {
  Pty device;
  const std::string send = "rover-send ./port -p susp.lmov";
  EXPECT_EQ(run(send + " --replay", "_ts;speed\n0,5;1\n").status, 0);
  EXPECT_EQ(run(send + " --replay", "_ts,speed\n1.79773E+09,2\n").status, 1);
  EXPECT_EQ(run(send, "_ts,speed\n1.79773E+09,3\n").status, 0);
  EXPECT_EQ(device.read_waiting(), raw("0101 0103"));
}

TEST(SendCsv, DirectionsTimesAndRawBytesCountAsInJson) {
  Pty device;
  const std::string table =
      "message,speed,_ts,_dir,_hex\nsusp.lmov,1,5.00,tx,\nsusp.lmov,2,5.01,rx,\n,,5.02,tx,0000\n";
  EXPECT_EQ(run("rover-send ./port --replay", table).status, 0);
  EXPECT_EQ(run("rover-send ./port --dir rx", table).status, 0);
  EXPECT_EQ(device.read_waiting(), raw("0101 0000 0102"));
}

}  // namespace
}  // namespace rover::test
