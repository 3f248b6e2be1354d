const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

export const count = (number) => number.toLocaleString();

export function bytes(amount) {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, amount)) / 10));
  const scaled = amount / 1024 ** power;
  return `${scaled.toLocaleString(undefined, { maximumFractionDigits: scaled < 100 && power ? 1 : 0 })} ${UNITS[power]}`;
}

export const mebibytes = (amount) => bytes(amount * 2 ** 20);

export const percent = (part, whole) => (whole ? `${Math.round((100 * part) / whole)}%` : '–');

export const time = (instant) => new Date(instant).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export const words = (constant) => constant.toLowerCase().replaceAll('_', ' ');

/** A BitTorrent client's id is 40 digits; its start names the client, and its end tells it apart. */
export function peerName(id) {
  if (!/^[0-9a-f]{40}$/.test(id)) return id;
  const start = String.fromCharCode(...id.slice(0, 16).match(/../g).map((pair) => parseInt(pair, 16)));
  return `${/^[ -~]+$/.test(start) ? start : id.slice(0, 8)}…${id.slice(-6)}`;
}
