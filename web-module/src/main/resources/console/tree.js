import './lib/d3.js';
import { svg } from './dom.js';

const ROW = 26;
const COLUMN = 150;
const MARGIN = 16;
const MOST_LABELLED = 150;

/** A hybrid overlay from left to right, each partition under its oldest peer. */
export function treePicture({ peers, loops }) {
  const labelled = peers.length <= MOST_LABELLED;
  // One unseen root above the partitions lets a single layout place them all.
  const ids = new Map(peers.map((peer, index) => [peer['peer-id'], `p${index}`]));
  const root = d3.stratify()
    .id((peer) => ids.get(peer['peer-id']) ?? 'root')
    .parentId((peer) => peer['peer-id'] && (ids.get(peer.parent) ?? 'root'))([{}, ...peers]);
  const column = labelled ? COLUMN : COLUMN / 3;
  d3.tree().nodeSize([labelled ? ROW : ROW / 8, column])(root);

  const nodes = root.descendants().slice(1);
  const [top, bottom] = d3.extent(nodes, (node) => node.x);
  const x = (node) => node.y - column + MARGIN;
  const y = (node) => node.x - top + MARGIN;
  const byId = new Map(nodes.map((node) => [node.data['peer-id'], node]));
  const line = (from, to, kind) => svg('line', { class: kind, x1: x(from), y1: y(from), x2: x(to), y2: y(to) });
  const name = (peer) => peer['display-name'] || peer['peer-id'].split(';')[0];

  return svg('svg', {
    class: 'tree', role: 'img', 'aria-label': `The tree of ${peers.length} peers`,
    width: d3.max(nodes, x) + column, height: bottom - top + 2 * MARGIN,
  },
    nodes.filter((node) => node.depth > 1).map((node) => line(node.parent, node)),
    loops.map((loop) => line(byId.get(loop.from), byId.get(loop.to), 'loop')),
    nodes.map((node) => svg('g', { class: node.data.partition > 0 && 'apart', transform: `translate(${x(node)} ${y(node)})` },
      svg('title', null, `${node.data['peer-id']}, ticket ${node.data['ticket-id']}, ${node.data.site ?? 'no site'}`),
      svg('circle', { r: labelled ? 6 : 2.5 }),
      labelled && svg('text', { x: 10, y: 4 }, [...name(node.data)].slice(0, 20).join('')))));
}
