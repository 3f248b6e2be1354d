import { get, path, url } from '../api.js';
import { throughputChart } from '../chart.js';
import { h } from '../dom.js';
import { bytes, count, percent } from '../format.js';
import { command, figures, link, note, section } from '../widgets.js';

const SPANS = { 60: 'Hour', 1440: 'Day', 10080: 'Week', 43200: '30 days' };
const MOST_CONCERNS = 10;

export const daysCovered = (traffic) => (traffic.days === 1 ? 'today (UTC)' : `in ${traffic.days} days`);

function attention(concerns) {
  const target = (concern) =>
    concern.resource_id ? path`edges/${concern.resource_id}` : concern.content_id ? path`content/${concern.content_id}` : 'sites';
  return h('section', { class: 'attention', 'data-key': 'attention' }, h('h2', null, 'Needs attention'),
    h('ul', null, concerns.slice(0, MOST_CONCERNS).map((concern) => h('li', null, link(target(concern), concern.text)))),
    concerns.length > MOST_CONCERNS && note(`And ${count(concerns.length - MOST_CONCERNS)} more.`));
}

const firstSteps = () => section('Nothing is published yet',
  'Publish a file or a folder:', command('./skep publish FILE'),
  'Then ', link('sites', 'upload your sites'), ', so that each branch takes in one copy.');

export async function overview(page) {
  const minutes = Object.hasOwn(SPANS, page.query.minutes) ? page.query.minutes : '60';
  const [now, traffic] = await Promise.all([get('insight/overview'), get('insight/traffic', { minutes })]);
  const served = (source) => bytes(traffic.steps.reduce((sum, step) => sum + step[source], 0));
  const span = `reported, last ${SPANS[minutes].toLowerCase()}`;
  const all = traffic.inside + traffic.entered + traffic.unsited;
  return [
    h('h1', null, 'Overview'),
    now.attention.length > 0 && attention(now.attention),
    now.contents + now.overlays + now.hybrid_overlays === 0 && firstSteps(),
    figures(
      ['Peers', count(now.seeds + now.leeches), `${count(now.seeds)} complete`],
      ['Overlays', count(now.overlays), `and ${count(now.hybrid_overlays)} hybrid`],
      ['Edges', count(now.edges), 'in service'],
      ['Served by peers', served('from_peers'), span],
      ['Served by edges', served('from_edges'), span],
      ['Kept inside sites', percent(traffic.inside, traffic.inside + traffic.entered),
        `${bytes(traffic.inside)} ${daysCovered(traffic)}, ${traffic.measured === all && all ? 'measured' : 'estimated'}`]),
    section('Throughput',
      h('p', { class: 'row' }, Object.entries(SPANS).map(([value, label]) =>
        h('a', { href: page.href({ minutes: value }), 'aria-current': value === minutes && 'true' }, label))),
      throughputChart(traffic),
      note('Amounts are measured by the peers, and shown at the time of their reports. Where the bytes came from is measured ',
        `only for peers that name their senders: ${percent(traffic.measured, all)} of the bytes ${daysCovered(traffic)}. `,
        'Stock BitTorrent clients do not, so for them it is estimated: a site’s way out fetched from outside, the others from inside.')),
    section('Usage', h('p', { class: 'row' },
      h('a', { class: 'button', href: url('usage/sites.csv'), download: true }, 'By day and site, as CSV'),
      h('a', { class: 'button', href: url('usage/contents.csv'), download: true }, 'By content, as CSV'))),
  ];
}
