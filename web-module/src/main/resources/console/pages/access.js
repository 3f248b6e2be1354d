import { get, path, send } from '../api.js';
import { h } from '../dom.js';
import { time, words } from '../format.js';
import { ask, button, command, field, form, pager, paging, search, section, table, tag } from '../widgets.js';

const ROLES = ['peer', 'publisher', 'edge', 'viewer', 'admin'];

async function create(body, input) {
  const issued = await send('POST', 'tokens', { body });
  input.reset();
  await ask(`The token for ${issued.name}`, ['Copy it now. It is not stored, and cannot be shown again.', command(issued.token)]);
}

async function revoke(token) {
  const warning = 'Whoever uses it loses access at once, and so do the closed torrents that it fetched.';
  if (!(await ask(`Revoke the ${token.role} token of ${token.name}?`, warning, 'Revoke'))) return '';
  await send('DELETE', path`tokens/${token.id}`);
  return 'The token is revoked.';
}

export async function tokens(page) {
  const list = await get('tokens');
  return [
    h('h1', null, 'Tokens'),
    section('',
      page.canChange && form((body, input) => page.act(() => create(body, input)),
        field('Name', { name: 'name', required: true, autocomplete: 'off' }),
        h('label', null, 'Role', h('select', { name: 'role' }, ROLES.map((role) => h('option', null, role)))),
        h('button', null, 'Create')),
      table(list.tokens, (token) => token.id, [
        ['Name', (token) => token.name],
        ['Role', (token) => token.role],
        ['Service class', (token) => token.service_class ?? '–'],
        ['Created', (token) => time(token.created)],
        page.canChange && ['', (token) => button('Revoke', () => page.act(() => revoke(token)), 'danger'), 'actions'],
      ], 'There are no tokens besides the admin token.')),
  ];
}

export async function audit(page) {
  const list = await get('audit', paging(page));
  return [
    h('h1', null, 'Audit'),
    section('', search(page, 'Who, what or why'),
      table(list.events, (event) => event.at + event.subject, [
        ['When', (event) => time(event.at), 'when'],
        ['Who', (event) => event.actor ?? (event.address ? 'anonymous' : 'the server')],
        ['From', (event) => event.address ?? '–'],
        ['Did', (event) => tag(`${event.verb} ${event.verb === 'refused' ? '' : words(event.topic)}`, event.verb === 'refused' ? 'bad' : '')],
        ['To', (event) => h('code', null, event.subject)],
        ['Detail', (event) => event.detail],
      ], page.query.q ? 'No event matches.' : 'Nothing has happened yet.'),
      pager(page, list.next)),
  ];
}
