// Builds the page's elements. Strings only ever become text nodes, so no name can turn into markup.

const nodes = children => children.flat(Infinity).filter(child => child || child === 0);

/** For example h("button.action", {onclick}, "Pin"). Children that are false or null are left out. */
export function h(selector, properties, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) {
      element.setAttribute(name, value);
    } else {
      element[name] = value;
    }
  }
  element.append(...nodes(children));
  return element;
}

/**
 * Gives an element new content, unless that looks the same, which spares the user's clicks and selection. So a handler
 * may rely only on what its markup shows. The focus stays with the element of the same data-key.
 */
export function fill(id, ...children) {
  const element = document.getElementById(id);
  const fresh = element.cloneNode();
  fresh.append(...nodes(children));
  if (!fresh.isEqualNode(element)) {
    const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
    element.replaceChildren(...fresh.childNodes);
    if (key) {
      element.querySelector(`[data-key="${CSS.escape(key)}"]`)?.focus({preventScroll: true});
    }
  }
}
