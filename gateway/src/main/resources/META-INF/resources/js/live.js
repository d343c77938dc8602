import { Refusal, call } from './api.js';
import { fill, problem } from './dom.js';

/** @typedef {{topic: string, id?: string, market?: string, watch_id?: string | null}} Change */

/** @type {Set<(change: Change | null) => void>} */
const listeners = new Set();

/**
 * Subscribes to the result topics for good. It reads the stream itself, since EventSource cannot send a token.
 * @param {(connected: boolean) => void} report
 */
export async function subscribe(report) {
  for (;;) {
    try {
      const reader = (await call('events')).body?.pipeThrough(new TextDecoderStream()).getReader();
      report(true);
      // Whatever happened while the stream was down is fetched.
      listeners.forEach((listener) => listener(null));
      let unread = '';
      for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
        const events = (unread + part.value).split('\n\n');
        unread = events.pop() ?? '';
        events
          .flatMap((event) => [...event.matchAll(/^event: (.*)\ndata: ([^\n]*)/g)])
          .forEach(([, topic, data]) => listeners.forEach((listener) => listener({ ...JSON.parse(data), topic })));
      }
    } catch {
      // The header says so, and the loop tries again.
    }
    report(false);
    await new Promise((resume) => setTimeout(resume, 1500));
  }
}

/**
 * Keeps an element current: it loads at once, on each change that concerns it and now and then, and draws when what it
 * loaded differs.
 *
 * @template T
 * @param {HTMLElement} element
 * @param {AbortSignal} signal
 * @param {() => Promise<T>} load
 * @param {(change: Change) => boolean} concerns
 * @param {(data: T) => void} draw
 */
export function keepCurrent(element, signal, load, concerns, draw) {
  let shown = '';
  let busy = false;
  let again = false;
  async function refresh() {
    again = busy;
    if (busy) return;
    busy = true;
    try {
      const data = await load();
      const text = JSON.stringify(data);
      if (!signal.aborted && text !== shown) draw(data);
      shown = text;
    } catch (cause) {
      // What is on show stays through an outage, but not once it has been deleted.
      if (cause instanceof Refusal && cause.status === 404) shown = '';
      if (!signal.aborted && !shown) fill(element, problem('This cannot be shown', cause));
    }
    await new Promise((resume) => setTimeout(resume, 250));
    busy = false;
    if (again && !signal.aborted) refresh();
  }
  /** @param {Change | null} change */
  const listener = (change) => (!change || concerns(change)) && refresh();
  const timer = setInterval(refresh, 8000);
  listeners.add(listener);
  signal.addEventListener('abort', () => {
    listeners.delete(listener);
    clearInterval(timer);
  });
  refresh();
  return refresh;
}
