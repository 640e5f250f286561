// Runs queries, and switches between the views of their results.
import {bars} from './bars.js';
import {describeEdges, describeNode} from './details.js';
import {$, count} from './dom.js';
import {Drawing} from './drawing.js';
import {looks} from './looks.js';
import {overview} from './overview.js';
import {plan} from './plan.js';
import {startSearch} from './search.js';
import {channel} from './server.js';
import {table} from './table.js';

const VIEWS = ['overview', 'table', 'graph', 'bars', 'plan'];
const [askQuery, askNode, askSummary, askOverview] = [channel(), channel(), channel(), channel()];
const drawing = new Drawing($('graph'), $('legend'), expand, describeEdges);
/** How many of each node's edges have been fetched. */
const fetched = new Map();
let notices = {};
/** The view of a result that the user last picked, which later results open in if they can. */
let picked;

function show(view) {
  for (const each of VIEWS) {
    $(each).hidden = each !== view;
    $(`show-${each}`).setAttribute('aria-pressed', each === view);
  }
  $('layout').hidden = $('legend').hidden = view !== 'graph';
  $('notices').textContent = notices[view]?.join('\n') ?? '';
  drawing.refresh();
}

/** Fills a view, or takes its tab away if there is no content. */
function offer(view, content) {
  $(view).replaceChildren(content ?? '');
  $(view).scrollTop = 0;
  $(`show-${view}`).hidden = !content;
}

function clearDrawing() {
  drawing.clear();
  fetched.clear();
  $('add-more')?.remove();
  notices.graph = [];
}

/** Runs the query in the box, and opens the wanted view if the result has it. */
async function run(wanted = picked) {
  const query = $('query').value;
  if ($('run').disabled || !query.trim()) return;
  $('run').disabled = true;
  $('error').textContent = '';
  $('status').textContent = 'Running…';
  const start = performance.now();
  const result = await askQuery('query', {method: 'POST', body: query});
  const took = `in ${Math.round(performance.now() - start)} ms`;
  $('run').disabled = false;
  $('status').textContent = result ? `${result.columns.length ? count(result.rows.length, 'row') : 'Done'} ${took}` : '';
  present(result ?? {columns: [], rows: [], nodes: [], edges: [], notices: [], cuts: []}, query, wanted);
  if (result?.wrote) showCounts();
}

function present(result, query, wanted) {
  clearDrawing();
  notices = {table: result.notices, bars: result.notices, plan: result.notices, graph: [...result.notices, ...result.cuts]};
  const tree = plan(result, query);
  offer('table', result.columns.length > 0 ? table(result, open) : null);
  offer('plan', tree);
  offer('bars', tree ? null : bars(result, open));
  $('show-graph').hidden = result.nodes.length === 0;
  const isNarrow = result.columns.length <= 3;
  const isNetwork = result.holdsEdges || (isNarrow && 2 * result.edges.length >= result.nodes.length);
  const choices = ['plan', wanted, isNetwork && 'graph', isNarrow && 'bars', 'table', 'overview'];
  show(choices.find(view => view && !$(`show-${view}`).hidden));
  drawing.add(result, looks(result));
}

/** Draws a node alone with its neighbours. */
function open(id) {
  clearDrawing();
  $('show-graph').hidden = false;
  show('graph');
  expand(id);
}

async function expand(id) {
  const skip = fetched.get(id) ?? 0;
  const around = await askNode(`node?id=${id}&skip=${skip}`);
  if (!around) return;
  $('error').textContent = '';
  fetched.set(id, skip + around.edges.length);
  drawing.add(around);
  drawing.select(id);
  describeNode(around, drawing.degree(id), () => expand(id));
}

/** Fetches the counts and the overview, at the start and after a change. */
async function showCounts() {
  const summary = await askSummary('summary');
  if (summary) $('summary').textContent = `${count(summary.nodes, 'node')}, ${count(summary.edges, 'edge')}`;
  const contents = await askOverview('overview');
  if (!contents) return;
  offer('overview', overview(contents, (query, view) => {
    $('query').value = query;
    run(view);
  }));
}

for (const view of VIEWS) {
  $(`show-${view}`).onclick = () => {
    if (view !== 'overview') picked = view;
    show(view);
  };
}
$('query').onkeydown = event => { if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) run(); };
$('run').onclick = () => run();
$('layout').onchange = () => drawing.setLayout($('layout').value);
startSearch(open);
showCounts();
