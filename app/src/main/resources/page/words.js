// How figures and routes are written.

export const number = value => value.toLocaleString("en", {maximumFractionDigits: value < 1 ? 3 : 1});

export const count = (amount, one, many = `${one}s`) => `${number(amount)} ${amount === 1 ? one : many}`;

export const route = names => names.join(" → ");

export const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);
