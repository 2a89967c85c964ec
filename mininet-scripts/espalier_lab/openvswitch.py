"""An Open vSwitch of our own, in user space, and its tables."""

import os
import socket
from contextlib import suppress
from pathlib import Path

from .namespace import LIBC
from .receivers import BUFFER_BYTES, SO_RCVBUFFORCE
from .system import LabError, home, is_isolated, run

SYS_PIDFD_GETFD = 438


def start() -> None:
    if not is_isolated():
        raise LabError("start this through ./espalier, which gives it namespaces of its own")
    folder = home() / "ovs"
    folder.mkdir()
    for variable in ("OVS_RUNDIR", "OVS_DBDIR", "OVS_LOGDIR"):
        os.environ[variable] = str(folder)
    # Or the switches' own interfaces would send router solicitations into the network.
    Path("/proc/sys/net/ipv6/conf/default/disable_ipv6").write_text("1")
    daemon = ("--detach", "--pidfile", "--log-file", "-vconsole:off")
    run("ovsdb-tool", "create", folder / "conf.db")
    run("ovsdb-server", folder / "conf.db", f"--remote=punix:{folder}/db.sock", *daemon)
    run("ovs-vsctl", "--no-wait", "init")
    # A real switch does not share its processor with the controller.
    run("nice", "-n", "-10", "ovs-vswitchd", *daemon)


def pid() -> int:
    return int((home() / "ovs/ovs-vswitchd.pid").read_text())


def deepen_port_queues() -> None:
    """A port's socket holds a quarter of a second of a stream, and a busy machine can pause the switches for longer.

    Open vSwitch has no setting for this, and the kernel's default belongs to the whole machine.
    """
    process = os.pidfd_open(pid())
    try:
        for name in os.listdir(f"/proc/{pid()}/fd"):
            if (copy := LIBC.syscall(SYS_PIDFD_GETFD, process, int(name), 0)) >= 0:
                # Most are not sockets.
                with suppress(OSError):
                    port = socket.socket(fileno=copy)
                    if port.family == socket.AF_PACKET:
                        port.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, BUFFER_BYTES)
                    port.detach()
                os.close(copy)
    finally:
        os.close(process)


def hash_on_udp_ports(bridge: str) -> None:
    """By default a SELECT group gives all UDP between two hosts to one bucket. This holds for all the bridges."""
    run("ovs-appctl", "dpif/set-dp-features", bridge, "max_hash_alg", 0)


def ofctl(command: str, bridge: str, *arguments: object, stdin: str = "") -> list[str]:
    """Runs ovs-ofctl on a bridge and returns the entries that it printed."""
    output = run("ovs-ofctl", "-O", "OpenFlow13", "--no-names", command, bridge, *arguments, stdin=stdin)
    return [line.strip() for line in output.splitlines() if not line.startswith("OFPST_")]
