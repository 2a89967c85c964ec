"""With two tags for three links, one link shows as unprotected, and the other two really are protected.

      .-- B --.
     /         \\
    A --- C --- E
     \\         /
      `-- D --'
"""

import json

from espalier_lab.channel import Channel
from espalier_lab.system import wait_for


def tags(shown):
    return sorted(bypass["tag"] for link in shown["links"] for bypass in link["bypasses"])


def test_a_tag_is_never_shared(lab, broadcast, controller):
    network = lab("A-B A-C A-D B-E C-E D-E")

    with controller.setting("bypassTags", "100-101"), controller.setting("holdDownMillis", 0):
        # ONOS applies a setting in its own time.
        idle = Channel(network, "A", "232.1.1.2")
        wait_for("the setting", lambda: max(tags(json.loads(idle.run("join", "B/1", "--dry-run", "--json")))) < 3000)
        channel, stream = broadcast(network, "A", "BCD")
        links = channel.show()["links"]
        assert tags(channel.show()) == [100, 101]
        assert ["tag" in link["note"] for link in links if link["protection"] == "none"] == [True]
        assert "unprotected" in {finding["kind"] for finding in channel.verify()["findings"]}

        with controller.paused():
            for link in links:
                name = f"A-{link['to']}"
                network.cut(name)
                dark = {link["to"]} if link["protection"] == "none" else set()
                assert stream.sample(*set("BCD") - dark).faults == {}
                network.restore(name)
