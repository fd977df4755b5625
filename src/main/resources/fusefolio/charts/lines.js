/** Lines, points, bars and stacks. */
import { axisOf, DAY, FONT_SIZE, INK, labels, lastUpTo, onPlot, scaleOf, short, spell, swatchOf } from "./common.js";

/** With more lines than this, a reading names only those nearest to the pointer. */
const MOST_READ = 12;

/** @typedef {Series & {x: number[]}} Placed */
/** @typedef {{x: number[], y: (number | null)[], style: uPlot.Series}} Trace */

/** Gives each series its positions, with dates in seconds. @param {Description} chart @returns {Placed[]} */
function placed(chart) {
  /** @type {number[]} */
  let x = [];
  return (chart.series ?? []).map((series) => {
    x = series.x?.map((value) => chart.x.kind == "dates" ? value * DAY : value) ?? x;
    return { ...series, x };
  });
}

/** Stacks the bands as steps that are filled down to zero, the outermost first. @param {Placed[]} bands @returns {Trace[]} */
function stacked(bands) {
  return /** @type {const} */ (["y", "shorts"]).flatMap((side) => {
    /** @type {number[]} */
    let level = [];
    return bands.map((band) => {
      level = (band[side] ?? []).map((value, k) => (level[k] ?? 0) + (value ?? 0));
      const style = { fill: band.colour, width: 0, paths: uPlot.paths.stepped?.({ align: 1 }) };
      return { x: band.x, y: [...level, level[level.length - 1]], style };
    }).reverse();
  });
}

/** @param {Placed} series @returns {Trace[]} */
function traces(series) {
  const { x, y, colour, width, dot } = series;
  if (series.shape == "bars") {
    const size = /** @type {[number, number, number]} */ ([0.8, 80, 1]);
    return [{ x, y, style: { fill: colour, width: 0, paths: uPlot.paths.bars?.({ size }) } }];
  }
  const dash = series.dash?.map((length) => length * uPlot.pxRatio);
  const line = { stroke: colour, fill: series.shade, width, dash, paths: uPlot.paths.linear?.() };
  const points = { fill: colour, width: 0, points: { size: dot, width: 0 }, paths: uPlot.paths.points?.() };
  return [...series.shape == "line" ? [line] : [], ...dot > 0 ? [points] : []].map((style) => ({
    x,
    y,
    style: /** @type {uPlot.Series} */ (style),
  }));
}

/** Returns the range of some values with a margin, within the scale's own ends if it has any.
 * @param {Scale} scale @param {number[]} values @param {number} margin @returns {Span} */
function range(scale, values, margin) {
  const log = scale.kind == "log";
  const unit = scale.kind == "dates" ? DAY : 1;
  const all = log ? values.filter((value) => value > 0).map(Math.log) : values;
  const low = all.reduce((a, b) => Math.min(a, b), all[0] ?? 0);
  const high = all.reduce((a, b) => Math.max(a, b), all[0] ?? 0);
  const gap = high > low ? margin * (high - low) : unit > 1 ? unit : Math.abs(low) / 10 || 1;
  const ends = [!log && low == 0 && high > 0 ? 0 : low - gap, !log && high == 0 && low < 0 ? 0 : high + gap].map((
    end,
  ) => log ? Math.exp(end) : end);
  return [scale.min == null ? ends[0] : scale.min * unit, scale.max == null ? ends[1] : scale.max * unit];
}

/** Writes each name beside its point, unless it would cover a point or an earlier name. @param {uPlot} plot @param {Placed[]} all */
function namePoints(plot, all) {
  onPlot(plot, (context, width) => {
    /** @type {number[][]} */
    const taken = all.filter((series) => series.names).flatMap((series) =>
      series.x.map((
        value,
        k,
      ) => [plot.valToPos(value, "x") - 4, plot.valToPos(value, "x") + 4, plot.valToPos(series.y[k] ?? NaN, "y")])
    );
    context.fillStyle = INK;
    for (const series of [...all].reverse()) {
      labels(series, plot.width).slice(0, series.written ?? 0).forEach((label, k) => {
        const length = context.measureText(label).width;
        const [x, y] = [plot.valToPos(series.x[k], "x"), plot.valToPos(series.y[k] ?? NaN, "y")];
        const left = [x + 7, x - 7 - length].find((own) =>
          own > 0 && own + length < width &&
          !taken.some(([from, to, at]) => own < to && own + length > from && Math.abs(y - at) < FONT_SIZE)
        );
        if (left != null) {
          taken.push([left, left + length, y]);
          context.fillText(label, left, y);
        }
      });
    }
  });
}

/** Reads every series at the position nearest to the pointer.
 * @param {Description} chart @param {Placed[]} all @param {uPlot} plot @param {number} left @param {number} top @returns {Reading | undefined} */
