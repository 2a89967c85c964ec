// Puts as many names beside their switches as fit without overlapping.

import {farEnd} from "./graph.js";

const MOST_LABELS = 120;
const MOST_CHARACTERS = 28;
const CHARACTER_WIDTH = 7;
const HEIGHT = 14;
const GAP = 12;
const REACH = 120;
/** Below, above, right, left, and the corners. */
const SIDES = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]];

const overlap = (p, q) => Math.abs(p.x - q.x) < (p.width + q.width) / 2 && Math.abs(p.y - q.y) < HEIGHT;

/** Takes switches, the most important first, and gives the centre of each label that fits in the window. */
export function placeLabels(switches, pointOf, width, height) {
  const isInside = box => box.x > box.width / 2 && box.x < width - box.width / 2 && box.y > 0 && box.y < height;
  const dots = switches.map(each => ({...pointOf(each), width: 8, of: each})).filter(isInside).slice(0, MOST_LABELS);
  const labels = [];
  for (const dot of dots) {
    const {name} = dot.of;
    const text = name.length > MOST_CHARACTERS ? `${name.slice(0, MOST_CHARACTERS - 1)}…` : name;
    const box = ([dx, dy]) => {
      const gap = dx && dy ? GAP / 2 : GAP;
      const span = text.length * CHARACTER_WIDTH;
      return {x: dot.x + dx * (gap + span / 2), y: dot.y + dy * (gap + HEIGHT / 2), width: span, text, of: dot.of};
    };
    const cables = cablePoints(dot.of, pointOf);
    const free = d3.sort(SIDES.map(box), label => d3.sum(cables, point => overlap(label, point)))
      .find(label => isInside(label) && ![labels, dots].some(boxes => boxes.some(other => overlap(label, other))));
    if (free) {
      labels.push(free);
    }
  }
  return labels;
}

/** Points on a switch's cables, as far out as its label can reach. */
function cablePoints(each, pointOf) {
  const here = pointOf(each);
  return each.cables.flatMap(cable => {
    const there = pointOf(farEnd(cable, each));
    const length = Math.hypot(there.x - here.x, there.y - here.y);
    const along = d3.interpolateObject(here, there);
    return d3.range(GAP, Math.min(length, REACH), GAP / 2).map(distance => ({...along(distance / length), width: 4}));
  });
}
