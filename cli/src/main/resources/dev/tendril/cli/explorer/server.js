// Requests to the server.
import {$} from './dom.js';

/**
 * Returns a function that asks the server. Its answer is null if the request failed, which the page
 * then reports, or if the same function has been called again since.
 */
export function channel() {
  let latest = 0;
  return async (route, options) => {
    const turn = ++latest;
    try {
      const response = await fetch(`explorer/${route}`, options);
      if (!response.ok) throw new Error(await response.text());
      const answer = await response.json();
      return turn === latest ? answer : null;
    } catch (failure) {
      if (turn === latest) {
        $('error').textContent = failure instanceof TypeError ? 'The server does not answer.' : failure.message;
      }
      return null;
    }
  };
}
