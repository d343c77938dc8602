import { h } from './dom.js';
import { tick } from './format.js';

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
export const [BLUE, ORANGE, GREEN, PINK, SKY, RED, INK] = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#1b2733',
];

/** @type {Map<HTMLElement, ReturnType<typeof echarts.init>>} */
const drawn = new Map();

// A chart is drawn once it has a size, and let go when it leaves the page.
/** @type {WeakMap<Element, object>} */
const pending = new WeakMap();
const sizes = new ResizeObserver((entries) =>
  entries.forEach(({ target }) => {
    const element = /** @type {HTMLElement} */ (target);
    if (!element.isConnected) {
      drawn.get(element)?.dispose();
      drawn.delete(element);
      sizes.unobserve(element);
    } else if (drawn.has(element)) {
      drawn.get(element)?.resize();
    } else {
      const instance = echarts.init(element, null, { devicePixelRatio: 2 });
      instance.setOption(pending.get(element) ?? {});
      drawn.set(element, instance);
    }
  }),
);
// The printer takes its picture before the next frame, so the chart is painted at once.
matchMedia('print').addEventListener('change', () =>
  drawn.forEach((instance) => {
    instance.resize();
    instance.getZr().flush();
  }),
);

/**
 * Tooltips are drawn on the canvas, so that no text becomes markup.
 *
 * @param {string} description for those who cannot see it
 * @param {object} option for ECharts
 * @param {number} [leastHeight] in pixels
 */
export function chart(description, option, leastHeight = 0) {
  const element = h('div', { className: 'chart', role: 'img', ariaLabel: description });
  element.style.minHeight = `${leastHeight}px`;
  pending.set(element, {
    animation: false,
    color: [BLUE, ORANGE, GREEN, PINK, SKY, RED],
    grid: { left: 12, right: 22, top: 58, bottom: 30, containLabel: true },
    legend: { top: 0, itemWidth: 20, itemHeight: 10 },
    tooltip: {
      trigger: 'axis',
      renderMode: 'richText',
      confine: true,
      valueFormatter: (/** @type {unknown} */ value) =>
        typeof value === 'number' ? tick(Number(value.toPrecision(4))) : '',
    },
    ...option,
  });
  sizes.observe(element);
  return element;
}

/**
 * A horizontal axis of numbers, or of the given categories.
 * @param {string} name with its unit
 * @param {object} [more]
 */
export const across = (name, more = {}) => ({
  type: 'value',
  name,
  nameLocation: 'middle',
  nameGap: 28,
  splitLine: { show: false },
  axisLine: { onZero: false },
  axisLabel: { hideOverlap: true, ...('data' in more ? {} : { formatter: tick }) },
  ...('data' in more ? { type: 'category' } : {}),
  ...more,
});

/**
 * A band over categories, as the series that draw it.
 * @param {string} name
 * @param {(number[] | undefined)[]} ranges each a low and a high value
 */
export function fan(name, ranges) {
  /** @param {number} side */
  const edge = (side) => ranges.flatMap((range, at) => (range ? [[at, range[side]]] : []));
  const outline = [...edge(0), ...edge(1).reverse()];
  /** @param {unknown} _ @param {{coord(point: number[]): number[]}} axes */
  const renderItem = (_, axes) => ({
    type: 'polygon',
    shape: { points: outline.map((point) => axes.coord(point)) },
    style: { fill: SKY, opacity: 0.3 },
  });
  return [
    { type: 'custom', name, color: SKY, silent: true, tooltip: { show: false }, data: outline.slice(0, 1), renderItem },
    ...[0, 1].map((side) =>
      line(
        name,
        ranges.map((range) => range?.[side]),
        { color: SKY, lineStyle: { width: 1 } },
      ),
    ),
  ];
}

/**
 * Labelled bars, the longest on top.
 * @param {string} axis
 * @param {[string, number][]} values
 * @param {(value: number) => string} show
 */
