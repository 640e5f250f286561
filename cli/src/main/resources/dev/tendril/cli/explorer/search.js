// The search box and its list of matches.
import {$, asId, element, link} from './dom.js';
import {channel} from './server.js';

const PAUSE_MILLISECONDS = 200;
const ask = channel();

/** Makes the box work. `open` is called with the id of the node that the user picks. */
export function startSearch(open) {
  let typing;
  $('search').oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(search, PAUSE_MILLISECONDS, open);
  };
  $('search').onkeydown = async event => {
    if (event.key !== 'Enter') return;
    clearTimeout(typing);
    if (await search(open)) $('matches').querySelector('button')?.click();
  };
}

/** Lists the matches, and returns whether they are those of the text that is in the box now. */
async function search(open) {
  const typed = $('search').value.trim();
  const found = typed ? await ask(`search?text=${encodeURIComponent(typed)}`) : {nodes: []};
  if (!found || typed !== $('search').value.trim()) return false;
  $('matches').replaceChildren(...found.nodes.map(({id, caption, text, labels, match}) => {
    const hint = [...new Set([match, labels[0], asId(text)])].filter(part => part && part !== caption).join(' · ');
    return element('li', {}, link(caption, () => open(id)), element('small', {className: 'clipped', title: hint}, hint));
  }));
  if (typed && !found.nodes.length) $('matches').append(element('li', {className: 'hint'}, 'Nothing matches.'));
  return true;
}
