import { call } from '../api.js';
import { BLUE, GREEN, INK, ORANGE, PINK, RED, SKY, across, chart, line, upward } from '../charts.js';
import { actions, card, fill, h, loading } from '../dom.js';

/**
 * A week of the first path's hours, which the worker makes again from the seed.
 * @param {import('../types.js').Valuation} run
 */
export function dispatchWeek(run) {
  const place = h('div', {}, loading());
  const origin = h('p', { className: 'soft' });
  const week = h('input', { type: 'number', min: '1', max: '52', value: '2' });
  const year = h('select', {}, ...run.years.map((one) => h('option', {}, String(one.year))));
  /** @type {string[][]} */
  let rows = [];

  function draw() {
    const first = 1 + 168 * (Math.max(1, Math.min(52, Math.round(Number(week.value)) || 1)) - 1);
    const hours = rows.slice(first, first + 168);
    /** @param {string} name */
    const column = (name) => hours.map((hour) => Number(hour[rows[0].indexOf(name)]));
    /** @param {string} name @param {string} key @param {string} color */
    const area = (name, key, color) =>
      line(name, column(key), {
        stack: 'power',
        color,
        areaStyle: { opacity: 0.85 },
        lineStyle: { width: 0 },
        step: 'end',
      });
    const tanks = rows[0].filter((name) => name.startsWith('tank_'));
    const made = ['Wind', 'Solar'].filter((name) => column(`${name.toLowerCase()}_mwh`).some(Boolean));
    const battery = rows[0].includes('battery_level_mwh');
    const days = across('Day', {
      data: hours.map((hour) => hour[0].slice(5).replace('T', ' ')),
      axisTick: { interval: 23 },
      axisLabel: {
        interval: 23,
        fontSize: 10,
        hideOverlap: true,
        formatter: (/** @type {string} */ time) => time.slice(0, 5),
      },
    });
    fill(
      place,
      chart('Where the power goes in each hour of a week, and its price', {
        xAxis: days,
        legend: {
          top: 0,
          itemWidth: 14,
          itemHeight: 10,
          itemGap: 8,
          data: [
            ...['Electrolyser', 'Exported', 'Spilled'].map((name) => ({ name, icon: 'rect' })),
            'Imported',
            'Price',
          ],
        },
        yAxis: [
          upward('Power, MW'),
          upward(`Price, ${run.currency} per MWh`, { nameTextStyle: { align: 'right' }, splitLine: { show: false } }),
        ],
        series: [
          area('Electrolyser', 'electrolyser_mwh', BLUE),
          area('Exported', 'exported_mwh', ORANGE),
          area('Spilled', 'spilled_mwh', PINK),
          ...(column('imported_mwh').some(Boolean)
            ? [line('Imported', column('imported_mwh'), { color: GREEN, step: 'end' })]
            : []),
          line('Price', column('price_per_mwh'), { yAxisIndex: 1, color: INK, lineStyle: { width: 1.5 } }),
        ],
      }),
      (battery || made.includes('Solar')) &&
        chart('Where the power comes from in each hour of that week', {
          xAxis: days,
          yAxis: [
            upward('Power, MW'),
            upward(battery ? 'In the battery, MWh' : '', {
              nameTextStyle: { align: 'right' },
              splitLine: { show: false },
            }),
          ],
          legend: {
            top: 0,
            itemWidth: 14,
            itemHeight: 10,
            itemGap: 8,
            data: [...made, 'Battery', 'Charging']
              .map((name) => ({ name, icon: 'rect' }))
              .concat({ name: 'Level', icon: '' }),
          },
          series: [
            ...made.map((name) => area(name, `${name.toLowerCase()}_mwh`, name === 'Wind' ? SKY : ORANGE)),
            ...(battery
              ? [
                  area('Battery', 'battery_discharged_mwh', RED),
                  line(
                    'Charging',
                    column('battery_charged_mwh').map((mwh) => -mwh),
                    { color: GREEN, areaStyle: { opacity: 0.85 }, lineStyle: { width: 0 }, step: 'end' },
                  ),
                  line('Level', column('battery_level_mwh'), { yAxisIndex: 1, color: INK, lineStyle: { width: 1.5 } }),
                ]
              : []),
          ],
        }),
      tanks.length > 0 &&
        chart("Each tank's level through the week", {
          xAxis: days,
          yAxis: upward('Hydrogen, MWh'),
          series: tanks.map((name) => line(name.slice(5, -4).replaceAll('_', ' '), column(name))),
        }),
    );
  }

  async function load() {
    try {
      const answer = await call(`valuations/${run.id}/paths/0.csv?year=${year.value}`);
      const engine = answer.headers.get('Windfall-Engine-Version');
      fill(
        origin,
        engine !== run.engine_version &&
          `These hours are made again by engine ${engine}. The figures above are engine ${run.engine_version}'s, and differ where a fault has since been corrected.`,
      );
      rows = (await answer.text()).split('\n').map((row) => row.split(','));
      draw();
    } catch (cause) {
      fill(place, h('p', { className: 'error' }, cause instanceof Error ? cause.message : ''));
    }
  }

  week.oninput = () => rows.length && draw();
  year.onchange = load;
  load();
  return card(
    'A week of operation',
    'One of the simulated paths, hour by hour.',
    actions(h('label', {}, 'Year ', year), h('label', {}, 'Week ', week)),
    origin,
    place,
  );
}
