// The built-in modbus layouts against real peers, on a pseudo-terminal and on loopback: mbpoll as
// the master, and libmodbus as the slave.
#include <modbus/modbus.h>
#include <netinet/in.h>

#include <array>
#include <memory>

#include "support/expect.hpp"
#include "support/process.hpp"

namespace rover::test {
namespace {

/// Unit 17, with 16 of each kind of item, on the ./port that `master` makes.
class LibmodbusSlave {
 public:
  explicit LibmodbusSlave(Process& master) {
    master.wait_for_err("waiting for a reader");
    ::modbus_set_slave(link_.get(), 17);
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(patience).count();
    ::modbus_set_indication_timeout(link_.get(), static_cast<std::uint32_t>(seconds), 0);
    if (::modbus_connect(link_.get()) != 0) throw std::runtime_error(::modbus_strerror(errno));
  }

  /// Or on a free port of loopback, where accept() waits for the master.
  LibmodbusSlave()
      : link_(::modbus_new_tcp("127.0.0.1", 0), close_link),
        listener_(::modbus_tcp_listen(link_.get(), 1)) {}

  std::string endpoint() const {
    sockaddr_in address{};
    socklen_t size = sizeof address;
    ::getsockname(listener_.get(), reinterpret_cast<sockaddr*>(&address), &size);
    return fmt::format("tcp://127.0.0.1:{}", ntohs(address.sin_port));
  }

  void accept() {
    int listener = listener_.get();
    if (::modbus_tcp_accept(link_.get(), &listener) < 0)
      throw std::runtime_error(::modbus_strerror(errno));
  }

  modbus_mapping_t& items() { return *items_; }

  void serve(int requests) {
    for (int i = 0; i < requests; ++i) {
      std::array<std::uint8_t, MODBUS_MAX_ADU_LENGTH> request{};
      const int size = ::modbus_receive(link_.get(), request.data());
      if (size <= 0 || ::modbus_reply(link_.get(), request.data(), size, items_.get()) < 0)
        throw std::runtime_error(::modbus_strerror(errno));
    }
  }

 private:
  static void close_link(modbus_t* link) {
    ::modbus_close(link);
    ::modbus_free(link);
  }

