"""The bundled ONOS, as seen from outside."""

import base64
import json
import os
import signal
import socket
import subprocess
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from typing import Any, Iterator

from .system import ROOT, LabError, home

ANSWER_SECONDS = 120
APPLICATION = "org.espalier.app.Espalier"


class CommandError(LabError):
    """A shell command that failed, with what it printed first."""

    def __init__(self, message: str, output: str) -> None:
        super().__init__(message)
        self.output = output


class Controller:
    def start(self) -> None:
        if subprocess.run([ROOT / "espalier", "controller", "start"], stdout=subprocess.DEVNULL).returncode != 0:
            raise LabError("the controller did not start")

    def kill(self) -> None:
        """Ends the process with no warning, and returns when it is gone."""
        os.kill(self._pid(), signal.SIGKILL)
        subprocess.run(["flock", "--shared", home() / "controller.lock", "true"], check=True)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stops the process meanwhile, so that the switches are on their own."""
        os.kill(self._pid(), signal.SIGSTOP)
        try:
            yield
        finally:
            os.kill(self._pid(), signal.SIGCONT)

    def cli(self, *words: object) -> str:
        """Runs a shell command, as `espalier cli` does, and returns its output."""
        folder = os.open(home(), os.O_PATH)
        try:
            with socket.socket(socket.AF_UNIX) as shell:
                shell.settimeout(ANSWER_SECONDS)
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
        login = base64.b64encode(b"onos:" + (home() / "password").read_bytes().strip()).decode()
        headers = {"Authorization": f"Basic {login}"}
        if body is not None:
            headers["Content-Type"] = "application/json"
        with closing(HTTPConnection("127.0.0.1", 8181, timeout=ANSWER_SECONDS)) as connection:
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

    @staticmethod
    def _pid() -> int:
        return int((home() / "controller.pid").read_text())
