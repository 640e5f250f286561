// Cytoscape's style sheet for the drawn graph.
import {FONT} from './captions.js';

const line = colour => ({'line-color': colour, 'target-arrow-color': colour});

/** Mixes a colour `#rrggbb` with white. Pale edges are drawn much faster than transparent ones. */
export function tint(colour, strength) {
  return `rgb(${colour.match(/\w\w/g).map(hex => Math.round(255 - strength * (255 - parseInt(hex, 16))))})`;
}

/** `scale` shrinks all that has a size, so that it keeps that size on the screen while the user zooms in. */
export function style(scale) {
  const size = node => scale * node.data('size');
  const text = {'font-family': FONT.family, 'text-outline-color': 'white', 'text-outline-width': 2 * scale, color: '#1d2b24'};
  return [
    {selector: 'node', style: {
      ...text, label: 'data(lines)', width: size, height: size, 'background-color': 'data(colour)',
      'border-width': 1.5 * scale, 'border-color': 'white', 'font-size': FONT.size * scale,
      'line-height': FONT.lineHeight / FONT.size, 'text-wrap': 'wrap', 'text-events': 'yes',
      'text-valign': 'bottom', 'text-margin-y': 2 * scale}},
    {selector: 'node.layered', style: {
      'text-halign': 'right', 'text-valign': 'center', 'text-margin-x': 4 * scale, 'text-margin-y': 0, 'text-justification': 'left',
      'text-background-color': 'white', 'text-background-opacity': 0.9}},
    {selector: 'node.crowded', style: {label: ''}},
    {selector: 'node:selected', style: {label: 'data(lines)', 'z-index': 2, 'border-color': '#1d2b24', 'border-width': 2.5 * scale}},
    {selector: 'node.pointed', style: {
      label: 'data(caption)', 'text-max-width': 240 * scale, 'z-index': 3, 'text-background-color': 'white', 'text-background-opacity': 1}},
    {selector: 'edge', style: {
      ...text, width: 1.2 * scale, 'curve-style': 'straight', 'font-size': 11 * scale,
      ...line('data(tint)'), 'text-rotation': 'autorotate'}},
    {selector: 'edge.curved', style: {'curve-style': 'bezier', 'control-point-step-size': 24 * scale}},
    {selector: 'edge[?directed]', style: {'target-arrow-shape': 'triangle', 'arrow-scale': 0.8 * scale}},
    // In layers, an edge ends after the parent's caption, where it would otherwise strike that out.
    {selector: 'edge.layered', style: {
      'target-endpoint': edge => `${scale * (edge.target().data('size') / 2 + edge.target().data('wrapped').width + 9)}px 0px`}},
    {selector: 'edge.near', style: {...line('data(colour)'), 'z-index': 1}},
    {selector: 'edge:selected', style: {label: 'data(label)', ...line('data(colour)'), width: 2.5 * scale, 'z-index': 1}},
    {selector: 'node.far', style: {opacity: 0.3}},
    {selector: 'edge.far', style: line('#f1f4f2')},
  ];
}
