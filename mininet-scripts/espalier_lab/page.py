"""Lets a browser outside the lab's namespaces reach the live page. scripts/page-relay has the outer half."""

import os
import subprocess

from . import namespace
from .controller import Controller
from .system import home, wait_for


def publish(controller: Controller) -> str:
    """Returns a line that tells the user where to go. The relay ends with the namespaces."""
    with namespace.entered(controller.pid()):
        subprocess.Popen(["socat", "UNIX-LISTEN:page.socket,fork", "TCP4:127.0.0.1:8181,nodelay"], cwd=home(),
                         stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True)
    wait_for("the live page's relay", (home() / "page.socket").exists)
    password = (controller.home / "password").read_text().strip()
    return (f"Live page: http://127.0.0.1:{os.environ['ESPALIER_PAGE_PORT']}/onos/espalier/"
            f"  (user onos, password {password})")
