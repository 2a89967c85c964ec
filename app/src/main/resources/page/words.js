// How figures and routes are written.

export const number = value => value.toLocaleString("en", {maximumFractionDigits: value < 1 ? 3 : 1});

export const count = (amount, one, many = `${one}s`) => `${number(amount)} ${amount === 1 ? one : many}`;

export const route = names => names.join(" → ");

export function bitRate(bits) {
  const [size, unit] = [[1e9, "Gb/s"], [1e6, "Mb/s"], [1e3, "kb/s"]].find(([least]) => bits >= least) ?? [1, "b/s"];
  return `${number(bits / size)} ${unit}`;
}

export const packetRate = packets => `${number(packets < 10 ? packets : Math.round(packets))} packets/s`;

export const timeOfDay = time => new Date(time).toLocaleTimeString("en", {hourCycle: "h23"});

export function since(time) {
  const day = date => date.toLocaleDateString("en", {month: "short", day: "numeric"});
  return `since ${day(new Date(time)) === day(new Date()) ? "" : `${day(new Date(time))}, `}${timeOfDay(time)}`;
}

export const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);
