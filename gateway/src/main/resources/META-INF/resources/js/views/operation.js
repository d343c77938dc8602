import { BLUE, GREEN, INK, ORANGE, PINK, RED, SKY, across, chart, upward } from '../charts.js';
import { card, table } from '../dom.js';
import { fixed, money, percent, words } from '../format.js';

/** @import {Valuation} from '../types.js' */

/**
 * The power of a mean year, in MWh. Whatever the electrolyser and the battery take beyond the plant's own is imported.
 * A result does not say which source feeds which of the two, so where there are both, the sources meet on the site.
 * @param {Valuation} run
 */
function flowsOf({ operation: { generators = [], battery }, years }) {
  const consumed = years.reduce((sum, year) => sum + year.electrolyser_mwh, 0) / years.length;
  const charged = battery?.charged_mwh_per_year ?? 0;
  const direct = consumed - (battery?.electrolyser_mwh_per_year ?? 0);
  const taker = charged > 0 && consumed > 0 ? 'On site' : charged > 0 ? 'Battery' : 'Electrolyser';
  /** @type {[from: string, to: string, mwh: number][]} */
  const flows = generators.flatMap((one) => {
    const from = one.name[0].toUpperCase() + one.name.slice(1);
    return [
      [from, 'Exported', one.exported_mwh_per_year],
      [from, taker, one.electrolyser_mwh_per_year + (one.battery_mwh_per_year ?? 0)],
      [from, 'Spilled', one.spilled_mwh_per_year],
    ];
  });
  flows.push([
    'Imported',
    taker,
    flows.reduce((rest, [, to, mwh]) => rest - (to === taker ? mwh : 0), direct + charged),
  ]);
  if (taker === 'On site') flows.push([taker, 'Electrolyser', direct], [taker, 'Battery', charged]);
  if (battery) {
    const { exported_mwh_per_year: sold, electrolyser_mwh_per_year: used } = battery;
    flows.push(
      ['Battery', 'Exported', sold],
      ['Battery', 'Electrolyser', used],
      ['Battery', 'Lost', charged - sold - used],
    );
  }
  const largest = Math.max(...flows.map(([, , mwh]) => mwh));
  return flows.filter(([, , mwh]) => mwh > 1e-5 * largest);
}

/** Release 1.0.0 did not say where each generator's power goes. @param {Valuation} run */
export function energyFlows(run) {
  const flows = run.operation.generators ? flowsOf(run) : [];
  const colors = {
    Wind: SKY,
    Solar: ORANGE,
    Imported: GREEN,
    'On site': SKY,
    Battery: RED,
    Electrolyser: BLUE,
    Exported: GREEN,
    Spilled: PINK,
    Lost: INK,
  };
  /** @param {string} name @param {0 | 1} side */
  const total = (name, side) => flows.reduce((sum, flow) => sum + (flow[side] === name ? flow[2] : 0), 0);
  const data = Object.entries(colors)
    .filter(([name]) => total(name, 0) + total(name, 1) > 0)
    .map(([name, color]) => ({
      name,
      itemStyle: { color },
      label: {
        lineHeight: 14,
        position: total(name, 1) ? 'right' : 'left',
        formatter: `${name}\n${money(Math.max(total(name, 0), total(name, 1)))}`,
      },
    }));
  const fuelCell = run.years.some((year) => year.fuel_cell_mwh) ? " The fuel cells' power is not shown." : '';
  return (
    flows.length > 0 &&
    card(
      "A year's energy",
      `In MWh, as a mean over the years and the paths.${fuelCell}`,
      chart(flows.map(([from, to, mwh]) => `${from} to ${to}: ${fixed(mwh, 0)} MWh`).join('; '), {
        legend: { show: false },
        tooltip: { show: false },
        series: [
          {
            type: 'sankey',
            left: 58,
            right: 76,
            top: 16,
            bottom: 16,
            nodeWidth: 12,
            nodeGap: 26,
            draggable: false,
            lineStyle: { color: 'source', opacity: 0.35 },
            data,
            links: flows.map(([source, target, value]) => ({ source, target, value })),
          },
        ],
      }),
    )
  );
}

/** @param {Valuation} run */
export function contract({ operation: { contract: met }, years, currency, paths }) {
  if (!met) return null;
  const term = years.filter((year) => (year.contract_kg ?? 0) + (year.shortfall_kg ?? 0) > 0);
  const worst = paths > 1 ? `, and at least ${percent(met.share_met_percentiles['10'])} on nine paths in ten` : '';
  const note = `${percent(met.mean_share_met)} of it is delivered${worst}. The shortfall costs ${money(met.shortfall_cost_per_year)} ${currency} a year.`;
  /** @param {string} name @param {(number | undefined)[]} kg */
  const bar = (name, kg) => ({ type: 'bar', name, stack: 'contract', data: kg.map((one) => (one ?? 0) / 1000) });
  return card(
    'How well is the contract met?',
    note,
    chart(note, {
      xAxis: across('Year', { data: term.map((year) => year.year) }),
      yAxis: upward('Hydrogen, tonnes'),
      series: [
        bar(
          'Delivered',
          term.map((year) => year.contract_kg),
        ),
        bar(
          'Short',
          term.map((year) => year.shortfall_kg),
        ),
      ],
    }),
  );
}

/** A single wind farm of the project's own needs no table. @param {Valuation} run */
export function generators({ operation: { generators: list = [], battery }, currency }) {
  const rows = [...list, ...(battery ? [{ ...battery, name: 'battery', purchased: false }] : [])];
  return (
    rows.some((one) => one.name !== 'wind' || one.purchased) &&
    card(
      'What exports earn',
      `The capture price is what an exported MWh earns, in ${currency}.`,
      table(
        ['From', 'MWh a year', 'Capture price'],
        rows.map((one) => [
          one.name + (one.purchased ? ', purchased' : ''),
          fixed(one.exported_mwh_per_year, 0),
          fixed(one.capture_price_per_mwh),
        ]),
        'wrapped',
      ),
    )
  );
}

/** @param {Valuation} run */
export function sales({ operation, currency }) {
  return (
    operation.chains.length > 0 &&
    card(
      'What is sold in a year',
      `The storage is run with ${operation.foresight_hours ? `${operation.foresight_hours} hours of` : 'perfect'} foresight.`,
      table(
        ['Market', 'Volume', currency],
        operation.markets
          .filter((market) => market.volume_per_year || market.revenue_per_year)
          .map((market) => [
            words(market.name),
            `${fixed(market.volume_per_year, 0)} ${market.unit}`,
            money(market.revenue_per_year),
          ]),
      ),
    )
  );
}
