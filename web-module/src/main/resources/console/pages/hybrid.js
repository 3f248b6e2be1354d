import { get, path } from '../api.js';
import { h } from '../dom.js';
import { count, time } from '../format.js';
import { figures, link, note, pager, paging, search, section, table, tag } from '../widgets.js';

export async function hybrids(page) {
  const list = await get('hybrid-overlays', paging(page));
  return [
    h('h1', null, 'Hybrid overlays'),
    section('', search(page, 'Title'),
      table(list.overlays, (each) => each['overlay-id'], [
        ['Title', (each) => [link(path`hybrid/${each['overlay-id']}`, each.title), ' ', each.closed && tag('closed')]],
        ['Owner', (each) => each['owner-id']],
        ['Shape', (each) => each['sub-type']],
        ['Ends', (each) => time(each.ends)],
        ['Peers', (each) => count(each.peers), 'number'],
      ], page.query.q ? 'No title matches.' : 'There are none. A Q.4103 client creates one at /homs.'),
      pager(page, list.next)),
  ];
}

export async function hybrid(page) {
  // D3 is most of the console's code, and only this page needs it.
  const [graph, { treePicture }] = await Promise.all([get(path`hybrid-overlays/${page.id}/graph`), import('../tree.js')]);
  // A mesh is meant to have loops.
  const loopy = graph['sub-type'] === 'tree' && graph.loops.length > 0;
  return [
    h('h1', null, graph.title, ' ', graph.partitions > 1 && tag('partitioned', 'bad'), loopy && tag('has a loop', 'bad')),
    figures(
      ['Peers', count(graph.peers.length), graph['sub-type']],
      ['Depth', count(graph.depth), 'links below the root'],
      ['Partitions', count(graph.partitions), 'one is whole'],
      ['Loops', count(graph.loops.length), 'a tree has none']),
    section('Links, as the peers report them', graph.peers.length
      ? [h('div', { class: 'scroll', tabindex: 0 }, treePicture(graph)),
        note('The root is at the top left. Red peers are cut off from it, and a dashed red link closes a loop.')]
      : note('No peer has joined.')),
  ];
}
