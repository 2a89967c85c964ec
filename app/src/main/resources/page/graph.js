// The network and a channel's tree, in the terms that the map draws: switches, and cables with two directions.

export const switchOf = port => port.slice(0, port.lastIndexOf("/"));

/** A receiver's port and VLAN, which tell it from the channel's others. */
export const endpointOf = ({port, vlan}) => Number.isInteger(vlan) ? `${port}.${vlan}` : port;

export const farEnd = (cable, near) => cable.a === near ? cable.b : cable.a;

export class Graph {
  /** What is drained comes by name. */
  constructor(network, drained) {
    this.switches = new Map(network.switches.map(each => [each.id, {...each, cables: []}]));
    this.cables = [];
    this.byPort = new Map();
    network.links.forEach(link => this.#cable(link)?.directions.push(link));
    network.linksDown.forEach(link => this.#cable(link));
    const names = new Set(drained);
    this.switches.forEach(each => each.drained = names.has(each.name));
    this.byPort.forEach((cable, port) => cable.drained ||= cable.a.drained || cable.b.drained
      || names.has(`${cable.a.name}-${cable.b.name}`) || names.has(`${cable.b.name}-${cable.a.name}`)
      || names.has(this.switches.get(switchOf(port)).name + port.slice(port.lastIndexOf("/"))));
    for (const parallel of d3.group(this.cables, cable => `${cable.a.id} ${cable.b.id}`).values()) {
      d3.sort(parallel, cable => cable.id).forEach((cable, i) => cable.bend = i - (parallel.length - 1) / 2);
    }
  }

  /** A cable with no directions is down. */
  #cable({src, dst}) {
    const ports = [src, dst].sort();
    const [a, b] = ports.map(port => this.switches.get(switchOf(port)));
    if (a && b && !this.byPort.has(src)) {
      const cable = {id: ports[0], a, b, directions: []};
      this.cables.push(cable);
      ports.forEach(port => this.byPort.set(port, cable));
      [a, b].forEach(end => end.cables.push(cable));
    }
    return this.byPort.get(src);
  }

  /** The cables that start at these ports. */
  along(exits) {
    return exits.map(port => this.byPort.get(port)).filter(Boolean);
  }

  /** The cables of a branch's bypasses, which come as the names of their switches. */
  bypassing(branch) {
    const around = this.byPort.get(branch.src);
    return branch.bypasses.flatMap(bypass => {
      let at = this.switches.get(switchOf(branch.src));
      return bypass.route.slice(1).flatMap(name => {
        const next = at?.cables.find(cable => cable !== around && cable.directions.length
          && farEnd(cable, at).name === name);
        at = next && farEnd(next, at);
        return next ?? [];
      });
    });
  }
}

/** What a channel, if there is one, makes of the graph's cables and switches. */
export class Tree {
  constructor(graph, channel) {
    const receivers = channel?.receivers ?? [];
    // The links of a channel with a standby are those of both its trees.
    const exits = new Set(receivers.flatMap(receiver => receiver.exits));
    const isLive = link => !channel.standby || exits.has(link.src);
    const links = channel?.links.filter(link => graph.byPort.has(link.src) && isLive(link)) ?? [];
    const roots = [channel?.root, channel?.standby ? switchOf(channel.standby.port) : channel?.partner?.root];
    [this.root, this.secondRoot] = channel?.standby?.inUse ? roots.toReversed() : roots;
    /** The cables of the other channel of a pair, or of the tree that stands ready. */
    this.second = new Set(graph.along((channel?.partner?.links ?? channel?.links.filter(link => !isLive(link)) ?? [])
      .map(link => link.src)));
    this.branches = new Map(links.map(link => [graph.byPort.get(link.src), link]));
    this.switches = new Set(links.flatMap(link => [link.src, link.dst].map(switchOf)));
    this.bypasses = new Set(links.flatMap(link => graph.bypassing(link)));
    this.pinned = new Set(receivers.filter(isPinned).flatMap(receiver => graph.along(receiver.exits)));
    this.receivers = d3.group(receivers, receiver => switchOf(receiver.port));
  }
}

export const isPinned = receiver => receiver.pin?.state === "active";
