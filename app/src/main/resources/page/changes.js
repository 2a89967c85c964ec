// The changes that the page offers: what each asks for, the request that it makes, and what its preview says.

import {idOf, patch, pathOf, post} from "./api.js";
import {endpointOf} from "./graph.js";
import {count, number, route} from "./words.js";

const MOST_LINES = 12;

const list = text => text.split(",").map(each => each.trim()).filter(Boolean);

const some = lines => lines.length <= MOST_LINES ? lines
  : [...lines.slice(0, MOST_LINES), {text: `And ${number(lines.length - MOST_LINES)} more.`, kind: "quiet"}];

export const addChannel = actions => ({
  title: "Add a channel",
  verb: "Add",
  fields: [
    {name: "source", label: "Source", placeholder: "10.0.0.1, or * for a shared tree"},
    {name: "group", label: "Group", placeholder: "232.1.1.1"},
    {name: "ingress", label: "Ingress", placeholder: "SWITCH/PORT, or a host"},
    {name: "name", label: "Name", placeholder: "Optional", optional: true},
    {name: "bandwidth", label: "Bandwidth", placeholder: "Optional, in Mb/s", optional: true},
    {name: "strategy", label: "Strategy", choices: ["shortest", "smrp", "somr", "steiner"]},
    {name: "protection", label: "Protection", choices: ["link", "node", "none"]},
  ],
  send: ({source, group, ingress, ...options}, dryRun) => post("channels",
    {source, group, ingress, options: Object.fromEntries(Object.entries(options).filter(([, text]) => text))}, dryRun),
  describe: channel => [`${idOf(channel)} would start at ${channel.rootName}, with `
    + `${count(channel.receivers.length, "receiver")}.`],
  done: channel => actions.choose(idOf(channel)),
});

export const join = (channel, actions) => ({
  title: `Join ${titleOf(channel)}`,
  verb: "Join",
  fields: [{name: "receivers", label: "Receivers", placeholder: "SWITCH/PORT or hosts, with commas between"}],
  send: ({receivers}, dryRun) => post(`${pathOf(idOf(channel))}/join`, {receivers: list(receivers)}, dryRun),
  describe: after => difference(channel, after),
  done: actions.refresh,
});

export const leave = (channel, receiver, actions) => ({
  title: `Take ${receiver.name} off ${titleOf(channel)}`,
  verb: "Leave",
  fields: [],
  send: (values, dryRun) => post(`${pathOf(idOf(channel))}/leave`, {receivers: [endpointOf(receiver)]}, dryRun),
  describe: after => difference(channel, after),
  done: actions.refresh,
});

export const pair = (channel, others, actions) => ({
  title: `Pair ${titleOf(channel)}`,
  verb: "Pair",
  fields: [
    {name: "second", label: "With", placeholder: "A channel's name, or its source and group",
      hints: others.filter(each => idOf(each) !== idOf(channel)).map(each => each.name ?? idOf(each))},
    {name: "skew", label: "Most skew", placeholder: "Optional, in ms", optional: true},
  ],
  send: ({second, skew}, dryRun) => post(`${pathOf(idOf(channel))}/pair`,
    {second, maxSkewMs: !skew ? null : Number.isFinite(Number(skew)) ? Number(skew) : skew}, dryRun),
  describe: ({receivers}) => receivers.length ? some(receivers.map(separation)) : ["No receiver gets both yet."],
  done: actions.refresh,
});

export const unpair = (channel, actions) => ({
  title: `Unpair ${titleOf(channel)}`,
  verb: "Unpair",
  fields: [],
  send: (values, dryRun) => post(`${pathOf(idOf(channel))}/unpair`, {}, dryRun),
  describe: ({removed}) =>
    [removed ? "Both channels would stay, and their trees could share links." : "It is not paired."],
  done: actions.refresh,
});

export const usePrimary = (channel, actions) => ({
  title: `Return ${titleOf(channel)} to its primary source`,
  verb: "Return",
  fields: [],
  send: (values, dryRun) => patch(pathOf(idOf(channel)), {use: "primary"}, dryRun),
  describe: after => [`The standby at ${after.standby.name} would only stand ready.`, ...difference(channel, after)],
  done: actions.refresh,
});

/** What the two routes of a pair to one receiver share. */
export const separation = ({name, skewMs, shared}) => ({
  kind: shared.length ? "warn" : "",
  text: `${name}: ${shared.map(part => `both depend on ${part.kind} ${part.name} (${part.reason})`).join("; ")
    || "apart"}, skew ${number(skewMs)} ms.`,
});

export const drain = (graph, actions) => ({
  title: "Drain switches or links",
  verb: "Drain",
  fields: [{name: "elements", label: "Elements", placeholder: "Switches or links, as A-B, with commas between",
    hints: [...d3.map(graph.switches.values(), each => each.name),
      ...new Set(graph.cables.map(cable => `${cable.a.name}-${cable.b.name}`))]}],
  send: ({elements}, dryRun) => post("drain", {elements: list(elements)}, dryRun),
  describe: ({moved, staying}) => [`${count(moved, "channel")} would move off, without loss.`,
    ...some(staying.flatMap(stays).map(text => ({text, kind: "warn"})))],
  done: actions.refresh,
});

const EFFECTS = {"bypass": "put it on a bypass", "gap": "cost it packets", "cut-off": "cut it off"};

const stays = channel => !channel.receivers.length ? [`${channel.group} would still cross.`]
  : channel.receivers.map(({name, reason, effect}) => `${name} of ${channel.group} would stay`
    + `${reason ? `: ${reason}` : ""}. A failure would ${EFFECTS[effect]}.`);

export const undrain = (drained, actions) => ({
  title: "Put a switch or link back in service",
  verb: "Undrain",
  fields: [{name: "element", label: "Element", choices: drained}],
  send: ({element}, dryRun) => post("undrain", {elements: [element]}, dryRun),
  describe: answer => [answer.drained.length ? `Still drained would be: ${answer.drained.join(", ")}.`
    : "Nothing would be drained any more."],
  done: actions.refresh,
});

export const titleOf = channel => channel.options.name ?? channel.group;

/** What becomes of a channel's receivers. */
function difference(before, after) {
  const [earlier, later] = [before, after].map(channel => d3.index(channel.receivers, each => each.name));
  const placed = after.receivers.filter(each => `${each.route}` !== `${earlier.get(each.name)?.route}`).map(each =>
    !each.route ? {text: `${each.name} would get no stream: ${each.reason}.`, kind: "alarm"}
      : `${each.name} would ${earlier.has(each.name) ? "move to" : "get it by"} ${route(each.route)}, `
        + `${number(each.delayMs)} ms.`);
  const gone = before.receivers.filter(each => !later.has(each.name)).map(each => `${each.name} would get it no more.`);
  return placed.length + gone.length ? some([...gone, ...placed]) : ["Every receiver would stay as it is."];
}
