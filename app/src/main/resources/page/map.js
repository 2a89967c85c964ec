// Draws the network and the chosen tree. Zooming moves things apart, and keeps their sizes.

import {endpointOf, isPinned, switchOf, Tree} from "./graph.js";
import {placeLabels} from "./labels.js";
import {Layout} from "./layout.js";
import {aboutCable, aboutSwitch, hideTooltip, showTooltip} from "./tooltip.js";

const LAYERS = ["ground", "loads", "detours", "wires", "seconds", "branches", "targets", "switches", "crosses",
  "labels"];
/** Room for labels, and for the legend. */
const MARGIN = {x: 84, top: 48, bottom: 88};
const BEND = 26;
/** With less room than this for each switch, in square pixels, the map draws finer. */
const DENSE = 4000;
const FEW_RECEIVERS = 40;
/** Below this share, a link carries little but the controller's probes. */
const LEAST_LOAD = 0.01;
const FULL_LOAD = 0.9;

const classes = flags => Object.keys(flags).filter(name => flags[name]).join(" ");

export class NetworkMap {
  #svg = d3.select("#map");
  #layers = Object.fromEntries(LAYERS.map(name => [name, this.#svg.append("g")]));
  #layout = new Layout();
  #zoom = d3.zoom().scaleExtent([0.02, 200]);
  #points = new Map();
  #followsFit = true;
  #actions;
  #state;
  #tree;
  #hovered;

