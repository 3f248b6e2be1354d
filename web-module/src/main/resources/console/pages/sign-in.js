import { send, url } from '../api.js';
import { h } from '../dom.js';
import { field, form, note, section } from '../widgets.js';

const REFUSALS = {
  role: 'The provider knows you, but your groups give you neither the role viewer nor admin.',
  provider: 'The identity provider did not confirm the sign-in.',
};

const base64 = (text) => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

export function signIn(page) {
  const open = (credentials) =>
    page.act(() => send('POST', 'session', { headers: { Authorization: credentials } }).then(() => ''));
  return h('div', { class: 'narrow' },
    h('h1', null, 'Sign in'),
    Object.hasOwn(REFUSALS, page.query.refused) && h('section', { class: 'attention' }, REFUSALS[page.query.refused]),
    page.session.single_sign_on &&
      section('With your organisation', h('a', { class: 'button', href: url('session/begin') }, 'Single sign-on')),
    page.session.directory && section('With your directory password',
      form(({ name, password }) => open(`Basic ${base64(`${name}:${password}`)}`),
        field('Name', { name: 'name', autocomplete: 'username', required: true }),
        field('Password', { name: 'password', type: 'password', autocomplete: 'current-password', required: true }),
        h('button', { class: 'primary' }, 'Sign in'))),
    section('With a token',
      form(({ token }) => open(`Bearer ${token.trim()}`),
        field('Token', { name: 'token', type: 'password', autocomplete: 'off', required: true, pattern: '[ -~]+' }),
        h('button', { class: 'primary' }, 'Sign in')),
      note('The first one is in the file admin-token, in the server’s data folder.')));
}