  // A pseudo-terminal has no parity.
  std::unique_ptr<modbus_t, void (*)(modbus_t*)> link_{
      ::modbus_new_rtu(scratch_path("port").c_str(), 19200, 'N', 8, 1), close_link};
  std::unique_ptr<modbus_mapping_t, void (*)(modbus_mapping_t*)> items_{
      ::modbus_mapping_new(16, 16, 16, 16), ::modbus_mapping_free};
  FileDescriptor listener_;
};

const std::string modbus_master = "exec rover-send pty:port -p modbus -w 50s";

/// A line of JSON to or from unit 17.
std::string modbus_record(std::string_view message, std::string_view members) {
  return fmt::format("{{\"message\":\"modbus.{}\",\"unit\":17,{}}}\n", message, members);
}

TEST(Modbus, ReadsEachTableOfLibmodbus) {
  Process master(modbus_master + " --strict");
  master.write(modbus_record("read_coils", R"("address":1,"count":10)") +
               modbus_record("read_discrete", R"("address":0,"count":3)") +
               modbus_record("read_holding", R"("address":3,"count":2)") +
               modbus_record("read_input", R"("address":15)"));
  LibmodbusSlave slave(master);
  slave.items().tab_bits[1] = slave.items().tab_bits[10] = 1;
  slave.items().tab_input_bits[2] = 1;
  slave.items().tab_registers[3] = 0x1234;
  slave.items().tab_registers[4] = 0xFFFF;
  slave.items().tab_input_registers[15] = 7;
  slave.serve(4);
  const Result result = master.finish();
  EXPECT_EQ(without_meta(result.out), modbus_record("coils", R"("data":"0102")") +
                                          modbus_record("discrete", R"("data":"04")") +
                                          modbus_record("registers", R"("values":[4660,65535])") +
                                          modbus_record("input_registers", R"("values":[7])"));
  EXPECT_EQ(result.status, 0) << result.err;
}

TEST(Modbus, WritesReachLibmodbus) {
  Process master(modbus_master);
  master.write(modbus_record("write_coil", R"("address":15,"value":"on")") +
               modbus_record("write_one", R"("address":0,"value":258)") +
               modbus_record("write_coils", R"("address":1,"values":[true,false,true,true])") +
               modbus_record("write_many", R"("address":1,"values":[10,65535])"));
  LibmodbusSlave slave(master);
  slave.serve(4);
  const Result result = master.finish();
  EXPECT_EQ(column(result.out, "message"), (Strings{"modbus.write_coil", "modbus.write_one",
                                                    "modbus.coils_written", "modbus.written"}));
  EXPECT_EQ(result.status, 0) << result.err;
  const modbus_mapping_t& items = slave.items();
  EXPECT_EQ(Bytes(items.tab_bits, items.tab_bits + 16),
            (Bytes{0, 1, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}));
  EXPECT_EQ(std::vector<int>(items.tab_registers, items.tab_registers + 4),
            (std::vector{258, 10, 65535, 0}));
}

TEST(Modbus, AnExceptionOfLibmodbusIsAFailure) {
  for (const char* request :
       {"read_coils", "read_discrete", "read_holding", "read_input", "write_coil value=on",
        "write_one value=1", "write_coils values=true,true", "write_many values=1,2"}) {
    Process master(
        fmt::format("exec rover-send pty:port -w 50s -p modbus.{} unit=17 address=16", request));
    LibmodbusSlave slave(master);
    slave.serve(1);
    const Result result = master.wait();
    EXPECT_EQ(column(result.out, "code"), Strings{"illegal_address"}) << request;
    EXPECT_EQ(result.status, 1) << request << ": " << result.err;
  }
}

/// Runs mbpoll once. rover-sniff must hear `request`, and rover-send joins it to give `reply`.
Result answer_mbpoll(std::string_view arguments, const std::string& request,
                     const std::string& reply) {
  Process slave("exec rover-sniff pty:port -p modbus");
  slave.endpoint();
  Process master(fmt::format("exec mbpoll -m rtu -P none -a 17 -0 -1 -o 10 {}", arguments));
  slave.wait_for_lines(1);
  EXPECT_EQ(without_meta(slave.out()), request);
  const Result answered = run("rover-send pty:port -p modbus", reply);
  EXPECT_EQ(answered.status, 0) << answered.err;
  Result result = master.wait();
  slave.stop();
  return result;
}

TEST(Modbus, MbpollReadsWhatWeAnswer) {
  struct Table {
    const char* type;
    const char* request;
    const char* reply;
    const char* members;
    const char* printed;
  };
  for (const auto& [type, request, reply, members, printed] : std::vector<Table>{
           {"0", "read_coils", "coils", R"("data":"02")", "[5]: \t0\n[6]: \t1\n"},
           {"1", "read_discrete", "discrete", R"("data":"01")", "[5]: \t1\n[6]: \t0\n"},
           {"3", "read_input", "input_registers", R"("values":[7,258])", "[5]: \t7\n[6]: \t258\n"},
           {"4", "read_holding", "registers", R"("values":[4660,0])", "[5]: \t4660\n[6]: \t0\n"}}) {
    const Result result = answer_mbpoll(fmt::format("-t {} -r 5 -c 2 ./port", type),
                                        modbus_record(request, R"("address":5,"count":2)"),
                                        modbus_record(reply, members));
    EXPECT_TRUE(has(result.out, printed));
    EXPECT_EQ(result.status, 0) << result.err;
  }
}

TEST(Modbus, MbpollWritesAndTakesOurConfirmation) {
  const std::string one_coil = modbus_record("write_coil", R"("address":5,"value":"on")");
  const std::string one_register = modbus_record("write_one", R"("address":5,"value":258)");
  for (const auto& [arguments, request, reply] : std::vector<std::array<std::string, 3>>{
           {"-t 0 -r 5 ./port 1", one_coil, one_coil},
           {"-t 4 -r 5 ./port 258", one_register, one_register},
           {"-t 0 -r 5 ./port 1 1 0",
            modbus_record("write_coils", R"("address":5,"values":[true,true,false])"),
            modbus_record("coils_written", R"("address":5,"count":3)")},
           {"-t 4 -r 5 ./port 10 258",
            modbus_record("write_many", R"("address":5,"values":[10,258])"),
            modbus_record("written", R"("address":5,"count":2)")}}) {
    const Result result = answer_mbpoll(arguments, request, reply);
    EXPECT_TRUE(has(result.out, "Written"));
    EXPECT_EQ(result.status, 0) << result.err;
  }
}

TEST(Modbus, MbpollUnderstandsOurException) {
  const Result result =
      answer_mbpoll("-t 4 -r 5 ./port", modbus_record("read_holding", R"("address":5,"count":1)"),
                    modbus_record("exception", R"("function":3,"code":"illegal_address")"));
  EXPECT_TRUE(has(result.err, "Illegal data address"));
  EXPECT_NE(result.status, 0);
}

TEST(ModbusTcp, WritesAndReadsLibmodbus) {
  LibmodbusSlave slave;
  Process master("exec rover-send -p modbus-tcp -w 50s " + slave.endpoint());
  master.write(R"({"message":"modbus-tcp.write_many","unit":255,"address":1,"values":[10,65535]}
{"message":"modbus-tcp.write_coil","unit":255,"address":2,"value":"on"}
{"message":"modbus-tcp.read_holding","unit":255,"address":0,"count":3}
{"message":"modbus-tcp.read_coils","unit":255,"address":0,"count":16}
{"message":"modbus-tcp.read_input","unit":255,"address":16}
)");
  slave.accept();
  slave.serve(5);
  const Result result = master.finish();
  EXPECT_EQ(without_meta(result.out),
            R"({"message":"modbus-tcp.written","transaction":0,"unit":255,"address":1,"count":2}
{"message":"modbus-tcp.write_coil","transaction":1,"unit":255,"address":2,"value":"on"}
{"message":"modbus-tcp.registers","transaction":2,"unit":255,"values":[0,10,65535]}
{"message":"modbus-tcp.coils","transaction":3,"unit":255,"data":"0400"}
{"message":"modbus-tcp.exception","transaction":4,"unit":255,"function":4,"code":"illegal_address"}
)") << result.err;
  EXPECT_FALSE(has(result.out, "_warnings"));
  EXPECT_EQ(result.status, 1);
}

// mbpoll puts the low word first, unless it is given -B.
TEST(ModbusRegisters, AgreeWithMbpollAndLibmodbusInBothWordOrders) {
  LibmodbusSlave slave;
  const std::string endpoint = slave.endpoint();
  const auto serve_one = [&](const std::string& command) {
    Process master("exec " + command);
    slave.accept();
    slave.serve(1);
    const Result result = master.wait();
    EXPECT_EQ(result.status, 0) << command << result.err;
    return result.out;
  };
  const std::string ours = "rover-reg -p modbus-tcp --node 255 -w 50s " + endpoint + " holding:2:";
  for (const bool is_swapped : {false, true}) {
    for (const auto& [type, their_type, first, second] : std::vector<std::array<std::string, 4>>{
             {"f32", "float", "230.25", "1.5"}, {"i32", "int", "100000", "-70000"}}) {
      const std::string name = ours + type + (is_swapped ? ":word_swapped" : "");
      const std::string theirs =
          fmt::format("mbpoll -0 -1 -o 10 -t 4:{} -r 2 {} -p {} 127.0.0.1", their_type,
                      is_swapped ? "" : "-B", endpoint.substr(endpoint.rfind(':') + 1));
      serve_one(fmt::format("{} {}", theirs, first));
      EXPECT_TRUE(has(serve_one(name), "\":" + first + "}"));
      serve_one(fmt::format("{}={}", name, second));
      EXPECT_TRUE(has(serve_one(theirs), "[2]: \t" + second + "\n"));
    }
    // -70000 is 0xFFFEEE90.
    EXPECT_EQ(slave.items().tab_registers[is_swapped ? 3 : 2], 0xfffe);
    EXPECT_EQ(slave.items().tab_registers[is_swapped ? 2 : 3], 0xee90);
  }
}

TEST(ModbusRegisters, ReadsLibmodbusOnASerialLine) {
  Process master(
      "exec rover-reg pty:port -p modbus --node 17 -w 50s holding:1:i16=-2 input:0:f32 "
      "input:2:f32:word_swapped 'input:4:text[4]'");
  LibmodbusSlave slave(master);
  std::ranges::copy(std::array<std::uint16_t, 6>{0x4366, 0x4000, 0x4000, 0x4366, 0x6162, 0x6300},
                    slave.items().tab_input_registers);
  slave.serve(3);  // the reply to the write could be an echo, so that is read back
  const Result result = master.wait();
  EXPECT_EQ(result.err, "rover-reg: waiting for a reader on pty:port\n");
  EXPECT_EQ(result.out, R"({"message":"modbus.registers","node":17,"input:0:f32":230.25,)"
                        R"("input:2:f32:word_swapped":230.25,"input:4:text[4]":"abc"})"
                        "\n");
  EXPECT_EQ(slave.items().tab_registers[1], 0xfffe);
}

TEST(ModbusTcp, MbpollReadsWhatWeAnswer) {
  Process slave("exec rover-sniff tcp://127.0.0.1:0 --to pty:port -p modbus-tcp");
  const std::string endpoint = slave.endpoint();
  Process master("exec mbpoll -a 17 -0 -1 -o 10 -t 4 -r 5 -c 2 127.0.0.1 -p " +
                 endpoint.substr(endpoint.rfind(':') + 1));
  slave.wait_for_lines(1);
  EXPECT_EQ(
      without_meta(slave.out()),
      R"({"message":"modbus-tcp.read_holding","transaction":1,"unit":17,"address":5,"count":2})"
      "\n");
  run("rover-send ./port -p modbus-tcp",
      R"({"message":"modbus-tcp.registers","transaction":1,"unit":17,"values":[4660,0]})"
      "\n");
  const Result result = master.wait();
  EXPECT_TRUE(has(result.out, "[5]: \t4660\n[6]: \t0\n"));
  EXPECT_EQ(result.status, 0) << result.err;
}

}  // namespace
}  // namespace rover::test
