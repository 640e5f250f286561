// The view that the page opens on: queries to try, and the store's labels and predicates.
import {bar, element, link, rounded} from './dom.js';

const SHOWN_AT_FIRST = 12;

/** `run` is called with a query, and with the view that suits its result. */
export function overview({examples, labels, edges, properties}, run) {
  return element('div', {},
    element('h2', {}, 'Queries to try'),
    element('div', {className: 'examples'}, ...examples.map(({title, language, query, view}) =>
      element('button', {className: 'example', onclick: () => run(query, view)},
        element('strong', {className: 'clipped', title}, title), element('small', {}, language), code(query)))),
    element('div', {className: 'lists'},
      list('Node labels', labels, query => run(query, 'graph')),
      list('Edge predicates', edges, query => run(query, 'graph')),
      list('Properties', properties, query => run(query, 'table'))));
}

/** Lets a long traversal break between its steps. */
const code = query => element('code', {}, ...query.split(/(?<=\))(?=\.)/).flatMap(step => [step, element('wbr', {})]));

function list(title, {total, entries}, run) {
  if (total === 0) return null;
  const rows = entries.map(({name, count, query}) => element('div', {className: 'entry'},
    link(name, () => run(query)), bar(0, count / entries[0].count), element('small', {className: 'numeric'}, rounded(count))));
  const rest = rows.splice(SHOWN_AT_FIRST);
  return element('section', {},
    element('h2', {}, title, ' ', element('small', {}, rounded(total))),
    ...rows,
    rest.length > 0 && element('details', {}, element('summary', {className: 'hint'}, `The next ${rest.length}`), ...rest));
}
