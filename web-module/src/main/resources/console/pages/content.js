import { get, path, send, server, url } from '../api.js';
import { h, svg } from '../dom.js';
import { bytes, count, peerName, words } from '../format.js';
import { ask, bar, button, command, field, figures, form, link, note, pager, paging, search, section, table, tag } from '../widgets.js';
import { reservationTable } from './edges.js';

const FIRST_SITES = 10;
const PEERS_PER_PAGE = 25;

const kinds = (entry) => [entry.closed && tag('closed'), entry.stream && tag('stream')];
const size = (entry) => (entry.bytes == null ? '–' : bytes(entry.bytes));
const peerId = (id) => h('code', { title: id }, peerName(id));

export async function contents(page) {
  const list = await get('contents', paging(page));
  return [
    h('h1', null, 'Content'),
    section('', search(page, 'Title'),
      table(list.contents, (entry) => entry.content_id, [
        ['Title', (entry) => [link(path`content/${entry.content_id}`, entry.title), ' ', kinds(entry)]],
        ['Owner', (entry) => entry.owner],
        ['Size', size, 'number'],
        ['Seeds', (entry) => (entry.leeches && !entry.seeds && !entry.stream ? tag('none', 'bad') : count(entry.seeds)), 'number'],
        ['Downloading', (entry) => count(entry.leeches), 'number'],
      ], page.query.q ? 'No title matches.' : 'Nothing is published yet. Run ./skep publish FILE.'),
      pager(page, list.next)),
  ];
}

function availability(copies) {
  const most = Math.max(1, ...copies);
  return svg('svg', {
    class: 'availability', viewBox: `0 0 ${copies.length} 1`, preserveAspectRatio: 'none', 'shape-rendering': 'crispEdges',
    role: 'img', 'aria-label': `Between ${Math.min(...copies)} and ${Math.max(...copies)} copies of each fragment`,
  }, copies.map((number, x) => {
    const height = number ? (0.9 * number) / most : 0.08;
    return svg('rect', { class: !number && 'missing', x, y: 1 - height, width: 1, height });
  }));
}

async function explain(entry, peer) {
  const why = await get(path`overlays/${entry.overlay_id}/peers/${peer.peer_id}/explanation`);
  await ask(`The list that ${peerName(peer.peer_id)} is given`, [
    h('p', null, `Its standing is “${words(why.standing)}”: ${why.reason}.`),
    table(why.peers, (listed) => listed.peer_id, [
      ['Peer', (listed) => peerId(listed.peer_id)],
      ['Site', (listed) => listed.site ?? '–'],
      ['Cost', (listed) => listed.cost ?? '–', 'number'],
      ['Why', (listed) => listed.reason],
    ], 'There is nobody to give it.'),
  ]);
}

async function evict(entry, peer) {
  const warning = 'It leaves every peer list. It can join again for as long as it is admitted.';
  if (!(await ask(`Evict ${peerName(peer.peer_id)}?`, warning, 'Evict'))) return '';
  await send('DELETE', path`overlays/${entry.overlay_id}/peers/${peer.peer_id}`);
  return 'The peer is evicted.';
}

async function unpublish(entry) {
  const warning = 'Its torrent stops working, and the edges delete their copies. This cannot be undone.';
  if (!(await ask(`Unpublish ${entry.title}?`, warning, 'Unpublish'))) return '';
  await send('DELETE', path`contents/${entry.content_id}`);
  location.hash = '#/content';
  return `${entry.title} is unpublished.`;
}

const PREHEAT_STANDINGS = {
  FETCHING: 'Fetching it',
  COMPLETE: 'Complete already',
  DRAINING: 'Skipped, since the edge is draining',
  OUT_OF_SERVICE: 'Skipped, since the edge is out of service',
};

function preheated(outcome) {
  const sentences = Object.entries(PREHEAT_STANDINGS).flatMap(([standing, text]) => {
    const names = outcome.sites.filter((place) => place.standing === standing).map((place) => place.site ?? 'in no site');
    if (!names.length) return [];
    return `${text}: ${names.length > FIRST_SITES ? `${count(names.length)} sites` : names.join(', ')}.`;
  });
  if (outcome.sites_without_edge) sentences.push(`Sites without an edge: ${count(outcome.sites_without_edge)}.`);
  return sentences.join(' ');
}

