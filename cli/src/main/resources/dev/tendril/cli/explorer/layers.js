// A layered layout. Parents stand to the left of their children, so that long labels stack.

const LAYER_WIDTH = 270;
const GAP = 8;
const SWEEPS = 4;

/** Returns each id's position, for nodes {id, size} and edges {source, target} from child to parent. */
export function layered(nodes, edges) {
  const places = new Map(nodes.map(({id, size}) => [id, {size, parents: [], children: [], y: 0}]));
  for (const {source, target} of edges.filter(edge => edge.source !== edge.target)) {
    places.get(source).parents.push(places.get(target));
    places.get(target).children.push(places.get(source));
  }
  const layers = assignLayers([...places.values()]);
  layers.forEach(layer => stack(layer, () => []));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    layers.forEach(layer => stack(layer, place => place.parents));
    [...layers].reverse().forEach(layer => stack(layer, place => [...place.parents, ...place.children]));
  }
  return new Map([...places].map(([id, {layer, y}]) => [id, {x: layer * LAYER_WIDTH, y}]));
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
    place.offset = height + place.size / 2;
    height += place.size + GAP;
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
