"""The live page, in a real browser.

    .----- B -----.
    A --2- D --2- C
    `-3- <script> -3'
"""

import json
import mimetypes
import re
import subprocess
import zipfile
from urllib.parse import parse_qsl, urlsplit

import pytest
from browser import Browser, site
from rest_client import Rest, admin_login, viewer_login

from espalier_lab import page
from espalier_lab.channel import Channel
from espalier_lab.system import ROOT, run, wait_for

LINKS = "A-B B-C A-D:2 D-C:2 A-<script>:3 <script>-C:3"


@pytest.fixture(scope="module")
def chromium(controller):
    browser = Browser()
    yield browser
    browser.driver.quit()


@pytest.fixture
def browser(lab, chromium):
    yield chromium
    chromium.driver.get("about:blank")
    chromium.errors()


def open_page(browser, login, host="127.0.0.1"):
    # An earlier test's alarm would move everything up as it goes.
    rest = Rest(login)
    wait_for("no alarm to stand", lambda: not rest.get("/alarms")["alarms"], 60)
    browser.driver.get(f"http://{login}@{host}:8181/onos/espalier/")


def await_tree(browser, *links, kind=".branch"):
    wait_for(f"the tree {links}", lambda: sorted(browser.read(kind, "element.dataset.link")) == sorted(links))


def test_the_page_follows_a_cut_and_re_routes_by_clicking(lab, broadcast, browser):
    network = lab(LINKS)
    channel, stream = broadcast(network, "A", ["C"])
    open_page(browser, admin_login())
    await_tree(browser, "A-B", "B-C")
    assert browser.read(".wire.bypass")

    network.cut("B-C")
    await_tree(browser, "A-D", "D-C")
    browser.await_texts("#totals .alarm", ["1 link down"])
    wait_for("the events", lambda: {"Link B-C down", "232.1.1.1C/1 moved"} <= set(browser.read("#event-list span")))
    assert len(browser.read(".wire.down")) == 1
    channel.await_repair()

    with stream.watch("C") as tally:
        browser.click(".switch.receiver")
        browser.await_texts(".reason", ["Why: " + channel.receiver("C")["reason"]])
        browser.click(".branch[data-link='D-C']")
        browser.click(".action", "Re-route")
        await_tree(browser, "A-<script>", "<script>-C", kind=".branch.pinned")
        channel.await_route("C", "A-<script>-C")
    assert tally.faults == {}
    assert "<script>" in browser.read("#map .label")
    assert browser.read(".hop span:first-child") == ["A → <script>", "<script> → C"]
    assert browser.read("body script") == []

    browser.click(".branch[data-link='<script>-C']")
    browser.await_texts("#tooltip:not([hidden]) p:first-child", ["<script> – C"])
    browser.click(".action", "Unpin")
    await_tree(browser, "A-D", "D-C")
    browser.await_texts(".outcome", ["Back on the default tree."])
    browser.click(".action", "Pin")
    await_tree(browser, "A-D", "D-C", kind=".branch.pinned")
    assert channel.receiver("C")["pin"]["state"] == "active"

    broadcast(network, "D", ["B"], group="232.7.7.7", rate=10)
    browser.type("#search", "7.7")
    browser.await_texts("#channel-list strong", ["232.7.7.7"])
    browser.click("#channel-list .row")
    await_tree(browser, "D-A", "A-B")
    assert browser.errors() == []


def confirm(browser, verb, *preview):
    """A change can be made only once it has been previewed."""
    browser.await_texts("#preview li", list(preview))
    browser.click("dialog .primary", verb)
    wait_for("the dialog to close", lambda: not browser.read("dialog[open]"))


def fill_in(browser, **fields):
    for name, text in fields.items():
        browser.type(f"dialog [name={name}]", text)
    assert browser.read("dialog .primary", "element.disabled") == [True]
    browser.click("dialog .action", "Preview")


