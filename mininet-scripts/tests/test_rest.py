"""REST does what the commands do, and only for those who may.

    A --- B --- C
    |           |
    `--2- D --2-'
"""

import re

import pytest
from rest_client import Rest, admin_login, exchange, still, viewer_login

from espalier_lab.monitoring import await_alarms
from espalier_lab.system import wait_for

LINKS = "A-B B-C A-D:2 D-C:2"
CHANNEL = "/channels/10.0.0.1/232.1.1.1"
NEW = {"source": "10.0.0.1", "group": "232.1.1.1", "ingress": "A/1"}


@pytest.fixture
def rest(controller):
    return Rest()


def test_every_route_works_and_gives_the_json_of_its_command(lab, send, controller, rest):
    network = lab(LINKS)
    ids = "10.0.0.1", "232.1.1.1"

    added = rest.call("POST", "/channels", {**NEW, "options": {"strategy": "smrp", "maxDelay": 50}})
    assert (added.status, added.headers["Location"]) == (201, f"http://127.0.0.1:8181/onos/espalier{CHANNEL}")
    assert rest.call("POST", "/channels", {**NEW, "options": {"strategy": "smrp", "maxDelay": 50}}).status == 200
    options = rest.ok("PATCH", CHANNEL, {"options": {"strategy": "shortest", "maxDelay": None}})["options"]
    assert (options["strategy"], options["maxDelay"]) == ("shortest", None)
    assert len(rest.post(f"{CHANNEL}/join", receivers=["C/1", "B/1"])["receivers"]) == 2
    assert len(rest.post(f"{CHANNEL}/leave", receivers=["B/1"])["receivers"]) == 1

    with send(network, "A").watch("C") as tally:
        assert rest.post(f"{CHANNEL}/pin", receiver="C/1", via=["D"], setup="morf")["receiver"]["route"] == list("ADC")
        assert rest.post(f"{CHANNEL}/unpin", receiver="C/1")["receivers"][0]["route"] == list("ABC")
        moved = rest.post(f"{CHANNEL}/reroute", receiver="C/1", avoid=["B-C"], search="global")
        wait_for("the old tree to go", lambda: not rest.get(CHANNEL)["draining"])
    assert (moved["receiver"]["route"], tally.faults) == (list("ADC"), {})

    assert still(rest.get(CHANNEL)) == still(controller.json("mtree-show", *ids))
    assert still(rest.get("/channels")) == {**still(controller.json("mtree-list")), "total": 1, "nextOffset": None}
    await_alarms(controller, {})
    assert rest.get("/alarms") == {**controller.json("mtree-alarms"), "total": 0, "nextOffset": None}
    assert rest.get("/audit?q=reroute&limit=1")["entries"] == controller.json("mtree-audit", "--limit", 1)["entries"]
    assert rest.call("GET", "/metrics").headers["Content-Type"].startswith("text/plain")
    assert rest.get(f"{CHANNEL}/verify") == rest.get("/verify") == controller.json("mtree-verify")
    assert rest.get("/paths?from=A&to=C&maxPaths=2") == controller.json("mtree-paths", "A", "C", "--max-paths", 2)
    assert rest.get("/impact?element=D")["channels"] == controller.json("mtree-impact", "D")["channels"] != []
    assert rest.post("/drain", elements=["D"]) == controller.json("mtree-drain", "D")
    assert rest.get("/drain") == controller.json("mtree-drain") == {"drained": ["D"]}
    assert rest.post("/undrain", elements=["D"]) == controller.json("mtree-undrain", "D") == {"drained": []}
    assert rest.get("/export") == controller.json("mtree-export")
    assert rest.ok("POST", "/import", rest.get("/export")) == {"channels": 1, "receivers": 1, "pins": 1, "skipped": []}
    # These have counters, which move.
    assert [hop["name"] for hop in rest.get(f"{CHANNEL}/trace?receiver=C/1")["hops"]] == list("ADC")
    assert [link["from"] + link["to"] for link in rest.get("/links")["links"] if link["channels"]] == ["AD", "DC"]

    assert [(each["name"], each["state"]) for each in rest.get("/switches")["switches"]] == [
        (name, "usable") for name in "ABCD"]
    assert rest.get("/unreadable") == {**controller.json("mtree-unreadable"), "total": 0, "nextOffset": None}
    assert rest.ok("DELETE", "/unreadable?map=espalier-channels&key=none") == {"removed": False}
    assert rest.get("/members") == {**controller.json("mtree-members"), "total": 0, "nextOffset": None}
    assert [switch["name"] for switch in rest.get("/network")["switches"]] == list("ABCD")
    assert [(each["served"], each["pins"]) for each in rest.get("/summaries")["summaries"]] == [(1, 1)]
    assert "C/1 moved and pinned" in [event["text"] for event in rest.get("/events?limit=3")["events"]]
    assert rest.call("GET", "/user", headers={"Content-Type": "application/json"}).json["admin"]
    rest.post("/channels", **{**NEW, "group": "232.1.1.2", "standby": "D/1", "options": {"name": "blue"}})
    assert rest.ok("PATCH", "/channels/name/blue?dryRun=true", {"use": "standby"})["standby"]["inUse"]
    assert rest.ok("PATCH", "/channels/name/blue", {"standby": None})["standby"] is None
    pair = rest.post(f"{CHANNEL}/pair", second="blue", maxSkewMs=5, devices=[{"legs": ["B/1", "D/1"]}])
    assert [pair] == rest.get("/pairs")["pairs"] == controller.json("mtree-pair")["pairs"]
    assert (pair["legs"], rest.get(CHANNEL)["pair"]) == ([["B/1", "D/1"]], pair)
    assert rest.ok("POST", "/import", rest.get("/export"))["channels"] == 2
    assert [rest.post(f"{CHANNEL}/unpair")["removed"] for _ in range(2)] == [True, False]
    assert [rest.ok("DELETE", CHANNEL)["removed"] for _ in range(2)] == [True, False]
    assert rest.succeeded == set(rest.operations)


