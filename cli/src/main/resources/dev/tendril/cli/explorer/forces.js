// A force-directed layout. It minimises stress by gradient descent on one pair of nodes at a time
// (Zheng, Pawar and Goodman, 2018), so that distances on the screen follow distances in the graph.

const ROUNDS = 30;

/**
 * Returns a point {x, y} for each of `count` nodes, in units of one edge, with the longest extent
 * across. `links` are pairs of indexes. `starts` holds the points that nodes had before, if any.
 */
export function forceDirected(count, links, starts) {
  const random = seeded();
  const neighbours = Array.from({length: count}, () => []);
  for (const [a, b] of links) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const isFresh = !starts.some(Boolean);
  const points = neighbours.map((around, i) => {
    const near = starts[i] ?? starts[around.find(other => starts[other])] ?? {x: 0, y: 0};
    return starts[i] ? {...near} : {x: near.x + random() - 0.5, y: near.y + random() - 0.5};
  });
  const pairs = distances(neighbours);
  for (let i = pairs.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [pairs[i], pairs[j]] = [pairs[j], pairs[i]];
  }
  // A small first step keeps an earlier picture recognisable.
  const firstStep = isFresh ? pairs.reduce((most, pair) => Math.max(most, pair.distance), 1) ** 2 : 0.3;
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (0.02 / firstStep) ** (round / (ROUNDS - 1));
    for (const {a, b, distance} of pairs) relax(points[a], points[b], distance, Math.min(1, step / distance ** 2));
  }
  return isFresh ? levelled(points) : points;
}

/** Returns every pair with its number of hops. Unconnected parts are set just beyond each other's reach. */
function distances(neighbours) {
  const hops = neighbours.map((_, start) => {
    const reached = new Map([[start, 0]]);
    for (const [node, distance] of reached) {
      neighbours[node].forEach(next => reached.has(next) || reached.set(next, distance + 1));
    }
    return reached;
  });
  const reach = hops.map(reached => Math.max(...reached.values()));
  return hops.flatMap((reached, a) => Array.from({length: a}, (_, b) =>
    ({a, b, distance: reached.get(b) ?? 1.5 + (reach[a] + reach[b]) / 2})));
}

function relax(a, b, distance, share) {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
  const length = Math.sqrt(dx * dx + dy * dy) || 1e-6;
  const move = share * (length - distance) / (2 * length);
  a.x -= move * dx;
  a.y -= move * dy;
  b.x += move * dx;
  b.y += move * dy;
}

/** Turns the points so that their principal axis is horizontal. */
function levelled(points) {
  const mean = value => points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [midX, midY] = [mean(({x}) => x), mean(({y}) => y)];
  const angle = Math.atan2(2 * mean(({x, y}) => (x - midX) * (y - midY)), mean(({x, y}) => (x - midX) ** 2 - (y - midY) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({x, y}) => ({x: x * cos + y * sin, y: y * cos - x * sin}));
}

/** Returns a generator of numbers from 0 to 1 that is always the same, so that a result always looks the same. */
function seeded() {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
