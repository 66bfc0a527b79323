#include "link/port_holders.hpp"

#include <linux/major.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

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

bool is_master_of(const fs::path& descriptor_info, const struct stat& port) {
  const std::string wanted = fmt::format("tty-index:\t{}", minor(port.st_rdev));
  std::ifstream info(descriptor_info);
  for (std::string line; std::getline(info, line);) {
    if (line == wanted) return is_pseudo_terminal(port);
  }
  return false;
}

bool uses_port(const fs::path& process, const fs::path& device, const struct stat& port) {
  bool has_it_open = false;
  std::error_code error;
  const fs::directory_iterator end;
  for (fs::directory_iterator fd(process / "fd", error); fd != end; fd.increment(error)) {
    const fs::path target = fs::read_symlink(fd->path(), error);
    // Other files are not looked at, since one on a dead network drive would hang us.
    if (!target.native().starts_with("/dev/") && target != device) continue;
    // Whoever made a pseudo-terminal is the device, and has this side open only to keep it alive.
    if (target.filename() == "ptmx" &&
        is_master_of(process / "fdinfo" / fd->path().filename(), port)) {
      return false;
    }
    has_it_open = has_it_open || is_same_port(fd->path(), port);
  }
  return has_it_open;
}

}  // namespace

// Processes come and go while we look, so no error counts.
std::string programs_with_port_open(const std::string& path) {
  struct stat port {};
  if (::stat(path.c_str(), &port) != 0) return "";
  std::error_code error;
  const fs::path device = fs::canonical(path, error);
  const std::string own_id = fs::read_symlink("/proc/self", error);
  std::vector<std::string> names;
  const fs::directory_iterator end;
  for (fs::directory_iterator process("/proc", error); process != end; process.increment(error)) {
    const std::string id = process->path().filename();
    if (!all_digits(id) || id == own_id || !uses_port(process->path(), device, port)) continue;
    if (std::string name = process_name(id); !name.empty()) names.push_back(std::move(name));
  }
  return names.empty() ? "" : list_of(names, "and");
}

std::string port_holder(const std::string& path) {
  struct stat port {};
  std::string holder = ::stat(path.c_str(), &port) == 0 ? process_with_lock(port) : "";
  if (holder.empty()) holder = programs_with_port_open(path);  // screen shuts others out unlocked
  return holder.empty() ? "another program" : holder;
}

}  // namespace rover