def test_an_operator_previews_changes_and_is_led_from_an_alarm_to_its_channel(lab, send, controller, browser):
    network = lab(LINKS)
    Channel(network, "A", "232.0.7.7").join("C")
    send(network, "A", "232.0.7.7", rate=10)
    stream = send(network, "A")
    source = network.host("A").ipv4
    open_page(browser, admin_login())

    browser.click("#tools .action", "Add")
    fill_in(browser, source=source, group="232.1.1.1", ingress="A/7", name="<b>News")
    browser.await_texts("#preview .alarm", ["switch A has no port 7"])
    fill_in(browser, ingress="\b1")
    browser.await_texts("#preview li:not(.alarm, .quiet)", [f"{source} 232.1.1.1 would start at A, with 0 receivers."])
    assert len(controller.json("mtree-list")["channels"]) == 1
    confirm(browser, "Add", f"{source} 232.1.1.1 would start at A, with 0 receivers.")
    browser.await_texts("#channel h3", ["<b>News"])

    browser.click("#channel .action", "Join")
    fill_in(browser, receivers="C/1, D/1.100")
    confirm(browser, "Join", "C/1 would get it by A → B → C, 2 ms.", "D/1.100 would get it by A → D, 2 ms.")
    browser.click("#channel .row", "D/1.100")
    browser.click(".details .action", "Leave")
    confirm(browser, "Leave", "D/1.100 would get it no more.")
    await_tree(browser, "A-B", "B-C")

    with stream.watch("C") as tally:
        browser.click("#tools .action", "Drain")
        fill_in(browser, elements="B")
        confirm(browser, "Drain", "2 channels would move off, without loss.")
        await_tree(browser, "A-D", "D-C")
        browser.await_texts("#totals .warn", ["B drained"])
        browser.click("#tools .action", "Undrain")
        confirm(browser, "Undrain", "Nothing would be drained any more.")

        browser.click("#channel .action", "Pair")
        fill_in(browser, second=f"{source} 232.0.7.7")
        confirm(browser, "Pair", "C: apart, skew 2 ms.")
        wait_for("two trees apart", lambda: [len(browser.read(f"#map {kind}"))
                                             for kind in (".branch", ".second", ".shared")] == [2, 2, 0])
    assert tally.faults == {}
    browser.await_texts("#channel .health", ["Flowing"])
    wait_for("the rate's history", lambda: browser.read("#channel .sparkline .curve"))
    assert {entry["via"] for entry in controller.json("mtree-audit", "--limit", 6)["entries"]} == {"page"}

    Channel(network, "D", "232.0.0.1")
    browser.click("#channel-list .row", "232.0.0.1")
    browser.await_texts("#channel h3", ["232.0.0.1"])
    run("ip", "link", "set", network.interface(network.host("A").port), "down")
    browser.await_texts("#alarms :is(.kind, .cause, .size)", ["Source silent", "Port A/1 is down", "2 channels"])
    browser.click("#alarms button")
    browser.await_texts("#channel-list strong, #channel h3, #channel .health",
                        ["232.0.7.7", "<b>News", "232.0.7.7", "Silent"])
    assert browser.read("b") == []
    assert [error for error in browser.errors() if "409 (Conflict)" not in error] == []


def test_neither_another_site_nor_a_viewer_can_change_anything(lab, broadcast, browser):
    channel, _ = broadcast(lab(LINKS), "A", ["C"], rate=10)
    open_page(browser, admin_login())
    browser.await_texts("#user", ["onos"])
    form = b"""<form method=post enctype=text/plain
                     action=http://127.0.0.1:8181/onos/espalier/channels/10.0.0.1/232.1.1.1/leave>
               <input name='{"receivers": ["C/1"], "x' value='": 1}'><button>Win</button></form>"""

    with site(lambda path: ("text/html", form)) as address:
        browser.driver.get(address)
        browser.click("button")
        wait_for("the refusal", lambda: "another site may not change anything" in browser.driver.page_source)
    assert channel.route("C") == "A-B-C"

    # The browser keeps one login for each host name.
    open_page(browser, viewer_login(), host="localhost")
    browser.click("#channel .row")
    wait_for("the receiver's details", lambda: browser.read(".reason"))
    assert (browser.read("#user"), browser.read(".action, .hop:enabled")) == (["guest, read-only"], [])


