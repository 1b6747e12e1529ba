const tokenKey = 'argoqc-token';
const patienceMilliseconds = 60_000;
const mostTries = 10;

/** @param {string} token Empty to sign out. */
export function keepToken(token) {
  sessionStorage.setItem(tokenKey, token);
}

/**
 * Calls the API. A refusal is thrown as an error with the server's own words.
 * @param {string} path
 * @param {string} [method]
 * @param {Blob | object} [body]
 */
export async function send(path, method = 'GET', body = undefined) {
  const headers = new Headers({ 'Content-Type': body instanceof Blob ? 'application/octet-stream' : 'application/json' });
  const token = sessionStorage.getItem(tokenKey);
  if (token) {
    headers.set('Authorization', `Bearer ${token.replace(/[^!-~]/g, '?')}`);
  }

  const content = body instanceof Blob ? body : body && JSON.stringify(body);

  // An upload takes as long as its size and the line make it.
  const deadline = () => (body instanceof Blob ? null : AbortSignal.timeout(patienceMilliseconds));
  const request = () => fetch(`/api${path}`, { method, headers, body: content, signal: deadline() })
    .catch(() => Promise.reject(new Error('The portal does not answer.')));
  let response = await request();
  for (let tries = 1; response.status === 429 && tries < mostTries; tries++) {
    await new Promise((resolve) => { setTimeout(resolve, 1000); });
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

/**
 * Saves a review, and shows the result. If it is refused because the page was stale, the page shows what has changed.
 * @param {string} path @param {{ revision: string }} review @param {() => Promise<void>} reload
 */
export async function sendReview(path, review, reload) {
  try {
    await send(path, 'POST', review);
  } catch (error) {
    if (error instanceof Error && error.cause === 409) {
      await reload();
    }

    throw error;
  }

  await reload();
}

/** @param {ProfileRow} row */
export const profileName = (row) => `${encodeURIComponent(row.platform)}/${row.cycle}/${row.direction}/${row.profile}`;

/** @param {string} platform */
export const floatPath = (platform) => `/floats/${encodeURIComponent(platform)}`;
