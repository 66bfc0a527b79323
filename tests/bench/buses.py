"""How soon rover-scan finds a device, and how fast rover-reg polls servos."""
import os
import select
import subprocess
import termios
import time
import tty
from functools import cache
from typing import Callable

Device = Callable[[bytes], bytes]


def crc16(data: bytes, poly: int, crc: int, reflected: bool) -> bytes:
    for byte in data:
        crc ^= byte if reflected else byte << 8
        for _ in range(8):
            if reflected:
                crc = crc >> 1 ^ (poly if crc & 1 else 0)
            else:
                crc = (crc << 1 ^ (poly if crc & 0x8000 else 0)) & 0xffff
    return crc.to_bytes(2, "little")


def dynamixel_status(node: int, data: bytes) -> bytes:
    head = b"\xff\xff\xfd\0" + bytes([node, len(data) + 4, 0, 0x55, 0]) + data
    return head + crc16(head, 0x8005, 0, False)


@cache
def dynamixels(request: bytes) -> bytes:
    """Six answer a sync read, and only 252 answers a ping."""
    if request[7] == 0x82:
        return b"".join(dynamixel_status(node, bytes(4))
                        for node in request[12:-2])
    return dynamixel_status(252, b"\x24\x04\x2d") if request[4] == 252 else b""


def feetech(request: bytes) -> bytes:
    table = bytes([3, 10, 0, 0x09, 0x03])
    data = table[request[5]:][:request[6]] if request[4] == 2 else b""
    body = bytes([9, len(data) + 2, 0]) + data
    reply = b"\xff\xff" + body + bytes([~sum(body) & 0xff])
    return reply if request[2] == 9 else b""


def meter(request: bytes) -> bytes:
    body = bytes([9, request[1], 2 * request[5]]) + bytes(2 * request[5])
    return body + crc16(body, 0xa001, 0xffff, True) if request[0] == 9 else b""


def play(command: str, device: Device, baud: int,
         byte_time: float = 0) -> tuple[float, str]:
    """Returns the command's time and output. `byte_time` delays each reply by
    as long as it and its request would take on a wire."""
    master, port = os.openpty()
    tty.setraw(port)
    speed = getattr(termios, f"B{baud}")
    start = time.perf_counter()
    with open("bus.out", "w") as out:
        tool = subprocess.Popen(command.format(os.ttyname(port)).split(),
                                stdout=out, stderr=subprocess.DEVNULL)
    ended = os.pidfd_open(tool.pid)
    while master in select.select([master, ended], [], [])[0]:
        heard_at = time.perf_counter()
        request = os.read(master, 4096)
        if termios.tcgetattr(port)[5] == speed:
            reply = device(request)
            due = heard_at + (len(request) + len(reply)) * byte_time
            while time.perf_counter() < due:
                pass
            os.write(master, reply)
    took = time.perf_counter() - start
    for descriptor in (master, port, ended):
        os.close(descriptor)
    with open("bus.out") as out:
        text = out.read()
    if tool.wait() != 0:
        raise SystemExit(f"{command} failed")
    return took, text


def buses() -> None:
    print("\nrover-scan, against devices that answer at once")
    searches: list[tuple[str, Device, int]] = [
        ("-p dynamixel", dynamixels, 9600),
        ("-p dynamixel1 -n 1", feetech, 1000000),
        ("-p modbus -n 1", meter, 19200),
        ("-p modbus -n 1", meter, 9600),
        ("-p modbus -n 1", meter, 2400),
        ("-p sdm120 -n 1", meter, 2400)]
    for options, device, baud in searches:
        took, found = play("rover-scan {} " + options, device, baud)
        print(f"  {options:20} {took:5.2f} s  {found.strip()}")

    print("\nrover-reg, six servos' positions")
    bytes_a_round = 20 + 6 * 15
    for baud, rounds in ((57600, 200), (1000000, 5000)):
        command = (f"rover-reg {{}} -p xl430 -b {baud} --node 1-6"
                   f" present_position --repeat {rounds}")
        most = baud / 10 / bytes_a_round
        for label, byte_time in (("at once", 0.0), ("paced", 10 / baud)):
            took, records = play(command, dynamixels, baud, byte_time)
            assert records.count("\n") == 6 * rounds
            print(f"  {baud:7} baud, {label:8} {rounds / took:6.0f} rounds/s,"
                  f" {rounds / took / most:.0%} of the line's {most:.0f}")
