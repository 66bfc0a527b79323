"""Checks that the decoders agree, and then measures. Start it through run."""
import json
import os
import random
import socket
import statistics
import struct
import subprocess
import sys
from binascii import crc_hqx
from pathlib import Path
from typing import Callable, IO

import bitstruct

from buses import buses
from captures import CAPTURES, make_captures
from devices import receiver_logs, varying_messages
from mavlink import mavlink_log
from measuring import FRAMES, measure, ratios, shell
from plotting import plot
from stopping import stop_delay

TESTS = Path(__file__).resolve().parent.parent
DECODE = "rover-decode -p planetary.status"
MANY = "rover-decode -L of{}.toml -p many"
BITSTRUCT = f"{sys.executable} {TESTS}/bench/with_bitstruct.py"


def make_frames() -> None:
    """Every field is uniformly random, which is the worst case for us."""
    pick = random.Random(1).randrange
    layout = bitstruct.compile("u48u2u14u16u15u9u15u9u10u6u20u10u9u1")
    with open("status.hex", "w") as out:
        for index in range(FRAMES):
            exponent = pick(4)
            light = pick(8192 if exponent else 0, 16384)
            out.write(layout.pack(
                1797730200000 + index * 100, exponent, light, pick(36001),
                pick(18001), *(pick(1 << bits) for bits in
                               (9, 15, 9, 10, 6, 20, 10, 9, 1))).hex() + "\n")
    shell("head -n 1 status.hex > one.hex")
    shell("rover-decode --describe -p planetary -o toml"
          " | sed 's/^name = \"planetary\"/name = \"mine\"/' > mine.toml")


def make_protocols() -> None:
    """One protocol of 300 messages and one of a single message, all of one
    shape, and a stream of each in which the messages come at random."""
    pick = random.Random(3).randrange
    fields = ", ".join(f'{{name = "{name}", type = "int", bits = 16}}'
                       for name in "abcdef")
    for count in (1, 300):
        Path(f"of{count}.toml").write_text('name = "many"\n' + "".join(
            f'[[messages]]\nname = "m{key:03}"\nfields = [{{bits = 16,'
            f' const = 0xAA55}}, {{bits = 16, const = {key}}}, {fields},'
            ' {checksum = "crc16/xmodem"}]\n' for key in range(count)))
        with open(f"of{count}.bin", "wb") as frames, \
                open(f"of{count}.jsonl", "w") as records:
            for _ in range(FRAMES):
                key = pick(count)
                values = {name: pick(-32768, 32768) for name in "abcdef"}
                body = struct.pack(">HH6h", 0xAA55, key, *values.values())
                frames.write(body + struct.pack(">H", crc_hqx(body, 0)))
                print(json.dumps({"message": f"many.m{key:03}", **values},
                                 separators=(",", ":")), file=records)
        shell(f"{MANY.format(count)} of{count}.bin | cmp - of{count}.jsonl")


def make_records() -> None:
    """The records as rover-sniff, Python and jq -S write them, and as CSV."""
    shell(f"{DECODE} status.hex > status.jsonl")
    shell("sed 's/}$/,\"_ts\":1797730200.123456,\"_dir\":\"rx\"}/'"
          " status.jsonl > sniffed.jsonl")
    shell(f"{BITSTRUCT} < status.hex > python.jsonl")
    shell("jq -cS . status.jsonl > sorted.jsonl")
    shell(f"{DECODE} -o csv status.hex > status.csv")
    with open("python.jsonl") as records, open("spaced.jsonl", "w") as out:
        for line in records:
            print(json.dumps(json.loads(line)), file=out)


def check_agreement() -> None:
    for capture in CAPTURES.values():
        shell(f"{DECODE} {capture} 2>/dev/null"
              " | sed 's/,\"_.*/}/' | cmp - status.jsonl")
    shell("./baseline < status.hex | cmp - status.jsonl")
    shell("rover-decode -L mine.toml -p mine.status status.hex"
          " | sed 's/mine/planetary/' | cmp - status.jsonl")
    shell(f"{DECODE} --fields latitude status.hex"
          " | cmp - <(jq -c '{latitude}' status.jsonl)")
    for records in ("status.jsonl", "sniffed.jsonl", "spaced.jsonl",
                    "sorted.jsonl", "status.csv"):
        shell(f"rover-encode < {records} | cmp - status.hex")
    with open("status.jsonl") as ours, open("python.jsonl") as theirs:
        for one, other in zip(ours, theirs, strict=True):
            if json.loads(one) != json.loads(other):
                sys.exit(f"bitstruct disagrees:\n{one}{other}")
    print(f"The outputs agree on {FRAMES:,} frames.")


