import { h } from './dom.js';
import { bytes } from './format.js';
import uPlot from './lib/uplot.js';

const HEIGHT = 240;
const colour = (name) => () => getComputedStyle(document.documentElement).getPropertyValue(name);
const rate = (plot, value) => (value == null ? '–' : `${bytes(value)}/s`);

function create(element, data) {
  const axis = { stroke: colour('--faint'), grid: { stroke: colour('--line'), width: 1 }, ticks: { show: false } };
  const line = (label, name) => ({ label, stroke: colour(name), width: 2, value: rate, points: { show: false } });
  const plot = new uPlot({
    width: element.clientWidth,
    height: HEIGHT,
    cursor: { drag: { x: false } },
    scales: { y: { range: (self, least, most) => [0, Math.max(1024, most * 1.1)] } },
    series: [{}, line('Served by peers', '--honey'), line('Served by edges', '--edge')],
    axes: [axis, { ...axis, size: 84, values: (self, ticks) => ticks.map((tick) => rate(self, tick)) }],
  }, data, element);
  new ResizeObserver(() => requestAnimationFrame(() => plot.setSize({ width: element.clientWidth, height: HEIGHT })))
    .observe(element);
  return plot;
}

/** Bytes a second, served by peers and by edges. */
export function throughputChart({ steps, step_seconds: seconds }) {
  const data = [
    steps.map((step) => Date.parse(step.start) / 1000),
    steps.map((step) => step.from_peers / seconds),
    steps.map((step) => step.from_edges / seconds),
  ];
  const ondraw = (element) => {
    if (element.plot) element.plot.setData(data);
    else element.plot = create(element, data);
  };
  return h('div', { 'data-drawn': true, role: 'img', 'aria-label': 'Throughput over time', ondraw });
}
