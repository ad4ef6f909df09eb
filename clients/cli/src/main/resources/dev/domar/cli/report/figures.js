// Draws each <figure> from the Chart message in its data-chart attribute. Names reach the page only as text nodes.

const MUTED = "#535e6d";
const LABEL_WIDTH = 150;
const CHARACTER_WIDTH = 7.5;
// What fits between the margins of A4 and of US letter. The style for print has the same width.
const PRINTED_WIDTH = 660;

function numberText(value, digits) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) {
    return Number(value.toPrecision(digits)).toExponential();
  }
  // Years take no separator.
  return value.toLocaleString("en", { maximumSignificantDigits: digits, useGrouping: size >= 1e4 });
}

function numberAxis(axis, values, horizontal) {
  const whole = values.length > 0 && values.every(Number.isInteger);
  return {
    type: axis?.logarithmic ? "log" : "value",
    scale: true,
    minInterval: whole && horizontal ? 1 : undefined,
    boundaryGap: horizontal ? ["1%", "1%"] : undefined,
    axisLine: { show: horizontal, onZero: false, lineStyle: { color: MUTED } },
    axisTick: { show: horizontal },
    axisLabel: { color: MUTED, margin: 10, hideOverlap: true, formatter: (value) => numberText(value, 10) },
    minorTick: { show: false, splitNumber: 9 },
    minorSplitLine: { show: Boolean(axis?.logarithmic), lineStyle: { color: "#f4f6f9" } },
    splitLine: { show: !horizontal || Boolean(axis?.logarithmic), lineStyle: { color: "#e6e9ee" } },
  };
}

/** A horizontal axis that ends just beyond the data, where rounding outward would waste the width. */
function positionAxis(axis, all) {
  const xs = all.flatMap((series) => series.data.filter(Boolean).map((datum) => datum.x));
  const plain = numberAxis(axis, xs, true);
  const [low, high] = xs.reduce(([a, b], x) => [Math.min(a, x), Math.max(b, x)], [Infinity, -Infinity]);
  if (axis?.logarithmic || !(high > low)) {
    return plain;
  }
  const barred = all.filter((series) => series.kind === "bars" || series.kind === "stack");
  const tagged = all.some((series) => series.data.some((datum) => datum?.tag));
  const margin = Math.max(
    (tagged ? 0.08 : 0.025) * (high - low),
    ...barred.map((series) => 0.6 * smallestGap(series.data)),
  );
  const axisLabel = { ...plain.axisLabel, showMinLabel: false, showMaxLabel: false };
  return { ...plain, min: low - margin, max: high + margin, splitNumber: 6, axisLabel };
}

