// The drawn graph. Its text goes to a canvas, and is never read as markup or as a selector.
import {crowdedOut} from './captions.js';
import {layOut} from './layout.js';
import {Legend} from './legend.js';
import {style, tint} from './style.js';

const MARGIN = 18;
const SETTLE_MILLISECONDS = 80;

export class Drawing {
  #cy;
  #legendBox;
  #legend = new Legend();
  #choice = 'auto';
  #scale = 1;
  #stale = false;
  #laidOutFor = '';

  /** `onNode` takes the id of a clicked node, and `onEdges` the edges along a clicked line. */
  constructor(container, legendBox, onNode, onEdges) {
    const cy = cytoscape({container, style: style(1), minZoom: 0.05, maxZoom: 8});
    this.#cy = cy;
    this.#legendBox = legendBox;
    cy.on('tap', 'node', ({target}) => onNode(Number(target.id())));
    cy.on('tap', 'edge', ({target}) => onEdges((target.hasClass('curved') ? target : target.parallelEdges()).map(edge =>
      ({...edge.data(), from: edge.source().data('caption'), to: edge.target().data('caption')}))));
    cy.on('mouseover', 'node', ({target}) => this.#pointAt(target));
    cy.on('mouseout', 'node', () => this.#pointAt(null));
    container.addEventListener('mouseleave', () => this.#pointAt(null));
    cy.on('zoom dragfree', settled(() => this.#fitCaptions()));
    window.addEventListener('resize', settled(() => this.refresh()));
  }

  clear() {
    this.#cy.elements().remove();
    this.#legend.clear();
  }

  /** Adds what is not drawn yet. `looks` maps a node's id to its caption, group and weight. */
  add({nodes, edges}, looks = new Map()) {
    const isNew = ({id}) => this.#cy.getElementById(String(id)).empty();
    const newNodes = nodes.filter(isNew).map(node => ({...node, group: groupOf(node), ...looks.get(node.id)}));
    this.#legend.nodes.reserve(newNodes.map(({group}) => group));
    const newEdges = edges.filter(isNew);
    this.#legend.edges.reserve(newEdges.map(({label}) => label));
    this.#cy.add([
      ...newNodes.map(({id, text, caption, weight, group}) => ({group: 'nodes', data: {
        id: String(id), text, caption, weight, lines: '', size: 1, colour: this.#legend.nodes.colourOf(group)}})),
      ...newEdges.map(edge => ({group: 'edges', data: {
        ...edge, source: String(edge.source), target: String(edge.target), tint: 'white', colour: this.#legend.edges.colourOf(edge.label)}})),
    ]);
    this.#legendBox.replaceChildren(...this.#legend.keys());
    this.#stale ||= newNodes.length + newEdges.length > 0;
    this.refresh();
  }

  /** Counts the drawn edges of a node. */
  degree(id) {
    return this.#cy.getElementById(String(id)).connectedEdges().length;
  }

  select(id) {
    this.#cy.elements().unselect();
    this.#cy.getElementById(String(id)).select();
  }

  /** Takes 'auto', 'layered' or 'force'. */
  setLayout(choice) {
    this.#choice = choice;
    this.#stale = true;
    this.refresh();
  }

  /** Lays the graph out if it can be seen, and if it or the pane has changed. */
  refresh() {
    const cy = this.#cy;
    if (cy.container().hidden || cy.nodes().empty()) return;
    cy.resize();
    const pane = {width: Math.max(100, cy.width() - 2 * MARGIN), height: Math.max(100, cy.height() - 2 * MARGIN)};
    if (!this.#stale && this.#laidOutFor === JSON.stringify(pane)) return;
    this.#stale = false;
    this.#laidOutFor = JSON.stringify(pane);

    const [nodes, edges] = [cy.nodes(), cy.edges()];
    const {isLayered, places} = layOut(nodes.map(node => node.data()), edges.map(edge => edge.data()), pane, this.#choice);
    // The more edges there are, the fainter each is.
    const strength = Math.max(0.3, Math.min(1, 7 / Math.sqrt(edges.length)));
    cy.batch(() => {
      nodes.forEach((node, i) => {
        const {x, y, size, caption, zoomForCaption, start} = places[i];
        node.position({x, y}).data({size, zoomForCaption, start, wrapped: caption, lines: caption.text}).classes(isLayered ? 'layered' : '');
      });
      edges.forEach(edge => edge.data({tint: tint(edge.data('colour'), strength)}).classes([
        needsCurve(edge) && 'curved',
        isLayered && edge.source().position('x') > edge.target().position('x') && 'layered'].filter(Boolean)));
    });
    this.#setScale(1);
    cy.fit(undefined, MARGIN / 2);
    if (cy.zoom() > 1) cy.zoom(1).center();
    this.#fitCaptions();
  }

  /** Keeps captions at their size when zoomed in, and shows as many as have room. */
  #fitCaptions() {
    const cy = this.#cy;
    const zoom = Math.max(1, cy.zoom());
    const nodes = cy.nodes('[wrapped]').not('.layered').sort((a, b) => a.data('zoomForCaption') - b.data('zoomForCaption'));
    const hidden = crowdedOut(nodes.map(node => ({
      id: node.id(), x: zoom * node.position('x'), y: zoom * node.position('y'), size: node.data('size'),
      caption: node.data('zoomForCaption') <= zoom ? node.data('wrapped') : null})));
    cy.batch(() => nodes.forEach(node => node.toggleClass('crowded', hidden.has(node.id()))));
    this.#setScale(1 / zoom);
  }

  #setScale(scale) {
    if (scale !== this.#scale) this.#cy.style(style(scale));
    this.#scale = scale;
  }

  /** Fades all but a node and its neighbours, or nothing if the node is null. */
  #pointAt(node) {
    const all = this.#cy.elements();
    this.#cy.batch(() => {
      all.removeClass('far near pointed');
      if (!node) return;
      all.not(node.addClass('pointed').closedNeighborhood()).addClass('far');
      node.connectedEdges().addClass('near');
    });
  }
}

/** Every individual in OWL has the label that is left out here, so it tells nothing. */
const groupOf = ({labels}) => labels.filter(label => label !== 'NamedIndividual').slice(0, 2).join(', ');

/** Two edges of one predicate in opposite directions share a line. Loops and other parallel edges curve. */
function needsCurve(edge) {
  return edge.isLoop() || edge.codirectedEdges().length > 1 || edge.parallelEdges().some(other => other.data('label') !== edge.data('label'));
}

/** Returns a handler that acts once its events have paused. */
function settled(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, SETTLE_MILLISECONDS);
  };
}
