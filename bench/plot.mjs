// A line plot with a logarithmic scale on both axes, as SVG.
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [760, 380, 64, 490, 40, 330];
const COLOURS = ["#0072b2", "#009e73", "#e69f00", "#d55e00"];

function logScale(values, from, to) {
  const [low, high] = [Math.min(...values), Math.max(...values)].map(Math.log10);
  return (value) => (from + ((Math.log10(value) - low) / (high - low)) * (to - from)).toFixed(1);
}

const text = (x, y, anchor, content, fill = "#222") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${fill}">${content}</text>`;

/** @param series `{ label, points: [size, seconds][] }` */
export function plot({ title, sizeLabel, series }) {
  const sizes = [...new Set(series.flatMap(({ points }) => points.map(([size]) => size)))];
  const powers = series.flatMap(({ points }) => points.map(([, seconds]) => Math.log10(seconds)));
  const [lowest, highest] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
  const decades = Array.from({ length: highest - lowest + 1 }, (_, index) => 10 ** (lowest + index));
  const [x, y] = [logScale(sizes, LEFT, RIGHT), logScale(decades, BOTTOM, TOP)];
  const parts = [
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    text(LEFT, 22, "start", title),
    text((LEFT + RIGHT) / 2, HEIGHT - 10, "middle", sizeLabel),
    ...decades.map(
      (seconds) =>
        `<path d="M${LEFT} ${y(seconds)}H${RIGHT}" stroke="#ddd"/>${text(LEFT - 8, Number(y(seconds)) + 4, "end", `${seconds} s`)}`,
    ),
    ...sizes.map((size) => text(x(size), BOTTOM + 18, "middle", size.toLocaleString("en"))),
    ...series.flatMap(({ label, points }, index) => [
      `<polyline fill="none" stroke-width="2" stroke="${COLOURS[index]}" points="${points.map(([size, seconds]) => `${x(size)},${y(seconds)}`).join(" ")}"/>`,
      ...points.map(([size, seconds]) => `<circle r="3" fill="${COLOURS[index]}" cx="${x(size)}" cy="${y(seconds)}"/>`),
      text(RIGHT + 24, TOP + 22 * (series.length - index), "start", label, COLOURS[index]),
    ]),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">\n${parts.join("\n")}\n</svg>\n`;
}
