#include "common/live/recorder.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "capture/recording.hpp"
#include "rover/error.hpp"

namespace rover {
namespace {

bool ends_in_mid_line(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
    return false;
  const FileDescriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  char last = '\n';
  return ::pread(file.get(), &last, 1, status.st_size - 1) == 1 && last != '\n';
}

}  // namespace

Recorder::Recorder(const std::string& path)
    : path_(path),
      file_(path.empty() ? FileDescriptor() : open_file(path, O_WRONLY | O_APPEND | O_CREAT)),
      out_(file_.get(), path) {
  // A FIFO whose reader is stuck must end the tool, and not hang it.
  if (file_) ::fcntl(file_.get(), F_SETFL, O_APPEND | O_NONBLOCK);
  out_.limit_patience(std::chrono::seconds(2));
  if (file_ && ends_in_mid_line(path)) out_.write("\n");  // a torn line must not cost the next
}

void Recorder::add(const Chunk& chunk, Direction direction) {
  if (!file_) return;
  origin_.direction = direction;
  origin_.peer = chunk.peer;
  append_json(out_.buffer(),
              recording_of(chunk.bytes, {&origin_, 0, chunk.time_us}, chunk.onset).values);
  out_.write("\n");
  try {
    out_.flush();
  } catch (const ClosedPipe&) {
    throw IoError(path_ + ": broken pipe");
  }
}

}  // namespace rover
