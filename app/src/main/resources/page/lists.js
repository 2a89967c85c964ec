// The header, the list of channels and the recent events.

import {idOf} from "./api.js";
import {fill, h} from "./dom.js";
import {count, number, sentence} from "./words.js";

export const PAGE_SIZE = 50;

export function showHeader({graph, user, failure}) {
  const connection = document.getElementById("connection");
  connection.className = failure ? "lost" : "live";
  fill("connection", failure ? `No answer (${failure}); trying again` : "Live");
  fill("user", user && (user.admin ? user.name : `${user.name}, read-only`));
  if (graph) {
    const switchesDown = d3.sum(graph.switches.values(), each => !each.up);
    const linksDown = d3.sum(graph.cables, cable => !cable.directions.length);
    fill("totals",
      h("span", {}, count(graph.switches.size, "switch", "switches")),
      h("span", {}, count(graph.cables.length, "link")),
      switchesDown > 0 && h("span.alarm", {}, `${count(switchesDown, "switch", "switches")} down`),
      linksDown > 0 && h("span.alarm", {}, `${count(linksDown, "link")} down`));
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
  const health = summary.problem || summary.served < summary.receivers ? "unreachable" : summary.served ? "served" : "";
  const onclick = () => actions.choose(id);
  return h("li", {}, h("button.row", {"data-key": id, "aria-current": id === chosenId, onclick},
    h(`span.dot.${health}`, {}),
    h("span.title", {}, h("strong", {}, summary.group),
      h("small", {}, `${summary.source === "*" ? "any source" : summary.source} · ${summary.rootName}`)),
    summary.problem ? h("span.figure.alarm", {title: summary.problem}, "not installed")
      : h("span.figure.quiet", {title: "Receivers served"},
        `${number(summary.served)} of ${number(summary.receivers)}`)));
}

export function showEvents({events}, actions) {
  fill("event-list", !events.length ? h("li.empty", {}, "Nothing has happened yet.") : events.toReversed().map(event =>
    h("li", {},
      h("time", {dateTime: event.time}, new Date(event.time).toLocaleTimeString("en", {hourCycle: "h23"})),
      h(event.alarm ? "span.alarm" : "span", {},
        event.channel && h("button", {title: event.channel, onclick: () => actions.choose(event.channel)},
          event.channel.split(" ")[1]),
        event.channel ? event.text : sentence(event.text)))));
}
