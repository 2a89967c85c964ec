// Asks for a change, and makes it only after the controller has said what it would do.

import {fill, h} from "./dom.js";

const dialog = document.getElementById("change");

/**
 * A form has a title, a verb for its button, fields of {name, label, value, choices, hints, optional}, and:
 * send(values, dryRun), which makes the request; describe(answer, values), which gives the preview's lines; and
 * done(answer, values). A form with nothing to fill in is previewed at once.
 */
export function ask(form) {
  let previewed = null;
  const values = () => Object.fromEntries([...new FormData(element)].map(([name, text]) => [name, text.trim()]));
  const show = (lines, kind) => fill("preview", lines.filter(Boolean).map(line =>
    h(`li.${line.kind ?? kind}`, {}, line.text ?? line)));
  const settle = shown => {
    previewed = shown;
    apply.disabled = !shown;
  };

  async function preview(event) {
    event?.preventDefault();
    const asked = values();
    settle(null);
    show(["Asking…"], "quiet");
    const [lines, fits] = await form.send(asked, true)
      .then(answer => [form.describe(answer, asked), true], error => [[error.message], false]);
    if (element.isConnected && JSON.stringify(asked) === JSON.stringify(values())) {
      show(lines, fits ? "" : "alarm");
      settle(fits ? asked : null);
    }
  }

  async function commit() {
    const asked = previewed;
    settle(null);
    try {
      const answer = await form.send(asked, false);
      form.done(answer, asked);
      if (element.isConnected) {
        dialog.close();
      }
    } catch (error) {
      if (element.isConnected) {
        show([error.message], "alarm");
      }
    }
  }

  const apply = h("button.action.primary", {type: "button", disabled: true, onclick: commit}, form.verb);
  const oninput = () => {
    settle(null);
    show([]);
  };
  const element = h("form", {onsubmit: preview, oninput},
    h("h3", {}, form.title),
    form.fields.map(field),
    h("ul", {id: "preview", "aria-live": "polite"}),
    h("p.actions", {},
      h("button.action", {type: "button", onclick: () => dialog.close()}, "Cancel"),
      h("button.action", {type: "submit"}, "Preview"),
      apply));
  dialog.replaceChildren(element);
  dialog.showModal();
  if (element.checkValidity()) {
    preview();
  }
}

dialog.onclose = () => dialog.open || dialog.replaceChildren();

function field({name, label, value = "", choices, hints, placeholder = "", optional}) {
  const input = choices ? h("select", {name}, choices.map(choice => h("option", {selected: choice === value}, choice)))
    : h("input", {name, value, placeholder, required: !optional, autocomplete: "off", spellcheck: false});
  if (hints) {
    input.setAttribute("list", `hints-${name}`);
  }
  return h("label", {}, h("span.quiet", {}, label), input,
    hints && h("datalist", {id: `hints-${name}`}, hints.map(hint => h("option", {value: hint}))));
}
