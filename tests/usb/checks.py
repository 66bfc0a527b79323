"""What only a real driver can show. Start it through run."""
import json
import random
import sys
import tempfile

from guest import Guest
from servo import Feetech

KERNEL, INITRAMFS, LIBSERIALPORT = sys.argv[1:]
ALL_BYTES = bytes(range(256))


def has(text: str, *parts: str) -> None:
    for part in parts:
        assert part in text, f"no {part!r} in {text!r}"


def waiting_for_the_adapter(guest: Guest) -> None:
    has(guest.run("rover-sniff /dev/ttyUSB0", 3), "no such port")
    guest.start("rover-sniff usb:0403:6001 --reconnect -p susp -n 1")
    guest.expect("waiting for it")
    guest.plug_in("s0")
    guest.expect("listening on")
    guest.far_end.sendall(b"\x01\x40")
    has(guest.finish(), "speed=64")


def listing(guest: Guest) -> None:
    guest.run("mkdir -p /dev/serial/by-id;"
              " ln -s ../../ttyUSB0 /dev/serial/by-id/bench")
    lines = guest.run("rover-sniff --list-ports -o json").splitlines()
    assert {"path": "/dev/ttyUSB0", "by_id": "/dev/serial/by-id/bench",
            "usb": "0403:6001", "serial": "BENCH1",
            "product": "QEMU USB SERIAL"} in map(json.loads, lines[:-1]), lines
    has(guest.run("rover-send --complete ''"), "/dev/ttyUSB0", "usb:0403:6001")


def every_name_of_the_port(guest: Guest) -> None:
    for name in ("/dev/ttyUSB0", "/dev/serial/by-id/bench", "usb:0403:6001",
                 "usb:0403:6001:BENCH1"):
        guest.run(f"rover-send {name} -p susp.rmov speed=-1")
        assert guest.receive(2) == b"\x02\x81", name
    has(guest.run("rover-send usb:0403:6001:OTHER -x 00", 3), "/dev/ttyUSB0")


def all_byte_values_at_250000_baud(guest: Guest) -> None:
    guest.run("stty -F /dev/ttyUSB0 sane ixon ixoff crtscts hupcl")
    guest.start(f"rover-send /dev/ttyUSB0 -b 250000 -x {ALL_BYTES.hex()}")
    assert guest.receive(256) == ALL_BYTES
    guest.finish()
    guest.start("rover-sniff /dev/ttyUSB0 -b 250000 -p susp.stop --gap 0"
                " --record bytes.jsonl -n 1")
    guest.expect("listening on")
    guest.far_end.sendall(ALL_BYTES + b"\0\0")
    guest.finish(1)  # all but the last two bytes are junk to susp.stop
    lines = guest.run("cat bytes.jsonl").splitlines()[:-1]
    heard = "".join(json.loads(line)["_hex"] for line in lines)
    assert heard == ALL_BYTES.hex() + "0000", heard


def settings(guest: Guest) -> None:
    send_and_show = "rover-send /dev/ttyUSB0 -x 00 {}; stty -F /dev/ttyUSB0 -a"
    has(guest.run(send_and_show.format("")),
        "speed 9600", "-hupcl", "-crtscts", "-ixon", "-parenb", "cs8")
    has(guest.run(send_and_show.format("-b 115200 --line 7E2 --flow rtscts")),
        "speed 115200", " crtscts", "\nparenb", "cs7", " cstopb")
    assert guest.receive(2) == b"\0\0"
    has(guest.run("rover-send /dev/ttyUSB0 -x 00 -b 40000000", 3),
        "asked for 40000000 baud, but the driver chose")


