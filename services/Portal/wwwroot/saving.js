// Changes to the store, and what the user is told when one is refused or its answer is lost.
import { messageOf, pause, send, statusOf } from './api.js';
import { show } from './router.js';

const conflict = 409;
const firstServerError = 500;

/** The last review whose fate is unknown. @type {{ request: string, id: string } | undefined} */
let unanswered;

/** A proxy answers with a server error when it loses the portal. @param {unknown} error */
const isLost = (error) => (statusOf(error) ?? firstServerError) >= firstServerError;

/** Browsers keep crypto.randomUUID from pages that come by plain HTTP. */
function newId() {
  const digits = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** @param {Parameters<typeof send>} request */
async function sendTwiceIfLost(...request) {
  try {
    await send(...request);
  } catch (error) {
    if (!isLost(error)) {
      throw error;
    }

    await pause();
    await send(...request);
  }
}

/**
 * Makes a change that is safe to repeat, and shows the page afresh. So does a refusal for a stale page, to show what has changed.
 * @param {Parameters<typeof send>} request
 * @param {() => void} [onSaved] Runs before the page is shown.
 */
export async function change(request, onSaved) {
  try {
    await sendTwiceIfLost(...request);
  } catch (error) {
    if (isLost(error)) {
      throw new Error(`${messageOf(error)} Your change may have been saved. It is safe to try again: nothing is saved twice.`);
    }

    if (statusOf(error) === conflict) {
      await show();
    }

    throw error;
  }

  onSaved?.();
  try {
    await show();
  } catch (error) {
    throw new Error(`Your change was saved, but the page cannot be shown afresh. ${messageOf(error)}`);
  }
}

/**
 * Saves a review. The same review gets the same id until it is answered, which tells the server that it is a repeat.
 * @param {string} path @param {object} review @param {() => void} onSaved
 */
export function saveReview(path, review, onSaved) {
  const request = JSON.stringify([path, review]);
  if (unanswered?.request !== request) {
    unanswered = { request, id: newId() };
  }

  return change([path, 'POST', { ...review, id: unanswered.id }], () => {
    unanswered = undefined;
    onSaved();
  });
}

/** @param {string} path The review's. @param {string} revision That of the page on which the user saw it. */
export const undoReview = (path, revision) => change([`${path}?${new URLSearchParams({ revision })}`, 'DELETE']);