function readAcross(chart, all, plot, left, top) {
  const [wanted, height] = [plot.posToVal(left, "x"), plot.posToVal(top, "y")];
  const found = all.map((series) => {
    const k = Math.min(Math.max(lastUpTo(series.x, wanted), 0), series.y.length - 1);
    return { series, k: series.shape != "band" && series.x[k + 1] - wanted < wanted - series.x[k] ? k + 1 : k };
  });
  const at = found.map(({ series, k }) => series.x[k]).reduce((a, b) =>
    Math.abs(b - wanted) < Math.abs(a - wanted) ? b : a
  );
  const lines = found
    .filter(({ series, k }) => series.x[k] == at && series.y[k] != null)
    .map(({ series, k }) => ({ series, value: (series.y[k] ?? 0) + (series.shorts?.[k] ?? 0) }))
    .filter(({ series, value }) => series.shape != "band" || value != 0)
    .sort((a, b) => Math.abs(a.value - height) - Math.abs(b.value - height))
    .slice(0, MOST_READ)
    .sort((a, b) => b.value - a.value)
    .map(({ series, value }) => ({
      name: series.shape == "bars" || (!chart.legend && chart.series?.length == 1 && chart.y.title)
        ? short(chart.y)
        : series.name,
      value: spell(chart.y, value),
      colour: swatchOf(series),
    }));
  const place = chart.x.kind == "linear" || chart.x.kind == "log" || chart.x.kind == "periods"
    ? short(chart.x) + " "
    : "";
  const x = all[0].shape == "band" ? left : plot.valToPos(at, "x");
  return { heading: place + spell(chart.x, at, 6), lines, box: [x, 0, 0, plot.over.clientHeight] };
}

/** Reads the one point nearest to the pointer.
 * @param {Description} chart @param {Placed[]} all @param {uPlot} plot @param {number} left @param {number} top @returns {Reading | undefined} */
function readPoint(chart, all, plot, left, top) {
  let nearest = Infinity;
  /** @type {Reading | undefined} */
  let reading;
  for (const series of all) {
    series.y.forEach((value, k) => {
      const [x, y] = [plot.valToPos(series.x[k], "x"), plot.valToPos(value ?? NaN, "y")];
      if (value != null && Math.hypot(x - left, y - top) <= nearest) {
        nearest = Math.hypot(x - left, y - top);
        const lines = [{ name: short(chart.x), value: spell(chart.x, series.x[k]) }, {
          name: short(chart.y),
          value: spell(chart.y, value),
        }];
        reading = { heading: series.names?.[k] ?? series.name, lines, box: [x - 6, y - 6, 12, 12] };
      }
    });
  }
  return reading;
}

/** @param {Description} chart @param {View} view @param {number} width @returns {Drawing} */
export function drawLines(chart, view, width) {
  const all = placed(chart);
  const shown = all.filter((series) => !view.off.has(series.name));
  const drawn = [
    ...stacked(shown.filter((series) => series.shape == "band")),
    ...shown.filter((series) => series.shape != "band").flatMap(traces),
  ];
  const rising = all.every((series) => series.x.every((value, k) => k == 0 || value > series.x[k - 1]));
  const across = rising && all.some((series) => series.shape != "points") && !all.some((series) => series.names);
  const barred = all.some((series) => series.shape == "bars");
  const x = view.x ??
    range(chart.x, all.flatMap((series) => series.x), barred ? 0.6 / (all[0].x.length - 1) : across ? 0.005 : 0.04);
  const heights = drawn.flatMap((trace) =>
    trace.y.filter((_, k) =>
      !view.x || !across || ((trace.x[k + 1] ?? trace.x[k]) >= x[0] && (trace.x[k - 1] ?? trace.x[k]) <= x[1])
    )
  ).filter((value) => value != null);
  const filled = drawn.some((trace) => trace.style.fill && !trace.style.points);
  const y = view.y ?? range(chart.y, filled ? [...heights, 0] : heights, 0.04);
  const facets = [{ scale: "x", auto: false }, { scale: "y", auto: false }];
  // uPlot needs a series, also when all are switched off.
  const parts = drawn.length ? drawn : [{ x: [x[0]], y: [null], style: { paths: () => null } }];
  return {
    options: {
      scales: { x: scaleOf(chart.x, x), y: scaleOf(chart.y, y) },
      axes: [axisOf(chart.x, "x", width), axisOf(chart.y, "y", width)],
      series: [{}, ...parts.map((trace) => ({ ...trace.style, facets }))],
      hooks: { draw: [(plot) => namePoints(plot, shown)] },
    },
    data: [null, ...parts.map((trace) => [trace.x, trace.y])],
    zooms: across ? "x" : "xy",
    read: (plot, left, top) =>
      shown.length ? (across ? readAcross : readPoint)(chart, shown, plot, left, top) : undefined,
  };
}
