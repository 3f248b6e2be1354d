// Builds and updates the page. Text only ever becomes text nodes, so no name can become markup.

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith('on')) {
      element[name] = value;
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  for (const child of children.flat(Infinity)) {
    if (child !== false && child != null) element.append(child);
  }
  return element;
}

export const h = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Makes one element like another in place, so that an update costs neither focus nor typed text. */
export function patch(present, wanted) {
  const kept = [...present.childNodes];
  const next = [...wanted.childNodes];
  kept.slice(next.length).forEach((node) => node.remove());
  next.forEach((node, index) => {
    const old = kept[index];
    if (!old) {
      present.append(node);
    } else if (old.nodeName !== node.nodeName || old.dataset?.key !== node.dataset?.key) {
      old.replaceWith(node);
    } else if (node.nodeType === Node.TEXT_NODE) {
      if (old.data !== node.data) old.data = node.data;
    } else {
      patchElement(old, node);
    }
  });
}

function patchElement(old, node) {
  for (const { name } of [...old.attributes]) {
    if (!node.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of node.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  old.onclick = node.onclick;
  old.onsubmit = node.onsubmit;
  old.ondraw = node.ondraw;
  // What a library draws is its own to update.
  if (!node.ondraw) patch(old, node);
}
