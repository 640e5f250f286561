// The drawn graph. Its text goes to a canvas, and is never read as markup or as a selector.
import {layered} from './layers.js';

const COLOURS = ['#8a9a91', '#d9822b', '#3f7fbf', '#b5528f', '#7a62c4', '#2f9e9e', '#c23b3b', '#a39420', '#6b4a2f'];
const HIERARCHIES = new Set(['is_a', 'part_of', 'broader', 'subPropertyOf']);
const SIZE = 14;

const STYLE = [
  {selector: 'node', style: {
    label: 'data(label)', width: 'data(size)', height: 'data(size)', 'background-color': '#3c9566',
    color: '#1d2b24', 'font-size': 12, 'text-wrap': 'ellipsis', 'text-max-width': 230,
    'text-halign': 'right', 'text-valign': 'center', 'text-margin-x': 4, 'text-events': 'yes',
    'text-background-color': 'white', 'text-background-opacity': 0.85, 'text-background-padding': 1}},
  {selector: 'edge', style: {
    width: 1.2, 'curve-style': 'bezier', 'line-color': 'data(colour)', 'target-arrow-color': 'data(colour)',
    color: 'data(colour)', 'font-size': 10, 'text-rotation': 'autorotate', 'min-zoomed-font-size': 6,
    'text-background-color': 'white', 'text-background-opacity': 1}},
  {selector: 'edge[?directed]', style: {'target-arrow-shape': 'triangle', 'arrow-scale': 0.8}},
  {selector: 'edge:selected', style: {label: 'data(label)'}},
  {selector: 'node:selected', style: {'background-color': '#d9822b', 'font-weight': 'bold'}},
];

export class Drawing {
  #cy;
  #layout = 'auto';
  #colours = new Map();
  #stale = false;

  constructor(container, onNode, onEdge) {
    this.#cy = cytoscape({container, style: STYLE, minZoom: 0.05, maxZoom: 3});
    this.#cy.on('tap', 'node', event => onNode(Number(event.target.id())));
    this.#cy.on('tap', 'edge', event => onEdge(event.target.data()));
  }

  clear() {
    this.#cy.elements().remove();
    this.#colours.clear();
  }

  /** Adds what is not drawn yet. A weight from 0 to 1 makes a node larger. */
  add({nodes, edges}, weights = new Map()) {
    const isNew = ({id}) => this.#cy.getElementById(String(id)).empty();
    const added = this.#cy.add([
      ...nodes.filter(isNew).map(node => ({group: 'nodes', data: {
        ...node, id: String(node.id), size: SIZE * (1 + 2 * (weights.get(node.id) ?? 0))}})),
      ...edges.filter(isNew).map(edge => ({group: 'edges', data: {
        ...edge, source: String(edge.source), target: String(edge.target), colour: this.#colour(edge.label)}})),
    ]);
    this.#stale ||= added.nonempty();
    this.refresh();
  }

  /** Returns each drawn predicate with its colour. */
  legend() {
    return [...this.#colours];
  }

  select(id) {
    this.#cy.elements().unselect();
    this.#cy.getElementById(String(id)).select();
  }

  setLayout(layout) {
    this.#layout = layout;
    this.#stale = true;
    this.refresh();
  }

  /** Lays the graph out if it has changed and can be seen. */
  refresh() {
    const cy = this.#cy;
    if (cy.container().hidden) return;
    cy.resize();
    if (!this.#stale || cy.nodes().empty()) return;
    this.#stale = false;
    const edges = cy.edges();
    const hierarchy = 4 * edges.filter(edge => HIERARCHIES.has(edge.data('label'))).length >= edges.length;
    if (edges.empty()) {
      cy.layout({name: 'grid', nodeDimensionsIncludeLabels: true, condense: true}).run();
    } else if (this.#layout === 'layered' || (this.#layout === 'auto' && hierarchy)) {
      const positions = layered(cy.nodes().map(node => node.data()), edges.map(edge => edge.data()));
      cy.nodes().positions(node => positions.get(node.id()));
    } else {
      cy.layout({name: 'cose', animate: false, randomize: true, idealEdgeLength: 90, nodeRepulsion: 20000, componentSpacing: 120}).run();
    }
    cy.fit(undefined, 20);
    if (cy.zoom() > 1.3) cy.zoom(1.3).center();
  }

  #colour(predicate) {
    if (!this.#colours.has(predicate)) this.#colours.set(predicate, COLOURS[this.#colours.size % COLOURS.length]);
    return this.#colours.get(predicate);
  }
}