async function preheat(entry, site) {
  return preheated(await send('POST', path`contents/${entry.content_id}/preheat`, { body: { site } }));
}

const siteTable = (sites) => table(sites, (site) => site.site, [
  ['Site', (site) => [site.site ?? 'In no site', ' ', site.stalled > 0 && tag(`${count(site.stalled)} stalled`, 'bad')]],
  ['Progress', (site) => bar(site.percent, 100, `${site.percent}%`)],
  ['Complete', (site) => `${count(site.seeds)} of ${count(site.peers)}`, 'number'],
  ['Way out', (site) => (site.way_out ? peerId(site.way_out) : '–')],
], 'No peer has joined.');

/** The server lists those furthest behind first. */
function siteProgress(page, sites) {
  const shown = sites.filter((site, place) => page.query.sites || place < FIRST_SITES || site.stalled > 0);
  return [
    siteTable(shown),
    shown.length < sites.length && h('p', null, h('a', { href: page.href({ sites: 'all' }) }, `Show ${count(sites.length - shown.length)} more`)),
  ];
}

const peerTable = (page, entry, peers) => table(peers, (peer) => peer.peer_id, [
  ['Peer', (peer) => [peerId(peer.peer_id), ' ', peer.edge && tag('edge', 'edge'), peer.flagged && tag('contradicted', 'bad')]],
  ['Address', (peer) => peer.address],
  ['Site', (peer) => peer.site ?? '–'],
  ['Progress', (peer) => (peer.percent == null ? '–' : bar(peer.percent, 100, `${peer.percent}%`))],
  ['Sent', (peer) => bytes(peer.uploaded), 'number'],
  ['Standing', (peer) => h('span', { title: peer.reason }, words(peer.standing))],
  ['', (peer) => [
    button('Why?', () => page.act(() => explain(entry, peer))),
    page.canChange && button('Evict', () => page.act(() => evict(entry, peer)), 'danger'),
  ], 'actions'],
], page.query.q ? 'No peer matches.' : 'No peer has joined.');

export async function content(page) {
  const route = path`contents/${page.id}`;
  const [detail, members, held] = await Promise.all([
    get(route), get(`${route}/peers`, { ...paging(page), limit: PEERS_PER_PAGE }), get(`${route}/reservations`)]);
  const entry = detail.content;
  const torrent = entry.closed ? url(`${route}/torrent`) : `${server}/${path`ixs/${entry.content_id}/torrent`}`;
  return [
    h('h1', null, entry.title, ' ', kinds(entry)),
    figures(
      ['Size', size(entry), `${count(entry.fragments)} fragments`],
      ['Seeds', count(entry.seeds), `${count(entry.leeches)} downloading`],
      ['Completed downloads', count(detail.downloads), 'since it was published'],
      ['Delivered', bytes(detail.downloaded), 'as peers report it']),
    section('Get it',
      entry.info_hash && command(`./skep fetch ${entry.content_id} --server ${server}`),
      h('p', { class: 'row' },
        entry.info_hash ? h('a', { class: 'button', href: torrent, download: true }, 'Torrent') : 'This entry has no torrent.',
        page.canChange && button('Unpublish', () => page.act(() => unpublish(entry)), 'danger'))),
    section('Progress by site', siteProgress(page, detail.sites)),
    detail.availability.length > 0 && section('Fragment availability', availability(detail.availability),
      note(`Known copies from the first fragment to the last: ${count(Math.min(...detail.availability))} of the rarest. `,
        'Red has none. A stock BitTorrent client counts only once it is complete.')),
    section('On edges',
      page.canChange && form(({ site }) => page.act(() => preheat(entry, site)),
        field('Site, or all', { name: 'site', value: 'all', required: true }), h('button', null, 'Preheat')),
      reservationTable(page, held.reservations, ['Site', (each) => link(path`edges/${each.resource_id}`, each.site ?? 'In no site')])),
    section('Peers', search(page, 'Id, address or site'), peerTable(page, entry, members.peers), pager(page, members.next)),
  ];
}
