// Places switches so that their distances follow their hop counts. The method is that of Zheng, Pawar and Goodman,
// "Graph Drawing by Stochastic Gradient Descent": pairs are moved one at a time, by less in each round.

import {farEnd} from "./graph.js";

const ROUNDS = 30;
const LAST_STEP = 0.1;
/** A larger network is measured from a sample of its switches. */
const MOST_PAIRS = 200_000;

/** Gives a place for each switch's id. Those in `fixed` keep theirs. The same network always gets the same places. */
export function byHops(graph, fixed, size) {
  const random = d3.randomLcg(0.5);
  const shuffle = d3.shuffler(random);
  const places = new Map([...graph.switches.keys()]
    .map(id => [id, {x: size * random(), y: size * random(), ...fixed.get(id), free: !fixed.has(id)}]));
  const all = measure(shuffle([...graph.switches.values()]), places);
  const longest = Math.max(4, d3.max(all, pair => pair.hops) ?? 0);
  // Among switches with coordinates, hop counts say little but who is near whom.
  const pairs = shuffle(fixed.size ? all.filter(pair => pair.hops <= 2) : all);
  const hop = size / longest / (fixed.size ? 2 : 1);
  for (let round = 0; round < ROUNDS; round++) {
    const step = longest ** 2 * (LAST_STEP / longest ** 2) ** (round / (ROUNDS - 1));
    for (const {p, q, hops} of pairs) {
      const dx = p.x - q.x;
      const dy = p.y - q.y;
      const pull = Math.min(1, step / (hops * hops)) * (1 - hops * hop / (Math.sqrt(dx * dx + dy * dy) || 1)) / 2;
      move(p, -pull * dx, -pull * dy);
      move(q, pull * dx, pull * dy);
    }
  }
  return places;
}

function move(place, dx, dy) {
  if (place.free) {
    place.x += dx;
    place.y += dy;
  }
}

/** Each switch with those near it, and the first switches with all. Parts with no link between them keep apart. */
function measure(switches, places) {
  return switches.flatMap((origin, i) => {
    const withAll = (i + 1) * switches.length <= MOST_PAIRS;
    const hops = hopsFrom(origin, withAll ? Infinity : 2);
    const beyond = d3.max(hops.values()) + 2;
    return (withAll ? switches.slice(i + 1) : [...hops.keys()].slice(1))
      .map(other => ({p: places.get(origin.id), q: places.get(other.id), hops: hops.get(other) ?? beyond}));
  });
}

function hopsFrom(origin, most) {
  const hops = new Map([[origin, 0]]);
  for (const [each, distance] of hops) {
    for (const cable of distance < most ? each.cables : []) {
      const next = farEnd(cable, each);
      hops.set(next, hops.get(next) ?? distance + 1);
    }
  }
  return hops;
}
