import { grouped } from './format.js';
import { valueAt } from './tree.js';

/** The plant as a drawing: power meets on the upper line, and hydrogen on the lower. */

/** @typedef {[name: string, size: string]} Box */

const [WIDTH, BOX_WIDTH, BOX_HEIGHT, ROW] = [372, 116, 42, 76];

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/** @param {unknown} project @returns {Box[][]} */
function rowsOf(project) {
  /** @param {string} key */
  const at = (key) => valueAt(project, key.split('.'));
  /** @param {unknown} value @param {string} unit */
  const size = (value, unit) => (typeof value === 'number' ? `${grouped(value)} ${unit}` : `? ${unit}`);
  /** @param {unknown} present @param {string} name @param {string} detail @returns {Box[]} */
  const box = (present, name, detail) => (present ? [[name, detail]] : []);
  /** All generators of one kind share a box. @param {string} kind @param {string} name */
  const generators = (kind, name) => {
    const all = [at(kind), ...[at('generators')].flat().filter((one) => valueAt(one, ['kind']) === kind)].filter(
      Boolean,
    );
    const sizes = all.map((one) => valueAt(one, ['capacity_mw']));
    const bought = all.every((one) => valueAt(one, ['purchase_price_per_mwh']) != null);
    return box(
      all.length,
      name + (all.length > 1 ? `, ${all.length} sites` : bought ? ', bought' : ''),
      size(sizes.every((mw) => typeof mw === 'number') ? sizes.reduce((sum, mw) => sum + mw, 0) : undefined, 'MW'),
    );
  };
  const tanks = [at('storage') ?? []].flat().map((chain) => Number(valueAt(chain, ['tank', 'capacity_mwh'])) || 0);
  const [exports, imports] = [at('grid.export_limit_mw'), at('grid.import_limit_mw')];
  const out = typeof exports === 'number' ? grouped(exports) : exports == null ? 'any' : '?';
  return [
    [
      ...generators('wind', 'Wind'),
      ...generators('solar', 'Solar'),
      ...box(
        at('battery'),
        'Battery',
        `${size(at('battery.power_mw'), 'MW')}, ${size(at('battery.capacity_mwh'), 'MWh')}`,
      ),
    ],
    [
      ['Grid', imports ? `${out} out, ${size(imports, 'MW')} in` : `${out} MW out`],
      ...box(at('electrolyser'), 'Electrolyser', size(at('electrolyser.capacity_mw'), 'MW')),
      ...box(at('power_contract'), 'Power contract', 'on exports'),
    ],
    at('electrolyser')
      ? [
          ...box(
            tanks.length,
            tanks.length > 1 ? `${tanks.length} tanks` : 'Tank',
            size(
              tanks.reduce((sum, mwh) => sum + mwh, 0),
              'MWh',
            ),
          ),
          ...box(at('hydrogen'), 'Spot sales', at('hydrogen.matching') ? 'with matching' : 'as it is made'),
          ...box(at('hydrogen.contract'), 'Firm contract', size(at('hydrogen.contract.kg_per_hour'), 'kg an hour')),
        ]
      : [],
  ];
}

/** @param {unknown} project */
export function diagram(project) {
  const rows = rowsOf(project);
  /** @param {number} row @param {number} place */
  const middle = (row, place) => WIDTH / 2 + (place - (rows[row].length - 1) / 2) * (WIDTH / 3);
  /**
   * A line between two rows, with a stub to some of their boxes.
   * @param {number} row
   * @param {number[]} above
   * @param {string} kind
   */
  function bus(row, above, kind) {
    const below = rows[row + 1].map((_, place) => middle(row + 1, place));
    const [y, half] = [row * ROW + (ROW + BOX_HEIGHT) / 2 + 1, (ROW - BOX_HEIGHT) / 2];
    const stubs = [...above.map((x) => `M${x} ${y}v${-half}`), ...below.map((x) => `M${x} ${y}v${half}`)];
    return svg('path', {
      class: kind,
      d: `M${Math.min(...above, ...below)} ${y}H${Math.max(...above, ...below)}${stubs.join('')}`,
    });
  }
  const boxes = rows.flatMap((row, r) =>
    row.flatMap(([name, size], place) => [
      svg('rect', {
        x: middle(r, place) - BOX_WIDTH / 2,
        y: r * ROW + 1,
        width: BOX_WIDTH,
        height: BOX_HEIGHT,
        rx: 6,
        class: r === 2 ? 'hydrogen' : 'power',
      }),
      svg('text', { x: middle(r, place), y: r * ROW + 19, class: 'name' }, name),
      svg('text', { x: middle(r, place), y: r * ROW + 35 }, size),
    ]),
  );
  const [top, bottom] = [rows[0].length ? 0 : ROW, (rows[2].length ? 2 : 1) * ROW + BOX_HEIGHT + 2];
  return svg(
    'svg',
    {
      class: 'diagram',
      viewBox: `0 ${top} ${WIDTH} ${bottom - top}`,
      role: 'img',
      'aria-label': `The plant: ${rows
        .flat()
        .map((box) => box.join(' '))
        .join('; ')}`,
    },
    ...(rows[0].length
      ? [
          bus(
            0,
            rows[0].map((_, place) => middle(0, place)),
            'power',
          ),
        ]
      : []),
    ...(rows[2].length ? [bus(1, [middle(1, 1)], 'hydrogen')] : []),
    ...boxes,
  );
}
