"""A switch's connection to the controller, by way of a process that can be stopped."""

import os
import signal
import subprocess
from contextlib import contextmanager
from typing import Iterator

from .network import OPENFLOW_PORT, Network

PORT = 16653


class Relay:
    """Restarts the switch, so that it connects through the relay."""

    def __init__(self, network: Network, switch: str) -> None:
        self._process = subprocess.Popen(
            ["socat", f"TCP-LISTEN:{PORT},bind=127.0.0.1,reuseaddr,fork,nodelay",
             f"TCP:127.0.0.1:{OPENFLOW_PORT},nodelay"],
            stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True)
        network.kill(switch)
        network.await_links()
        network.revive(switch, controller_port=PORT)
        network.await_links()

    @contextmanager
    def stalled(self) -> Iterator[None]:
        """Meanwhile the connection stays open, but nothing crosses it."""
        os.killpg(self._process.pid, signal.SIGSTOP)
        try:
            yield
        finally:
            os.killpg(self._process.pid, signal.SIGCONT)

    def close(self) -> None:
        os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()
