"""A host: a network namespace with one interface."""

import ctypes
import os
import socket
from contextlib import contextmanager
from typing import Any, Iterator

from .topology import Port

CLONE_NEWNET = 0x40000000
LIBC = ctypes.CDLL(None, use_errno=True)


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

    @contextmanager
    def inside(self) -> Iterator[None]:
        """Moves the calling thread into the host meanwhile. A socket stays where it was made."""
        with open("/proc/thread-self/ns/net") as outside, open(f"/proc/{self.node.pid}/ns/net") as inside:
            _enter(inside.fileno())
            try:
                yield
            finally:
                _enter(outside.fileno())

    def send_frame(self, frame: bytes) -> None:
        with self.inside(), socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as raw:
            raw.sendto(frame, (self.interface, 0))


def _enter(namespace: int) -> None:
    if LIBC.setns(namespace, CLONE_NEWNET) != 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
