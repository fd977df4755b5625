/** Axes, numbers and elements, for every kind of chart. */

/** The grey of the pictures, which shows on white and on black. */
export const INK = "#7b7b7b";
export const FONT_SIZE = 11;
export const DAY = 86400;
const FONT = `${FONT_SIZE}px system-ui, sans-serif`;

/** In less width than this, names get their shortest labels. */
export const NARROW = 560;

/** Users' names reach a page only as the text of an element.
 * @param {Element} parent @param {string} tag @param {string} style */
export function add(parent, tag, style, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.style.cssText = style;
  element.textContent = text;
  return element;
}

/** @param {number} value */
export function number(value, digits = 4) {
  const size = Math.abs(value);
  if (size > 0 && (size < 1e-4 || size >= 1e15)) {
    return value.toExponential(digits - 1).replace(/\.?0*e/, "e");
  }
  const most = Math.max(digits, Math.ceil(Math.log10(size + 1)));
  return (value || 0).toLocaleString("en-US", { maximumSignificantDigits: most });
}

/** @param {Scale} scale @param {number} value */
export function spell(scale, value, digits = 4) {
  switch (scale.kind) {
    case "dates":
      return new Date(Math.round(value) * 1000).toISOString().slice(0, 19).replace("T00:00:00", "").replace("T", " ");
    case "names":
      return scale.names?.[Math.round(value) - 1] ?? "";
    case "years":
    case "periods":
      return String(Math.round(value));
    default:
      return scale.percent ? number(100 * value, digits) + "%" : number(value, digits);
  }
}

/** Returns the background that stands for a series, with its dashes. @param {Series} series */
export function swatchOf({ colour, dash }) {
  return dash ? `repeating-linear-gradient(90deg,${colour} 0 ${dash[0]}px,#0000 0 ${dash[0] + 2}px)` : colour;
}

/** Returns a scale's title as a reading gives it. @param {Scale} scale */
export function short(scale) {
  return scale.title.replace(" (log scale)", "");
}

/** @param {Names} named @param {number} width */
export function labels(named, width) {
  return (width < NARROW ? named.narrow : named.wide) ?? named.names ?? [];
}

/** @param {string[]} texts */
export function widest(texts) {
  const context = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  context.font = FONT;
  return texts.reduce((most, text) => Math.max(most, context.measureText(text).width), 0);
}

/** Makes a plot's canvas draw in the pixels of the page, clipped to the plot, for one function.
 * @param {uPlot} plot @param {(context: CanvasRenderingContext2D, width: number, height: number) => void} paint */
export function onPlot(plot, paint) {
  const { ctx, bbox } = plot;
  const ratio = uPlot.pxRatio;
  ctx.save();
  ctx.setTransform(ratio, 0, 0, ratio, bbox.left, bbox.top);
  ctx.beginPath();
  ctx.rect(0, 0, bbox.width / ratio, bbox.height / ratio);
  ctx.clip();
  ctx.font = FONT;
  ctx.textBaseline = "middle";
  ctx.textAlign = "left";
  ctx.setLineDash([]);
  paint(ctx, bbox.width / ratio, bbox.height / ratio);
  ctx.restore();
}

/** Returns the last place in rising values that is not above a value, or -1.
 * @param {number[]} values @param {number} value */
export function lastUpTo(values, value) {
  let [low, high] = [-1, values.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    [low, high] = values[middle] <= value ? [middle, high] : [low, middle - 1];
  }
  return low;
}

/** @param {Scale} scale @param {Span} span @returns {uPlot.Scale} */
export function scaleOf(scale, span) {
  return { time: false, distr: scale.kind == "log" ? 3 : 1, range: () => span };
}

