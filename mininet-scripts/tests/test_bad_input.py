"""Through the real launcher, a bad request gets one line that names the cause, and changes nothing.

    A --- B --- C
    |           |
    `---- D ----'
"""

import json
import subprocess

from rest_client import still

from espalier_lab.system import ROOT

CHANNEL = ["10.0.0.1", "232.1.1.1"]

# A command, and what its error must mention.
REFUSED = [
    (["mtree-join", *CHANNEL, "Nowhere/1"], "Nowhere"),
    (["mtree-join", *CHANNEL, "B/77"], "77"),
    (["mtree-join", *CHANNEL, "00:00:00:00:77:77/None"], "00:00:00:00:77:77"),
    (["mtree-join", *CHANNEL, "B/2"], "B/2"),
    (["mtree-join", *CHANNEL, "D/1", "Nowhere/1"], "Nowhere"),
    (["mtree-join", "10.0.0.1", "232.9.9.9", "B/1"], "232.9.9.9"),
    (["mtree-add", "10.0.0.1", "10.9.9.9", "A/1"], "multicast"),
    (["mtree-add", "banana", "232.1.1.2", "A/1"], "banana"),
    (["mtree-add", "10.0.0.1", "232.1.1.2", "A/2"], "A/2"),
    (["mtree-set", *CHANNEL, "--d-thresh", "-0.5"], "-0.5"),
    (["mtree-set", *CHANNEL, "--strategy", "fastest"], "fastest"),
    (["mtree-set", *CHANNEL, "--colour", "red"], "--colour"),
    (["mtree-pin", *CHANNEL, "C/1", "--via", "A,B,A,D,C"], "loop"),
    (["mtree-pin", *CHANNEL, "C/1", "--via", "A,C"], "link"),
    (["mtree-reroute", *CHANNEL, "C/1", "--avoid", "B-D"], "B-D"),
    (["mtree-reroute", *CHANNEL, "C/1", "--avoid", "B-C,D-C"], "route"),
    (["mtree-join", *CHANNEL, "it's $x; echo \"%(1+1)\" | {a,b} \\u0041 é\\"],
     "it's $x; echo \"%(1+1)\" | {a,b} \\u0041 é\\"),
    (["mtree-list; mtree-remove"], "mtree-list; mtree-remove"),
    (["mtree-set", *CHANNEL, "--name", "10.0.0.7"], "10.0.0.7"),
    (["mtree-show", "weather"], "weather"),
    (["mtree-plant"], "mtree-plant"),
]


def cli(*words):
    return subprocess.run([ROOT / "espalier", "cli", *words], capture_output=True, text=True)


def test_refused_and_repeated_requests_change_nothing(lab, broadcast):
    channel, stream = broadcast(lab("A-B B-C A-D:2 D-C"), "A", "C")
    before = still(json.loads(cli("mtree-list", "--json").stdout))
    assert "232.1.1.1" in json.dumps(before)

    with stream.watch("C") as tally:
        answers = [(words, cause, cli(*words)) for words, cause in REFUSED]
        repeats = [cli("mtree-add", *CHANNEL, "A/1"), cli("mtree-join", *CHANNEL, "C/1"),
                   cli("mtree-leave", *CHANNEL, "B/1"), cli("mtree-unpin", *CHANNEL, "C/1")]

    assert [(words, answer.stderr) for words, cause, answer in answers
            if answer.returncode == 0 or answer.stdout or cause not in answer.stderr
            or answer.stderr.count("\n") != 1 or "Exception" in answer.stderr] == []
    assert [(repeat.returncode, repeat.stderr) for repeat in repeats] == [(0, "")] * len(repeats)
    assert still(json.loads(cli("mtree-list", "--json").stdout)) == before
    assert tally.faults == {}
