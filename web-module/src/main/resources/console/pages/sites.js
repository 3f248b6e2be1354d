import { get, path, send } from '../api.js';
import { h } from '../dom.js';
import { bytes, count, peerName } from '../format.js';
import { ask, field, form, link, note, section, table, tag } from '../widgets.js';
import { daysCovered } from './overview.js';

const MOST_ROWS = 200;
const MOST_SUBNETS = 4;
const THIRTY_DAYS = 43200;

const cut = (rows) => rows.length > MOST_ROWS && note(`The first ${MOST_ROWS} of ${count(rows.length)} are shown.`);

function preview(changes) {
  const rows = [
    ...changes.removed.map((each) => [tag('removed', 'bad'), each.subnet, each.site]),
    ...changes.moved.map((each) => [tag('moved'), each.subnet, `${each.from} → ${each.to}`]),
    ...changes.added.map((each) => [tag('added', 'good'), each.subnet, each.site]),
    ...changes['regions-changed'].map((each) => [tag('region'), '', `${each.site}: ${each.from ?? 'none'} → ${each.to ?? 'none'}`]),
  ];
  return [
    h('p', null, `Afterwards there are ${count(changes.sites)} sites with ${count(changes.subnets)} subnets.`,
      changes['costs-changed'] > 0 && ` Costs that change: ${count(changes['costs-changed'])}.`),
    changes.notes.map((text) => note(text)),
    table(rows.slice(0, MOST_ROWS), (row) => row[1], [['Change', (row) => row[0]], ['Subnet', (row) => row[1]], ['Site', (row) => row[2]]],
      'No subnet changes.'),
    cut(rows),
  ];
}

async function upload(file, input) {
  // Read once, so that what is applied is what was previewed.
  const body = new Blob([await file.arrayBuffer()]);
  const changes = await send('PUT', 'sites', { body, query: { 'dry-run': 'true' } });
  if (!(await ask(`Replace the sites with ${file.name}?`, preview(changes), 'Replace'))) return '';
  await send('PUT', 'sites', { body });
  input.reset();
  return 'The sites are replaced.';
}

function subnets({ subnets: all }) {
  const rest = all.length - MOST_SUBNETS;
  return all.slice(0, MOST_SUBNETS).join(', ') + (rest > 0 ? ` and ${count(rest)} more` : '');
}

async function lookUp(address) {
  try {
    const { site } = await get('sites/lookup', { address });
    return `${address} is in ${site ?? 'no site'}.`;
  } catch (error) {
    return error.message;
  }
}

export async function sites(page) {
  const { address } = page.query;
  const [list, traffic, fetching, found] = await Promise.all([
    get('sites'), get('insight/traffic', { minutes: THIRTY_DAYS }), get('insight/ways-out'), address && lookUp(address)]);
  return [
    h('h1', null, 'Sites'),
    section('Sites and their subnets',
      page.canChange && form(({ file }, input) => page.act(() => upload(file, input)),
        field('CSV of subnet, site and region', { name: 'file', type: 'file', required: true }), h('button', null, 'Preview')),
      table(list.sites.slice(0, MOST_ROWS), (site) => site.name, [
        ['Site', (site) => site.name], ['Region', (site) => site.region ?? '–'], ['Subnets', subnets],
      ], 'There are no sites, so Skep is a plain tracker. Upload a CSV from Excel, or an export of Active Directory’s subnets.'),
      cut(list.sites)),
    section('Look up an address',
      form((fields) => page.go(fields), field('Address', { name: 'address', value: address, required: true }), h('button', null, 'Look up')),
      h('output', null, found)),
    section('Ways out', table(fetching.ways_out, (each) => each.site + each.overlay_id, [
      ['Site', (each) => [each.site, ' ', each.stalled && tag('stalled', 'bad')]],
      ['Fetching', (each) => (each.content_id ? link(path`content/${each.content_id}`, each.title) : each.overlay_id)],
      ['Through', (each) => [h('code', null, peerName(each.peer_id)), ' ', each.edge && tag('edge', 'edge')]],
      ['Address', (each) => each.address],
    ], 'No site is fetching anything from outside.')),
    section(`Traffic ${daysCovered(traffic)}`, table(traffic.flows, (flow) => [flow.from, flow.to, flow.measured], [
      ['From', (flow) => flow.from ?? 'Elsewhere'],
      ['To', (flow) => (flow.to && flow.to === flow.from ? tag('inside the site', 'good') : flow.to ?? 'Peers in no site')],
      ['Basis', (flow) => (flow.measured ? 'measured' : 'estimated')],
      ['Bytes', (flow) => bytes(flow.bytes), 'number'],
    ], 'No peer has reported any traffic.')),
  ];
}
