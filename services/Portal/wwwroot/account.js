import { attempt, warn } from './actions.js';
import { call, keepToken } from './api.js';

const user = /** @type {HTMLElement} */ (document.getElementById('user'));
const account = /** @type {HTMLButtonElement} */ (document.getElementById('account'));
const signOut = /** @type {HTMLButtonElement} */ (document.getElementById('sign-out'));
const signIn = /** @type {HTMLDialogElement} */ (document.getElementById('sign-in'));
const token = /** @type {HTMLInputElement} */ (signIn.querySelector('input'));

/** @type {Promise<string | null>} */
let reviewer = Promise.resolve(null);

/** The name that this tab's reviews would bear; null if nobody has signed in. */
export const currentReviewer = () => reviewer;

async function showAccount() {
  /** @type {Session} */
  const session = await call('/session');
  user.hidden = !session.needs_token;
  account.textContent = session.reviewer ?? 'Sign in';
  signOut.hidden = session.reviewer === null;
  return session.reviewer;
}

/** @param {string} given Empty to sign out. */
async function useToken(given) {
  keepToken(given);
  const name = await showAccount();
  reviewer = Promise.resolve(name);
  if (given && name === null) {
    throw new Error('That access token is not valid.');
  }
}

export function startAccount() {
  account.onclick = () => {
    signIn.returnValue = '';
    signIn.showModal();
  };
  signIn.onclose = () => {
    const given = token.value.trim();
    token.value = '';
    if (signIn.returnValue === 'save') {
      attempt(() => useToken(given));
    }
  };
  signOut.onclick = () => attempt(() => useToken(''));
  reviewer = showAccount().catch((error) => {
    warn(error.message);
    return null;
  });
}
