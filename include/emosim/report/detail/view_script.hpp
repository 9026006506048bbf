#pragma once

#include <string_view>

namespace emosim::detail {

/// Users' labels and texts enter the page through textContent alone.
inline constexpr std::string_view view_script = R"js('use strict';
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const {labels, places, steps, sides} = data;
const unknown = -128, last = steps.length - 1, inks = ['#222222', '#009E73'];
// The frame that is shown, and how far the messages towards the next have come.
let frame = 0, phase = 0, playing = false, chosen = -1, then = 0;

function add(parent, tag, text, kind) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  if (kind) element.className = kind;
  return element;
}

// Okabe and Ito's blue and vermilion, which colour-blind readers can tell apart.
const shades = Array.from({length: 255}, (_, k) => {
  const end = k < 127 ? [0, 114, 178] : [213, 94, 0], share = Math.min(1, Math.abs(k - 127) / 70) ** 0.7;
  return `rgb(${end.map(part => Math.round(200 + (part - 200) * share))})`;
});
const shade = valence => valence === unknown ? '#e4e4e4' : shades[valence + 127];
const stateOf = (side, agent, when, axis) => side.states[2 * (when * labels.length + agent) + axis];
const fixed = (value, digits = 2) => value === null ? 'none' : value.toFixed(digits);
const hundredths = value => value === unknown ? 'none' : fixed(value / 100);
const dayOf = step => (step + 1) * data.stepMinutes / 1440;

function brush(canvas) {
  const ratio = window.devicePixelRatio, width = canvas.clientWidth, height = canvas.clientHeight;
  canvas.width = width * ratio;
  canvas.height = height * ratio;
  const pen = canvas.getContext('2d');
  pen.scale(ratio, ratio);
  pen.font = '12px system-ui, sans-serif';
  return [pen, width, height];
}

function dot(pen, [x, y], radius, colour) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}

