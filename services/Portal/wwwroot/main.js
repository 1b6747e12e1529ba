import { startAccount } from './account.js';
import { floatPath } from './api.js';
import { ignoreSecondClicks, onSubmit } from './dom.js';
import { listenForKeys } from './keys.js';
import { showCheck } from './pages/check.js';
import { showFloat } from './pages/float.js';
import { showModels } from './pages/models.js';
import { showOverview } from './pages/overview.js';
import { showProfile } from './pages/profile.js';
import { showQueue } from './pages/queue.js';
import { navigate, startRouter } from './router.js';

const find = /** @type {HTMLFormElement} */ (document.getElementById('find'));
onSubmit(find, () => navigate(floatPath(String(new FormData(find).get('wmo')).trim())));

ignoreSecondClicks();
startAccount();
startRouter({ '': showOverview, queue: showQueue, profiles: showProfile, floats: showFloat, models: showModels, check: showCheck });
listenForKeys();