def throughput() -> None:
    jobs = {
        "C baseline": ("./baseline", "status.hex"),
        "bitstruct": (BITSTRUCT, "status.hex"),
        "decode": (DECODE, "status.hex"),
        "decode, user's layout": (
            "rover-decode -L mine.toml -p mine.status", "status.hex"),
        "decode, --fields latitude": (
            f"{DECODE} --fields latitude", "status.hex"),
        "decode, -o csv": (f"{DECODE} -o csv", "status.hex"),
        "decode, -o text": (f"{DECODE} -o text", "status.hex"),
        **{f"decode, {form}": (DECODE, capture)
           for form, capture in CAPTURES.items()},
        "decode, RoboClaw": ("rover-decode -p roboclaw", "roboclaw.bin"),
        "encode, in wire order": ("rover-encode", "status.jsonl"),
        "encode, with _ts and _dir": ("rover-encode", "sniffed.jsonl"),
        "encode, Python's JSON": ("rover-encode", "spaced.jsonl"),
        "encode, keys sorted": ("rover-encode", "sorted.jsonl"),
        "encode, CSV": ("rover-encode", "status.csv"),
    }
    times = measure(list(jobs.values()), 9)
    for name, taken in zip(jobs, times):
        print(f"{name:26} {FRAMES / statistics.median(taken):12,.0f} frames/s"
              f" {ratios(times[0], taken)}")


def many_messages() -> None:
    make_protocols()
    one, many = measure([(MANY.format(count), f"of{count}.bin")
                         for count in (1, 300)], 25)
    print(f"300 messages: {FRAMES / statistics.median(many):,.0f} frames/s;"
          f" against 1 message {ratios(one, many)}")


def start_up() -> None:
    commands = {"one frame": f"{DECODE} one.hex",
                "one frame, without -p": "rover-decode one.hex",
                "one frame of ld06": "rover-decode -p ld06 ld06.hex",
                "one frame of ubx": "rover-decode -p ubx ubx.hex"}
    for device in ("ld06", "ubx"):
        frames = vector_lines(f"devices/{device}.jsonl")
        Path(f"{device}.hex").write_bytes(frames.splitlines(True)[0])
    for name, command in commands.items():
        shell("hyperfine -N --warmup 50 --runs 2000 --export-json times.json"
              f" '{command}' 'xxd one.hex' 2>/dev/null")
        report = Path("times.json").read_text()
        ours, xxd = (run["median"] for run in json.loads(report)["results"])
        print(f"{name}: {ours * 1000:.2f} ms, {ours / xxd:.1f} x xxd")


def memory() -> None:
    shell("tr -d '\\n' < status.hex > endless.hex")
    for name, command in {
        "decode": f"{DECODE} status.hex",
        "decode, one endless line": f"{DECODE} endless.hex",
        "decode, -o text": f"{DECODE} -o text status.hex",
        "encode": "rover-encode < status.jsonl",
        "encode, CSV": "rover-encode < status.csv",
    }.items():
        peak = shell(f"/usr/bin/time -f %M {command} 2>&1 >/dev/null")
        print(f"peak memory, {name}: {int(peak) / 1024:.1f} MiB")


def vector_lines(path: str, prefix: str = "") -> bytes:
    pairs = map(json.loads, (TESTS / "data" / path).read_text().splitlines())
    return "".join(pair["hex"] + "\n" for pair in pairs
                   if pair["record"]["message"].startswith(prefix)).encode()


