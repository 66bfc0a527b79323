"""A QEMU guest with an emulated FT232, and the far end of its serial line."""
import os
import re
import select
import socket
import subprocess

PATIENCE = 120


def connect(path: str) -> socket.socket:
    peer = socket.socket(socket.AF_UNIX)
    peer.settimeout(PATIENCE)
    peer.connect(path)
    return peer


class Guest:
    def __init__(self, kernel: str, initramfs: str, folder: str) -> None:
        self.folder = folder
        self.unread = ""
        sockets = [word for name in ("s0", "s1", "s2") for word in (
            "-chardev", f"socket,id={name},path={name},server=on,wait=off")]
        self.qemu = subprocess.Popen(
            ["qemu-system-x86_64", "-accel", "tcg", "-m", "256",
             "-nodefaults", "-display", "none", "-nic", "none", "-no-reboot",
             "-serial", "stdio", "-kernel", kernel, "-initrd", initramfs,
             "-append", "console=ttyS0 quiet loglevel=0 panic=-1",
             "-monitor", "unix:monitor,server=on,wait=off",
             "-trace", "usb_serial_handle_control", "-D", "requests",
             "-device", "qemu-xhci,id=xhci", *sockets],
            cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def boot(self) -> None:
        self.expect("guest is ready")
        self.monitor = connect(f"{self.folder}/monitor")

    def close(self) -> None:
        self.qemu.kill()
        self.qemu.wait()

    def plug_in(self, line: str) -> None:
        self.far_end = connect(f"{self.folder}/{line}")
        self.monitor.sendall(f"device_add usb-serial,id={line},chardev={line},"
                             "bus=xhci.0,serial=BENCH1\n".encode())

    def unplug(self, line: str) -> None:
        self.monitor.sendall(f"device_del {line}\n".encode())

    def modem_lines(self) -> dict[str, bool]:
        """DTR and RTS, as the driver has told the adapter to set them."""
        with open(f"{self.folder}/requests") as log:
            values = re.findall(r"control 0x4001, value (\w+)", log.read())
        lines = {}
        for value in (int(text, 16) for text in values):
            for name, bit in (("dtr", 1), ("rts", 2)):
                if value >> 8 & bit:  # the high byte says which lines change
                    lines[name] = bool(value & bit)
        return lines

    def baud(self) -> float:
        """The speed that the driver has last set, by its whole divisor."""
        with open(f"{self.folder}/requests") as log:
            values = re.findall(r"control 0x4003, value (\w+)", log.read())
        return 3_000_000 / max(int(values[-1], 16) & 0x3fff, 1)

    def receive(self, count: int) -> bytes:
        received = b""
        while len(received) < count:
            received += self.far_end.recv(count - len(received))
        return received

    def expect(self, pattern: str) -> str:
        """Waits for a pattern, and returns all that was printed up to it."""
        assert self.qemu.stdout
        while not (found := re.search(pattern, self.unread)):
            ready = select.select([self.qemu.stdout], [], [], PATIENCE)[0]
            more = os.read(self.qemu.stdout.fileno(), 4096) if ready else b""
            assert more, f"no {pattern!r} in {self.unread!r}"
            self.unread += more.decode(errors="replace").replace("\r", "")
        printed = self.unread[:found.end()]
        self.unread = self.unread[found.end():]
        return printed

    def type(self, command: str) -> None:
        """Runs a command, and the next only after it."""
        assert self.qemu.stdin
        self.qemu.stdin.write(f"{command}\n".encode())
        self.qemu.stdin.flush()

    def start(self, command: str) -> None:
        """Runs a command in the background. It ends with "status N"."""
        self.type(f'({command}; echo "status $?") &')

    def finish(self, status: int = 0) -> str:
        printed = self.expect(r"status \d+\n")
        assert printed.endswith(f"status {status}\n"), printed
        return printed

    def run(self, command: str, status: int = 0) -> str:
        self.start(command)
        return self.finish(status)
