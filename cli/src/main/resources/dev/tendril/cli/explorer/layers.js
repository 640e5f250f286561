// A layered layout. Parents stand to the left of their children, so that long captions stack.
import {FONT, wrap} from './captions.js';

const NARROWEST_LAYER = 130;
const WIDEST_LAYER = 420;
const ROOM_FOR_EDGES = 0.25;
const LEAST_GAP = 3;
const WIDEST_GAP = 56;
const MOST_LINES = 4;
const SWEEPS = 4;

/**
 * Returns {x, y, caption} for each node {size, caption}. `links` are pairs of indexes, from child to
 * parent. The layers fill the pane, or overflow it if they must.
 */
export function layered(nodes, links, pane) {
  const places = nodes.map(({size, caption}) => ({size, text: caption, parents: [], children: [], y: 0}));
  for (const [child, parent] of links) {
    places[child].parents.push(places[parent]);
    places[parent].children.push(places[child]);
  }
  const layers = assignLayers(places);
  const linesIn = (layer, height) => Math.max(1, Math.min(MOST_LINES, Math.floor((height / layer.length - LEAST_GAP) / FONT.lineHeight)));
  // A layer that is too full to wrap its captions gets more of the width.
  const shares = layers.map(layer => (linesIn(layer, pane.height) === 1 ? 2 : 1));
  const total = shares.reduce((sum, share) => sum + share, -ROOM_FOR_EDGES);
  const unit = Math.max(NARROWEST_LAYER, pane.width / total);
  // Layers that overflow the pane are seen from further away, which leaves more height too.
  const height = pane.height * unit * total / pane.width;
  let left = 0;
  layers.forEach((layer, i) => {
    const width = Math.min(WIDEST_LAYER, unit * shares[i]);
    for (const place of layer) {
      place.x = left;
      place.caption = wrap(place.text, width - ROOM_FOR_EDGES * width / shares[i] - place.size, linesIn(layer, height));
      place.height = Math.max(place.size, place.caption.height);
    }
    left += width;
  });
  for (const layer of layers) {
    const free = height - layer.reduce((sum, place) => sum + place.height, 0);
    layer.forEach(place => { place.gap = Math.min(WIDEST_GAP, Math.max(LEAST_GAP, free / layer.length)); });
    stack(layer, () => []);
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    layers.forEach(layer => stack(layer, place => place.parents));
    [...layers].reverse().forEach(layer => stack(layer, place => [...place.parents, ...place.children]));
  }
  layers.forEach(layer => keepInside(layer, height));
  return places.map(({x, y, caption}) => ({x, y, caption}));
}

/** Moves a layer's nodes into a band of this height around zero, or as near to it as they fit. */
function keepInside(layer, height) {
  const needed = layer.reduce((sum, place) => sum + place.height + place.gap, 0);
  const slack = Math.max(0, height - needed) / 2;
  for (const place of layer) {
    const packed = place.offset + place.gap / 2 - needed / 2;
    place.y = Math.max(packed - slack, Math.min(packed + slack, place.y));
  }
}

/** A node stands one layer past its deepest parent. A cycle is cut at the node that waits for the fewest. */
function assignLayers(places) {
  const waiting = new Map(places.map(place => [place, place.parents.length]));
  const layers = [];
  while (waiting.size > 0) {
    const ready = [...waiting.keys()].filter(place => waiting.get(place) === 0);
    if (ready.length === 0) ready.push([...waiting].reduce((a, b) => (b[1] < a[1] ? b : a))[0]);
    for (const place of ready) {
      waiting.delete(place);
      place.layer = place.parents.reduce((layer, parent) => Math.max(layer, (parent.layer ?? -1) + 1), 0);
      (layers[place.layer] ??= []).push(place);
      place.children.filter(child => waiting.has(child)).forEach(child => waiting.set(child, waiting.get(child) - 1));
    }
  }
  return layers;
}

/** Moves each node level with its neighbours. Nodes that would overlap move as one block. */
function stack(layer, neighboursOf) {
  for (const place of layer) {
    const neighbours = neighboursOf(place);
    if (neighbours.length > 0) place.y = neighbours.reduce((sum, each) => sum + each.y, 0) / neighbours.length;
  }
  layer.sort((a, b) => a.y - b.y);
  const blocks = [];
  let height = 0;
  for (const place of layer) {
    place.offset = height + place.height / 2;
    height += place.height + place.gap;
    let block = {members: [place], shift: place.y - place.offset};
    while (blocks.length > 0 && blocks.at(-1).shift > block.shift) {
      const above = blocks.pop();
      const members = [...above.members, ...block.members];
      block = {members, shift: (above.shift * above.members.length + block.shift * block.members.length) / members.length};
    }
    blocks.push(block);
  }
  blocks.forEach(({members, shift}) => members.forEach(place => { place.y = place.offset + shift; }));
}