def test_lists_are_paged_and_searched_and_requests_are_counted(lab, controller, rest):
    def counts():
        text = controller.cli("metrics")
        return [int(re.search(rf"Espalier\.{name}\b.*?count = (\d+)", text, re.DOTALL)[1])
                for name in ("Requests.add", "Requests.refused", "Channels.added")]

    def groups(query):
        page = rest.get(f"/channels?{query}")
        return [channel["group"] for channel in page["channels"]], page["total"], page["nextOffset"]

    lab(LINKS)
    before = counts()
    for number in (10, 9, 2):
        rest.post("/channels", **{**NEW, "group": f"232.1.1.{number}"})
    shared = rest.call("POST", "/channels", {"source": "*", "group": "ff0e::1", "ingress": "D"})
    assert rest.call("POST", "/channels", {**NEW, "group": "232.1.1.2", "ingress": "B/1"}).status == 409

    assert rest.get(shared.headers["Location"].split("/onos/espalier")[1])["rootName"] == "D"
    assert groups("limit=2") == (["232.1.1.2", "232.1.1.9"], 4, 2)
    assert groups("limit=2&offset=2") == (["232.1.1.10", "ff0e::1"], 4, None)
    assert groups("offset=9") == ([], 4, None)
    assert groups("q=1.1.1") == (["232.1.1.10"], 1, None)
    assert groups("troubled=true") == ([], 0, None)
    assert [len(rest.get(f"/links?limit=5&offset={offset}")["links"]) for offset in (0, 5)] == [5, 3]
    wait_for("the metrics", lambda: [now - then for now, then in zip(counts(), before)] == [4, 1, 4])


def test_strangers_viewers_and_other_sites_change_nothing(lab, rest):
    lab(LINKS)
    rest.post("/channels", **NEW)
    viewer = Rest(viewer_login())
    before = viewer.get("/export")
    routes = [(method, route.format(**NEW)) for method, route in rest.operations]
    changes = [(method, path) for method, path in routes if method != "GET"]
    join = "POST", f"{CHANNEL}/join", {"receivers": ["C/1"]}

    for login in (None, "onos:wrong"):
        assert {exchange(method, path, login).status for method, path in [*routes, ("GET", "/")]} == {401}
    assert {change: viewer.call(*change, {}).status for change in changes} == dict.fromkeys(changes, 403)
    for headers in ({"Origin": "http://localhost:9"}, {"Origin": "null"}, {"Sec-Fetch-Site": "same-site"}):
        assert {rest.call(method, path, {}, headers).status for method, path in changes} == {403}
    for kind in (None, "text/plain", "application/x-www-form-urlencoded", 'text/plain; x="application/json"'):
        assert rest.call(*join, {"Content-Type": kind}).status == 415
    preflight = exchange("OPTIONS", CHANNEL, admin_login(), headers={"Origin": "http://localhost:9"})
    assert "Access-Control-Allow-Origin" not in preflight.headers
    assert "frame-ancestors 'none'" in exchange("GET", "/", viewer.login).headers["Content-Security-Policy"]

    assert viewer.get("/export") == before
    assert viewer.get("/user") == {"name": "guest", "admin": False}
    assert rest.call(*join, {"Origin": "http://127.0.0.1:8181"}).status == 200


