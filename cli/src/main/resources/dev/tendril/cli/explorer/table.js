// A result as a table.
import {element} from './dom.js';

/** `open` is called with the id of a node that is clicked. */
export function table({columns, rows}, open) {
  return element('table', {},
    element('thead', {}, element('tr', {}, ...columns.map((name, i) =>
      element('th', {className: rows[0]?.[i].numeric ? 'numeric' : ''}, name)))),
    element('tbody', {}, ...rows.map(row => element('tr', {}, ...row.map(each => cell(each, row, open))))));
}

function cell({id, text, caption, numeric}, row, open) {
  const captionIsNew = caption && !row.some(other => other.text === caption);
  return element('td', {className: numeric ? 'numeric' : ''},
    id === undefined ? text : element('button', {className: 'link', onclick: () => open(id)}, text),
    captionIsNew && element('small', {}, caption));
}
