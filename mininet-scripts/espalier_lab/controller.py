"""The bundled ONOS, as seen from outside."""

import base64
import json
import os
import signal
import socket
import subprocess
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import Any, ContextManager, Iterator, Optional

from . import namespace
from .system import ROOT, LabError, home

ANSWER_SECONDS = 120
APPLICATION = "org.espalier.app.Espalier"


class CommandError(LabError):
    """A shell command that failed, with what it printed first."""

    def __init__(self, message: str, output: str) -> None:
        super().__init__(message)
        self.output = output


class Controller:
    """By default the only node, in the lab's own network namespace; else in that of the process `host_pid`."""

    def __init__(self, folder: Optional[Path] = None, address: str = "127.0.0.1", host_pid: Optional[int] = None):
        self.home = folder or home()
        self.address = address
        self._host_pid = host_pid or os.getpid()

    def start(self, quietly: bool = False) -> None:
        with self.nearby():
            done = subprocess.run([ROOT / "espalier", "controller", "start"], text=True, stdout=subprocess.DEVNULL,
                                  stderr=subprocess.PIPE if quietly else None,
                                  env={**os.environ, "ESPALIER_HOME": str(self.home), "ONOS_IP": self.address})
        if done.returncode != 0:
            raise LabError(done.stderr.splitlines()[-1] if done.stderr else "the controller did not start")

    def nearby(self) -> ContextManager[None]:
        """Meanwhile this thread, and the programs that it starts, reach the node at 127.0.0.1."""
        return namespace.entered(self._host_pid)

    def kill(self) -> None:
        """Ends the process with no warning, and returns when it is gone."""
        with suppress(ProcessLookupError):
            os.kill(self.pid(), signal.SIGKILL)
        subprocess.run(["flock", "--shared", self.home / "controller.lock", "true"], check=True)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stops the process meanwhile, so that the switches are on their own."""
        os.kill(self.pid(), signal.SIGSTOP)
        try:
            yield
        finally:
            os.kill(self.pid(), signal.SIGCONT)

    def cli(self, *words: object, seconds: float = ANSWER_SECONDS) -> str:
        """Runs a shell command, as `espalier cli` does, and returns its output."""
        folder = os.open(self.home, os.O_PATH)
        try:
            with socket.socket(socket.AF_UNIX) as shell:
                shell.settimeout(seconds)
                # By way of the folder's descriptor, because a socket's path may not be long.
                shell.connect(f"/proc/self/fd/{folder}/command.socket")
                shell.sendall("".join(f"{word}\0" for word in words).encode())
                shell.shutdown(socket.SHUT_WR)
                output, error, _ = shell.makefile(encoding="utf-8").read().split("\0")
        except (OSError, ValueError) as cause:
            raise LabError(f"the controller did not answer {words[0]}: {cause}") from cause
        finally:
            os.close(folder)
        if error:
            raise CommandError(error, output)
        return output

    def json(self, command: str, *words: object) -> Any:
        return json.loads(self.cli(command, "--json", *words))

    def rest(self, method: str, path: str, body: object = None) -> Any:
        """Calls ONOS's REST API, at a path below /onos/v1/."""
        login = base64.b64encode(b"onos:" + (self.home / "password").read_bytes().strip()).decode()
        headers = {"Authorization": f"Basic {login}"}
        if body is not None:
            headers["Content-Type"] = "application/json"
        with closing(HTTPConnection("127.0.0.1", 8181, timeout=ANSWER_SECONDS)) as connection:
            with self.nearby():
                connection.connect()
            connection.request(method, f"/onos/v1/{path}", None if body is None else json.dumps(body), headers)
            response = connection.getresponse()
            text = response.read().decode()
        # 207 is how ONOS reports a configuration that it took only in part.
        if response.status >= 300 or response.status == 207:
            raise LabError(f"ONOS answered {method} {path} with {response.status}: {text}")
        return json.loads(text) if text else None

    @contextmanager
    def setting(self, name: str, value: object, component: str = APPLICATION) -> Iterator[None]:
        """Changes a setting meanwhile."""
        self.cli("cfg", "set", component, name, value)
        try:
            yield
        finally:
            self.cli("cfg", "set", component, name)

    def pid(self) -> int:
        return int((self.home / "controller.pid").read_text())
