"""Several ONOS nodes, each in a network namespace of its own, round one Atomix storage node."""

import json
import secrets
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from . import namespace
from .controller import Controller
from .system import ROOT, home, run, wait_for

NAME = "espalier"
BRIDGE = "control"
SUBNET = "192.168.77"
STORAGE = {"id": "storage", "ip": f"{SUBNET}.254", "port": 5679}


class Cluster:
    def __init__(self, size: int) -> None:
        self.nodes: list[Controller] = []
        self._size = size
        self._processes: list[subprocess.Popen[bytes]] = []
        self._secret = secrets.token_hex()

    def start(self) -> "Cluster":
        """Returns when every node answers and has its share of the work."""
        print(f"Starting {self._size} ONOS nodes, which takes about a minute ...", file=sys.stderr)
        run("ip", "-batch", "-", stdin=f"link add {BRIDGE} type bridge\nlink set {BRIDGE} up\n"
                                       f"address add {STORAGE['ip']}/24 dev {BRIDGE}\n")
        self._start_storage()
        self.nodes = [self._prepare_node(number) for number in range(1, self._size + 1)]
        with ThreadPoolExecutor(self._size) as threads:
            for started in [threads.submit(node.start, quietly=True) for node in self.nodes]:
                started.result()
        wait_for("ONOS to spread its work", lambda: len(self._work_leaders()) == self._size, seconds=120, every=0.5)
        return self

    def stop(self) -> None:
        for node in self.nodes:
            node.kill()
        for process in self._processes:
            process.kill()
            process.wait()
        run("ip", "link", "delete", BRIDGE)

    def _start_storage(self) -> None:
        folder = home() / "storage"
        folder.mkdir()
        options = ROOT / "controller/assembly/target/assembly/etc/jvm.options"
        with open(folder / "console.log", "w") as log:
            self._processes.append(subprocess.Popen(
                ["java", f"@{options}", "--add-opens", "java.base/java.util=ALL-UNNAMED",
                 "-jar", ROOT / "controller/storage/target/espalier-storage.jar",
                 NAME, *map(str, STORAGE.values()), folder],
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True))

    def _prepare_node(self, number: int) -> Controller:
        address, folder = f"{SUBNET}.{number}", home() / f"node{number}"
        holder = subprocess.Popen(["unshare", "--net", "sh", "-c", "echo; exec sleep infinity"],
                                  stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, start_new_session=True)
        self._processes.append(holder)
        assert holder.stdout is not None
        holder.stdout.readline()
        run("ip", "-batch", "-", stdin=f"link add node{number} type veth peer name eth0 netns {holder.pid}\n"
                                       f"link set node{number} master {BRIDGE} up\n")
        with namespace.entered(holder.pid):
            run("ip", "-batch", "-", stdin=f"address add {address}/24 dev eth0\nlink set eth0 up\nlink set lo up\n")
        (folder / "config").mkdir(parents=True)
        (folder / "config/cluster.json").write_text(json.dumps(
            {"name": NAME, "node": {"id": address, "ip": address, "port": 9876}, "storage": [STORAGE],
             "clusterSecret": self._secret}))
        return Controller(folder, address, holder.pid)

    def _work_leaders(self) -> set[str]:
        return {topic["leader"] for topic in self.nodes[0].json("leaders")
                if topic["topic"].startswith("work-partition-") and topic.get("leader")}
