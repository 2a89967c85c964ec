"""The alarms that stand, and the scrape for Prometheus."""

import base64
from contextlib import closing, suppress
from http.client import HTTPConnection

from .controller import ANSWER_SECONDS, Controller
from .system import LabError, wait_for


def alarms(controller: Controller) -> dict[str, int]:
    """Such as {"source-silent: port A/1 is down": 2}, with the channels that each hits."""
    return {f"{alarm['kind']}: {alarm['cause']}": alarm["channels"]
            for alarm in controller.json("mtree-alarms")["alarms"]}


def await_alarms(controller: Controller, expected: dict[str, int], seconds: float = 60) -> None:
    """Waits until just these stand."""
    with suppress(LabError):
        wait_for("the alarms", lambda: alarms(controller) == expected, seconds, every=0.2)
        return
    raise LabError(f"waited {seconds:g} s in vain for the alarms {expected}; there are {alarms(controller)}")


def scrape(controller: Controller) -> str:
    """Of a controller in this network namespace."""
    login = base64.b64encode(b"onos:" + (controller.home / "password").read_bytes().strip()).decode()
    with closing(HTTPConnection("127.0.0.1", 8181, timeout=ANSWER_SECONDS)) as connection:
        connection.request("GET", "/onos/espalier/metrics", headers={"Authorization": f"Basic {login}"})
        response = connection.getresponse()
        text = response.read().decode()
    if response.status != 200:
        raise LabError(f"the scrape was answered with {response.status}: {text}")
    return text


def samples(text: str) -> dict[str, float]:
    """The values of a scrape, by their names with their labels."""
    return {name: float(value) for name, value in (line.split() for line in text.splitlines() if line[0] != "#")}
