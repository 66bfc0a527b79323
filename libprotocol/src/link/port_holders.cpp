#include "link/port_holders.hpp"

#include <linux/major.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>

#include "core/text.hpp"
#include "core/unicode.hpp"

namespace rover {
namespace {

namespace fs = std::filesystem;

/// Empty if the process has ended.
std::string process_name(const std::string& id) {
  std::string program;
  if (!std::getline(std::ifstream("/proc/" + id + "/comm"), program)) return "";
  return fmt::format("{} (process {})", terminal_safe(program), id);
}

std::string process_with_lock(const struct stat& port) {
  const std::string file =
      fmt::format("{:02x}:{:02x}:{}", major(port.st_dev), minor(port.st_dev), port.st_ino);
  std::ifstream locks("/proc/locks");
  for (std::string line; std::getline(locks, line);) {
    const auto words = split_words(line);  // 1: FLOCK ADVISORY WRITE pid major:minor:inode ...
    if (words.size() > 5 && words[5] == file) return process_name(std::string(words[4]));
  }
  return "";
}

bool is_pseudo_terminal(const struct stat& port) {
  return major(port.st_rdev) == UNIX98_PTY_SLAVE_MAJOR;
}

/// A device may have a node of another name in each container. Pseudo-terminals are the reverse:
/// each container numbers its own from 0.
bool is_same_port(const fs::path& descriptor, const struct stat& port) {
  struct stat file {};
  return ::stat(descriptor.c_str(), &file) == 0 && S_ISCHR(file.st_mode) &&
         file.st_rdev == port.st_rdev && (!is_pseudo_terminal(port) || file.st_dev == port.st_dev);
}

/// The value of a line in a descriptor's fdinfo.
std::string descriptor_info(const fs::path& descriptor, std::string_view key) {
  std::ifstream info(descriptor.parent_path().parent_path() / "fdinfo" / descriptor.filename());
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with(key)) return std::string(trim(std::string_view(line).substr(key.size())));
  }
  return "";
}

/// What one process has of a port.
struct PortUse {
  std::string process_id;
  std::set<std::string> descriptors{};  ///< each one's number and flags, which a child inherits
  bool has_master = false;
};

// Processes and descriptors come and go while we look, so no error counts.
PortUse use_by(const fs::path& process, const fs::path& device, const struct stat& port) {
  PortUse use{process.filename()};
  std::error_code error;
  const fs::directory_iterator end;
  for (fs::directory_iterator fd(process / "fd", error); fd != end; fd.increment(error)) {
    const fs::path target = fs::read_symlink(fd->path(), error);
    // Other files are not looked at, since one on a dead network drive would hang us.
    if (!target.native().starts_with("/dev/") && target != device) continue;
    if (is_same_port(fd->path(), port)) {
      use.descriptors.insert(fd->path().filename().string() + ' ' +
                             descriptor_info(fd->path(), "flags:"));
    } else if (is_pseudo_terminal(port) && target.filename() == "ptmx") {
      use.has_master |=
          descriptor_info(fd->path(), "tty-index:") == fmt::to_string(minor(port.st_rdev));
    }
  }
  return use;
}

std::vector<PortUse> uses_by_others(const std::string& path) {
  struct stat port {};
  if (::stat(path.c_str(), &port) != 0) return {};
  std::error_code error;
  const fs::path device = fs::canonical(path, error);
  const std::string own_id = fs::read_symlink("/proc/self", error);
  std::vector<PortUse> uses;
  const fs::directory_iterator end;
  for (fs::directory_iterator process("/proc", error); process != end; process.increment(error)) {
    const std::string id = process->path().filename();
    if (!all_digits(id) || id == own_id) continue;
    PortUse use = use_by(process->path(), device, port);
    if (!use.descriptors.empty()) uses.push_back(std::move(use));
  }
  return uses;
}

}  // namespace

// Whoever made a pseudo-terminal is the device, and has this side open only to keep it alive. The
// programs that socat starts inherit that descriptor, and do not use it either.
std::string programs_with_port_open(const std::string& path) {
  const std::vector<PortUse> uses = uses_by_others(path);
  std::set<std::string> makers;
  for (const PortUse& use : uses) {
    if (use.has_master) makers.insert(use.descriptors.begin(), use.descriptors.end());
  }
  std::vector<std::string> names;
  for (const PortUse& use : uses) {
    if (std::ranges::includes(makers, use.descriptors)) continue;
    if (std::string name = process_name(use.process_id); !name.empty())
      names.push_back(std::move(name));
  }
  return list_of(names, "and");
}

std::string port_holder(const std::string& path) {
  struct stat port {};
  std::string holder = ::stat(path.c_str(), &port) == 0 ? process_with_lock(port) : "";
  if (holder.empty()) holder = programs_with_port_open(path);  // screen shuts others out unlocked
  return holder.empty() ? "another program" : holder;
}

}  // namespace rover
