// The header, the list of channels and the recent events.

import {idOf} from "./api.js";
import {fill, h} from "./dom.js";
import {sparkline} from "./sparkline.js";
import {bitRate, count, number, sentence, timeOfDay} from "./words.js";

export const PAGE_SIZE = 50;

export function showHeader({graph, drained, user, failure}, actions) {
  const connection = document.getElementById("connection");
  connection.className = failure ? "lost" : "live";
  fill("connection", failure ? `No answer (${failure}); trying again` : "Live");
  fill("user", user && (user.admin ? user.name : `${user.name}, read-only`));
  fill("tools", user?.admin && graph && [
    h("button.action", {"data-key": "add", onclick: actions.addChannel}, "Add a channel"),
    h("button.action", {"data-key": "drain", onclick: actions.drain}, "Drain"),
    drained.length > 0 && h("button.action", {"data-key": "undrain", onclick: actions.undrain}, "Undrain"),
  ]);
  if (graph) {
    const switchesDown = d3.sum(graph.switches.values(), each => !each.up);
    const linksDown = d3.sum(graph.cables, cable => !cable.directions.length);
    fill("totals",
      h("span", {}, count(graph.switches.size, "switch", "switches")),
      h("span", {}, count(graph.cables.length, "link")),
      switchesDown > 0 && h("span.alarm", {}, `${count(switchesDown, "switch", "switches")} down`),
      linksDown > 0 && h("span.alarm", {}, `${count(linksDown, "link")} down`),
      drained.length > 0 && h("span.warn", {title: drained.join(", ")},
        `${drained.length > 2 ? number(drained.length) : drained.join(" and ")} drained`));
  }
}

export function showChannels({list, filter, chosenId}, actions) {
  if (!list) {
    return;
  }
  const none = filter.q || filter.troubled ? "No channel fits." : "There are no channels. mtree-add makes one.";
  fill("channel-list", list.summaries.length ? list.summaries.map(summary => channelRow(summary, chosenId, actions))
    : h("li.empty", {}, none));
  const turn = (label, step, disabled) =>
    h("button", {"data-key": label, disabled, onclick: () => actions.turnPage(step)}, label);
  fill("channel-pages", list.total > PAGE_SIZE && [
    turn("‹ Previous", -1, filter.offset === 0),
    h("span.quiet", {},
      `${number(filter.offset + 1)}–${number(list.nextOffset ?? list.total)} of ${number(list.total)}`),
    turn("Next ›", 1, list.nextOffset === null),
  ]);
}

function channelRow(summary, chosenId, actions) {
  const id = idOf(summary);
  const {health, rate, name} = summary;
  const onclick = () => actions.choose(id);
  return h("li", {}, h("button.row", {"data-key": id, "aria-current": id === chosenId, onclick},
    h(`span.dot.${health}`, {title: health}),
    h("span.title", {}, h("strong", {}, name ?? summary.group),
      h("small", {}, `${name ? summary.group : summary.source === "*" ? "any source" : summary.source} · `
        + summary.rootName)),
    sparkline(rate),
    h("span.figure", {},
      h(`span.health.${health}`, {title: summary.problem ?? ""},
        health === "flowing" ? bitRate(rate.bitsPerSecond) : health),
      h("small", {title: "Receivers served"}, `${number(summary.served)} of ${number(summary.receivers)}`))));
}

export function showEvents({events}, actions) {
  fill("event-list", !events.length ? h("li.empty", {}, "Nothing has happened yet.") : events.toReversed().map(event =>
    h("li", {},
      h("time", {dateTime: event.time}, timeOfDay(event.time)),
      h(event.alarm ? "span.alarm" : "span", {},
        event.channel && h("button", {title: event.channel, onclick: () => actions.choose(event.channel)},
          event.channel.split(" ")[1]),
        event.channel ? event.text : sentence(event.text)))));
}