function strokes(pen, pairs, colour, width = 1) {
  pen.beginPath();
  for (const [from, to] of pairs) {
    pen.moveTo(...from);
    pen.lineTo(...to);
  }
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

function label(pen, text, x, y, align) {
  pen.fillStyle = '#444';
  pen.textAlign = align;
  pen.fillText(text, x, y);
}

const pointsIn = width => places.map(place => place.map(part => width / 2 + part / 1000 * (width / 2 - 8)));

function drawNetwork(side) {
  const [pen, width] = brush(side.canvas), points = pointsIn(width);
  if (side.links?.width !== side.canvas.width) {
    strokes(pen, data.links.map(link => link.map(end => points[end])), '#00000014', 0.6);
    side.links = Object.assign(document.createElement('canvas'), {width: side.canvas.width, height: side.canvas.height});
    if (width > 0) side.links.getContext('2d').drawImage(side.canvas, 0, 0);
  } else if (width > 0) {
    pen.drawImage(side.links, 0, 0, width, width);
  }
  const unit = Math.min(7, width / Math.sqrt(labels.length) / 3.2);
  points.forEach((point, agent) => dot(pen, point, unit * (0.45 + Math.max(0, stateOf(side, agent, frame, 1)) / 100), shade(stateOf(side, agent, frame, 0))));
  const begun = steps[frame], length = frame < last ? steps[frame + 1] - begun : 0;
  for (const [step, sender, recipient, valence] of side.flights) {
    if (step <= begun || step > begun + length) continue;
    const from = points[sender], to = points[recipient], along = playing || phase > 0 ? phase : 0.6;
    const head = from.map((part, k) => part + (to[k] - part) * along);
    strokes(pen, [[from, head]], shade(valence));
    dot(pen, head, 2.6, '#222');
    dot(pen, head, 1.8, shade(valence));
  }
  if (chosen < 0) return;
  const senders = side.people[chosen][2].map(([name]) => labels.indexOf(name)).filter(place => place >= 0);
  strokes(pen, senders.map(sender => [points[sender], points[chosen]]), '#222', 1.5);
  dot(pen, points[chosen], unit + 5, '#222');
  dot(pen, points[chosen], unit + 2.5, shade(stateOf(side, chosen, frame, 0)));
}

function drawCircumplex() {
  const [pen, width] = brush(byId('circumplex')), middle = width / 2, reach = middle - 20;
  dot(pen, [middle, middle], Math.max(reach, 0), '#f6f6f6');
  strokes(pen, [[[20, middle], [width - 20, middle]], [[middle, 20], [middle, width - 20]]], '#ccc');
  for (const side of [...sides].reverse()) {
    labels.forEach((_, agent) => {
      const valence = stateOf(side, agent, frame, 0);
      if (valence === unknown) return;
      const [x, y] = [valence / 100, stateOf(side, agent, frame, 1) / 50 - 1].map(part => Math.max(-1, Math.min(1, part)));
      const point = [middle + reach * x * Math.sqrt(1 - y * y / 2), middle - reach * y * Math.sqrt(1 - x * x / 2)];
      if (agent === chosen) dot(pen, point, 5, inks[sides.indexOf(side)]);
      dot(pen, point, side === sides[0] ? 1.9 : 1.2, side === sides[0] ? shade(valence) : inks[1]);
    });
  }
  label(pen, 'aroused', middle, 13, 'center');
  label(pen, 'calm', middle, width - 4, 'center');
  label(pen, 'negative', 24, middle - 4, 'left');
  label(pen, 'positive', width - 24, middle - 4, 'right');
}

// Each curve has a value for each frame, or null.
function drawSeries(canvas, curves, colours, range) {
  const [pen, width, height] = brush(canvas), values = curves.flat().filter(value => value !== null);
  const [low, high] = range ?? [Math.min(0, ...values), Math.max(0.01, ...values)];
  const x = when => 44 + (width - 50) * when / Math.max(last, 1), y = value => height - 20 - (height - 28) * (value - low) / (high - low);
  strokes(pen, [[[x(0), y(0)], [x(last), y(0)]]], '#ccc');
  curves.forEach((curve, k) => {
    const known = curve.map((value, when) => value === null ? null : [x(when), y(value)]).filter(Boolean);
    strokes(pen, known.slice(1).map((point, before) => [known[before], point]), colours[k]);
  });
  strokes(pen, [[[x(frame), 4], [x(frame), height - 18]]], '#CC79A7', 2);
  for (const value of [low, high]) label(pen, String(Number(value.toPrecision(2))), 40, y(value) + 4, 'right');
  label(pen, `day ${fixed(dayOf(data.firstStep - 1), 0)}`, x(0), height - 3, 'left');
  label(pen, `day ${fixed(dayOf(steps[last]), 1)}`, x(last), height - 3, 'right');
}

function describe(side) {
  const box = side.box, [sent, received, senders] = side.people[chosen];
  box.replaceChildren();
  add(box, 'h2', labels[chosen] + (side.name && `, ${side.name}`));
  const now = add(box, 'p', 'Now: valence ');
  add(now, 'b', hundredths(stateOf(side, chosen, frame, 0)), 'valence');
  now.append(', arousal ');
  add(now, 'b', hundredths(stateOf(side, chosen, frame, 1)), 'arousal');
  const history = axis => steps.map((_, when) => stateOf(side, chosen, when, axis)).map(value => value === unknown ? null : value / 100);
  drawSeries(add(box, 'canvas', undefined, 'series'), [history(1), history(0)], ['#E69F00', inks[0]], [-1, 1]);
  add(box, 'p', 'Its valence in black, and its arousal in yellow.', 'note');
  const table = add(box, 'table'), head = add(table, 'tr');
  for (const text of ['Over the whole time', 'messages', 'mean valence']) add(head, 'th', text);
  for (const [name, [count, mean]] of [['written', sent], ['received', received], ...senders.map(([name, tally]) => [`from ${name}`, tally])]) {
    const row = add(table, 'tr');
    for (const text of [name, count, fixed(mean, 3)]) add(row, 'td', text);
  }
  const recent = side.flights.filter(([step, , recipient]) => recipient === chosen && step <= steps[frame]).slice(-3).reverse();
  if (recent.length > 0) add(box, 'h2', side.share < 1 ? 'Last received, in the sample' : 'Last received');
  const list = add(box, 'ul');
  for (const [step, sender, , valence, text] of recent)
    add(list, 'li', `Step ${step}, from ${labels[sender]}, valence ${hundredths(valence)}${text ? ': ' + text : ''}`);
}

function show(when) {
  frame = Math.max(0, Math.min(last, when));
  byId('time').value = frame;
  byId('clock').textContent = `day ${fixed(dayOf(steps[frame]))}, after step ${steps[frame]}`;
  sides.forEach(drawNetwork);
  drawCircumplex();
  const width = when => steps[when] - (when > 0 ? steps[when - 1] : data.firstStep - 1);
  drawSeries(byId('volume'), sides.map(side => side.written.map(([count], when) => count / width(when))), inks);
  drawSeries(byId('mood'), sides.map(side => side.mood), inks);
  if (chosen >= 0) sides.forEach(describe);
}

function tick(time) {
  if (playing) {
    phase += Math.min(time - then, 250) / 1000 * byId('speed').value;
    const passed = Math.floor(phase);
    phase -= passed;
    passed > 0 ? show(frame + passed) : sides.forEach(drawNetwork);
    if (frame === last) play(false);
  }
  then = time;
  requestAnimationFrame(tick);
}

function play(on) {
  playing = on;
  byId('play').textContent = on ? 'Pause' : 'Play';
  if (on && frame === last) show(0);
}

function choose(agent) {
  chosen = agent;
  if (agent < 0) sides.forEach(side => side.box.replaceChildren());
  show(frame);
}

for (const side of sides) {
  side.states = Int8Array.from(atob(side.states), letter => letter.charCodeAt(0));
  side.mood = side.written.map((_, when) => {
    const reach = Math.floor(last / 80), near = side.written.slice(Math.max(0, when - reach), when + reach + 1).filter(([, mean]) => mean !== null);
    return near.length > 0 ? near.reduce((sum, [count, mean]) => sum + count * mean, 0) / near.reduce((sum, [count]) => sum + count, 0) : null;
  });
  const panel = add(byId('networks'), 'div');
  add(panel, 'h2', side.name || 'Network');
  side.canvas = add(panel, 'canvas', undefined, 'network');
  side.box = add(byId('people'), 'div');
  side.canvas.addEventListener('click', event => {
    const distances = pointsIn(side.canvas.clientWidth).map(([x, y]) => Math.hypot(x - event.offsetX, y - event.offsetY));
    choose(distances.indexOf(Math.min(...distances)));
    byId('agent').value = labels[chosen];
  });
}
for (const name of labels) add(byId('labels'), 'option').value = name;
document.title = byId('title').textContent = data.title;
byId('source').textContent = data.source && `Data: ${data.source}.`;
byId('legend').textContent = sides.length > 1 ? `Black and coloured: ${sides[0].name}. Green: ${sides[1].name}.` : '';
byId('sampling').textContent = [
  labels.length < data.agents ? `This is a sample: ${labels.length} of ${data.agents} agents, found by following links outward from those with the most.` : `All ${data.agents} agents are shown.`,
  `A frame is ${steps[0] - data.firstStep + 1} step(s) of ${data.stepMinutes} minutes.`,
  sides[0].share < 1 ? `Of the messages between them, a random 1 in ${1 / sides[0].share} is drawn.` : 'All messages between them are drawn.',
  data.links.length === 12000 ? 'The 12,000 heaviest links are drawn.' : '',
  "The time series and each agent's counts are of all messages.",
  data.isLog ? "A user's emotion is that of its last message. The page holds the start of each drawn message's text." : ''].join(' ');
byId('time').max = last;
byId('time').addEventListener('input', event => { phase = 0; show(Number(event.target.value)); });
byId('play').addEventListener('click', () => play(!playing));
byId('agent').addEventListener('input', event => choose(labels.indexOf(event.target.value)));
window.addEventListener('resize', () => show(frame));
document.addEventListener('keydown', event => {
  const speed = byId('speed'), id = event.target.id;
  const faster = by => { speed.selectedIndex = Math.max(0, Math.min(speed.length - 1, speed.selectedIndex + by)); };
  const action = {' ': () => play(!playing), ArrowRight: () => show(frame + 1), ArrowLeft: () => show(frame - 1),
                  Home: () => show(0), End: () => show(last), '+': () => faster(1), '-': () => faster(-1)}[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || id === 'agent' || id === 'speed' || (id === 'play' && event.key === ' ')) return;
  event.preventDefault();
  action();
});
show(0);
requestAnimationFrame(tick);
)js";

}  // namespace emosim::detail
