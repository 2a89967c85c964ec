// The chosen channel: what was asked of it, its receivers, why each is where it is, and the buttons that move them.

import {idOf} from "./api.js";
import {separation, titleOf} from "./changes.js";
import {fill, h} from "./dom.js";
import {endpointOf, isPinned} from "./graph.js";
import {sparkline} from "./sparkline.js";
import {bitRate, count, number, packetRate, route, sentence} from "./words.js";

const MOST_ROWS = 200;

export function showChannel(state, actions) {
  const {channel, chosenId} = state;
  // Green is only for a tree that packets flow down.
  document.body.classList.toggle("still", !(channel?.rate?.packetsPerSecond > 0) || channel.health === "silent");
  fill("channel", !channel
    ? h("p.empty", {}, channel === null ? `There is no channel ${chosenId}.` : "Choose a channel to see its tree.")
    : [about(state, actions), receivers(state, actions),
      lines("The pair's routes", channel.pair?.receivers.map(separation) ?? [],
        ({kind, text}) => h(`span.${kind}`, {}, text)),
      lines("Senders", channel.senders,
        sender => `${sender.address} at ${sender.name}${sender.route ? "" : ", dropped"}`),
      lines("Paths", channel.paths, path => `${route(path.route)}, ${number(path.delayMs)} ms`),
      lines("Less protected than asked", channel.links.filter(link => link.note),
        link => `${route([link.from, link.to])}: ${link.note}`)]);
}

function about({channel, user}, actions) {
  const {options, rate, health, standby, partner} = channel;
  const button = (label, onclick) => h("button.action", {"data-key": label, onclick}, label);
  const tags = [
    Number.isInteger(channel.ingressVlan) && `VLAN ${channel.ingressVlan}`,
    options.strategy,
    options.protection === "none" ? "unprotected" : `${options.protection} protection`,
    options.bandwidth && `${number(options.bandwidth)} Mb/s`,
    options.maxDelay !== null && `≤ ${number(options.maxDelay)} ms`,
    options.maxLoss !== null && `≤ ${number(options.maxLoss)} % loss`,
    options.adaptive && "adaptive",
    options.multipath && "multipath",
    channel.discovered && "discovered",
    channel.status === "installing" && "installing",
  ];
  return h("div.about", {},
    h("h3", {}, titleOf(channel)),
    h("p.quiet", {}, options.name && `${channel.group} · `,
      channel.source === "*" ? `Shared tree, with its core at ${channel.rootName}`
        : `From ${channel.source} at ${channel.rootName}`),
    h("p.rate", {}, h(`strong.health.${health}`, {}, sentence(health)),
      rate && h("span", {}, `${bitRate(rate.bitsPerSecond)} · ${packetRate(rate.packetsPerSecond)}`)),
    sparkline(rate),
    h("p.tags", {}, tags.filter(Boolean).map(tag => h("span.tag", {}, tag))),
    channel.problem && h("p.alarm", {}, `Not installed: ${channel.problem}`),
    channel.congestion && h("p.warn", {}, sentence(channel.congestion)),
    standby && h(standby.inUse ? "p.standby.warn" : "p.standby.quiet", {},
      `The standby at ${standby.name} ${standby.inUse ? `is in use: ${standby.cause}` : "stands ready"}.`),
    partner && h("p.quiet", {}, "Paired with ",
      h("button.partner", {title: idOf(partner), onclick: () => actions.choose(idOf(partner))}, titleOf(partner))),
    user.admin && h("p.actions", {}, button("Join receivers", actions.join),
      channel.pair ? button("Unpair", actions.unpair)
        : !standby && channel.source !== "*" && button("Pair", actions.pair),
      standby?.inUse && button("Use the primary", actions.usePrimary)));
}

function lines(title, items, describe) {
  return items.length > 0 && [h("div.heading", {}, h("h2", {}, title)),
    h("ul", {}, items.slice(0, MOST_ROWS).map(item => h("li.line", {}, describe(item))))];
}

function receivers(state, actions) {
  const all = d3.sort(state.channel.receivers, each => each.state === "served");
  const shown = all.filter((each, i) => i < MOST_ROWS || each === state.receiver);
  return [
    h("div.heading", {}, h("h2", {}, count(all.length, "receiver"))),
    h("ul", {}, shown.map(each => h("li", {},
      receiverRow(each, each === state.receiver, actions), each === state.receiver && details(state, actions)))),
    shown.length < all.length
      && h("p.empty", {}, `And ${number(all.length - shown.length)} more: click one on the map.`),
  ];
}

function receiverRow(receiver, isChosen, actions) {
  const onclick = () => actions.chooseReceiver(isChosen ? null : endpointOf(receiver));
  return h("button.row", {"data-key": endpointOf(receiver), "aria-current": isChosen, onclick},
    h(`span.dot.${receiver.state}`, {}),
    h("span.title", {}, h("strong", {}, receiver.name),
      receiver.pin && h(`span.tag.${receiver.pin.state}`, {}, isPinned(receiver) ? "pinned" : "pin broken")),
    receiver.state === "served" ? h("span.figure.quiet", {}, `${number(receiver.delayMs)} ms`)
      : h("span.figure.alarm", {}, receiver.state));
}

function details(state, actions) {
  const {receiver, user, avoided, busy, outcome} = state;
  const button = (selector, label, disabled, onclick) =>
    h(selector, {"data-key": label, disabled: busy || disabled, onclick}, label);
  return h("div.details", {},
    h("p.reason", {}, h("span.quiet", {}, "Why: "), receiver.reason),
    receiver.pin?.failure && h("p.alarm", {}, `Its pin, ${route(receiver.pin.route)}, broke: ${receiver.pin.failure}.`),
    receiver.byMembership && h("p.quiet", {}, "A host on this port has asked for the channel."),
    receiver.exits.length > 0 && h("ol.hops", {}, receiver.exits.map((exit, i) => hop(exit, i, state, actions))),
    user.admin && [
      receiver.exits.length > 0 && h("p.hint.quiet", {}, "Click the links to avoid, here or on the map."),
      h("p.actions", {},
        button("button.action.primary", "Re-route", avoided.size === 0, actions.reroute),
        !isPinned(receiver) && button("button.action", "Pin", !receiver.route, actions.pin),
        receiver.pin && button("button.action", "Unpin", false, actions.unpin),
        receiver.byCommand && button("button.action", "Leave", false, actions.leave)),
    ],
    outcome && h(`p.outcome.${outcome.failed ? "alarm" : "quiet"}`, {role: "status"}, outcome.text));
}

function hop(exit, i, {receiver, graph, user, avoided}, actions) {
  const link = graph.byPort.get(exit)?.directions.find(direction => direction.src === exit);
  const onclick = () => actions.toggleAvoided(exit);
  const properties = {"data-key": exit, "aria-pressed": avoided.has(exit), disabled: !user.admin, onclick};
  return h("li", {}, h("button.hop", properties,
    h("span", {}, route(receiver.route.slice(i, i + 2))),
    h("span.quiet", {}, avoided.has(exit) ? "avoid" : link && `${number(link.delayMs)} ms`)));
}
