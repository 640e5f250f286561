// Spreads the points of a layout over the pane, and keeps the nodes apart.

const ROOM_FOR_A_NODE = 210;
const EVENNESS = 0.45;
const MOST_ROUNDS = 150;

/** Returns the centres for boxes {x, y, width, height} whose x and y are in any unit. A few boxes take only part of the pane. */
export function spread(boxes, pane) {
  const placed = boxes.map(box => ({...box}));
  const share = Math.min(1, ROOM_FOR_A_NODE * Math.sqrt(boxes.length / (pane.width * pane.height)) * 1.3);
  const extent = axis => Math.max(...boxes.map(box => box[axis])) - Math.min(...boxes.map(box => box[axis]));
  // Points that lie along a line stay along it.
  const flatness = Math.min(1, 4 * extent('y') / (extent('x') || 1));
  stretch(placed, 'x', 'width', pane.width, share);
  stretch(placed, 'y', 'height', pane.height, share * flatness);
  for (let round = 0; round < MOST_ROUNDS && separate(placed); round++) {
    for (const box of placed) {
      box.x = clamp(box.x, box.width / 2, pane.width - box.width / 2);
      box.y = clamp(box.y, box.height / 2, pane.height - box.height / 2);
    }
  }
  return placed;
}

const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** Scales one axis to a share of its length. Moving each box towards its rank loosens a dense core. */
function stretch(boxes, axis, side, length, share) {
  const sorted = [...boxes].sort((a, b) => a[axis] - b[axis]);
  const least = sorted[0][axis];
  const span = sorted.at(-1)[axis] - least;
  const room = length - (sorted[0][side] + sorted.at(-1)[side]) / 2;
  sorted.forEach((box, rank) => {
    const fraction = span > 0 ? (1 - EVENNESS) * (box[axis] - least) / span + EVENNESS * rank / (boxes.length - 1) : 0.5;
    box[axis] = sorted[0][side] / 2 + room * (0.5 + share * (fraction - 0.5));
  });
}

/** Pushes each overlapping pair apart by the shorter way, and returns whether there was any. */
function separate(boxes) {
  let moved = false;
  for (let i = 0; i < boxes.length; i++) {
    for (let j = 0; j < i; j++) {
      const a = boxes[i];
      const b = boxes[j];
      const across = (a.width + b.width) / 2 - Math.abs(a.x - b.x);
      const down = (a.height + b.height) / 2 - Math.abs(a.y - b.y);
      if (across <= 0 || down <= 0) continue;
      const axis = across < down ? 'x' : 'y';
      const push = (Math.min(across, down) / 2 + 0.5) * (a[axis] < b[axis] ? -1 : 1);
      a[axis] += push;
      b[axis] -= push;
      moved = true;
    }
  }
  return moved;
}

/** Returns the centres for boxes that no edge joins, in rows that fill the pane. */
export function grid(boxes, pane) {
  const widest = Math.max(...boxes.map(box => box.width));
  const across = Math.ceil(Math.sqrt(boxes.length * pane.width / pane.height));
  const columns = Math.max(1, Math.min(boxes.length, across, Math.max(Math.floor(pane.width / widest), across - 3)));
  const rows = Math.ceil(boxes.length / columns);
  const [width, height] = [pane.width / columns, pane.height / rows].map(side => Math.min(side, ROOM_FOR_A_NODE));
  return boxes.map((_, i) => ({
    x: pane.width / 2 + width * (i % columns - (columns - 1) / 2),
    y: pane.height / 2 + height * (Math.floor(i / columns) - (rows - 1) / 2),
  }));
}
