// Holds the page's state, keeps it in step with the controller, and carries out what the user asks.

import {showAlarms} from "./alarms.js";
import {get, idOf, partnerOf, pathOf, post} from "./api.js";
import * as changes from "./changes.js";
import {showChannel} from "./channel.js";
import {ask} from "./dialog.js";
import {endpointOf, Graph} from "./graph.js";
import {PAGE_SIZE, showChannels, showEvents, showHeader} from "./lists.js";
import {NetworkMap} from "./map.js";
import {count, route} from "./words.js";

const POLL_MS = 300;
const ALARMS_MS = 1000;
/** No event tells of a load or a rate, which ONOS measures this often. */
const REFRESH_MS = 5000;
const MOST_EVENTS = 60;
const LOOK_BACK = 200;

const state = {
  user: null,
  failure: null,
  graph: null,
  drained: [],
  alarms: null,
  events: [],
  filter: {q: "", troubled: false, offset: 0},
  list: null,
  chosenId: null,
  /** Undefined until it has been fetched, and null if there is none. Of a pair, it has the other as its partner. */
  channel: undefined,
  receiver: undefined,
  avoided: new Set(),
  busy: false,
  outcome: null,
};

const actions = {
  choose(id) {
    location.hash = id.replace(" ", "/");
  },
  chooseReceiver(endpoint) {
    update({receiver: receiverAt(state.channel, endpoint), avoided: new Set(), outcome: null});
    document.querySelector(".details")?.parentElement.scrollIntoView({block: "nearest"});
  },
  toggleAvoided(exit) {
    const avoided = new Set(state.avoided);
    update({avoided: avoided.delete(exit) ? avoided : avoided.add(exit), outcome: null});
  },
  filter(parts) {
    state.filter = {...state.filter, offset: 0, ...parts};
    return loadList().catch(fail);
  },
  /** Lists the channels that fit, and shows the first. */
  async search(q) {
    document.getElementById("search").value = q;
    await actions.filter({q});
    if (q && state.list.summaries.length) {
      actions.choose(idOf(state.list.summaries[0]));
    }
  },
  refresh: () => Promise.all([loadNetwork(), loadList(), loadChannel()]).catch(fail),
  addChannel: () => ask(changes.addChannel(actions)),
  drain: () => ask(changes.drain(state.graph, actions)),
  undrain: () => ask(changes.undrain(state.drained, actions)),
  join: () => ask(changes.join(state.channel, actions)),
  pair: () => ask(changes.pair(state.channel, state.list.summaries, actions)),
  unpair: () => ask(changes.unpair(state.channel, actions)),
  usePrimary: () => ask(changes.usePrimary(state.channel, actions)),
  leave: () => ask(changes.leave(state.channel, state.receiver, actions)),
  turnPage(step) {
    actions.filter({offset: Math.max(0, state.filter.offset + step * PAGE_SIZE)});
  },
  pin: () => change("pin", {}, ({receiver}) => `Pinned to ${route(receiver.route)}.`),
  unpin: () => change("unpin", {}, () => "Back on the default tree."),
  reroute: () => change("reroute", {avoid: [...state.avoided]},
    ({search}) => `Found by ${search.step}, asking ${count(search.switchesAsked, "switch", "switches")}.`),
};

const map = new NetworkMap(actions);

const receiverAt = (channel, endpoint) => channel?.receivers.find(each => endpointOf(each) === endpoint);

const chosenEndpoint = () => state.receiver && endpointOf(state.receiver);

function update(news) {
  Object.assign(state, news);
  showHeader(state, actions);
  showAlarms(state, actions);
  showChannels(state, actions);
  showEvents(state, actions);
  if (state.graph && state.user) {
    showChannel(state, actions);
    map.show(state);
  }
}

function fail(error) {
  update({failure: error.message});
}

