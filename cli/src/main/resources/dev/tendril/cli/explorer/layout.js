// Chooses a layout, and gives each node its size, place and wrapped caption.
import {wrap} from './captions.js';
import {forceDirected} from './forces.js';
import {layered} from './layers.js';
import {grid, spread} from './spread.js';

const HIERARCHIES = new Set(['is_a', 'part_of', 'broader', 'subPropertyOf']);
const LEAST_READABLE_ZOOM = 0.6;
const CAPTION_WIDTH = 130;
const PADDING = 8;
/** The share of the pane that nodes and captions may cover and still be kept apart. */
const FULLEST = 0.6;
const CAPTIONS_IN_A_CROWD = 25;

/**
 * Lays out nodes {id, caption, weight, start} and edges {source, target, label} for a pane {width, height}.
 * `choice` is 'auto', 'layered' or 'force'. Returns whether the result is layered, and for each node
 * {x, y, size, caption, zoomForCaption, start}. `start` is for the next call, and a caption shows
 * from `zoomForCaption` on.
 */
export function layOut(nodes, edges, pane, choice) {
  const index = new Map(nodes.map(({id}, i) => [id, i]));
  const link = ({source, target}) => (source === target ? [] : [[index.get(source), index.get(target)]]);
  const links = edges.flatMap(link);
  const isHierarchy = links.length > 0 && 4 * edges.filter(isUpward).length >= edges.length;
  if (choice === 'layered' || (choice === 'auto' && isHierarchy)) {
    const sized = nodes.map(({caption, weight}) => ({caption, size: 12 * (1 + (weight ?? 0))}));
    const places = layered(sized, isHierarchy ? layering(edges).flatMap(link) : links, pane).map((place, i) => ({...place, size: sized[i].size, zoomForCaption: 0}));
    const fits = (axis, side) => places.every(place => places.every(other => (place[axis] - other[axis]) * LEAST_READABLE_ZOOM <= side));
    if (choice === 'layered' || (fits('x', pane.width) && fits('y', pane.height))) return {isLayered: true, places};
  }
  return {isLayered: false, places: scattered(nodes, links, pane)};
}

const isUpward = ({label}) => HIERARCHIES.has(label);

/** Returns the edges that set the layers. Those outside the hierarchy only place the nodes outside it. */
function layering(edges) {
  const inside = new Set(edges.filter(isUpward).flatMap(({source, target}) => [source, target]));
  return edges.filter(edge => isUpward(edge) || !inside.has(edge.source) || !inside.has(edge.target));
}

function scattered(nodes, links, pane) {
  const area = pane.width * pane.height;
  const smallest = Math.max(12, Math.min(24, Math.sqrt(area / nodes.length) / 4.5));
  const places = nodes.map(({caption, weight = 0, start}) =>
    ({size: smallest * (1 + 1.4 * weight), caption: wrap(caption, CAPTION_WIDTH, 2), weight, start, degree: 0}));
  links.flat().forEach(i => places[i].degree++);
  makeRoomForCaptions(places, area);

  // Nodes without edges stand in a strip of their own, to the right of the others.
  const loners = places.filter(({degree}) => degree === 0);
  const joined = places.filter(({degree}) => degree > 0);
  const share = Math.max(CAPTION_WIDTH + PADDING, 0.8 * pane.width * loners.length / places.length);
  const strip = joined.length === 0 ? pane.width : Math.sign(loners.length) * share;
  grid(loners, {...pane, width: strip}).forEach(({x, y}, i) => Object.assign(loners[i], {x: x + pane.width - strip, y}));
  if (joined.length > 0) {
    const index = new Map(joined.map((place, i) => [place, i]));
    const points = forceDirected(joined.length, links.map(ends => ends.map(i => index.get(places[i]))), joined.map(({start}) => start));
    spread(joined.map((place, i) => ({...place, ...points[i]})), {...pane, width: pane.width - strip})
      .forEach(({x, y}, i) => Object.assign(joined[i], {x, y, start: points[i]}));
  }
  return places.map(place => ({...place, y: place.y - place.below / 2}));
}

/** Gives each place the box it needs. In a crowd, only the weightiest and best connected nodes have a caption at first. */
function makeRoomForCaptions(places, area) {
  const covered = places.reduce((sum, {size, caption}) =>
    sum + (Math.max(size, caption.width) + PADDING) * (size + caption.height + PADDING), 0);
  [...places].sort((a, b) => b.weight - a.weight || b.degree - a.degree).forEach((place, rank) => {
    const {size, caption} = place;
    const zoomForCaption = covered <= FULLEST * area ? 0 : ((rank + 1) / CAPTIONS_IN_A_CROWD) ** (1 / 3);
    const below = zoomForCaption <= 1 ? caption.height + 2 : 0;
    Object.assign(place, {zoomForCaption, below, width: Math.max(size, below && caption.width) + PADDING, height: size + below + PADDING});
  });
}
