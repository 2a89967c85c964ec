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

    def send_frame(self, frame: bytes, times: int = 1) -> None:
        with self.inside(), socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as raw:
            for _ in range(times):
                raw.sendto(frame, (self.interface, 0))
