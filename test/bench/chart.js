const SERIES = [
  ["written", "As written", "#c2570c"],
  ["rewritten", "Rewritten", "#1d6fd1"],
];
const [LEFT, DECADE, ROW, TOP] = [140, 150, 21, 64];

/** Disabled calls with a stringify, as an SVG of bars on a logarithmic scale. */
function drawChart(results) {
  const x = (ns) => Math.max(1, DECADE * Math.log10(ns));
  const height = TOP + ROW * Object.keys(results).length + 24;
  const text = (left, top, content, more = "") => `<text x="${left.toFixed(0)}" y="${top}" ${more}>${content}</text>`;
  const legend = SERIES.map(
    ([, label, colour], index) =>
      `<rect x="${LEFT + index * 110}" y="34" width="10" height="10" fill="${colour}"/>${text(LEFT + index * 110 + 15, 43, label)}`,
  );
  const grid = [1, 10, 100, 1000].map(
    (ns) =>
      `<path d="M${LEFT + x(ns)} ${TOP - 6}V${height - 24}" stroke="#ddd"/>${text(LEFT + x(ns), height - 8, `${ns} ns`, 'text-anchor="middle"')}`,
  );
  const rows = Object.entries(results).flatMap(([name, { off }], row) => [
    text(LEFT - 8, TOP + row * ROW + 13, name, 'text-anchor="end"'),
    ...SERIES.map(([key, , colour], index) => {
      const { ns } = off.stringify[key];
      const top = TOP + row * ROW + index * 9;
      return `<rect x="${LEFT}" y="${top}" width="${x(ns).toFixed(0)}" height="8" fill="${colour}"/>${text(LEFT + x(ns) + 4, top + 8, ns.toFixed(0), 'font-size="9"')}`;
    }),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="720" height="${height}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(LEFT, 20, "A disabled call with JSON.stringify in its message (logarithmic scale)", 'font-weight="bold"'),
    ...legend,
    ...grid,
    ...rows,
    "</svg>\n",
  ].join("\n");
}

module.exports = { drawChart };
