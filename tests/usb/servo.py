"""A Feetech servo at the far end of the emulated adapter."""
import select
import threading

from guest import Guest

BAUDS = (1000000, 500000, 250000, 128000, 115200, 76800, 57600, 38400)


class Feetech:
    """It understands only what is sent at its own speed."""

    def __init__(self, guest: Guest, node: int, baud: int) -> None:
        self.guest = guest
        self.table = bytearray(71)
        self.table[3:7] = [0x09, 0x03, node, BAUDS.index(baud)]
        self.ending = threading.Event()
        self.thread = threading.Thread(target=self.serve)

    def __enter__(self) -> None:
        self.thread.start()

    def __exit__(self, *exception: object) -> None:
        self.ending.set()
        self.thread.join()

    def serve(self) -> None:
        while not self.ending.is_set():
            if select.select([self.guest.far_end], [], [], 0.05)[0]:
                _, _, node, size = self.guest.receive(4)
                self.answer(node, self.guest.receive(size)[:-1])

    def answer(self, node: int, request: bytes) -> None:
        error = abs(self.guest.baud() / BAUDS[self.table[6]] - 1)
        if node != self.table[5] or error > 0.03:
            return
        data = b""
        if request[0] == 2:
            data = bytes(self.table[request[1]:][:request[2]])
        if request[0] == 3:
            self.table[request[1]:request[1] + len(request) - 2] = request[2:]
        body = bytes([node, len(data) + 2, 0]) + data
        self.guest.far_end.sendall(
            b"\xff\xff" + body + bytes([~sum(body) & 0xff]))
