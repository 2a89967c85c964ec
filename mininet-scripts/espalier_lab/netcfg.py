"""Tells ONOS what it cannot discover about a topology, and takes that back."""

from typing import Callable, Optional

from .controller import Controller
from .system import wait_for
from .topology import Link, Topology

DeviceIds = Callable[[str], str]


def load(controller: Controller, topology: Topology, device_id: DeviceIds) -> None:
    """Call this before the switches connect: given a link between known switches, ONOS takes it to be up."""
    devices = {device_id(switch.name): _basic(name=switch.name, latitude=switch.latitude, longitude=switch.longitude,
                                              locType=None if switch.latitude is None else "geo")
               for switch in topology.switches}
    links = {key: _basic(latency=round(link.delay_ms * 1e6), bandwidth=link.bandwidth_mbps,
                         loss=_decimal(link.loss_percent), durable=False, bidirectional=False) | _risk(link)
             for link in topology.links for key in _directions(link, device_id)}
    controller.rest("POST", "network/configuration", {"devices": devices, "links": links})
    for domain in _domains(topology):
        members = [device_id(switch.name) for switch in topology.switches if switch.domain == domain]
        controller.rest("POST", "regions", {"id": domain, "name": domain, "type": "LOGICAL_GROUP", "masters": []})
        controller.cli("region-add-devices", domain, *members)


def unload(controller: Controller, topology: Topology, device_id: DeviceIds) -> None:
    for domain in _domains(topology):
        controller.cli("region-remove", domain)
    for subjects in ("links", "devices"):
        controller.rest("DELETE", f"network/configuration/{subjects}")
    ours = {device_id(switch.name) for switch in topology.switches}

    def removed() -> bool:
        # ONOS ignores a removal while it is giving up the switch's mastership.
        left = ours & {device["id"] for device in controller.json("devices")}
        for device in left:
            controller.cli("device-remove", device)
        return not left

    wait_for("ONOS to forget the switches", removed)


def _basic(**fields: object) -> dict[str, object]:
    return {"basic": {name: value for name, value in fields.items() if value is not None}}


def _risk(link: Link) -> dict[str, object]:
    return {"annotations": {"entries": {"risk": ",".join(link.risks)}}} if link.risks else {}


def _decimal(number: Optional[float]) -> Optional[float]:
    return None if number is None else float(number)


def _directions(link: Link, device_id: DeviceIds) -> tuple[str, str]:
    a, b = (f"{device_id(end.switch)}/{end.number}" for end in (link.a, link.b))
    return f"{a}-{b}", f"{b}-{a}"


def _domains(topology: Topology) -> set[str]:
    return {switch.domain for switch in topology.switches if switch.domain is not None}
