import { escapeXml } from './xml.ts';
import { toDigits } from '../base/to-digits.ts';

export interface PlotSeries {
  label: string;
  /** A point that is not finite, or not positive on a log axis, leaves a gap. */
  points: readonly (readonly [x: number, y: number])[];
  /** By default a line, with markers where there are few points. */
  style?: 'line' | 'markers' | 'both' | 'dashed';
}

export interface PlotAxis {
  label: string;
  log?: boolean;
}

export interface Plot {
  title: string;
  x: PlotAxis;
  y: PlotAxis;
  series: readonly PlotSeries[];
  /** Lines of text under the plot. */
  notes?: readonly string[];
}

interface Scale {
  /** Pixel of a value; NaN where the axis cannot show it. */
  place(value: number): number;
  ticks: { value: number; label: string }[];
}

const frame = { left: 76, right: 620, top: 44, bottom: 384 };
const height = 440;
const legendRow = 20;
// Okabe and Ito's colours, which stay apart under colour blindness.
const colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'];
const markers = [
  'm-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0',
  'm-3-3h6v6h-6z',
  'm0-4.5l4 7.5h-8z',
  'm0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z',
];

/** A line plot, as a complete SVG document. */
export function svgPlot({ title, x, y, series, notes = [] }: Plot): string {
  const shown = series.flatMap(({ points }) => points.filter(([a, b]) => canShow(x, a) && canShow(y, b)));
  const [xScale, yScale] = [
    scale(
      x,
      shown.map((point) => point[0]),
      frame.left,
      frame.right,
    ),
    scale(
      y,
      shown.map((point) => point[1]),
      frame.bottom,
      frame.top,
    ),
  ];
  const legendWidth = series.length > 1 ? 48 + 7 * Math.max(...series.map(({ label }) => label.length)) : 0;
  const width = frame.right + 24 + legendWidth;
  const fullHeight = Math.max(height + legendRow * notes.length, frame.top + legendRow * (series.length + 1));
  const [centreX, centreY] = [(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2];

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${fullHeight}" viewBox="0 0 ${width} ${fullHeight}" font-family="system-ui, sans-serif" font-size="12" fill="#222">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(frame.left, 26, title, 'font-size="15" font-weight="600"'),
    ...xScale.ticks.flatMap(({ value, label }) => [
      `<path d="M${xScale.place(value)} ${frame.top}V${frame.bottom}" stroke="#e6e6e6"/>`,
      text(xScale.place(value), frame.bottom + 18, label, 'text-anchor="middle"'),
    ]),
    ...yScale.ticks.flatMap(({ value, label }) => [
      `<path d="M${frame.left} ${yScale.place(value)}H${frame.right}" stroke="#e6e6e6"/>`,
      text(frame.left - 8, yScale.place(value) + 4, label, 'text-anchor="end"'),
    ]),
    `<path d="M${frame.left} ${frame.top}V${frame.bottom}H${frame.right}V${frame.top}z" fill="none" stroke="#888"/>`,
    text(centreX, frame.bottom + 42, x.label, 'text-anchor="middle" font-size="13"'),
    text(-centreY, 18, y.label, 'text-anchor="middle" font-size="13" transform="rotate(-90)"'),
    ...series.flatMap((one, index) => drawSeries(one, index, xScale, yScale, legendWidth > 0)),
    ...notes.map((note, index) => text(frame.left, height + 10 + legendRow * index, note)),
    '</svg>\n',
  ].join('\n');
}

function drawSeries(series: PlotSeries, index: number, xScale: Scale, yScale: Scale, withLegend: boolean): string[] {
  const style = series.style ?? (series.points.length <= 40 ? 'both' : 'line');
  const colour = colours[index % colours.length];
  let line = '';
  const places: string[] = [];
  let joined = false;
  for (const [x, y] of series.points) {
    const place = [xScale.place(x), yScale.place(y)];
    const visible = place.every(Number.isFinite);
    if (visible) {
      line += `${joined ? 'L' : 'M'}${place.join(' ')}`;
      places.push(place.join(' '));
    }
    joined = visible;
  }
  const parts: string[] = [];
  if (withLegend) {
    const row = frame.top + 8 + legendRow * index;
    line += `M${frame.right + 16} ${row}h28`;
    places.push(`${frame.right + 30} ${row}`);
    parts.push(text(frame.right + 52, row + 4, series.label));
  }
  if (style !== 'markers') {
    const dashes = style === 'dashed' ? ' stroke-dasharray="6 4"' : '';
    parts.push(
      `<path d="${line}" fill="none" stroke="${colour}" stroke-width="1.8" stroke-linejoin="round"${dashes}/>`,
    );
  }
  if (style === 'markers' || style === 'both') {
    const marker = markers[index % markers.length];
    parts.push(`<path d="${places.map((place) => `M${place}${marker}`).join('')}" fill="${colour}"/>`);
  }
  return parts;
}

function scale(axis: PlotAxis, values: number[], fromPixel: number, toPixel: number): Scale {
  const warp = axis.log ? Math.log10 : (value: number) => value;
  let low = values.reduce((least, value) => Math.min(least, warp(value)), Infinity);
  let high = values.reduce((most, value) => Math.max(most, warp(value)), -Infinity);
  if (values.length === 0) [low, high] = [0, 1];
  const flat = high - low <= 1e-9 * Math.abs(high);
  const margin = flat ? (axis.log ? 0.5 : Math.abs(high) / 10 || 1) : (high - low) / 25;
  low -= margin;
  high += margin;
  const ticks =
    axis.log && high - low > 0.7
      ? logTicks(low, high)
      : axis.log
        ? linearTicks(10 ** low, 10 ** high)
        : linearTicks(low, high);
  return {
    place: (value) =>
      canShow(axis, value)
        ? Number((fromPixel + ((toPixel - fromPixel) * (warp(value) - low)) / (high - low)).toFixed(1))
        : NaN,
    ticks: ticks.map((value) => ({ value, label: tickLabel(value) })),
  };
}

function linearTicks(low: number, high: number): number[] {
  const decade = 10 ** Math.floor(Math.log10((high - low) / 8));
  const spacing = decade * ([1, 2, 5].find((factor) => (high - low) / (factor * decade) <= 8) ?? 10);
  const first = Math.ceil(low / spacing);
  return Array.from({ length: Math.floor(high / spacing) - first + 1 }, (_, index) => (first + index) * spacing);
}

function logTicks(low: number, high: number): number[] {
  const factors = high - low < 2.5 ? [1, 2, 5] : [1];
  const ticks: number[] = [];
  for (let power = Math.floor(low); power <= high; power += Math.ceil((high - low) / 10)) {
    ticks.push(...factors.map((factor) => factor * 10 ** power));
  }
  return ticks.filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high);
}

function tickLabel(value: number): string {
  const rounded = toDigits(value, 11);
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return plain ? String(rounded) : rounded.toExponential().replace('+', '');
}

function canShow(axis: PlotAxis, value: number): boolean {
  return Number.isFinite(value) && (!axis.log || value > 0);
}

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escapeXml(content)}</text>`;
}