def line_of_words(size: int) -> str:
    return "0140 " * (size // 5) + "\n"


def slow_message(size: int) -> str:
    """A recording of an aero message that came a byte a second."""
    message = b'{"cmd":"ReadIMUCommand","x":"' + b"}" * size + b'"}'
    return "".join(f'{{"_ts":{second},"_hex":"{byte:02x}"}}\n'
                   for second, byte in enumerate(message))


def compare_sizes(name: str, options: str) -> None:
    command = f"rover-decode {options}"
    runs = measure([(command, "small"), (command, "large")], 3)
    once, tenfold = (statistics.median(times) for times in runs)
    print(f"ten times the input, {name}: {tenfold / once:.1f} x the time")


def scaling() -> None:
    noise = random.Random(2).randbytes(65537)
    servo = f"-L {TESTS}/../libprotocol/examples/dynamixel.toml -p dynamixel"
    aero = b'{"id":1,"cmd":"ReadIMUCommand","priority":1,"receivingPort":5}\n'
    cases = {
        "planetary": ("-p planetary", vector_lines("vectors/planetary.jsonl")),
        "susp": ("-p susp", vector_lines("vectors/susp.jsonl")),
        "vehicle": ("-p vehicle.gateway_command", vector_lines(
            "vectors/vehicle.jsonl", "vehicle.gateway_command")),
        "coproc": ("-p coproc", vector_lines("vectors/coproc.jsonl")),
        "aero": ("-p aero", aero),
        "junk as text": ("-p planetary.status", b"not a frame\n"),
        "junk for susp": ("-p susp -i binary", noise),
        "junk for a CRC": (f"{servo} -i binary", b"\xff\xff\xfd\0\1\3\0\1"),
        "junk for a length": ("-p ubx -i binary", b"\xb5\x62\1\7\xf0\x0f"),
        "junk for a line": ("-p nmea -i binary", b"$GPGGA,"),
        "junk for coproc": ("-p coproc -i binary", b"$" + b"1" * 4000),
        "junk for aero": ("-p aero -i binary", b'{"a":' * 31 + b'"' + noise),
    }
    for name, (options, sample) in cases.items():
        small = sample * (2_000_000 // len(sample))
        Path("small").write_bytes(small)
        Path("large").write_bytes(small * 10)
        compare_sizes(name, options)
    for name, options, make in (("one long line", "-p susp", line_of_words),
                                ("one slow message", "-p aero", slow_message)):
        Path("small").write_text(make(6000))
        Path("large").write_text(make(60000))
        compare_sizes(name, options)


def free_port() -> int:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def listen(command: str, log: Callable[[subprocess.Popen[str]],
                                       IO[str] | None]) -> subprocess.Popen:
    """Starts a program, and waits until its log says that it listens."""
    process = subprocess.Popen(f"exec {command}", shell=True, text=True,
                               stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    if not any("listening" in line for line in log(process) or []):
        sys.exit(f"{command} did not start")
    return process


def udp_flood() -> None:
    for rate in (50_000, 200_000):
        port = free_port()
        sniffer = listen(f"rover-sniff udp://127.0.0.1:{port} --idle 2s"
                         " -p planetary.status > /dev/null",
                         lambda process: process.stderr)
        taken = float(shell(f"./udp_load flood {port} {rate} 10"))
        heard = int(sniffer.communicate()[1].splitlines()[-1].split()[1])
        print(f"UDP at {rate * 10 / taken:,.0f} datagrams/s for {taken:.1f} s:"
              f" {rate * 10 - heard} lost")


def relay_delay() -> None:
    device = free_port()
    relays = {
        "rover-sniff --to": "rover-sniff udp://127.0.0.1:{} --to"
        " udp://127.0.0.1:{} -p planetary.status > /dev/null",
        "socat": "socat -d -d UDP-LISTEN:{},bind=127.0.0.1 UDP:127.0.0.1:{}",
    }
    echo = listen(f"./udp_load echo {device}", lambda process: process.stdout)
    added: dict[str, list[float]] = {name: [] for name in relays}
    for _ in range(7):
        direct = float(shell(f"./udp_load ping {device} 2000"))
        for name, command in relays.items():
            port = free_port()
            relay = listen(command.format(port, device),
                           lambda process: process.stderr)
            through = float(shell(f"./udp_load ping {port} 2000"))
            added[name].append((through - direct) / 2)
            relay.kill()
            relay.wait()
    echo.kill()
    echo.wait()
    for name, delays in added.items():
        print(f"delay added by {name}: {statistics.median(delays):.1f} us"
              f" each way ({min(delays):.1f} to {max(delays):.1f})")


def main() -> None:
    os.chdir(sys.argv[1])
    make_frames()
    make_records()
    make_captures()
    check_agreement()
    for part in (throughput, many_messages, varying_messages, receiver_logs,
                 mavlink_log, plot, start_up, memory, scaling, udp_flood,
                 relay_delay, stop_delay, buses):
        if part.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            part()


main()
