import { Refusal, json, save, submit } from '../api.js';
import { Draft } from '../builder/draft.js';
import { editor } from '../builder/editor.js';
import { estimate } from '../builder/estimate.js';
import { form } from '../builder/form.js';
import { fileOf, keep, kept } from '../builder/kept.js';
import { marketPicker } from '../builder/market-picker.js';
import { diagram } from '../diagram.js';
import { actions, button, card, fill, h, heading, problem, warnings } from '../dom.js';
import { example } from '../examples.js';
import { schemaOf } from '../schema.js';
import { KINDS } from './start.js';

/** @import {Visit} from '../types.js' */

/** A new run: a form beside the YAML. Either changes the other, and the YAML is what is sent. @param {Visit} visit */
export async function showBuilder({ root, steps, query, signal }) {
  const route = steps[0] === 'options' ? 'options' : 'valuations';
  const address = location.hash;
  const unsent = kept(address);
  const [schema, text] = await Promise.all([schemaOf(route), unsent ?? startingFile(route, query)]);
  const draft = new Draft(text);
  const picker = route === 'valuations' && (await marketPicker(draft, unsent ? null : query.get('market')));
  if (signal.aborted) return;

  const fields = form(draft, schema);
  const [refusal, notes, plant, place] = [h('div'), h('div', { className: 'notes' }), h('div'), h('div')];
  const fault = h('span');
  const status = h(
    'div',
    { role: 'status' },
    fault,
    route === 'valuations' && estimate(draft, signal, (list) => fill(notes, folded(list))),
  );

  async function run() {
    try {
      keep(await submit(route, draft.text), draft.text);
      keep(address, null);
    } catch (cause) {
      draft.checked(cause instanceof Refusal ? cause.problems : []);
      fill(refusal, problem('This cannot be run yet', cause));
      if (draft.problems.length && !draft.faults.length) fields.goTo(draft.problems[0].path);
      else refusal.scrollIntoView({ block: 'center' });
    }
  }

  function startOver() {
    if (!confirm('Drop your changes?')) return;
    keep(address, null);
    dispatchEvent(new HashChangeEvent('hashchange'));
  }

  /** @param {import('../builder/draft.js').Change} change */
  function follow(change) {
    const [[syntax], [first, ...others]] = [draft.faults, draft.problems];
    const project = route === 'options' ? draft.tree.project : draft.tree;
    if (syntax) {
      const line = draft.text.slice(0, syntax.from).split('\n').length;
      fill(
        fault,
        h('span', { className: 'error' }, `Line ${line} is not valid YAML, so the form waits: ${syntax.message}.`),
      );
    } else if (picker && !['id', 'constant', 'model', 'history'].some((key) => draft.at(['market', key]))) {
      fill(
        fault,
        button('Pick or upload a market first', () => picker.querySelector('select')?.focus(), 'quiet wrong'),
      );
    } else {
      fill(
        fault,
        first &&
          button(
            `Mend ${first.key || 'the file'}${others.length ? ` and ${others.length} more` : ''}`,
            () => fields.goTo(first.path),
            'quiet wrong',
          ),
      );
    }
    if (change === 'checked') return;
    fill(refusal);
    fill(plant, typeof project === 'object' && card('The plant', '', diagram(project)));
  }

  const download = button('Download the file', () =>
    save(new Blob([draft.text]), `${draft.tree.name ?? 'project'}.yaml`),
  );
  fill(
    root,
    heading(route === 'options' ? 'New option' : 'New valuation'),
    unsent !== null && h('p', { className: 'soft' }, 'This is where you left off.'),
    h('div', { className: 'card bar' }, button('Run', run, 'primary'), status),
    refusal,
    notes,
    h(
      'div',
      { className: 'builder' },
      h('div', {}, picker, fields.element),
      h(
        'div',
        { className: 'beside' },
        plant,
        card(
          'The whole file',
          'Ctrl-Space completes a key.',
          place,
          actions(download, button('Start over', startOver)),
        ),
      ),
    ),
  );
  editor(place, draft, schema);
  follow('shape');
  draft.listeners.push(follow, (change) => change !== 'checked' && keep(address, draft.text));
}

/** The warnings are folded away, so that the form does not jump while they change. @param {string[]} list */
const folded = (list) =>
  list.length > 0 &&
  h('details', {}, h('summary', {}, `${list.length} warning${list.length > 1 ? 's' : ''}`), warnings(list));

/** @param {string} route @param {URLSearchParams} query */
async function startingFile(route, query) {
  if (query.has('from')) return fileOf(route, await json(`${route}/${encodeURIComponent(query.get('from') ?? '')}`));
  if (query.has('opened')) {
    const text = kept(`opened ${query.get('opened')}`);
    if (text === null) throw new Error('This file was opened in another tab. Open it again under New run.');
    return text;
  }
  if (route === 'options') return example('wait-ten-years.option');
  const [kind] = KINDS.find(([name]) => name === query.get('kind')) ?? KINDS[0];
  return (await fetch(`kinds/${kind}.yaml`)).text();
}