def modem_lines(guest: Guest) -> None:
    for options, dtr, rts in (("", True, True),
                              ("--dtr off", False, True),
                              ("--rts off", True, False),
                              ("-p rplidar", False, True),
                              ("-p rplidar --dtr on --rts off", True, False)):
        guest.run(f"rover-send /dev/ttyUSB0 -x a525 {options}")
        assert guest.receive(2) == b"\xa5\x25"
        assert guest.modem_lines() == {"dtr": dtr, "rts": rts}, options
    guest.run("rover-sniff /dev/ttyUSB0 -p rplidar --rts off --duration 0.1")
    assert guest.modem_lines() == {"dtr": False, "rts": False}
    has(guest.run("rover-send /dev/ttyUSB0 -x 00 --rts on --flow rtscts", 2),
        "--rts does not go with --flow rtscts")


def a_search_for_the_baud_rate(guest: Guest) -> None:
    guest.run("stty -F /dev/ttyUSB0 4800 parenb")
    before = guest.run("stty -F /dev/ttyUSB0 -g")
    with Feetech(guest, node=2, baud=115200):
        has(guest.run("rover-scan /dev/ttyUSB0 -p sts3215 --node 1,2 -w 1s"
                      " -n 1 -o json"),
            '{"protocol":"sts3215","baud":115200,"line":"8N1","node":2}')
        assert guest.run("stty -F /dev/ttyUSB0 -g") == before
        has(guest.run("rover-reg /dev/ttyUSB0 -p sts3215 --node 2 -b 115200"
                      " -w 1s -o json baud=250000 baud"),
            "as node 2 at 250000 baud", '"baud":250000')
        has(guest.run("rover-scan /dev/ttyUSB0 -p dynamixel1 --node 2 -w 1s"
                      " -b 115200,40000000,250000 -o json"),
            '"baud":250000', "the port cannot do 40000000 baud")


def a_renamed_node(guest: Guest) -> None:
    """As in a container started with --device /dev/ttyUSB0:/dev/rover."""
    guest.run("mv /dev/ttyUSB0 /dev/rover")
    guest.run("susp-drive /dev/rover --stop")
    assert guest.receive(4) == bytes(4)
    has(guest.run("rover-send /dev/rover -x 01 -b 57600 --line 8O1;"
                  " stty -F /dev/rover -a"),
        "speed 57600", "\nparenb", " parodd")
    assert guest.receive(1) == b"\x01"
    has(guest.run("rover-sniff /dev/ttyUSB0", 3), "machine has /dev/rover")
    if LIBSERIALPORT == "0.1.1":  # later ones describe only the usual name
        guest.run("rover-send usb:0403:6001 -x 02")
        assert guest.receive(1) == b"\x02"
    guest.run("mv /dev/rover /dev/ttyUSB0")


def twenty_kilobytes_through_a_pipe(guest: Guest) -> None:
    sent = random.Random(1).randbytes(20_000)
    for at in range(0, len(sent), 500):
        guest.run(f"echo {sent[at:at + 500].hex()} >> many.hex")
    guest.start("cat many.hex | rover-send /dev/ttyUSB0 -b 115200")
    assert guest.receive(len(sent)) == sent
    guest.finish()


def another_program_without_a_lock(guest: Guest) -> None:
    """It has the port under another name, at a rate that has no code."""
    guest.run("rover-send /dev/ttyUSB0 -x 00 -b 250000 --line 8E1;"
              " mknod /dev/alias c 188 0")
    guest.start("sh -c 'echo $$ > holder; exec 3< /dev/alias;"
                " echo holding; exec tail -f /dev/null'")
    guest.expect("holding\n")
    for _ in range(2):  # the second run reads what the first one left
        has(guest.run("rover-send /dev/ttyUSB0 -x 00"),
            "also open in", "keeping 250000 baud 8E1")
    assert guest.receive(3) == bytes(3)
    guest.type("kill $(cat holder); rm /dev/alias")
    guest.finish(143)


