// The colours of nodes and edges, and the legend that explains them.
import {element} from './dom.js';

const NODE_COLOURS = ['#3c9566', '#e08a2e', '#4585c7', '#c4568f', '#8168cc', '#2fb0b5', '#d04a42', '#b5a520', '#8a5f3c', '#9bc75a'];
const EDGE_COLOURS = ['#84978d', '#d9822b', '#3f7fbf', '#b5528f', '#7a62c4', '#2f9e9e', '#c23b3b', '#a39420'];
const OTHER = '#aab3ae';

/** Hands out the colours of one drawing. Once they are used up, all further names share a grey. */
class Palette {
  #colours;
  #given = new Map();
  /** The colours that names had in earlier drawings, which they keep if they can. */
  #earlier = new Map();
  #exhausted = false;

  constructor(colours) {
    this.#colours = colours;
  }

  /** Gives colours to names, the most often repeated first. */
  reserve(names) {
    const counts = new Map();
    names.filter(name => !this.#given.has(name)).forEach(name => counts.set(name, (counts.get(name) ?? 0) + 1));
    const ranked = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
    const free = () => this.#colours.filter(colour => ![...this.#given.values()].includes(colour));
    const winners = ranked.slice(0, free().length);
    this.#exhausted ||= winners.length < ranked.length;
    for (const name of winners) {
      if (free().includes(this.#earlier.get(name))) this.#given.set(name, this.#earlier.get(name));
    }
    for (const name of winners.filter(each => !this.#given.has(each))) this.#given.set(name, free()[0]);
  }

  colourOf(name) {
    return this.#given.get(name) ?? OTHER;
  }

  entries() {
    return [...this.#given, ...this.#exhausted ? [['others', OTHER]] : []];
  }

  clear() {
    this.#earlier = new Map([...this.#earlier, ...this.#given]);
    this.#given.clear();
    this.#exhausted = false;
  }
}

export class Legend {
  nodes = new Palette(NODE_COLOURS);
  edges = new Palette(EDGE_COLOURS);

  clear() {
    this.nodes.clear();
    this.edges.clear();
  }

  /** Returns a key for each colour in use. Nodes need none while they all lack a label. */
  keys() {
    const groups = this.nodes.entries();
    return [
      ...groups.some(([name]) => name) ? groups.map(([name, colour]) => key('disc', name || 'no label', colour)) : [],
      ...this.edges.entries().map(([name, colour]) => key('stroke', name, colour)),
    ];
  }
}

function key(shape, name, colour) {
  const swatch = element('i', {className: shape});
  swatch.style.background = colour;
  return element('span', {}, swatch, name);
}