  constructor(actions) {
    this.#actions = actions;
    this.#svg.call(this.#zoom.on("zoom", event => {
      this.#followsFit &&= !event.sourceEvent;
      this.#draw();
    }));
    new ResizeObserver(() => this.#followsFit ? this.fit() : this.#draw()).observe(this.#svg.node().parentElement);
  }

  show(state) {
    const shown = ["graph", "channel", "receiver", "avoided"];
    if (!state.graph || shown.every(part => state[part] === this.#state?.[part])) {
      return;
    }
    this.#state = {...state};
    this.#tree = new Tree(state.graph, state.channel);
    if (this.#layout.update(state.graph) && this.#followsFit) {
      this.fit();
    } else {
      this.#draw();
    }
  }

  fit() {
    const places = [...this.#state?.graph.switches.values() ?? []].map(each => this.#layout.placeOf(each));
    const [[left = 0, right = 0], [top = 0, bottom = 0]] = ["x", "y"].map(axis => d3.extent(places, p => p[axis]));
    const {width, height} = this.#svg.node().getBoundingClientRect();
    const scale = Math.max(0.02, Math.min(3, (width - 2 * MARGIN.x) / (right - left),
      (height - MARGIN.top - MARGIN.bottom) / (bottom - top)));
    this.#followsFit = true;
    this.#svg.call(this.#zoom.transform, d3.zoomIdentity
      .translate(width / 2, (height + MARGIN.top - MARGIN.bottom) / 2).scale(scale)
      .translate(-(left + right) / 2, -(top + bottom) / 2));
  }

  #draw() {
    if (!this.#state) {
      return;
    }
    const view = d3.zoomTransform(this.#svg.node());
    const {width, height} = this.#svg.node().getBoundingClientRect();
    const switches = [...this.#state.graph.switches.values()];
    this.#points = new Map(switches.map(each => {
      const {x, y} = this.#layout.placeOf(each);
      return [each, {x: view.applyX(x), y: view.applyY(y)}];
    }));
    const isInside = ({x, y}) => x > 0 && x < width && y > 0 && y < height;
    const visible = switches.filter(each => isInside(this.#points.get(each)));
    const dense = width * height / visible.length < DENSE;
    this.#svg.classed("dense", dense);
    this.#layers.ground.attr("transform", view);
    this.#paths("ground", [this.#layout.graticule].filter(Boolean), "graticule", path => path);
    this.#drawCables(dense);
    this.#drawDetours();
    this.#drawSwitches(d3.sort(switches, each => this.#rank(each)), dense);
    this.#drawLabels(visible, dense, width, height);
  }

  #drawCables(dense) {
    const {graph, avoided, receiver, user} = this.#state;
    const {branches, bypasses, pinned, second} = this.#tree;
    const isDown = cable => cable.directions.length === 0;
    const isAvoided = cable => avoided.has(branches.get(cable)?.src);
    const route = new Set(graph.along(receiver?.exits ?? []));
    const isAvoidable = cable => user.admin && route.has(cable) && branches.has(cable);
    const share = loadShares(graph);

    this.#paths("loads", graph.cables.filter(cable => share(cable) >= LEAST_LOAD),
      cable => classes({load: true, full: share(cable) >= FULL_LOAD && cable.directions[0].bandwidthMbps}))
      .attr("stroke-width", cable => (dense ? 0.5 : 1) * (8 + 8 * Math.min(1, share(cable))));
    this.#paths("wires", graph.cables.filter(cable => !branches.has(cable)), cable => classes({
      wire: true, down: isDown(cable), held: cable.directions[0]?.heldDown || cable.drained,
      bypass: bypasses.has(cable),
    }));
    this.#paths("seconds", [...second], cable => classes({second: true, shared: branches.has(cable)}));
    this.#paths("branches", [...branches.keys()],
      cable => classes({branch: true, pinned: pinned.has(cable), chosen: route.has(cable), avoided: isAvoided(cable)}),
      cable => this.#line(cable) + this.#arrow(cable, dense))
      .attr("data-link", cable => `${branches.get(cable).from}-${branches.get(cable).to}`);
    this.#paths("targets", graph.cables, cable => classes({target: true, avoidable: isAvoidable(cable)}))
      .on("click", (event, cable) => isAvoidable(cable) && this.#actions.toggleAvoided(branches.get(cable).src))
      .on("pointermove", (event, cable) => this.#hover(event, cable))
      .on("pointerleave", event => this.#hover(event, null));
    const crossed = [...graph.cables.filter(cable => isDown(cable) || isAvoided(cable)).map(c => this.#middle(c)),
      ...[...graph.switches.values()].filter(each => !each.up).map(each => this.#points.get(each))];
    this.#paths("crosses", crossed, "cross", ({x, y}) => `M${x - 4},${y - 4}l8,8m0,-8l-8,8`);
  }

  /** The bypasses of the link under the pointer. */
  #drawDetours() {
    const {graph} = this.#state;
    const branch = this.#tree.branches.get(graph.byPort.get(this.#hovered));
    this.#paths("detours", branch ? graph.bypassing(branch) : [], "detour");
  }

  #drawSwitches(switches, dense) {
    const tree = this.#tree;
    const has = (each, test) => tree.receivers.get(each.id)?.some(test);
    const radius = each => !each.up ? 9
      : [3.5, 4.5, 8, 7.5][this.#rank(each)] * (dense && each.id !== tree.root ? 0.6 : 1);
    this.#layers.switches.selectAll("circle").data(switches).join("circle")
      .attr("cx", each => this.#points.get(each).x).attr("cy", each => this.#points.get(each).y).attr("r", radius)
      .attr("class", each => classes({
        switch: true,
        "on-tree": tree.switches.has(each.id),
        receiver: tree.receivers.has(each.id),
        pinned: has(each, isPinned),
        degraded: has(each, receiver => receiver.state === "degraded"),
        unreachable: has(each, receiver => receiver.state === "unreachable"),
        root: each.id === tree.root,
        "second-root": each.id === tree.secondRoot && each.id !== tree.root,
        down: !each.up,
      }))
      .on("click", (event, each) => this.#actions.chooseReceiver(tree.receivers.get(each.id)?.map(endpointOf)[0]))
      .on("pointermove", (event, each) => showTooltip(event, aboutSwitch(each, tree.receivers.get(each.id))))
      .on("pointerleave", hideTooltip);
  }

  /** A dense map names the root, and the receivers' switches if they are few. */
  #drawLabels(switches, dense, width, height) {
    const leastRank = !dense ? 0 : d3.sum(switches, each => this.#rank(each) === 2) <= FEW_RECEIVERS ? 2 : 3;
    const named = d3.sort(switches.filter(each => this.#rank(each) >= leastRank), each => -this.#rank(each));
    this.#layers.labels.selectAll("text").data(placeLabels(named, each => this.#points.get(each), width, height))
      .join("text").attr("class", label => classes({label: true, strong: this.#rank(label.of) > 1}))
      .attr("x", label => label.x).attr("y", label => label.y + 4).attr("text-anchor", "middle")
      .text(label => label.text);
  }

  /** 3 for a root, 2 for a receiver's switch, 1 for another on the tree, and else 0. */
  #rank({id}) {
    const {root, secondRoot, receivers, switches} = this.#tree;
    return id === root || id === secondRoot ? 3 : receivers.has(id) ? 2 : Number(switches.has(id));
  }

  #hover(event, cable) {
    this.#hovered = cable?.id;
    this.#drawDetours();
    if (cable) {
      showTooltip(event, aboutCable(cable, this.#tree.branches.get(cable)));
    } else {
      hideTooltip();
    }
  }

  #paths(layer, data, className, shape = cable => this.#line(cable)) {
    return this.#layers[layer].selectAll("path").data(data).join("path").attr("class", className).attr("d", shape);
  }

  /** Halfway along a cable, with the direction from its end a to its end b. Parallel cables bend apart. */
  #middle(cable) {
    const [a, b] = [this.#points.get(cable.a), this.#points.get(cable.b)];
    const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
    const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
    const bend = cable.bend * Math.min(BEND, length / 4);
    return {x: (a.x + b.x) / 2 - dy * bend, y: (a.y + b.y) / 2 + dx * bend, dx, dy, length, a, b};
  }

  #line(cable) {
    const {x, y, a, b} = this.#middle(cable);
    return `M${a.x},${a.y}Q${2 * x - (a.x + b.x) / 2},${2 * y - (a.y + b.y) / 2} ${b.x},${b.y}`;
  }

  #arrow(cable, dense) {
    const {x, y, dx, dy, length} = this.#middle(cable);
    const {src} = this.#tree.branches.get(cable);
    const size = (switchOf(src) === cable.a.id ? 1 : -1) * (dense ? 2 : 4);
    const wing = side => `${x - size * (dx + 1.5 * side * dy)},${y - size * (dy - 1.5 * side * dx)}`;
    return length < 40 || this.#state.avoided.has(src) ? ""
      : `M${wing(1)}L${x + size * dx},${y + size * dy}L${wing(-1)}`;
  }
}

/** A cable's busier direction against its bandwidth or, if it has none, against the busiest link. */
function loadShares(graph) {
  const busiest = Math.max(1, d3.max(graph.cables.flatMap(cable => cable.directions), link => link.loadMbps) ?? 0);
  return cable => d3.max(cable.directions, link => link.loadMbps / (link.bandwidthMbps ?? busiest)) ?? 0;
}