BAD = [
    ("POST", "/channels", b"", 400, "a JSON object is needed"),
    ("POST", "/channels", b'{\n"source": ', 400, "bad JSON at line 2"),
    ("POST", "/channels", b'{"source":' + b"[" * 100_000, 400, "nested more than"),
    ("POST", "/channels", b"\xff\xfe\x00", 400, "JSON"),
    ("POST", "/channels", b" " * (1 << 20) + b"{}", 413, "1 MiB"),
    ("POST", "/import", b" " * (64 << 20) + b"{}", 413, "64 MiB"),
    ("POST", "/import", {"format": 2, "channels": []}, 400, "format 2"),
    ("POST", "/channels", {**NEW, "ingres": "A/1"}, 400, "no field 'ingres'"),
    ("POST", "/channels", {**NEW, "group": "10.0.0.2"}, 400, "not a multicast address"),
    ("POST", "/channels", {**NEW, "ingress": 1}, 400, "ingress must be a string"),
    ("POST", "/channels", {**NEW, "ingress": "B/1"}, 409, "exists, and enters at A/1"),
    ("PATCH", CHANNEL, {"options": {"dThresh": -1}}, 400, "options.dThresh"),
    ("POST", f"{CHANNEL}/join", {"receivers": []}, 400, "at least one"),
    ("POST", f"{CHANNEL}/join", {"receivers": ["C/1", "Z/1"]}, 400, "receivers[1]: there is no switch 'Z'"),
    ("POST", f"{CHANNEL}/join", {"receivers": ["C/1", "B/2"]}, 409, "faces another switch"),
    ("POST", f"{CHANNEL}/join?dryrun=true", {"receivers": ["C/1"]}, 400, "no parameter 'dryrun'"),
    ("DELETE", f"{CHANNEL}?dryRun", None, 400, "true or false"),
    ("DELETE", f"{CHANNEL}?dryRun=yes", None, 400, "true or false"),
    ("DELETE", f"{CHANNEL}?dryRun=false&dryRun=true", None, 400, "twice"),
    ("POST", "/drain", {"elements": ["B", "Z"]}, 409, "'Z'"),
    ("PATCH", CHANNEL, {"standby": "B/1", "options": {}}, 400, "a request of its own"),
    ("POST", f"{CHANNEL}/pair", {"second": "weather"}, 400, "no channel named 'weather'"),
    ("POST", f"{CHANNEL}/pair", {"second": "10.0.0.1 232.1.1.2", "devices": [{"legs": ["B/1"]}]}, 400, "two legs"),
    ("GET", "/impact", None, 400, "element is missing"),
    ("POST", f"{CHANNEL}/pin", {"receiver": "C/1"}, 409, "not a receiver"),
    ("POST", f"{CHANNEL}/reroute", {"receiver": "C/1"}, 400, "avoid is missing"),
    ("POST", "/channels/10.0.0.1/232.9.9.9/join", {"receivers": ["C/1"]}, 404, "there is no channel"),
    ("GET", "/channels/10.0.0.1/232.9.9.9", None, 404, "there is no channel"),
    ("GET", "/channels/me/232.1.1.1", None, 400, "must be an IP address"),
    ("GET", f"{CHANNEL}/trace", None, 400, "receiver is missing"),
    ("DELETE", "/unreadable?map=espalier-channels", None, 400, "key is missing"),
    ("DELETE", "/unreadable?map=no-such-map&key=none", None, 409, "no-such-map"),
    ("DELETE", "/unreadable?map=espalier-channels&key=10.0.0.1%20232.1.1.1", None, 409, "read"),
    ("GET", "/channels?limit=1001", None, 400, "from 1 to 1000"),
    ("GET", "/links?offset=x", None, 400, "whole number"),
    ("GET", "/paths?from=A&to=C&threshold=x", None, 400, "must be a number"),
]


def test_a_bad_request_gets_its_status_and_cause_and_changes_nothing(lab, rest):
    lab(LINKS)
    rest.post("/channels", **NEW)
    before = rest.get("/export")

    for method, path, body, status, cause in BAD:
        answer = rest.call(method, path, body)
        assert (answer.status, answer.json["code"]) == (status, status), answer.json
        assert cause in answer.json["message"] and "\n" not in answer.json["message"]
    for method, path, status in (("GET", "/nothing", 404), ("GET", "/page/none.js", 404), ("DELETE", "/links", 405)):
        assert exchange(method, path, rest.login).json["code"] == status
    assert rest.get("/export") == before
