// Builds the document. Strings become text nodes, so stored text is never read as markup.

export const $ = id => document.getElementById(id);

/** Makes an element. Children that are false, null or undefined are left out. */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(child => child || child === 0));
  return made;
}

export const link = (text, onclick) => element('button', {className: 'link clipped', title: text, onclick}, text);

/** Makes a bar that covers its track between two fractions of the track's width. */
export function bar(from, to) {
  const filled = element('span', {className: 'bar'});
  filled.style.marginLeft = `${100 * from}%`;
  filled.style.width = `${100 * (to - from)}%`;
  return element('span', {className: 'track'}, filled);
}

/** Rounds a number for the eye, to four significant digits unless more stand before the point. */
export const rounded = number =>
  number.toLocaleString('en', Math.abs(number) >= 1000 ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 4});

/** Marks an id that is a bare number, which would otherwise pass for a count. */
export const asId = text => (/^\d+$/.test(text) ? `id ${text}` : text);

export const count = (n, noun) => `${rounded(n)} ${noun}${n === 1 ? '' : 's'}`;
