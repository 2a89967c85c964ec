"""A host: a network namespace with one interface."""

import socket
from typing import Any, ContextManager

from . import namespace
from .topology import Port


class Host:
    def __init__(self, node: Any, number: int, port: Port) -> None:
        self.node = node
        self.port = port
        self.interface = f"{node.name}-eth0"
        self.ipv4 = f"10.0.{number >> 8}.{number & 255}"
        self.ipv6 = f"fd00::{number:x}"

    def configure(self) -> None:
        # The user-space switch does not fill in checksums that a host left to its hardware.
        self.node.cmd(f"ethtool -K {self.interface} tx off; ip route add 224.0.0.0/4 dev {self.interface};"
                      f"ip address add {self.ipv6}/64 dev {self.interface} nodad")

    def inside(self) -> ContextManager[None]:
        """Moves the calling thread into the host meanwhile. A socket stays where it was made."""
        return namespace.entered(self.node.pid)

    def raw_socket(self) -> socket.socket:
        """Sends whole frames. Closing one can take the kernel 15 ms, so a fast sender keeps it."""
        with self.inside():
            raw = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
            raw.bind((self.interface, 0))
        return raw

    def send_frame(self, frame: bytes, times: int = 1) -> None:
        with self.raw_socket() as raw:
            for _ in range(times):
                raw.send(frame)
