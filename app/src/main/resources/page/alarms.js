// The alarms that stand, above everything else. Each leads to its channels.

import {fill, h} from "./dom.js";
import {count, number, sentence, since} from "./words.js";

/** With these, receivers are losing packets now. */
const GRAVE = ["loop", "channel-failed", "receiver-unserved", "source-silent", "branch-lagging", "route-refused"];

export function showAlarms({alarms, filter}, actions) {
  const more = alarms && alarms.total - alarms.alarms.length;
  fill("alarms", alarms?.alarms.map(alarm => row(alarm, alarm.id === filter.q, actions)),
    more > 0 && h("li.empty", {}, `And ${number(more)} more: mtree-alarms lists them all.`));
  document.title = alarms?.total ? `(${alarms.total}) Espalier` : "Espalier";
}

function row(alarm, isChosen, actions) {
  const properties = {"data-key": alarm.id, "aria-current": isChosen, disabled: !alarm.channels,
    onclick: () => actions.search(isChosen ? "" : alarm.id)};
  return h("li", {}, h(`button.standing.${GRAVE.includes(alarm.kind) ? "grave" : "mild"}`, properties,
    h("strong.kind", {}, sentence(alarm.kind.replaceAll("-", " "))),
    h("span.cause", {}, sentence(alarm.cause)),
    h("span.size", {}, alarm.channels > 0 && count(alarm.channels, "channel")),
    h("time.quiet", {dateTime: alarm.since}, since(alarm.since))));
}
