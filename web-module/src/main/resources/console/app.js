// Routes addresses to pages, and keeps the page that is shown up to date.

import { get, send } from './api.js';
import { h, patch } from './dom.js';
import { signIn } from './pages/sign-in.js';
import { button, note } from './widgets.js';

const REFRESH_MILLIS = 3000;
const NOTICE_MILLIS = 8000;
const ROUTES = {
  '': { title: 'Overview', file: 'overview', list: 'overview' },
  content: { title: 'Content', file: 'content', list: 'contents', item: 'content' },
  sites: { title: 'Sites', file: 'sites', list: 'sites' },
  edges: { title: 'Edges', file: 'edges', list: 'edges', item: 'edge' },
  hybrid: { title: 'Hybrid overlays', file: 'hybrid', list: 'hybrids', item: 'hybrid' },
  tokens: { title: 'Tokens', file: 'access', list: 'tokens' },
  audit: { title: 'Audit', file: 'access', list: 'audit' },
};

const main = document.querySelector('main');
const notice = document.querySelector('#notice');
let session;
let turn = 0;
let refreshTimer;
let noticeTimer;

function tell(text, bad = false) {
  notice.textContent = text;
  notice.classList.toggle('bad', bad);
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.textContent = ''), NOTICE_MILLIS);
}

/** Runs a change, says how it went, and shows the page as it is afterwards. */
async function act(change) {
  try {
    const outcome = await change();
    if (outcome) tell(outcome);
  } catch (error) {
    tell(error.message, true);
  }
  session = undefined;
  await show();
}

function currentPage() {
  const [route, search] = location.hash.replace(/^#\/?/, '').split(/\?(.*)/);
  const [name, id] = route.split('/').map(decodeURIComponent);
  const query = Object.fromEntries(new URLSearchParams(search));
  const href = (changes) => {
    const kept = new URLSearchParams(Object.entries({ ...query, ...changes }).filter(([, value]) => value));
    return `#/${route}${kept.size ? `?${kept}` : ''}`;
  };
  const go = (changes) => (location.hash = href(changes));
  return { name, id, query, href, go, act, session, canChange: session.roles.includes('admin') };
}

function showFrame(page, admitted) {
  patch(document.querySelector('nav'), h('div', null, admitted && Object.entries(ROUTES).map(([name, { title }]) =>
    h('a', { href: `#/${name}`, 'aria-current': name === page.name && 'page' }, title))));
  patch(document.querySelector('#account'), h('div', null, session.name && [
    h('span', null, page.canChange ? session.name : `${session.name} (read-only)`),
    button('Sign out', () => act(() => send('DELETE', 'session').then(() => ''))),
  ]));
}

async function show() {
  clearTimeout(refreshTimer);
  const own = ++turn;
  const address = location.hash;
  try {
    const name = /^#?\/?([^/?]*)/.exec(address)[1];
    const route = Object.hasOwn(ROUTES, name) ? ROUTES[name] : ROUTES[''];
    // Only this page's code is loaded, and while the server says who is signed in.
    let views;
    [session, views] = await Promise.all([session ?? get('session'), import(`./pages/${route.file}.js`)]);
    const page = currentPage();
    const admitted = page.canChange || session.roles.includes('viewer');
    const view = await (admitted ? views[(page.id && route.item) || route.list] : signIn)(page);
    if (own !== turn) return;
    showFrame(page, admitted);
    render(`${admitted}${address}`, view);
  } catch (error) {
    if (own !== turn) return;
    if (error.status === 401) session = undefined;
    if (error.status === 404) render(address, [h('h1', null, 'Not found'), note(error.message)]);
    else tell(error.message, true);
  }
  refreshTimer = setTimeout(refresh, REFRESH_MILLIS);
}

function render(key, view) {
  patch(main, h('div', null, h('div', { 'data-key': key }, view)));
  main.querySelectorAll('[data-drawn]').forEach((element) => element.ondraw(element));
  document.title = `${main.querySelector('h1').textContent} · Skep`;
}

function refresh() {
  if (document.hidden) refreshTimer = setTimeout(refresh, REFRESH_MILLIS);
  else show();
}

addEventListener('hashchange', () => show().then(() => main.focus({ preventScroll: true })));
show();
