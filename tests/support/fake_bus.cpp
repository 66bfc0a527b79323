#include "support/fake_bus.hpp"

#include <poll.h>
#include <sys/eventfd.h>
#include <termios.h>
#include <algorithm>

#include "support/servos.hpp"

namespace rover::test {
namespace {

using Kind = FakeDevice::Kind;

constexpr int everyone = 254;

std::size_t number_at(std::string_view bytes, std::size_t at, std::size_t size = 1) {
  std::size_t number = 0;
  while (size-- != 0) number = number << 8 | static_cast<std::uint8_t>(bytes.at(at + size));
  return number;
}

std::string hex_text(std::string_view bytes) { return to_hex(as_bytes(bytes)); }

std::size_t id_address(Kind kind) {
  return kind == Kind::x_series ? 7 : (kind == Kind::ax ? 3 : 5);
}

std::string servo_status(const FakeDevice& servo, int id, int error, std::string_view data = "") {
  const std::string body = fmt::format("{:02x}{}", error | servo.error, hex_text(data));
  return servo.kind == Kind::x_series ? dynamixel_frame(id, "55" + body)
                                      : dynamixel1_frame(id, body);
}

std::string read_table(const FakeDevice& servo, std::size_t address, std::size_t size) {
  if (address + size > servo.table.size())
    return servo_status(servo, servo.id(), servo.kind == Kind::x_series ? 7 : 8);
  return servo_status(servo, servo.id(), 0, servo.table.substr(address, size));
}

/// Returns the error.
int write_table(FakeDevice& servo, std::size_t address, std::string_view data) {
  if (address + data.size() > servo.table.size()) return 8;
  FakeDevice after = servo;
  after.table.replace(address, data.size(), data);
  if (servo.kind == Kind::x_series) {
    if ((address < 64 && servo.get(64, 1) != 0) || address + data.size() > 120) return 7;
    if (after.get(116, 4) != servo.get(116, 4) && after.get(116, 4) > servo.get(48, 4)) return 6;
  }
  if (servo.kind == Kind::sts && servo.get(55, 1) == 0 && address < 40)
    after.kept.replace(address, data.size(), data);
  servo = after;
  return 0;
}

std::string servo_answer(FakeDevice& servo, int id, std::string_view body) {
  const std::size_t width = servo.kind == Kind::x_series ? 2 : 1;
  const std::size_t instruction = number_at(body, 0);
  if (instruction == 1) {
    return servo_status(servo, servo.id(), 0,
                        width == 2 ? servo.table.substr(0, 2) + servo.table[6] : "");
  }
  const std::size_t address = number_at(body, 1, width);
  if (instruction == 3) {
    const int old_id = servo.id();
    const int error = write_table(servo, address, body.substr(1 + width));
    // A Feetech answers from its new ID.
    const int sender = servo.kind == Kind::sts ? servo.id() : old_id;
    return id == everyone || !servo.answers_writes ? "" : servo_status(servo, sender, error);
  }
  const std::size_t size = number_at(body, 1 + width, width);
  if (instruction == 2) return read_table(servo, address, size);
  for (std::size_t at = 1 + 2 * width; instruction == 0x83 && at < body.size(); at += 1 + size) {
    if (static_cast<int>(number_at(body, at)) == servo.id())
      write_table(servo, address, body.substr(at + 1, size));
  }
  return "";
}

std::string meter_answer(FakeDevice& meter, std::string_view body) {
  const auto word_at = [&](std::size_t at) {
    return static_cast<int>(number_at(body, at) << 8 | number_at(body, at + 1));
  };
  const std::size_t function = number_at(body, 0);
  if (function == meter.lacks_function)
    return modbus_rtu_frame(fmt::format("{:02x} {:02x} 01", meter.unit, function | 0x80));
  std::map<int, int>& table = function == 4 ? meter.input : meter.holding;
  const int address = word_at(1);
  const int count = function == 6 ? 1 : word_at(3);
  std::string data;
  for (int index = 0; index < count; ++index) {
    if (!table.contains(address + index))
      return modbus_rtu_frame(fmt::format("{:02x} {:02x} 02", meter.unit, function | 0x80));
    if (function > 4)
      table[address + index] = word_at(function == 6 ? 3 : 6 + 2 * static_cast<std::size_t>(index));
    data += fmt::format("{:04x}", table[address + index]);
  }
  return modbus_rtu_frame(
      function > 4 ? fmt::format("{:02x} {}", meter.unit, hex_text(body.substr(0, 5)))
                   : fmt::format("{:02x} {:02x} {:02x} {}", meter.unit, function, 2 * count, data));
}

}  // namespace

FakeDevice FakeDevice::x_series(int model, int id, int baud_code) {
  FakeDevice servo{Kind::x_series, std::string(147, '\0')};
  const int least_volts = model == 1060 ? 60 : (model == 1200 ? 35 : 95);
  for (const auto& [address, size, value] :
       std::vector<std::tuple<std::size_t, std::size_t, int>>{{0, 2, model},
                                                              {6, 1, 45},
                                                              {7, 1, id},
                                                              {8, 1, baud_code},
                                                              {9, 1, 250},
                                                              {11, 1, 3},
                                                              {12, 1, 255},
                                                              {13, 1, 2},
                                                              {32, 2, model == 1200 ? 70 : 140},
                                                              {34, 2, least_volts},
                                                              {48, 4, 4095},
                                                              {62, 1, 140},
                                                              {68, 1, 2},
                                                              {132, 4, 1000 + id},
                                                              {144, 2, 120},
                                                              {146, 1, 30 + id}})
    servo.set(address, size, value);
  return servo;
}

FakeDevice FakeDevice::ax(int id) {
  FakeDevice servo{Kind::ax, std::string(50, '\0')};
  for (const auto& [address, value] :
       {std::pair<std::size_t, int>{0, 12}, {2, 24}, {3, id}, {4, 1}, {48, 32}})
    servo.set(address, 1, value);
  servo.set(8, 2, 1023);
  servo.set(36, 2, 500 + id);
  return servo;
}

FakeDevice FakeDevice::sts(int id, int baud_code) {
  FakeDevice servo{Kind::sts, std::string(71, '\0')};
  for (const auto& [address, value] : {std::pair<std::size_t, int>{0, 3},
                                       {1, 10},
                                       {5, id},
                                       {6, baud_code},
                                       {30, 1},
                                       {55, 1},
                                       {62, 74}})
    servo.set(address, 1, value);
  servo.set(3, 2, 777);
  servo.set(56, 2, 2000 + id);
  servo.kept = servo.table;
  return servo;
}

FakeDevice FakeDevice::meter(int unit, int baud) {
  return {.kind = Kind::modbus, .unit = unit, .meter_baud = baud};
}

int FakeDevice::id() const {
  return kind == Kind::modbus ? unit : static_cast<int>(get(id_address(kind), 1));
}

int FakeDevice::baud() const {
  if (kind == Kind::modbus) return meter_baud;
  const auto code = static_cast<std::size_t>(get(id_address(kind) + 1, 1));
  if (kind == Kind::ax) return code == 34 ? 57600 : 2000000 / static_cast<int>(code + 1);
  if (kind == Kind::sts)
    return std::array{1000000, 500000, 250000, 128000, 115200, 76800, 57600, 38400}.at(code);
  return std::array{9600, 57600, 115200, 1000000, 2000000, 3000000, 4000000, 4500000}.at(code);
}

void FakeDevice::set(std::size_t address, std::size_t size, std::int64_t value) {
  for (std::size_t index = 0; index < size; ++index)
    table.at(address + index) = static_cast<char>(value >> 8 * index);
}

std::int64_t FakeDevice::get(std::size_t address, std::size_t size) const {
  return static_cast<std::int64_t>(number_at(table, address, size));
}

/// Of the frame that `unread_` begins with. It may be more than has come.
std::size_t FakeBus::frame_size() const {
  if (unread_.size() < 4) return SIZE_MAX;
  if (unread_.starts_with(raw("fffffd00")))
    return unread_.size() < 7 ? SIZE_MAX : 7 + number_at(unread_, 5, 2);
  if (unread_.starts_with(raw("ffff"))) return 4 + number_at(unread_, 3);
  if (unread_[1] != 16) return 8;
  return unread_.size() < 7 ? SIZE_MAX : 9 + number_at(unread_, 6);
}

std::string FakeBus::answer(int id, const std::string& body, int baud) {
  const bool is_version_2 = unread_.starts_with(raw("fffffd00"));
  const bool is_modbus = !unread_.starts_with(raw("ffff"));
  const auto understands = [&](const FakeDevice& device) {
    return (device.kind == Kind::x_series) == is_version_2 &&
           (device.kind == Kind::modbus) == is_modbus && (ignores_speed || device.baud() == baud);
  };
  std::string line;
  if (!is_modbus && number_at(body, 0) == 0x82) {
    const std::size_t width = is_version_2 ? 2 : 1;
    for (const char listed : body.substr(1 + 2 * width)) {
      const auto servo = std::ranges::find_if(devices, [&](const FakeDevice& device) {
        return understands(device) && device.kind != Kind::ax &&
               static_cast<char>(device.id()) == listed;
      });
      if (servo == devices.end()) break;  // each waits for the one before it
      line += read_table(*servo, number_at(body, 1, width), number_at(body, 1 + width, width));
    }
    return line;
  }
  for (FakeDevice& device : devices) {
    if (!understands(device) || (device.id() != id && (is_modbus || id != everyone))) continue;
    const std::string own = is_modbus ? meter_answer(device, body) : servo_answer(device, id, body);
    if (line.empty()) {
      line = own;
      continue;
    }
    // The second begins a byte late, and a 0 wins on the wire.
    for (std::size_t at = 1; at < std::min(line.size(), own.size()); ++at)
      line[at] = static_cast<char>(line[at] & own[at - 1]);
  }
  return line;
}

std::string FakeBus::hear(std::string_view bytes, int baud) {
  std::string line(echoes ? bytes : "");
  for (unread_ += bytes; frame_size() <= unread_.size(); unread_.erase(0, frame_size())) {
    const bool is_version_2 = unread_.starts_with(raw("fffffd00"));
    const bool is_version_1 = !is_version_2 && unread_.starts_with(raw("ffff"));
    const std::size_t start = is_version_2 ? 7 : (is_version_1 ? 4 : 1);
    const auto id = static_cast<int>(number_at(unread_, is_version_2 ? 4 : (is_version_1 ? 2 : 0)));
    const std::string body = unread_.substr(start, frame_size() - start - (is_version_1 ? 1 : 2));
    const std::string sound = is_version_2   ? dynamixel_frame(id, hex_text(body))
                              : is_version_1 ? dynamixel1_frame(id, hex_text(body))
                                             : modbus_rtu_frame(hex_text(unread_[0] + body));
    requests.push_back(fmt::format("{:02x}: {}", id, hex_text(body)));
    if (unread_.starts_with(sound)) line += answer(id, body, baud);
  }
  return line;
}

LiveBus::LiveBus(FakeBus bus, const std::string& name)
    : bus_(std::move(bus)),
      pty_(name),
      wake_(::eventfd(0, EFD_CLOEXEC)),
      thread_([this] { serve(); }) {}

LiveBus::~LiveBus() {
  ::eventfd_write(wake_.get(), 1);
  thread_.join();
}

int LiveBus::baud() const {
  static const std::map<speed_t, int> rates{
      {B1200, 1200},      {B2400, 2400},       {B4800, 4800},       {B9600, 9600},
      {B19200, 19200},    {B38400, 38400},     {B57600, 57600},     {B115200, 115200},
      {B500000, 500000},  {B1000000, 1000000}, {B2000000, 2000000}, {B3000000, 3000000},
      {B4000000, 4000000}};
  termios modes{};
  ::tcgetattr(pty_.client_fd(), &modes);
  const auto rate = rates.find(::cfgetospeed(&modes));
  return rate != rates.end() ? rate->second : 0;
}

void LiveBus::take_waiting_bytes() {
  const std::string bytes = pty_.read_waiting();
  pty_.write(bus_.hear(bytes, baud()));
  has_heard_.notify_all();
}

void LiveBus::serve() {
  std::array<pollfd, 2> waits{{{pty_.master_fd(), POLLIN, 0}, {wake_.get(), POLLIN, 0}}};
  while (::poll(waits.data(), waits.size(), -1) >= 0 || errno == EINTR) {
    if (waits[1].revents != 0) return;
    const std::lock_guard lock(mutex_);
    take_waiting_bytes();
  }
}

FakeBus LiveBus::state() {
  const std::lock_guard lock(mutex_);
  take_waiting_bytes();
  return bus_;
}

void LiveBus::wait_for_request(const std::string& request) {
  std::unique_lock lock(mutex_);
  if (!has_heard_.wait_for(lock, patience,
                           [&] { return std::ranges::count(bus_.requests, request) != 0; }))
    throw std::runtime_error("the bus never heard " + request);
}

}  // namespace rover::test
