// The side panel, which describes the node or edge that was clicked.
import {$, asId, count, element} from './dom.js';

const hint = text => element('p', {className: 'hint'}, text);

/** Takes the server's answer about a node, how many of its edges are drawn, and a way to add more. */
export function describeNode({nodes: [node], edges, degree, properties, propertyCount}, drawn, addMore) {
  $('details').replaceChildren(element('div', {},
    element('h2', {}, node.caption),
    hint([...node.labels, asId(node.text), count(degree, 'edge')].join(' · ')),
    edges.length > 0 && drawn < degree && element('button', {id: 'add-more', onclick: addMore}, `${drawn} drawn. Add more`),
    propertyList(properties),
    properties.length < propertyCount && hint(`Only ${properties.length} of ${propertyCount} values are shown.`)));
}

/** Takes all the edges that share one line, each with the captions of its ends. */
export function describeEdges(edges) {
  $('details').replaceChildren(...edges.flatMap(({label, from, to, directed, properties}) =>
    [element('h2', {}, label), hint(`${from} ${directed ? '→' : '–'} ${to}`), propertyList(properties)]));
}

function propertyList(properties) {
  const values = new Map();
  for (const {key, value} of properties) values.set(key, [...values.get(key) ?? [], value]);
  return element('dl', {}, ...[...values].map(([key, texts]) =>
    element('div', {}, element('dt', {}, key), element('dd', {}, texts.join('\n')))));
}