// ECharts can wrap a label itself, but then leaves no room for the further lines.
function wrapped(label, characters) {
  const lines = [];
  for (const word of label.split(" ")) {
    const fits = lines.length > 0 && lines.at(-1).length + 1 + word.length <= characters;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines.join("\n");
}

function categoryAxis(categories, width) {
  const room = (width - 60) / categories.length;
  const longest = (texts) => CHARACTER_WIDTH * texts.reduce((most, text) => Math.max(most, text.length), 0);
  const wraps = longest(categories.flatMap((label) => label.split(" "))) + 4 < room && longest(categories) < 3 * room;
  // A reader can fill in the years that an axis skips, but not names.
  const thinned = room < 9 || (!wraps && categories.every((label) => /^\d{4}$/.test(label)));
  const layout = wraps
    ? { lineHeight: 15, formatter: (label) => wrapped(label, room / CHARACTER_WIDTH) }
    : { rotate: room < 22 ? 90 : 40, fontSize: room < 13 ? 9 : 12, width: LABEL_WIDTH, overflow: "truncate" };
  return {
    type: "category",
    data: categories,
    axisLine: { onZero: false, lineStyle: { color: MUTED } },
    axisTick: { show: false },
    axisLabel: { color: MUTED, interval: thinned ? "auto" : 0, ...layout },
  };
}

function zeroLine(chart, all) {
  const ends = all.flatMap((series) => series.data.filter(Boolean)).flatMap((d) => [d.lower ?? d.y, d.upper ?? d.y]);
  if (chart.yAxis?.logarithmic || !ends.some((y) => y < 0)) {
    return [];
  }
  const lineStyle = { color: MUTED, type: "solid", width: 1 };
  const markLine = { silent: true, symbol: "none", label: { show: false }, lineStyle, data: [{ yAxis: 0 }] };
  return [{ type: "line", data: [], markLine }];
}

function tooltip(chart) {
  const formatter = ({ seriesName, data }) => {
    const [x, y] = data.value;
    const interval = data.lower === undefined ? "" : ` (${numberText(data.lower, 4)} to ${numberText(data.upper, 4)})`;
    const text = document.createElement("span");
    const place = chart.categories[x] ?? numberText(x, 6);
    text.textContent = `${data.tag ?? seriesName}, ${place}: ${numberText(y, 4)}${interval}`;
    return text;
  };
  return { trigger: "item", confine: true, formatter };
}

function fillLegend(list, all) {
  for (const series of all) {
    const swatch = document.createElement("span");
    swatch.className = series.kind;
    swatch.style.background = series.color;
    const item = document.createElement("li");
    item.append(swatch, series.name);
    list.append(item);
  }
}

function annotate(figure, chart, all, hidden) {
  if (all.length > 1) {
    fillLegend(figure.querySelector(".legend"), all);
  }
  for (const [axis, label] of [
    [chart.xAxis, figure.querySelector(".x-label")],
    [chart.yAxis, figure.querySelector(".y-label")],
  ]) {
    if (axis?.logarithmic && !/\blog/i.test(axis.label)) {
      label.append(", log scale");
    }
  }
  if (hidden > 0) {
    figure.querySelector("figcaption").append(` Values not drawn because they are not positive: ${hidden}.`);
  }
}

function plotOption(chart, all, width, fontFamily) {
  return {
    animation: false,
    textStyle: { fontFamily },
    grid: { left: 8, right: chart.xAxis?.logarithmic ? 44 : 20, top: 14, bottom: 6, containLabel: true },
    xAxis: chart.categories.length > 0 ? categoryAxis(chart.categories, width) : positionAxis(chart.xAxis, all),
    yAxis: numberAxis(chart.yAxis, [], false),
    series: [...all.flatMap((series) => marksOf(series, all, chart)), ...zeroLine(chart, all)],
  };
}

function plotHeight(option, usual) {
  return option.xAxis.axisLabel.rotate ? usual + 60 : usual;
}

/** Draws a figure, and returns a function that draws it again at the width of its box, or at a given one. */
function draw(figure, chart) {
  const { all, hidden } = readSeries(chart);
  annotate(figure, chart, all, hidden);
  const saveDrawing = () => save(drawing(figure, chart, all), "image/svg+xml", chart.title, "svg");
  figure.querySelector("header").append(button("Save as SVG", saveDrawing));
  const box = figure.querySelector(".plot");
  const plot = echarts.init(box, null, { renderer: "svg" });
  let painted = 0;
  const paint = (width = box.clientWidth) => {
    if (width === painted) {
      return;
    }
    painted = width;
    const option = plotOption(chart, all, width, getComputedStyle(figure).fontFamily);
    const height = plotHeight(option, width === PRINTED_WIDTH ? 180 : width > 700 ? 340 : 270);
    box.style.height = `${height}px`;
    plot.resize({ width, height });
    plot.setOption({ ...option, tooltip: tooltip(chart) }, true);
    plot.getZr().refreshImmediately();
  };
  paint();
  return paint;
}

const figures = [...document.querySelectorAll("figure")].map((figure) => [figure, JSON.parse(figure.dataset.chart)]);
// Widths must be settled before the first figure measures its own.
for (const [figure, chart] of figures) {
  figure.classList.toggle("wide", chart.categories.length > 16);
}
const painters = figures.map(([figure, chart]) => draw(figure, chart));
let printing = false;
function repaint(forPaper) {
  printing = forPaper;
  for (const paint of painters) {
    paint(printing ? PRINTED_WIDTH : undefined);
  }
}
window.addEventListener("resize", () => repaint(printing));
window.addEventListener("beforeprint", () => repaint(true));
window.addEventListener("afterprint", () => repaint(false));
