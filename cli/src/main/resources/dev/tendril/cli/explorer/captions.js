// Measures and wraps the captions of drawn nodes, and hides those that have no room.

export const FONT = {size: 12, family: 'Helvetica, Arial, sans-serif', lineHeight: 14};
const ruler = document.createElement('canvas').getContext('2d');
ruler.font = `${FONT.size}px ${FONT.family}`;
const widthOf = text => ruler.measureText(text).width;

/** Breaks a text between words into at most `mostLines` lines, and returns them with their size. */
export function wrap(text, width, mostLines) {
  const lines = [];
  for (const word of text.slice(0, 200).trim().split(/\s+/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && (lines.length === mostLines || widthOf(joined) <= width)) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  const fitted = lines.map(line => shorten(line, width));
  return {text: fitted.join('\n'), width: Math.max(...fitted.map(widthOf)), height: fitted.length * FONT.lineHeight};
}

function shorten(line, width) {
  if (widthOf(line) <= width) return line;
  const letters = [...line];
  while (letters.length > 1 && widthOf(`${letters.join('')}…`) > width) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}

/**
 * Returns the ids of the nodes whose captions, set below them, would cover a disc or an earlier
 * caption. Each node has an `id`, `x`, `y`, `size` and `caption` from `wrap`, all in screen pixels.
 * A node whose caption is null counts as crowded out.
 */
export function crowdedOut(nodes) {
  const taken = nodes.map(({x, y, size}) => ({x, y, width: size, height: size}));
  const hidden = new Set();
  for (const {id, x, y, size, caption} of nodes) {
    const box = caption && {...caption, x, y: y + size / 2 + 2 + caption.height / 2};
    if (!box || taken.some(other => overlap(box, other))) hidden.add(id);
    else taken.push(box);
  }
  return hidden;
}

const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
