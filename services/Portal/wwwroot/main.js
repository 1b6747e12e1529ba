import { attempt, warn } from './actions.js';
import { call, floatPath, keepToken } from './api.js';
import { onSubmit } from './dom.js';
import { listenForKeys } from './keys.js';
import { showCheck } from './pages/check.js';
import { showFloat } from './pages/float.js';
import { showModels } from './pages/models.js';
import { showOverview } from './pages/overview.js';
import { showProfile } from './pages/profile.js';
import { showQueue } from './pages/queue.js';
import { navigate, startRouter } from './router.js';

const find = /** @type {HTMLFormElement} */ (document.getElementById('find'));
const account = /** @type {HTMLButtonElement} */ (document.getElementById('account'));
const signIn = /** @type {HTMLDialogElement} */ (document.getElementById('sign-in'));
const token = /** @type {HTMLInputElement} */ (signIn.querySelector('input'));

async function showAccount() {
  /** @type {Session} */
  const session = await call('/session');
  account.hidden = !session.needs_token;
  account.textContent = session.reviewer ?? 'Sign in';
  return session;
}

account.onclick = () => {
  signIn.returnValue = '';
  signIn.showModal();
};
signIn.onclose = () => attempt(async () => {
  if (signIn.returnValue === 'save') {
    const given = token.value.trim();
    token.value = '';
    keepToken(given);
    if (!(await showAccount()).reviewer && given) {
      throw new Error('That access token is not valid.');
    }
  }
});
onSubmit(find, () => navigate(floatPath(String(new FormData(find).get('wmo')).trim())));

showAccount().catch((error) => warn(error.message));
startRouter({ '': showOverview, queue: showQueue, profiles: showProfile, floats: showFloat, models: showModels, check: showCheck });
listenForKeys();
