// A table of names and numbers as a bar chart.
import {classify, namesGroups, ownerOf} from './columns.js';
import {bar, element, link, rounded} from './dom.js';

const MOST_BARS = 100;

/** Returns the chart, or null if the result has no names or no numbers. `open` takes a node's id. */
export function bars(result, open) {
  const columns = classify(result);
  const numbers = columns.filter(column => column.kind === 'number');
  const names = nameColumn(result, columns) ?? (numbers.length > 1 ? numbers[0] : undefined);
  const measures = numbers.filter(column => column !== names && !namesGroups(column));
  if (result.rows.length < 2 || !names || measures.length === 0) return null;

  const rows = result.rows.slice(0, MOST_BARS);
  const node = names.kind === 'node' ? names : ownerOf(names, columns);
  const chart = element('div', {className: 'chart'});
  const draw = measure => chart.replaceChildren(...lines(rows, names, measure, node, open));
  draw(measures[0]);
  const choice = measures.length === 1 ? measures[0].name : element('select',
    {ariaLabel: 'Column', onchange: event => draw(measures[event.target.selectedIndex])},
    ...measures.map(({name}) => element('option', {}, name)));
  return element('div', {},
    element('h2', {}, choice, element('small', {}, ` by ${names.name}`)),
    chart,
    rows.length < result.rows.length && element('p', {className: 'hint'}, `Only the first ${MOST_BARS} rows have a bar.`));
}

/** Returns the column that best tells the rows apart. Of equals, a text wins over a node. */
function nameColumn({rows}, columns) {
  const distinct = ({index}) => new Set(rows.map(row => row[index].caption ?? row[index].text)).size;
  return ['text', 'node'].flatMap(kind => columns.filter(column => column.kind === kind))
    .sort((a, b) => distinct(b) - distinct(a))[0];
}

function lines(rows, names, measure, node, open) {
  const values = rows.map(row => parseFloat(row[measure.index].text));
  const finite = values.filter(Number.isFinite);
  const least = Math.min(0, ...finite);
  const span = Math.max(0, ...finite) - least || 1;
  return rows.flatMap((row, i) => {
    const name = row[names.index].caption ?? row[names.index].text;
    const id = node && row[node.index].id;
    const exact = row[measure.index].text;
    const value = Number.isFinite(values[i]) ? values[i] : 0;
    return [
      id === undefined ? element('span', {className: 'clipped', title: name}, name) : link(name, () => open(id)),
      element('span', {className: 'numeric', title: exact}, Number.isFinite(values[i]) ? rounded(value) : exact),
      bar((Math.min(0, value) - least) / span, (Math.max(0, value) - least) / span),
    ];
  });
}
