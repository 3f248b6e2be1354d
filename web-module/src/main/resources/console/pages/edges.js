import { get, path, Refused, send } from '../api.js';
import { h } from '../dom.js';
import { count, mebibytes, time, words } from '../format.js';
import { ask, bar, button, command, link, note, section, table, tag } from '../widgets.js';

const megabits = (amount) => `${count(Math.round(amount * 10) / 10)} Mbit/s`;
const DIMENSIONS = [
  ['Storage', 'max_storage_size', mebibytes],
  ['Uplink', 'max_uplink_bandwidth', megabits],
  ['Downlink', 'max_downlink_bandwidth', megabits],
  ['Connections', 'max_num_connection', count],
  ['Overlays', 'max_num_overlay_network', count],
];

const name = (each) => `${each.owner} at ${each.address}`;
const instance = (each) => each.virtual_peer_id ?? each.relay_instance_id;

function state(each) {
  if (!each.alive) return [tag('out of service', 'bad'), each.trouble && ` ${each.trouble}`];
  if (each.trouble) return tag(each.trouble, 'bad');
  return each.draining ? tag('draining') : tag('in service', 'good');
}

function share(each, kind, [, key, show]) {
  const amount = each[kind][key] ?? 0;
  const most = each.resource_capa[key];
  return most ? bar(amount, most, show(amount)) : show(amount);
}

async function drain(each) {
  const warning = 'It is given nothing new. What it holds stays until that ends or is released.';
  if (!each.draining && !(await ask(`Drain ${name(each)}?`, warning, 'Drain'))) return '';
  await send('PUT', path`edges/${each.resource_id}`, { body: { draining: !each.draining } });
  return each.draining ? 'The edge takes reservations again.' : 'The edge is draining.';
}

async function release(each) {
  const warning = 'Its connections are cut, and the edge deletes the content unless another reservation holds it.';
  if (!(await ask('Release this reservation?', warning, 'Release'))) return '';
  await send('DELETE', path`edges/${each.resource_id}/reservations/${instance(each)}`);
  return 'The reservation is released.';
}

const drainButton = (page, each) =>
  page.canChange && each.alive && button(each.draining ? 'Resume' : 'Drain', () => page.act(() => drain(each)));

export const reservationTable = (page, reservations, firstColumn) => table(reservations, instance, [
  firstColumn,
  ['Kind', (each) => [words(each.action_type), ' ', each.complete && tag('complete', 'good'),
    each.state !== 'ACTIVE' && tag('waiting for an edge', 'bad')]],
  ['For', (each) => each.requester_peer_id ?? 'the server'],
  ['Booked', (each) => (each.status.storage_size == null ? '–' : mebibytes(each.status.storage_size)), 'number'],
  ['Sent', (each) => mebibytes(each.status.upload_traffic), 'number'],
  ['Ends', (each) => (each.expires == null ? 'when released' : `in ${count(Math.ceil(each.expires))} min`)],
  page.canChange && ['', (each) => button('Release', () => page.act(() => release(each)), 'danger'), 'actions'],
], 'There are no reservations.');

export async function edges(page) {
  const list = await get('edges');
  return [
    h('h1', null, 'Edges'),
    section('', table(list.edges, (each) => each.resource_id, [
      ['Edge', (each) => link(path`edges/${each.resource_id}`, name(each))],
      ['Site', (each) => each.site ?? '–'],
      ['State', state],
      ['Storage booked', (each) => share(each, 'booked', DIMENSIONS[0])],
      ['Uplink used', (each) => share(each, 'used', DIMENSIONS[1])],
      ['Reservations', (each) => count(each.reservations), 'number'],
      ['', (each) => drainButton(page, each), 'actions'],
    ], 'No edge has registered. Make a token with the role edge, and start one in a branch:'),
    !list.edges.length && command('./skep edge --help')),
  ];
}

export async function edge(page) {
  const [list, held] = await Promise.all([get('edges'), get(path`edges/${page.id}/reservations`)]);
  const shown = list.edges.find((each) => each.resource_id === page.id);
  if (!shown) throw new Refused(404, 'There is no such edge.');
  return [
    h('h1', null, name(shown), ' ', state(shown)),
    section('Capacity',
      table(DIMENSIONS, ([label]) => label, [
        ['', ([label]) => label],
        ['Booked', (dimension) => share(shown, 'booked', dimension)],
        ['Used', (dimension) => share(shown, 'used', dimension)],
        ['Offered', ([, key, show]) => (shown.resource_capa[key] == null ? 'no limit' : show(shown.resource_capa[key])), 'number'],
      ]),
      note(`${shown.site ?? 'In no site'}, priority level ${shown.level}, last heard ${time(shown.last_heard)}.`),
      h('p', { class: 'row' }, drainButton(page, shown))),
    section('Reservations', reservationTable(page, held.reservations,
      ['Content', (each) => (each.content_id ? link(path`content/${each.content_id}`, each.content_id.slice(0, 8)) : '–')])),
  ];
}
