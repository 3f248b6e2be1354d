import { h } from './dom.js';

export const PAGE_SIZE = 50;

export const section = (title, ...content) => h('section', { 'data-key': title }, title && h('h2', null, title), content);

export const note = (...text) => h('p', { class: 'note' }, text);

export const tag = (text, tone = '') => h('span', { class: `tag ${tone}` }, text);

export const command = (text) => h('pre', null, h('code', null, text));

export const link = (route, ...text) => h('a', { href: `#/${route}` }, text);

export const button = (text, onclick, kind) => h('button', { type: 'button', class: kind, onclick }, text);

export const field = (label, attributes) => h('label', null, label, h('input', attributes));

export const bar = (value, max, text) => h('span', { class: 'bar' }, h('progress', { value, max, 'aria-label': text }), text);

/** Each figure is a label, a value and a remark. */
export const figures = (...items) =>
  h('dl', { class: 'figures' },
    items.map(([label, value, remark]) => h('div', null, h('dt', null, label), h('dd', null, value, h('small', null, remark)))));

/** Each column is a heading, what a row shows there, and perhaps a class. */
export function table(rows, keyOf, columns, whenEmpty) {
  if (!rows.length) return note(whenEmpty);
  const shown = columns.filter(Boolean);
  return h('div', { class: 'scroll' },
    h('table', null,
      h('thead', null, h('tr', null, shown.map(([heading, , kind]) => h('th', { scope: 'col', class: kind }, heading)))),
      // Keyed, so that a button never comes to act on another row than the one that was focused.
      h('tbody', null, rows.map((row) =>
        h('tr', { 'data-key': keyOf(row) }, shown.map(([, cell, kind]) => h('td', { class: kind }, cell(row))))))));
}

export function form(submit, ...content) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(Object.fromEntries(new FormData(event.target)), event.target);
  };
  return h('form', { class: 'row', onsubmit }, content);
}

export const search = (page, label) =>
  form(({ q }) => page.go({ q, after: '' }),
    field(label, { name: 'q', type: 'search', value: page.query.q }), h('button', null, 'Search'));

export const pager = (page, next) =>
  (page.query.after || next) && h('p', { class: 'row' },
    page.query.after && h('a', { href: page.href({ after: '' }) }, 'First page'),
    next && h('a', { href: page.href({ after: next }) }, 'Next page'));

export const paging = (page) => ({ q: page.query.q, after: page.query.after, limit: PAGE_SIZE });

/** Shows a dialog, and resolves to whether its action was chosen. Without an action it only informs. */
export function ask(title, content, action) {
  const dialog = h('dialog', { 'aria-label': title }, h('h2', null, title), content,
    h('form', { method: 'dialog', class: 'row' },
      h('button', { autofocus: true }, action ? 'Cancel' : 'Close'),
      action && h('button', { value: 'yes', class: 'primary' }, action)));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    };
  });
}
