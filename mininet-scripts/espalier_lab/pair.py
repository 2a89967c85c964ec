"""The mtree- commands of two channels that are kept apart."""

from .channel import Channel
from .system import wait_for


class Pair:
    """Pairs two channels."""

    def __init__(self, first: Channel, second: Channel, *options: object) -> None:
        self.channels = (first, second)
        self.report = first.run("pair", second.source, second.group, *options)

    def unpair(self) -> None:
        self.channels[0].run("unpair")

    def shared(self) -> dict[str, list[str]]:
        """For each receiver of both, what its routes share although the network does not force them to."""
        first = self.channels[0]
        pair = next(each for each in first.network.controller.json("mtree-pair")["pairs"]
                    if each["first"] == f"{first.source} {first.group}")
        return {receiver["name"]: [part["name"] for part in receiver["shared"] if not part["forced"]]
                for receiver in pair["receivers"]}

    def await_apart(self) -> None:
        """Waits until both trees suit the network as it is now, and share no more than they must."""
        for channel in self.channels:
            channel.await_repair()
        wait_for("the two trees to be apart", lambda: not any(self.shared().values()))
        for channel in self.channels:
            channel.await_settled()