export function bars(axis, values, show) {
  const sorted = [...values].sort((a, b) => a[1] - b[1]);
  return chart(
    values.map(([name, value]) => `${name} ${show(value)}`).join(', '),
    {
      grid: { left: 12, right: 50, top: 10, bottom: 30, containLabel: true },
      legend: { show: false },
      xAxis: across(axis, { splitNumber: 3 }),
      yAxis: upward('', {
        data: sorted.map(([name]) => name.replace('.', ':\n')),
        axisLabel: { interval: 0, fontSize: 11, lineHeight: 13, width: 150, overflow: 'truncate' },
      }),
      series: [
        {
          type: 'bar',
          name: axis,
          barMaxWidth: 36,
          data: sorted.map(([, value]) => value),
          label: { show: true, position: 'right', formatter: (/** @type {{value: number}} */ bar) => show(bar.value) },
        },
      ],
    },
    50 + 32 * values.length,
  );
}

/** @param {string} name with its unit @param {object} [more] */
export const upward = (name, more = {}) => ({
  type: 'value',
  name,
  nameTextStyle: { align: 'left' },
  axisLabel: 'data' in more ? {} : { formatter: tick },
  ...('data' in more ? { type: 'category' } : {}),
  ...more,
});

/** @param {string} name @param {unknown[]} data @param {object} [more] */
export const line = (name, data, more = {}) => ({ type: 'line', name, data, symbol: 'none', ...more });

/**
 * Labelled upright lines. The first label stands to the left of its line, unless that is near the axis.
 * @param {[string, number][]} marks
 */
export const uprights = (marks) => ({
  silent: true,
  symbol: 'none',
  lineStyle: { color: INK, type: 'dashed' },
  data: marks.map(([name, at], index) => ({
    xAxis: at,
    label: {
      formatter: name,
      color: INK,
      align: index || (at >= 0 && at < marks[marks.length - 1][1] / 3) ? 'left' : 'right',
    },
  })),
});

/**
 * @param {string} description
 * @param {[string, number[]]} columns
 * @param {[string, number[]]} rows each a name and its values
 * @param {number[][]} values by row and column
 * @param {(value: number) => string} show
 * @param {object[]} [marks] further series
 */
export function heatMap(description, columns, rows, values, show, marks = []) {
  const flat = values.flat();
  const [min, max] = [Math.min(...flat), Math.max(...flat)];
  const labelled = flat.length <= 49;
  return chart(description, {
    grid: { left: 12, right: 16, top: 58, bottom: 30, containLabel: true },
    legend: { left: 0, top: 0, data: marks.length ? ['Best size'] : [] },
    xAxis: across(columns[0], { data: columns[1].map(tick) }),
    yAxis: upward(rows[0], { data: rows[1].map(tick), axisLabel: { interval: Math.ceil(rows[1].length / 11) - 1 } }),
    visualMap: {
      min,
      max: max > min ? max : min + 1,
      seriesIndex: 0,
      orient: 'horizontal',
      right: 0,
      top: 0,
      itemWidth: 12,
      itemHeight: 80,
      text: [show(max), show(min)],
      inRange: { color: ['#fff3d6', '#9fd0ee', '#2a8cc6'] },
    },
    tooltip: {
      renderMode: 'richText',
      confine: true,
      formatter: (/** @type {{value: number[]}} */ { value: [x, y] }) =>
        `${rows[0]}: ${rows[1][y]}\n${columns[0]}: ${columns[1][x]}\n${show(values[y][x])}`,
    },
    series: [
      {
        type: 'heatmap',
        progressive: 0,
        data: values.flatMap((row, y) => row.map((value, x) => [x, y, value])),
        label: {
          show: labelled,
          color: INK,
          fontSize: 11,
          formatter: (/** @type {{value: number[]}} */ cell) => show(cell.value[2]),
        },
      },
      ...marks,
    ],
  });
}
