// Espalier's REST API. A failure is an Error with the controller's one-line message.

// From the origin alone: fetch refuses an address that has inherited a user and password from the page's.
const BASE = `${location.origin}/onos/espalier/`;
const PATIENCE_MS = 60_000;

async function call(path, options) {
  const response = await fetch(BASE + path, {...options, signal: AbortSignal.timeout(PATIENCE_MS)});
  const answer = await response.json().catch(() => null);
  if (!response.ok || answer === null) {
    throw Object.assign(new Error(answer?.message ?? `status ${response.status}`), {status: response.status});
  }
  return answer;
}

export const get = (path, parameters = {}) => call(`${path}?${new URLSearchParams(parameters)}`);

const sending = method => (path, body, dryRun) => call(dryRun ? `${path}?dryRun=true` : path,
  {method, headers: {"Content-Type": "application/json"}, body: JSON.stringify(body)});

export const post = sending("POST");

export const patch = sending("PATCH");

/** A channel's id is its source, a space and its group. */
export const idOf = channel => `${channel.source} ${channel.group}`;

/** The id of the other channel of a pair. */
export const partnerOf = channel => [channel.pair?.first, channel.pair?.second].find(id => id !== idOf(channel));

export const pathOf = id => `channels/${id.split(" ").map(encodeURIComponent).join("/")}`;
