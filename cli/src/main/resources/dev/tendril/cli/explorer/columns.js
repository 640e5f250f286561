// Tells what the columns of a result hold.

/** Returns each column's name, index and kind: 'node', 'number', 'text', or else 'other'. */
export function classify({columns, rows}) {
  return columns.map((name, index) => {
    const kinds = new Set(rows.map(row => row[index]).filter(cell => cell.text !== '').map(kindOf));
    return {name, index, kind: kinds.size === 1 ? [...kinds][0] : 'other'};
  });
}

function kindOf({id, numeric, compound}) {
  if (id !== undefined) return 'node';
  if (compound) return 'other';
  return numeric ? 'number' : 'text';
}

/** Returns the column of the nodes that a column describes: `a` for `a.city` or `aName`, else `node` or the only one. */
export function ownerOf(column, columns) {
  const nodeColumns = columns.filter(({kind, name}) => kind === 'node' && name !== 'predicate');
  const named = nodeColumns.find(({name}) => column.name.startsWith(name) && /^[._A-Z]/.test(column.name.slice(name.length)));
  if (named || column.name.includes('.')) return named;
  return nodeColumns.length === 1 ? nodeColumns[0] : nodeColumns.find(({name}) => name === 'node');
}

/** Whether a column's numbers name groups, and so measure nothing. */
export const namesGroups = ({name}) => /(^|\.)(community|component|cluster|colou?r|partition)$/i.test(name);
