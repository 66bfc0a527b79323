#include "link/port_list.hpp"

#include <libserialport.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "core/text.hpp"
#include "core/unicode.hpp"
#include "link/link.hpp"

namespace rover {
namespace {

namespace fs = std::filesystem;

// sp_list_ports() opens each built-in UART to see whether it is real, which pulses DTR and can
// reset a board. sysfs tells the same: a placeholder's type is 0.
bool is_real_port(const fs::path& entry) {
  std::error_code ignored;
  int type = -1;
  std::ifstream file(entry / "type");
  return fs::exists(entry / "device", ignored) && (!(file >> type) || type != 0);
}

bool is_node_of(const fs::path& node, const std::string& numbers) {
  struct stat file {};
  return ::lstat(node.c_str(), &file) == 0 && S_ISCHR(file.st_mode) &&
         fmt::format("{}:{}", major(file.st_rdev), minor(file.st_rdev)) == numbers;
}

// A container sees all of its host's ports in sysfs, but has nodes for only some, under any name:
// its /dev/ttyUSB0 may be the host's ttyUSB1. Empty if there is none.
std::string node_of(const fs::path& entry) {
  std::string numbers;
  std::ifstream(entry / "dev") >> numbers;
  const fs::path usual = "/dev" / entry.filename();
  if (is_node_of(usual, numbers)) return usual;
  std::error_code ignored;
  for (const auto& node : fs::directory_iterator("/dev", ignored)) {
    if (is_node_of(node.path(), numbers)) return node.path();
  }
  return "";
}

std::string stable_name(const std::string& path) {
  std::error_code ignored;
  for (const auto& link : fs::directory_iterator("/dev/serial/by-id", ignored)) {
    if (fs::canonical(link.path(), ignored) == path) return link.path();
  }
  return "";
}

std::string text_or_empty(const char* text) { return text != nullptr ? terminal_safe(text) : ""; }

PortInfo describe_port(const fs::path& entry, const std::string& path) {
  PortInfo info{path, stable_name(path), "", "", ""};
  sp_port* port = nullptr;
  if (sp_get_port_by_name(("/dev" / entry.filename()).c_str(), &port) != SP_OK) return info;
  int vendor = 0;
  int product = 0;
  if (sp_get_port_usb_vid_pid(port, &vendor, &product) == SP_OK) {
    info.usb_id = fmt::format("{:04x}:{:04x}", vendor, product);
    info.serial = text_or_empty(sp_get_port_usb_serial(port));
    info.product = text_or_empty(sp_get_port_usb_product(port));
  }
  sp_free_port(port);
  return info;
}

}  // namespace

std::vector<PortInfo> list_ports() {
  std::vector<PortInfo> ports;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator("/sys/class/tty", ignored)) {
    const std::string node = is_real_port(entry.path()) ? node_of(entry.path()) : "";
    if (!node.empty()) ports.push_back(describe_port(entry.path(), node));
  }
  std::ranges::sort(ports, {}, &PortInfo::path);
  return ports;
}

std::string existing_ports() {
  std::vector<std::string> names;
  for (const PortInfo& port : list_ports()) {
    names.push_back(port.usb_id.empty() ? port.path
                                        : fmt::format("{} (usb:{})", port.path, port.usb_id));
  }
  return "; this machine has " + (names.empty() ? "no serial ports" : list_of(names, "and"));
}

std::string find_usb_port(const Endpoint& endpoint) {
  const std::string id = fmt::format("{:04x}:{:04x}", endpoint.vendor, endpoint.product);
  std::vector<PortInfo> ports = list_ports();
  std::erase_if(ports, [&](const PortInfo& port) {
    return port.usb_id != id || (!endpoint.serial.empty() && port.serial != endpoint.serial);
  });
  if (ports.empty()) throw LinkDown(endpoint.text + ": no such adapter" + existing_ports());
  if (ports.size() == 1) return ports[0].path;
  std::vector<std::string> names;
  names.reserve(ports.size());
  for (const PortInfo& port : ports)
    names.push_back(fmt::format("{} (serial {})", port.path, port.serial));
  throw IoError(fmt::format("{}: it could be {}; add the serial number, or give the path",
                            endpoint.text, list_of(names)));
}

}  // namespace rover
