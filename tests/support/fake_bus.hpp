// Servos and meters on one line, written from their makers' documents and without the code under
// test.
#pragma once

#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>

#include "support/data.hpp"
#include "support/peers.hpp"

namespace rover::test {

struct FakeDevice {
  enum class Kind { x_series, ax, sts, modbus };

  static FakeDevice x_series(int model, int id, int baud_code = 1);
  static FakeDevice ax(int id);
  static FakeDevice sts(int id, int baud_code = 0);
  static FakeDevice meter(int unit, int baud);

  int id() const;
  int baud() const;

  /// Of a servo, in little-endian order.
  void set(std::size_t address, std::size_t size, std::int64_t value);
  std::int64_t get(std::size_t address, std::size_t size) const;

  Kind kind;
  std::string table{};  ///< of a servo
  std::string kept{};   ///< of a Feetech: the table after a power-off
  int error = 0;        ///< the flags in each status
  bool answers_writes = true;

  // Of a meter. It refuses any other address.
  std::map<int, int> input{};
  std::map<int, int> holding{};
  int unit = 0;
  std::size_t lacks_function = 0;
  int meter_baud = 0;
};

class FakeBus {
 public:
  /// What the line carries after these bytes were sent at this speed. Devices that answer at the
  /// same time garble each other.
  std::string hear(std::string_view bytes, int baud);

  std::vector<FakeDevice> devices{};
  bool echoes = false;
  bool ignores_speed = false;

  /// Each request as "ID: instruction and parameters", in hex, whether or not it was understood.
  Strings requests{};

 private:
  std::size_t frame_size() const;
  std::string answer(int id, const std::string& body, int baud);

  std::string unread_;
};

/// A FakeBus on ./port.
class LiveBus {
 public:
  explicit LiveBus(FakeBus bus, const std::string& name = "port");
  LiveBus(const LiveBus&) = delete;
  LiveBus& operator=(const LiveBus&) = delete;
  ~LiveBus();

  /// A copy, once all that has been sent so far is dealt with.
  FakeBus state();

  void wait_for_request(const std::string& request);

  /// The port's speed.
  int baud() const;

 private:
  void serve();
  void take_waiting_bytes();

  FakeBus bus_;
  Pty pty_;
  FileDescriptor wake_;
  std::mutex mutex_;
  std::condition_variable has_heard_;
  std::thread thread_;
};

inline FakeBus bus_of(std::vector<FakeDevice> devices) {
  FakeBus bus;
  bus.devices = std::move(devices);
  return bus;
}

}  // namespace rover::test
