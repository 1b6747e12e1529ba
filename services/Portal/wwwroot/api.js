const tokenKey = 'argoqc-token';
const patienceMilliseconds = 60_000;
const mostTries = 10;
const pauseMilliseconds = 1000;

export const pause = () => new Promise((resolve) => { setTimeout(resolve, pauseMilliseconds); });

/** @param {unknown} error @returns {number | undefined} The status with which the server refused, if it did. */
export const statusOf = (error) => (error instanceof Error && typeof error.cause === 'number' ? error.cause : undefined);

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} token Empty to sign out. */
export function keepToken(token) {
  sessionStorage.setItem(tokenKey, token);
}

/**
 * Calls the API. A refusal is thrown as an error with the server's own words.
 * @param {string} path
 * @param {string} [method]
 * @param {FormData | object} [body]
 */
export async function send(path, method = 'GET', body = undefined) {
  const isUpload = body instanceof FormData;
  const headers = new Headers(isUpload ? {} : { 'Content-Type': 'application/json' });
  const token = sessionStorage.getItem(tokenKey);
  if (token) {
    headers.set('Authorization', `Bearer ${token.replace(/[^!-~]/g, '?')}`);
  }

  const content = isUpload ? body : body && JSON.stringify(body);

  // An upload takes as long as its size and the line make it.
  const deadline = () => (isUpload ? null : AbortSignal.timeout(patienceMilliseconds));
  const request = () => fetch(`/api${path}`, { method, headers, body: content, signal: deadline() })
    .catch(() => Promise.reject(new Error('The portal does not answer.')));
  let response = await request();
  for (let tries = 1; response.status === 429 && tries < mostTries; tries++) {
    await pause();
    response = await request();
  }

  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    const advice = response.status === 401 ? ' Sign in at the top of the page.' : '';
    throw new Error(`${problem.detail ?? problem.title ?? response.statusText}${advice}`, { cause: response.status });
  }

  return response;
}

/**
 * @template T
 * @param {Parameters<typeof send>} request
 * @returns {Promise<T>}
 */
export async function call(...request) {
  return (await send(...request)).json();
}

/** @param {ProfileRow} row */
export const profileName = (row) => `${encodeURIComponent(row.platform)}/${row.cycle}/${row.direction}/${row.profile}`;

/** @param {string} platform */
export const floatPath = (platform) => `/floats/${encodeURIComponent(platform)}`;
