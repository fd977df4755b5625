/** Heat maps, and bars in panels. */
import { axisOf, DAY, FONT_SIZE, INK, lastUpTo, NARROW, number, onPlot, scaleOf, short } from "./common.js";

/** The pixels that a bar leaves for its value. */
const VALUE_WIDTH = 40;

/** @typedef {(row: number, column: number) => [number, number, number, number]} Boxes */

/** Returns where each column begins, and where the last ends. @param {Description} chart @param {Cells} cells */
function edgesOf(chart, { starts }) {
  const last = starts.length - 1;
  return chart.x.kind == "dates"
    ? [...starts, starts[last] + (starts[last] - starts[0]) / last].map((day) => day * DAY)
    : [...starts, starts[last] + 1].map((place) => place - 0.5);
}

/** @param {Cells} cells @param {number} value */
function colourOf({ colours, min, max }, value) {
  const share = Math.min(1, Math.max(0, (value - min) / (max - min) || 0));
  return colours[Math.round(share * (colours.length - 1))];
}

/** Paints a column of pixels at a time. Of the cells that share one, the largest shows.
 * @param {uPlot} plot @param {Cells} cells @param {number[]} edges */
function paintColours(plot, cells, edges) {
  const [width, rows] = [Math.round(plot.bbox.width), cells.values.length];
  const canvas = Object.assign(document.createElement("canvas"), { width, height: rows });
  const image = new ImageData(width, rows);
  const bytes = new Map(
    cells.colours.map((colour) => [colour, [1, 3, 5, 7].map((k) => parseInt(colour.slice(k, k + 2), 16))]),
  );
  /** @param {number} pixel */
  const column = (pixel) => lastUpTo(edges, plot.posToVal(pixel / uPlot.pxRatio, "x"));
  for (let x = 0; x < width; x++) {
    const [first, next] = [column(x + 0.5), column(x + 1.5)];
    cells.values.forEach((row, y) => {
      let value = row[first];
      for (let k = first + 1; k < next; k++) {
        value = Math.abs(row[k] ?? 0) > Math.abs(value ?? 0) ? row[k] : value;
      }
      const colour = value == null ? [128, 128, 128, cells.masked ? 70 : 0] : bytes.get(colourOf(cells, value));
      image.data.set(colour ?? [], 4 * (y * width + x));
    });
  }
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  onPlot(plot, (context, across, down) => {
    const [top, bottom] = [plot.valToPos(0.5, "y"), plot.valToPos(rows + 0.5, "y")];
    context.imageSmoothingEnabled = false;
    context.drawImage(canvas, 0, top, across, bottom - top);
    context.strokeStyle = INK;
    context.lineWidth = 1;
    context.strokeRect(0, 0, across, down);
  });
}

/** Writes the values in their cells, if all have room. @param {uPlot} plot @param {Cells} cells @param {Boxes} box */
function paintValues(plot, cells, box) {
  onPlot(plot, (context) => {
    const texts = cells.values.map((row) => row.map((value) => value == null ? "" : number(value, 3)));
    const [, , width, height] = box(0, 0);
    if (height > FONT_SIZE && texts.flat().every((text) => context.measureText(text).width < width)) {
      context.fillStyle = "#111";
      context.textAlign = "center";
      texts.forEach((row, r) =>
        row.forEach((text, c) => context.fillText(text, box(r, c)[0] + width / 2, box(r, c)[1] + height / 2))
      );
    }
  });
}

/** @param {uPlot} plot @param {Cells} cells @param {Boxes} box */
function paintBars(plot, cells, box) {
  const all = cells.values.flat().map((value) => value ?? 0);
  const low = Math.min(0, ...all);
  const span = Math.max(0, ...all) - low || 1;
  onPlot(plot, (context) =>
    cells.values.forEach((row, r) =>
      row.forEach((cell, c) => {
        const [x, y, width, height] = box(r, c);
        const [value, unit] = [cell ?? 0, (width - VALUE_WIDTH) / span];
        const left = x + unit * (Math.min(0, value) - low);
        context.fillStyle = cells.colours[value < 0 ? 0 : 1];
        context.fillRect(left, y + 0.15 * height, unit * Math.abs(value), 0.7 * height);
        if (height <= FONT_SIZE) return;
        context.fillStyle = INK;
        context.fillText(
          Math.abs(value) < 0.1 ? number(value, 1) : number(value, 3),
          left + unit * Math.abs(value) + 4,
          y + height / 2,
        );
      })
    ));
}

/** Names every panel of bars above it, on two lines if the screen is narrow.
 * @param {Description} chart @param {number} width @returns {uPlot.Axis} */
function panels(chart, width) {
  const names = (chart.x.names ?? []).map((name) => width < NARROW ? name.replace(/ (?!.* )/, "\n") : name);
  const gap = names.some((name) => name.includes("\n")) ? 20 : 5;
  return { side: 0, gap, size: gap + 19, splits: () => names.map((_, k) => k + 1), values: () => names };
}

/** @param {Description} chart @param {Cells} cells @param {View} view @param {number} width @returns {Drawing} */
export function drawCells(chart, cells, view, width) {
  const edges = edgesOf(chart, cells);
  const rows = cells.values.length;
  /** @param {uPlot} plot @returns {Boxes} */
  const boxes = (plot) => (row, column) => {
    const [left, top] = [plot.valToPos(edges[column], "x"), plot.valToPos(row + 0.5, "y")];
    return [left, top, plot.valToPos(edges[column + 1], "x") - left, plot.valToPos(row + 1.5, "y") - top];
  };
  /** @param {uPlot} plot */
  const paint = (plot) => {
    if (cells.look == "bars") return paintBars(plot, cells, boxes(plot));
    paintColours(plot, cells, edges);
    if (cells.look == "values") paintValues(plot, cells, boxes(plot));
    if (cells.marked[1] >= 0) {
      onPlot(plot, (context) => {
        Object.assign(context, { strokeStyle: "#d55e00", lineWidth: 3 }).strokeRect(...boxes(plot)(...cells.marked));
      });
    }
  };
  return {
    options: {
      scales: {
        x: scaleOf(chart.x, view.x ?? [edges[0], edges[edges.length - 1]]),
        y: { ...scaleOf(chart.y, view.y ?? [0.5, rows + 0.5]), dir: -1 },
      },
      axes: [
        { ...axisOf(chart.x, "x", width), grid: { show: false }, ...cells.look == "bars" ? panels(chart, width) : {} },
        axisOf(chart.y, "y", width),
      ],
      series: [{}, { facets: [{ scale: "x", auto: false }, { scale: "y", auto: false }], paths: () => null }],
      hooks: { draw: [paint] },
    },
    data: [null, [[edges[0]], [null]]],
    zooms: cells.look == "colours" ? "xy" : rows * (FONT_SIZE + 3) > chart.height ? "y" : "",
    read(plot, left, top) {
      const [row, column] = [Math.round(plot.posToVal(top, "y")) - 1, lastUpTo(edges, plot.posToVal(left, "x"))];
      const value = cells.values[row]?.[column];
      const [across, down] = [chart.x.names?.[column] ?? "", chart.y.names?.[row] ?? ""];
      const [xName, yName] = cells.masked
        ? ["column", "Row"]
        : [short(chart.x), short(chart.y)].map((title) => title.split(",")[0]);
      return value == null ? undefined : {
        heading: (yName ? `${yName} ${down}, ` : "") + `${xName} ${across}`.trim(),
        lines: [{ name: yName ? "Value" : down, value: number(value) }],
        box: boxes(plot)(row, column),
      };
    },
  };
}
