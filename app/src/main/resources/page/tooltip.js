// What the map says of the link or switch under the pointer.

import {fill, h} from "./dom.js";
import {number, route, sentence} from "./words.js";

const OFFSET = 14;

export function showTooltip(event, lines) {
  const tooltip = document.getElementById("tooltip");
  const frame = tooltip.parentElement;
  const [x, y] = d3.pointer(event, frame);
  fill("tooltip", lines.filter(Boolean).map(line => h("p", {}, line)));
  tooltip.hidden = false;
  const place = (at, size, room) => `${Math.max(0, at + OFFSET + size < room ? at + OFFSET : at - OFFSET - size)}px`;
  tooltip.style.left = "0";
  tooltip.style.top = place(y, tooltip.offsetHeight, frame.clientHeight);
  tooltip.style.left = place(x, tooltip.offsetWidth, frame.clientWidth);
}

export function hideTooltip() {
  document.getElementById("tooltip").hidden = true;
}

export function aboutSwitch(each, receivers = []) {
  return [each.name, each.name !== each.id && each.id, !each.up && "Down", each.drained && "Drained",
    ...receivers.slice(0, 5).map(receiver => `${receiver.name}: ${receiver.reason}`)];
}

export function aboutCable(cable, branch) {
  const [link] = cable.directions;
  return [
    `${cable.a.name} – ${cable.b.name}`,
    !link ? "Down" : `${number(link.delayMs)} ms${link.bandwidthMbps ? `, ${number(link.bandwidthMbps)} Mb/s` : ""}`,
    link?.risk.length > 0 && `Risk: ${link.risk.join(", ")}`,
    cable.drained && "Drained",
    link?.heldDown && "Held down for a while, because it has been flapping",
    ...cable.directions.map(traffic),
    ...branch?.bypasses.map(bypass => `Bypass: ${route(bypass.route)}`) ?? [],
    branch?.note && sentence(branch.note),
  ];
}

function traffic(link) {
  const booked = link.bookedMbps ? `, ${number(link.bookedMbps)} booked` : "";
  const load = link.loadMbps === null ? "" : `${number(link.loadMbps)} Mb/s${booked}, `;
  return `To ${link.to}: ${load}${number(link.channels)} ${link.channels === 1 ? "channel" : "channels"}`;
}
