// Puts as many names beside their switches as fit without overlapping.

const MOST_LABELS = 120;
const MOST_CHARACTERS = 28;
const CHARACTER_WIDTH = 7;
const HEIGHT = 14;
const GAP = 12;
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
    const free = d3.sort(SIDES, side => crowding(side, dot.of, pointOf)).map(box)
      .find(label => isInside(label) && ![labels, dots].some(boxes => boxes.some(other => overlap(label, other))));
    if (free) {
      labels.push(free);
    }
  }
  return labels;
}

/** How nearly one of the switch's cables runs to this side. Corners are a second choice. */
function crowding([dx, dy], each, pointOf) {
  const here = pointOf(each);
  const nearest = d3.max(each.cables, cable => {
    const there = pointOf(cable.a === each ? cable.b : cable.a);
    return Math.cos(Math.atan2(there.y - here.y, there.x - here.x) - Math.atan2(dy, dx));
  });
  return Math.max(0.3, nearest ?? 0) + (dx && dy ? 0.1 : 0);
}