/** Returns multiples of 1, 2 and 5, or powers of ten, that have room. @param {number} low @param {number} high @param {number} most */
function logarithmic(low, high, most) {
  const [first, last] = [Math.floor(Math.log10(low)), Math.floor(Math.log10(high))];
  const powers = Array.from({ length: last - first + 1 }, (_, k) => first + k);
  const sets = [[1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9], [1, 2, 3, 5], [1, 2, 5], [1, 3], [1]].map((multiples) =>
    powers.flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`))).filter((value) =>
      value >= low && value <= high
    )
  );
  const ticks = sets.find((set) => set.length <= most) ?? sets[sets.length - 1];
  const step = Math.ceil(ticks.length / most);
  return ticks.length > 1
    ? ticks.filter((_, k) => k % step == 0)
    : [low, Math.sqrt(low * high), high].map((value) => Number(value.toPrecision(3))).filter((value) =>
      value >= low && value <= high
    );
}

/** Returns round hours, days, Mondays, or the starts of months or years, with their labels.
 * @param {number} low @param {number} high @param {number} room in pixels @returns {Map<number, string>} */
function calendar(low, high, room, timed = false) {
  /** @param {number} step in seconds @param {number} width of a label */
  const fits = (step, width) => (high - low) / step * width <= room;
  /** @param {number[]} times @param {number} from @param {number} to */
  const labelled = (times, from, to) =>
    new Map(
      times.filter((time) => time >= low && time <= high).map((
        time,
      ) => [time, new Date(1000 * time).toISOString().slice(from, to).replace("T", " ")]),
    );
  const count = { length: Math.ceil(room / 30) + 2 };
  const step = [DAY / 24, DAY / 8, DAY / 4, DAY, 2 * DAY, 7 * DAY, 14 * DAY].find((step) =>
    (timed || step >= DAY) && fits(step, 78)
  );
  if (step) {
    const monday = 4 * DAY;
    const times = Array.from(count, (_, k) => monday + step * (Math.floor((low - monday) / step) + k));
    return step < DAY ? labelled(times, 5, 16) : labelled(times, 0, 10);
  }
  const months =
    [1, 2, 3, 6, 12, 24, 60, 120, 240, 600].find((months) => fits(months * 30.5 * DAY, months < 12 ? 60 : 42)) ?? 1200;
  const start = new Date(1000 * low);
  const first = Math.floor((12 * start.getUTCFullYear() + start.getUTCMonth()) / months);
  const starts = Array.from(count, (_, k) => (first + k) * months);
  return labelled(starts.map((month) => Date.UTC(Math.floor(month / 12), month % 12) / 1000), 0, months < 12 ? 7 : 4);
}

/** @param {Scale} scale @param {"x" | "y"} side @param {number} width @returns {uPlot.Axis} */
export function axisOf(scale, side, width) {
  const across = side == "x";
  const names = labels(scale, width);
  /** @param {uPlot} plot */
  const room = (plot) => (across ? plot.bbox.width : plot.bbox.height) / uPlot.pxRatio;
  /** @type {uPlot.Axis} */
  const axis = {
    scale: side,
    stroke: INK,
    font: FONT,
    labelFont: FONT,
    labelSize: 18,
    gap: 5,
    space: across ? 66 : 36,
    ticks: { show: false },
    grid: { show: scale.kind != "names", stroke: "#80808030", width: 1 },
    filter: (_, splits) => splits,
    size: (_, texts) => across ? 24 : Math.ceil(widest(texts ?? [])) + 10,
    values: (_, splits) => splits.map((value) => spell(scale, value, scale.kind == "log" ? 3 : 8)),
  };
  if (scale.title) axis.label = scale.title;
  if (scale.kind == "dates") {
    /** @type {Map<number, string>} */
    let ticks = new Map();
    axis.splits = (plot, _, low, high) => [...(ticks = calendar(low, high, room(plot), scale.timed)).keys()];
    axis.values = () => [...ticks.values()];
  } else if (scale.kind == "names") {
    const each = across ? widest(names) + 10 : FONT_SIZE + 3;
    axis.splits = (plot, _, low, high) => {
      const first = Math.max(1, Math.ceil(low));
      const step = Math.ceil((high - low) * each / room(plot));
      const count = Math.floor((Math.min(high, names.length) - first) / step) + 1;
      return Array.from({ length: Math.max(0, count) }, (_, k) => first + k * step);
    };
    axis.values = (_, splits) => splits.map((value) => names[value - 1]);
  } else if (scale.kind == "log") {
    axis.splits = (plot, _, low, high) => logarithmic(low, high, room(plot) / (across ? 60 : 26));
  } else if (scale.kind != "linear") {
    axis.incrs = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((power) => [power, 2 * power, 5 * power]);
  }
  return axis;
}