def test_the_address_that_a_lab_prints_leads_to_the_page(controller, browser, monkeypatch):
    script = 'source "$0" && echo "$ESPALIER_PAGE_PORT" && read'
    with subprocess.Popen(["bash", "-c", script, ROOT / "scripts/page-relay"], text=True, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as launcher:
        port = launcher.stdout.readline().strip()
        monkeypatch.setenv("ESPALIER_PAGE_PORT", port)
        place, user, password = re.search(r"http://(\S+) +\(user (.*), password (.*)\)",
                                          page.publish(controller)).groups()
        wait_for("the relay", lambda: run("ss", "-Hltn", f"src 127.0.0.1:{port}"))
        browser.driver.get(f"http://{user}:{password}@{place}")
        browser.await_texts("#connection, #user", ["Live", "onos"])

    assert port != "8181"
    wait_for("the relay to end with the launcher", lambda: not run("ss", "-Hltn", f"sport {port}"))


def large_controller():
    """Stands in for a controller with 750 switches, in 30 rings on a ring, and 10,000 channels."""
    def port(number, index):
        return f"of:{number:016x}/{index}"

    def link(a, b, index):
        return {"from": f"s{a}", "to": f"s{b}", "src": port(a, index), "dst": port(b, index ^ 1), "delayMs": 1,
                "bandwidthMbps": 100, "bookedMbps": 0, "loadMbps": 0, "heldDown": False, "channels": 0, "risk": [],
                "bypasses": []}

    cables = [(n, n - n % 25 + (n + 1) % 25, 2) for n in range(750)]
    cables += [(n, (n + 25) % 750, 4) for n in range(0, 750, 25)]
    tree = [link(a, b, index) for a, b, index in cables if a < b]
    receivers = [{"port": port(n, 1), "name": f"s{n}/1", "state": "served", "delayMs": 1, "reason": "it is so",
                  "exits": [], "route": [f"s{n}"], "pin": None} for n in range(1, 750, 2)]
    summaries = [{"source": "10.0.0.1", "group": f"232.1.{n >> 8}.{n & 255}", "rootName": "s0", "receivers": 375,
                  "served": 375, "health": "unknown"} for n in range(10_000)]
    fixed = {"alarms": {"alarms": [], "total": 0}, "drain": {"drained": []}, "user": {"name": "onos", "admin": True},
             "events": {"events": [], "latest": 0}, "network": {
        "switches": [{"id": f"of:{n:016x}", "name": f"s{n}", "up": True,
                      **dict.fromkeys(("latitude", "longitude", "gridX", "gridY"))} for n in range(750)],
        "links": [each for a, b, index in cables for each in (link(a, b, index), link(b, a, index + 1))],
        "linksDown": []}}

    def answer(address):
        path, query = urlsplit(address).path.removeprefix("/onos/espalier/"), dict(parse_qsl(urlsplit(address).query))
        if path.startswith("page/"):
            with zipfile.ZipFile(next(ROOT.glob("app/target/espalier-app-*.jar"))) as bundle:
                return mimetypes.guess_type(path)[0], bundle.read(path)
        found = [each for each in summaries if query.get("q", "") in each["group"]] if path == "summaries" else []
        start = int(query.get("offset", 0))
        end = start + int(query.get("limit", 0))
        value = {**fixed, "summaries": {"summaries": found[start:end], "total": len(found), "nextOffset": end}}.get(
            path, {**summaries[0], "group": path.split("/")[-1], "root": f"of:{0:016x}", "receivers": receivers,
                   "links": tree, "senders": [], "paths": [],
                   "options": {"strategy": "shortest", "protection": "none", "maxDelay": None, "maxLoss": None}})
        return "application/json", json.dumps(value).encode()

    return answer


def test_the_page_works_with_750_switches_and_10000_channels(browser):
    with site(large_controller()) as address:
        browser.driver.get(f"{address}/onos/espalier/page/index.html")
        wait_for("the tree", lambda: len(browser.read(".branch")) == 749)
        assert len(set(browser.read(".switch", "`${element.cx.baseVal.value} ${element.cy.baseVal.value}`"))) == 750
        browser.click("#channel-pages button", "Next")
        browser.await_texts("#channel-pages span", ["51–100 of 10,000"])
        browser.type("#search", "1.39.15")
        browser.await_texts("#channel-list strong", ["232.1.39.15"])
        browser.click("#channel-list .row")
        browser.await_texts("#channel h3", ["232.1.39.15"])
        assert browser.errors() == []