async function change(command, fields, describe) {
  const endpoint = chosenEndpoint();
  update({busy: true, outcome: null});
  const outcome = await post(`${pathOf(state.chosenId)}/${command}`, {receiver: endpoint, ...fields})
    .then(answer => ({text: describe(answer)}), error => ({text: error.message, failed: true}));
  await loadChannel().catch(fail);
  update({busy: false, outcome: chosenEndpoint() === endpoint ? outcome : null});
}

/** Answers can overtake each other, so one is dropped if that of a later request has come. */
function inOrder(request, accept) {
  let asked = 0;
  let accepted = 0;
  return async () => {
    const turn = ++asked;
    const answer = await request();
    if (turn > accepted) {
      accepted = turn;
      accept(answer);
    }
  };
}

const loadNetwork = inOrder(() => Promise.all([get("network"), get("drain")]),
  ([network, {drained}]) => update({graph: new Graph(network, drained), drained}));

const loadList = inOrder(() => get("summaries", {...state.filter, limit: PAGE_SIZE}), list => {
  update({list});
  if (!list.summaries.length && state.filter.offset > 0) {
    actions.filter({});
  } else if (!state.chosenId && list.summaries.length) {
    actions.choose(idOf(list.summaries[0]));
  }
});

const loadChannel = inOrder(fetchChosen, channel => {
  const receiver = receiverAt(channel, chosenEndpoint());
  update({channel, receiver, avoided: new Set(receiver?.exits.filter(exit => state.avoided.has(exit)))});
});

async function fetchChosen() {
  const channel = await fetchChannel(state.chosenId);
  return channel && {...channel, partner: await fetchChannel(partnerOf(channel))};
}

async function fetchChannel(id) {
  try {
    return id ? await get(pathOf(id)) : undefined;
  } catch (error) {
    if (error.status === 404 || error.status === 400) {
      return null;
    }
    throw error;
  }
}

/** The address names the chosen channel, as #SOURCE/GROUP, so that it can be bookmarked. */
function followAddress() {
  Object.assign(state, {chosenId: location.hash.slice(1).replace("/", " "), receiver: undefined, outcome: null});
  loadChannel().catch(fail);
}

/** Asks what has happened, and fetches only what that can have changed. */
async function follow(after, refreshed) {
  try {
    const {events, latest} = await get("events", {after, limit: LOOK_BACK});
    const restarted = latest < after;
    const due = restarted || state.failure || Date.now() - refreshed > REFRESH_MS;
    const anything = due || latest - after > events.length;
    state.user = state.failure || !state.user ? await get("user") : state.user;
    const shown = [state.chosenId, state.channel && partnerOf(state.channel)].filter(Boolean);
    await Promise.all([
      (anything || events.some(event => !event.channel)) && loadNetwork(),
      (anything || events.length) && loadList(),
      (anything || events.some(event => shown.includes(event.channel)) || state.channel?.status === "installing")
        && loadChannel(),
    ]);
    if (due || events.length) {
      update({failure: null, events: [...state.events, ...events].slice(-MOST_EVENTS)});
    }
    setTimeout(follow, POLL_MS, restarted ? 0 : latest, due ? Date.now() : refreshed);
  } catch (error) {
    fail(error);
    setTimeout(follow, REFRESH_MS / 2, after, refreshed);
  }
}

/** A channel's health changes with its alarms. While these cannot be had, the last ones stay. */
async function followAlarms() {
  try {
    const alarms = await get("alarms");
    const isNews = state.alarms && JSON.stringify(alarms) !== JSON.stringify(state.alarms);
    update({alarms});
    if (isNews) {
      await actions.refresh();
    }
  } catch (error) {
    fail(error);
  }
  setTimeout(followAlarms, ALARMS_MS);
}

document.getElementById("search").oninput = event => actions.filter({q: event.target.value});
document.getElementById("troubled").onchange = event => actions.filter({troubled: event.target.checked});
document.getElementById("fit").onclick = () => map.fit();
window.onhashchange = followAddress;
followAddress();
follow(0, 0);
followAlarms();
