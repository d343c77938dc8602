/**
 * OpenID Connect for a public client: the authorization code flow with PKCE. Tokens live in the tab's session storage.
 */

/**
 * @typedef {{issuer: string | null, client_id: string, scope: string, audience: string, local_login: boolean}} Settings
 */
/** @typedef {{access_token: string, refresh_token?: string, expires: number}} Tokens */

/** @type {Settings} */
const settings = await (await fetch('sign-in.json')).json();
const home = location.origin + location.pathname;

/** @type {Promise<void> | null} */
let refreshing = null;

export const isRequired = settings.issuer !== null || settings.local_login;

/** A local platform has no issuer. Its token comes in the link that the command line prints. */
export const isByLink = settings.issuer === null;

/** @returns {Tokens | null} */
const stored = () => JSON.parse(sessionStorage.getItem('tokens') ?? 'null');

export const isSignedIn = () => stored() !== null;

/** @returns {Promise<{authorization_endpoint: string, token_endpoint: string}>} */
const endpoints = async () =>
  (await fetch(`${settings.issuer?.replace(/\/$/, '')}/.well-known/openid-configuration`)).json();

/** @param {Uint8Array} bytes */
const base64url = (bytes) =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

const secret = () => base64url(crypto.getRandomValues(new Uint8Array(32)));

export async function signIn() {
  const attempt = { verifier: secret(), state: secret(), hash: location.hash };
  sessionStorage.setItem('attempt', JSON.stringify(attempt));
  const challenge = base64url(
    new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(attempt.verifier))),
  );
  const address = new URL((await endpoints()).authorization_endpoint);
  const query = {
    response_type: 'code',
    client_id: settings.client_id,
    scope: settings.scope,
    audience: settings.audience,
    redirect_uri: home,
    state: attempt.state,
    code_challenge: challenge,
    code_challenge_method: 'S256',
  };
  Object.entries(query).forEach(([name, value]) => address.searchParams.set(name, value));
  location.assign(address);
}

/** @param {string} [reason] why Windfall refused the token, which is shown after the reload */
export function signOut(reason) {
  if (reason) sessionStorage.setItem('refusal', reason);
  sessionStorage.removeItem('tokens');
  location.reload();
}

/**
 * Completes a sign-in if the issuer or a link has just sent the reader here. It throws why the last one was refused.
 */
export async function finishSignIn() {
  const refusal = sessionStorage.getItem('refusal');
  sessionStorage.removeItem('refusal');
  if (settings.local_login && location.hash.startsWith('#token=')) {
    sessionStorage.setItem(
      'tokens',
      JSON.stringify({ access_token: location.hash.slice('#token='.length), expires: 0 }),
    );
    history.replaceState(null, '', home);
    return;
  }
  if (refusal) throw new Error(refusal);
  const answer = new URLSearchParams(location.search);
  if (!answer.has('state')) return;
  /** @type {{verifier: string, state: string, hash: string} | null} */
  const attempt = JSON.parse(sessionStorage.getItem('attempt') ?? 'null');
  sessionStorage.removeItem('attempt');
  history.replaceState(null, '', home + (attempt?.hash ?? ''));
  if (!attempt || attempt.state !== answer.get('state') || !answer.has('code'))
    throw new Error(answer.get('error_description') ?? 'The sign-in did not complete.');
  await redeem({
    grant_type: 'authorization_code',
    code: answer.get('code') ?? '',
    redirect_uri: home,
    code_verifier: attempt.verifier,
  });
}

/** @param {Record<string, string>} grant */
async function redeem(grant) {
  const response = await fetch((await endpoints()).token_endpoint, {
    method: 'POST',
    body: new URLSearchParams({ ...grant, client_id: settings.client_id }),
  }).catch(() => {
    throw new Error(
      `The page may not call the issuer. Add ${location.origin} to the client's web origins, and run windfall doctor.`,
    );
  });
  if (!response.ok) throw new Error('The issuer gave no token.');
  const tokens = await response.json();
  sessionStorage.setItem(
    'tokens',
    JSON.stringify({
      refresh_token: grant.refresh_token,
      ...tokens,
      expires: Date.now() + 1000 * (tokens.expires_in ?? 300),
    }),
  );
}

/** The headers that every call needs. @returns {Promise<Record<string, string>>} */
export async function credentials() {
  const tokens = stored();
  if (tokens?.refresh_token && tokens.expires < Date.now() + 20_000) {
    refreshing ??= redeem({ grant_type: 'refresh_token', refresh_token: tokens.refresh_token })
      .catch(() => signOut())
      .finally(() => (refreshing = null));
    await refreshing;
  }
  const token = stored()?.access_token;
  return token ? { Authorization: `Bearer ${token}` } : {};
}
