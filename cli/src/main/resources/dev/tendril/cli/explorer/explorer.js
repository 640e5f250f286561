// The page's controls. Stored text reaches the document only as text nodes.
import {Drawing} from './drawing.js';

const $ = id => document.getElementById(id);
const drawing = new Drawing($('graph'), expand, edge => describe(edge.label, 'edge', edge.properties));
/** How many of each node's edges have been fetched. */
const fetched = new Map();
let notices = {table: [], graph: []};

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const count = (n, noun) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;

/** Returns a way to ask the server whose answer is null if it failed, or if a later one was asked for. */
function channel() {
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
const [askQuery, askSearch, askNode] = [channel(), channel(), channel()];

function show(view) {
  for (const each of ['table', 'graph']) {
    $(each).hidden = each !== view;
    $(`show-${each}`).setAttribute('aria-pressed', each === view);
  }
  $('layout').hidden = $('legend').hidden = view !== 'graph';
  $('notices').textContent = notices[view].join('\n');
  drawing.refresh();
}

function draw(part, weights) {
  drawing.add(part, weights);
  $('legend').replaceChildren(...drawing.legend().map(([predicate, colour]) => {
    const key = element('span', {}, predicate);
    key.style.borderColor = colour;
    return key;
  }));
}

function clear() {
  drawing.clear();
  fetched.clear();
  notices.graph = [];
}

/** A button that draws a node alone with its neighbours. */
function link(id, text) {
  return element('button', {className: 'link', onclick: () => { clear(); show('graph'); expand(id); }}, text);
}

async function run() {
  if ($('run').disabled) return;
  $('run').disabled = true;
  $('error').textContent = '';
  $('status').textContent = 'Running…';
  const start = performance.now();
  const result = await askQuery('query', {method: 'POST', body: $('query').value});
  $('run').disabled = false;
  const took = `in ${Math.round(performance.now() - start)} ms`;
  $('status').textContent = !result ? '' : `${result.columns.length ? count(result.rows.length, 'row') : 'Done'} ${took}`;
  clear();
  notices = {table: result?.notices ?? [], graph: result ? [...result.notices, ...result.cuts] : []};
  $('table').replaceChildren(result ? table(result) : '');
  show($('graph').hidden || !result?.nodes.length ? 'table' : 'graph');
  if (result) draw(result, weights(result));
}

function table({columns, rows}) {
  const cell = ({id, text, label, numeric}) => id === undefined
    ? element('td', {className: numeric ? 'numeric' : ''}, text)
    : element('td', {}, link(id, text), label === text || columns.includes('label') ? '' : element('small', {}, label));
  return element('table', {},
    element('thead', {}, element('tr', {}, ...columns.map((name, i) =>
      element('th', {className: rows[0]?.[i].numeric ? 'numeric' : ''}, name)))),
    element('tbody', {}, ...rows.map(row => element('tr', {}, ...row.map(cell)))));
}

/** Scales the first column of numbers from 0 to 1, for the node in each row. */
function weights({columns, rows}) {
  const node = columns.indexOf('node');
  const number = rows[0]?.findIndex(cell => cell.numeric) ?? -1;
  if (node < 0 || number < 0) return new Map();
  const scored = rows.map(row => [row[node].id, parseFloat(row[number].text)]).filter(([, x]) => Number.isFinite(x));
  const [least, most] = [Math.min, Math.max].map(pick => pick(...scored.map(([, x]) => x)));
  return new Map(scored.map(([id, x]) => [id, most > least ? (x - least) / (most - least) : 0]));
}

async function expand(id) {
  const skip = fetched.get(id) ?? 0;
  const around = await askNode(`node?id=${id}&skip=${skip}`);
  if (!around) return;
  $('error').textContent = '';
  const shown = skip + around.edges.length;
  fetched.set(id, shown);
  draw(around);
  drawing.select(id);
  const [{label, text}] = around.nodes;
  const more = around.edges.length > 0 && shown < around.degree;
  describe(label, `${text} · ${count(around.degree, 'edge')}`, around.properties,
    more && element('button', {onclick: () => expand(id)}, `${shown} drawn. Add more`),
    around.properties.length < around.propertyCount &&
      element('p', {className: 'hint'}, `Only ${around.properties.length} of ${around.propertyCount} values are shown.`));
}

function describe(title, subtitle, properties, ...extras) {
  $('details').replaceChildren(
    element('h2', {}, title), element('p', {className: 'hint'}, subtitle), ...extras.filter(Boolean),
    element('dl', {}, ...properties.flatMap(({key, value}, i) =>
      [key === properties[i - 1]?.key ? '' : element('dt', {}, key), element('dd', {}, value)])));
}

async function search() {
  const text = $('search').value.trim();
  const found = text ? await askSearch(`search?text=${encodeURIComponent(text)}`) : {nodes: []};
  if (!found || text !== $('search').value.trim()) return;
  $('matches').replaceChildren(...found.nodes.map(({id, label, text}) =>
    element('li', {}, link(id, label), ' ', label === text ? '' : element('small', {}, text))));
  if (text && !found.nodes.length) $('matches').append(element('li', {className: 'hint'}, 'Nothing matches.'));
}

let typing;
$('search').oninput = () => { clearTimeout(typing); typing = setTimeout(search, 200); };
$('search').onkeydown = async event => {
  if (event.key !== 'Enter') return;
  clearTimeout(typing);
  await search();
  $('matches').querySelector('button')?.click();
};
$('query').onkeydown = event => { if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) run(); };
$('run').onclick = run;
$('show-table').onclick = () => show('table');
$('show-graph').onclick = () => show('graph');
$('layout').onchange = () => drawing.setLayout($('layout').value);

const summary = await channel()('summary');
if (summary) $('summary').textContent = `${count(summary.nodes, 'node')}, ${count(summary.edges, 'edge')}`;