def a_shared_port(guest: Guest) -> None:
    guest.start("sh -c 'echo $$ > sniffer; exec rover-sniff /dev/ttyUSB0"
                " -b 19200 -p susp --record shared.jsonl'")
    guest.expect("listening on")
    has(guest.run("rover-send /dev/ttyUSB0 -x 00 -b 9600", 3), "at 19200 baud")
    guest.start("rover-send usb:0403:6001 -x 0107 -w 30s -o json > reply")
    assert guest.receive(2) == b"\x01\x07"
    guest.far_end.sendall(b"\x02\x09")
    guest.finish()
    has(guest.run("cat reply"), '"_hex":"0209"')
    has(guest.run("cat shared.jsonl"), '"_dir":"tx","_hex":"0107"')

    guest.type("rover-send /dev/serial/by-id/bench -p susp.lmov speed=5"
               " --repeat 2 --interval 10m 2> joiner &")
    assert guest.receive(2) == b"\x01\x05"
    guest.type("kill -9 $(cat sniffer)")
    guest.finish(137)
    assert guest.receive(2) == bytes(2)
    guest.type("wait")
    has(guest.run("cat joiner; stty -F /dev/ttyUSB0"),
        "sent the stop: susp.stop", "speed 19200")


def a_flood_of_motion_is_stopped_in_step(guest: Guest) -> None:
    guest.start("rover-send /dev/ttyUSB0 -p susp.lmov speed=5 --repeat 0"
                " --duration 1s")
    while (frame := guest.receive(2)) != bytes(2):
        assert frame == b"\x01\x05", frame
    has(guest.finish(), "sent the stop")


def a_stop_and_an_unplug(guest: Guest) -> None:
    guest.start("rover-sniff /dev/ttyUSB0 -b 19200 -p susp")
    guest.expect("listening on")
    guest.run("susp-drive /dev/ttyUSB0 --stop")
    assert guest.receive(4) == bytes(4)
    has(guest.run("stty -F /dev/ttyUSB0"), "speed 19200")
    guest.far_end.sendall(b"\x01\x05")
    guest.expect("speed=5")
    guest.unplug("s0")
    has(guest.finish(3), "disconnected", "3 frames, 0 errors")


def a_reconnect(guest: Guest) -> None:
    guest.start("rover-sniff /dev/ttyUSB0 --reconnect -p susp -n 2")
    for line, speed in (("s1", 6), ("s2", 7)):
        guest.expect("waiting for it")
        guest.plug_in(line)
        guest.expect(": connected")
        guest.far_end.sendall(bytes([1, speed]))
        guest.expect(f"speed={speed}")
        guest.unplug(line)
    guest.finish()


def a_gadget_port(guest: Guest) -> None:
    """The guest is plugged into itself: ttyGS0 is the far end of ttyACM0."""
    guest.run("for module in configfs udc-core dummy_hcd libcomposite u_serial"
              " usb_f_acm cdc-acm g_serial; do insmod /modules/$module.ko;"
              " done")
    for sender, listener in (("ttyGS0", "ttyACM0"), ("ttyACM0", "ttyGS0")):
        guest.start(f"rover-sniff /dev/{listener} --reconnect -b 115200"
                    " -p susp -n 1")
        guest.expect("listening on")
        guest.type(f"rover-send /dev/{sender} -b 115200 -x 010a")
        has(guest.finish(), "speed=10")
    has(guest.run("rover-send /dev/ttyGS0 -x 00 --flow rtscts", 3),
        "asked for --flow rtscts, but the driver chose none")


def main() -> None:
    checks = (waiting_for_the_adapter, listing, every_name_of_the_port,
              all_byte_values_at_250000_baud, settings, modem_lines,
              a_search_for_the_baud_rate,
              a_renamed_node, twenty_kilobytes_through_a_pipe,
              another_program_without_a_lock,
              a_shared_port, a_flood_of_motion_is_stopped_in_step,
              a_stop_and_an_unplug, a_reconnect, a_gadget_port)
    with tempfile.TemporaryDirectory() as folder:
        guest = Guest(KERNEL, INITRAMFS, folder)
        try:
            guest.boot()
            for check in checks:
                check(guest)
                print("ok:", check.__name__.replace("_", " "))
        finally:
            guest.close()


main()
