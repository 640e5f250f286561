// Reads from a result's columns how its nodes should look.
import {classify, namesGroups, ownerOf} from './columns.js';

const LONGEST_CAPTION = 80;
const MOST_GROUPS = 12;

/**
 * Returns a map from a node's id to what the result says of it: a `caption`, a `group` that sets its
 * colour, and a `weight` from 0 to 1 that sets its size. The first column that suits each wins.
 */
export function looks(result) {
  const columns = classify(result);
  const found = new Map();
  const give = (aspect, values) => values.forEach((value, id) => found.set(id, {[aspect]: value, ...found.get(id)}));

  for (const column of columns.filter(({kind}) => kind === 'text' || kind === 'number')) {
    const owner = ownerOf(column, columns);
    const values = owner && valueByNode(result.rows, owner, column);
    if (!values) continue;
    const distinct = new Set(values.values()).size;
    if (namesGroups(column)) {
      give('group', mapValues(values, text => `${column.name} ${text}`));
    } else if (column.kind === 'number') {
      give('weight', weights(values));
    } else if (2 * distinct <= values.size) {
      // A text that many nodes share sorts them into groups, and names none of them.
      if (distinct <= MOST_GROUPS) give('group', values);
    } else if ([...values.values()].filter(text => text.length <= LONGEST_CAPTION).length > 0.8 * values.size) {
      give('caption', values);
    }
  }
  return found;
}

/** Returns each node's first value in the column, or null if most nodes have several. */
function valueByNode(rows, owner, column) {
  const values = new Map();
  const ambiguous = new Set();
  for (const row of rows) {
    const [{id}, {text}] = [row[owner.index], row[column.index]];
    if (id === undefined || text === '') continue;
    if (!values.has(id)) values.set(id, text);
    else if (values.get(id) !== text) ambiguous.add(id);
  }
  return 2 * ambiguous.size > values.size ? null : values;
}

function weights(texts) {
  const numbers = mapValues(texts, parseFloat);
  const finite = [...numbers.values()].filter(Number.isFinite);
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  return mapValues(numbers, number => (Number.isFinite(number) && most > least ? (number - least) / (most - least) : 0));
}

const mapValues = (map, change) => new Map([...map].map(([key, value]) => [key, change(value)]));
