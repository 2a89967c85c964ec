"""Members get a new stream from its very first packet, once, and nobody else does.

    A --- B --- C        A host is on the switch that its name starts with.
"""

from espalier_lab.receivers import UDP_PORT

LONE = ("239.4.0.1", "ff15::4:1")
STEADY = ("239.4.0.2", "ff15::4:2")
FORBIDDEN = "239.4.0.3"


def test_a_lone_datagram_and_the_start_of_a_stream_arrive(campus):
    campus.start("A-B B-C", ["C1"])
    source = campus.hosts["A"]
    campus.configure({FORBIDDEN: {"forbiddenSources": [source.ipv4]}})
    sockets = {}
    for group in (*LONE, *STEADY, FORBIDDEN):
        campus.join("A", group)
        campus.join("B", group)
        sockets[group] = campus.join("C", group)
        campus.join("C1", group, without=[source.ipv6 if ":" in group else source.ipv4])
    for group in sockets:
        campus.await_members(group, "A/1", "B/1", "C/1", "C/3")

    forbidden = campus.send("A", FORBIDDEN, limit=1)
    for group in LONE:
        sockets[group].bind((group, UDP_PORT))
        sockets[group].settimeout(10)
        lone = campus.send("A", group, limit=1)
        assert sockets[group].recv(2048).startswith(lone.token)
        assert campus.account_from_the_start(lone, 1, "B", "C") == {}

    for group in STEADY:
        stream = campus.send("A", group, rate=1000)
        stream.await_flow("B", "C", after=600)
        assert campus.account_from_the_start(stream, 500, "B", "C") == {}
        stream.close()

    campus.await_drops("A", "forbidden")
    assert forbidden.account(range(1)).faults == {}
