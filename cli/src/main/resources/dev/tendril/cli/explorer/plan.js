// The result of EXPLAIN or PROFILE as a tree. Rows flow down the steps of one level, and a step's
// subqueries hang below it.
import {bar, element, rounded} from './dom.js';

const SHAPES = ['step,estimate', 'step,rows,milliseconds,estimate'];
const HEADINGS = {estimate: 'estimated rows', rows: 'rows', milliseconds: 'milliseconds'};

/** Returns the tree, or null if the result of this query is no plan. */
export function plan({columns, rows}, query) {
  if (!/\b(EXPLAIN|PROFILE)\b/i.test(query) || !SHAPES.includes(columns.join())) return null;
  const figures = Object.keys(HEADINGS).filter(name => columns.includes(name));
  const figure = (row, name) => parseFloat(row[columns.indexOf(name)].text);
  const measure = figures.at(-1);
  const most = Math.max(...rows.map(row => figure(row, measure) || 0)) || 1;

  const tree = element('ol', {className: 'steps'});
  const levels = [{indent: 0, list: tree}];
  for (const row of rows) {
    const [, spaces, operation, detail] = /^( *)(\S*) ?(.*)$/s.exec(row[0].text);
    while (spaces.length < levels.at(-1).indent) levels.pop();
    const parent = levels.at(-1).list.lastChild;
    if (parent && spaces.length > levels.at(-1).indent) {
      levels.push({indent: spaces.length, list: parent.appendChild(element('ol', {className: 'steps'}))});
    }
    levels.at(-1).list.append(element('li', {}, element('div', {className: 'step'},
      element('span', {className: 'operation'}, element('strong', {}, operation), element('code', {}, detail)),
      ...figures.map(name => element('span', {className: 'numeric'}, format(name, figure(row, name)))),
      bar(0, (figure(row, measure) || 0) / most))));
  }
  return element('div', {},
    element('div', {className: 'step heading hint'},
      element('span', {className: 'operation'}, 'Steps, from first to last'),
      ...figures.map(name => element('span', {className: 'numeric'}, HEADINGS[name])),
      element('span', {className: 'track'})),
    tree);
}

function format(name, number) {
  if (Number.isNaN(number)) return '';
  return name === 'milliseconds' ? number.toFixed(2) : rounded(number);
}
