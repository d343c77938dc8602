import { credentials, isSignedIn, signOut } from './sign-in.js';

/** An answer that is a problem document. */
export class Refusal extends Error {
  /** @param {number} status @param {string} detail @param {import('./types.js').Problem[]} problems */
  constructor(status, detail, problems) {
    super(detail);
    this.status = status;
    this.problems = problems;
  }
}

/** @param {string} path under /api/v1 @param {RequestInit} [request] */
export async function call(path, request = {}) {
  const response = await fetch(`api/v1/${path}`, {
    ...request,
    headers: { ...request.headers, ...(await credentials()) },
  }).catch(() => {
    throw new Error('Windfall is not reachable.');
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  if (response.status === 401 && isSignedIn()) signOut(problem.detail);
  throw new Refusal(
    response.status,
    problem.detail ?? `Windfall answered with the status ${response.status}.`,
    problem.errors ?? [],
  );
}

/** @template T @param {string} path @param {RequestInit} [request] @returns {Promise<T>} */
export const json = async (path, request) => (await call(path, request)).json();

/** @returns {Promise<import('./types.js').Page<import('./types.js').Market>>} */
export const storedMarkets = () => json('markets?limit=500');

/** Submits a project or option file, shows its run, and gives its id. @param {string} route @param {string} text */
export async function submit(route, text) {
  /** @type {{id: string}} */
  const run = await json(route, { method: 'POST', body: text, headers: { 'Content-Type': 'application/yaml' } });
  location.hash = `#/${route}/${run.id}`;
  return run.id;
}

/** A plain link would not carry the token. @param {string} path @param {string} name */
export const download = async (path, name) => save(await (await call(path)).blob(), name);

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
