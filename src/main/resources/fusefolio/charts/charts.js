/**
 * Puts a chart that can be explored in place of each picture that has its data beside it. uPlot
 * draws it anew after each change. HtmlChart joins these modules into one script, so top-level
 * names must differ between the files.
 */
import { drawCells } from "./cells.js";
import { add, DAY, INK, number, swatchOf } from "./common.js";
import { drawLines } from "./lines.js";

/** A shorter drag, in pixels, is a tap. */
const LEAST_DRAG = 12;

/** What a picture's height spends on its title and its margins. */
const TITLE_HEIGHT = 44;

const BUTTON =
  "font:inherit;color:inherit;background:none;border:0;padding:4px 6px;cursor:pointer;text-align:left;overflow-wrap:anywhere";

/** @param {Element} parent @param {string} colour */
function swatch(parent, colour) {
  add(
    parent,
    "span",
    `display:inline-block;width:12px;height:10px;margin-right:5px;border-radius:2px;background:${colour}`,
  );
}

/** Adds a switch for each series, or the scale of a heat map's colours.
 * @param {Element} parent @param {Description} chart @param {View} view @param {() => void} draw */
function legend(parent, { series = [], cells, legend: listed }, view, draw) {
  if (cells && cells.look != "bars") {
    add(parent, "span", "", number(cells.min));
    add(
      parent,
      "span",
      `width:120px;height:10px;margin:0 6px;outline:1px solid ${INK};print-color-adjust:exact;background:linear-gradient(90deg,${cells.colours})`,
    );
    add(parent, "span", "", number(cells.max));
  }
  for (const name of new Set(listed && series.length > 1 ? series.map((one) => one.name) : [])) {
    const button = add(parent, "button", BUTTON + ";print-color-adjust:exact");
    swatch(button, swatchOf(series.filter((one) => one.name == name)[0]));
    button.append(name);
    button.ariaPressed = "true";
    button.onclick = () => {
      const on = view.off.delete(name);
      if (!on) view.off.add(name);
      button.ariaPressed = String(on);
      button.style.opacity = on ? "1" : "0.4";
      draw();
    };
  }
}

/** @param {HTMLElement} element @param {Reading["box"]} box */
function put(element, [left, top, width, height]) {
  Object.assign(element.style, {
    display: "block",
    left: left + "px",
    top: top + "px",
    width: width + "px",
    height: height + "px",
  });
}

/** Shows the values under the pointer, and zooms to what it drags over.
 * @param {uPlot} plot @param {Drawing} drawing @param {(x?: Span, y?: Span) => void} zoom */
function follow(plot, drawing, zoom) {
  const over = plot.over;
  const frame = add(over, "div", `position:absolute;display:none;pointer-events:none;outline:1px solid ${INK}`);
  const tip = add(
    over,
    "div",
    "position:absolute;display:none;z-index:2;pointer-events:none;width:max-content;max-width:260px;padding:5px 8px;border-radius:4px;background:#222e;color:#fff;outline:1px solid #fff4;overflow-wrap:anywhere",
  );
  tip.role = "tooltip";
  /** @type {number[] | undefined} */
  let start;
  /** @param {PointerEvent} event */
  const place = (event) => {
    const box = over.getBoundingClientRect();
    return [
      Math.min(Math.max(event.clientX - box.left, 0), box.width - 0.01),
      Math.min(Math.max(event.clientY - box.top, 0), box.height - 0.01),
    ];
  };
  /** @param {number[]} at */
  const dragged = (at) =>
    at.map((end, k) =>
      start && Math.abs(end - start[k]) >= LEAST_DRAG && drawing.zooms.includes("xy"[k])
        ? [Math.min(end, start[k]), Math.max(end, start[k])]
        : undefined
    );
  const hide = () => tip.style.display = frame.style.display = "none";
  /** @param {number[]} at */
  const show = ([left, top]) => {
    hide();
    const reading = drawing.read(plot, left, top);
    if (!reading) return;
    put(frame, reading.box);
    frame.style.background = "none";
    tip.replaceChildren();
    add(tip, "div", "font-weight:600", reading.heading);
    for (const { name, value, colour } of reading.lines) {
      const line = add(tip, "div", "display:flex;align-items:baseline");
      if (colour) swatch(line, colour + ";flex:none");
      add(line, "span", "flex:1;margin-right:12px", name);
      add(line, "span", "white-space:nowrap;font-variant-numeric:tabular-nums", value);
    }
    tip.style.display = "block";
    const [width, height] = [tip.offsetWidth, tip.offsetHeight];
    tip.style.left = Math.max(-over.offsetLeft, left + 14 + width > over.clientWidth ? left - 14 - width : left + 14) +
      "px";
    tip.style.top =
      Math.max(0, top - 14 - height < 0 ? Math.min(top + 14, over.clientHeight - height) : top - 14 - height) + "px";
  };
  over.style.touchAction = "pan-y pinch-zoom";
  over.onpointerdown = (event) => {
    start = event.button == 0 ? place(event) : undefined;
    over.setPointerCapture(event.pointerId);
    show(place(event));
  };
  over.onpointermove = (event) => {
    const [x, y] = dragged(place(event));
    if (!x && !y) return show(place(event));
    hide();
    const [[left, right], [top, bottom]] = [x ?? [0, over.clientWidth], y ?? [0, over.clientHeight]];
    put(frame, [left, top, right - left, bottom - top]);
    frame.style.background = "#80808030";
  };
  over.onpointerup = (event) => {
    const [x, y] = dragged(place(event)).map((
      ends,
      k,
    ) => /** @type {Span | undefined} */ (ends?.map((end) => plot.posToVal(end, k ? "y" : "x")).sort((a, b) => a - b)));
    start = undefined;
    if (x || y) zoom(x, y);
  };
  over.onpointercancel = () => {
    start = undefined;
    hide();
  };
  over.onpointerleave = (event) => event.pointerType == "touch" || hide();
}

/** @param {HTMLElement} figure @param {Description} chart */
function explore(figure, chart) {
  const picture = [...figure.children];
  const live = add(figure, "div", "font:12px/1.4 system-ui,sans-serif;user-select:none");
  add(live, "div", "font-size:14px;font-weight:600;text-align:center;overflow-wrap:anywhere", chart.title);
  const area = add(live, "div", "contain:inline-size");
  const footer = add(live, "div", "display:flex;flex-wrap:wrap;align-items:center;justify-content:center");
  /** @type {View} */
  const view = { off: new Set() };
  /** @type {uPlot | undefined} */
  let plot;
  /** @type {(x?: Span, y?: Span) => void} */
  const zoom = (x, y) => {
    const least = chart.x.kind == "dates" ? DAY / 24 : 0;
    Object.assign(view, x || y ? { x: x && x[1] - x[0] > least ? x : view.x, y: y ?? view.y } : { x, y });
    draw();
  };
  const draw = () => {
    const width = area.clientWidth;
    const drawing = chart.cells ? drawCells(chart, chart.cells, view, width) : drawLines(chart, view, width);
    plot?.destroy();
    plot = new uPlot(
      {
        ...drawing.options,
        mode: 2,
        width,
        height: chart.height - TITLE_HEIGHT,
        padding: [8, chart.cells?.look == "bars" ? 2 : 26, 0, 0],
        legend: { show: false },
        cursor: { show: false },
      },
      /** @type {uPlot.AlignedData} */ (drawing.data),
      area,
    );
    // On paper the width changes with no event, so the canvas must shrink by itself.
    plot.ctx.canvas.style.cssText = "display:block;width:100%;height:auto";
    /** @type {HTMLElement} */ (plot.over.parentElement).style.cssText = "position:relative;max-width:100%";
    plot.over.style.position = plot.under.style.position = "absolute";
    plot.root.querySelectorAll(".u-axis").forEach((axis) => axis.remove());
    plot.over.ondblclick = () => zoom();
    plot.ctx.canvas.role = "img";
    plot.ctx.canvas.ariaLabel = chart.title;
    follow(plot, drawing, zoom);
    reset.textContent = view.x || view.y ? "Show all" : "Drag to zoom";
    reset.hidden = !drawing.zooms;
    reset.className = view.x || view.y ? "" : "hint";
    reset.style.textDecoration = view.x || view.y ? "underline" : "none";
    picture.forEach((part) => /** @type {HTMLElement} */ (part).style.display = "none");
  };
  legend(footer, chart, view, draw);
  const reset = add(footer, "button", `${BUTTON};margin-left:10px;color:${INK}`);
  reset.onclick = () => zoom();
  const resize = () => area.clientWidth > 0 && area.clientWidth != plot?.width && draw();
  resize();
  new ResizeObserver(() => requestAnimationFrame(resize)).observe(area);
}

/** @param {Element} data */
async function unpack(data) {
  const bytes = Uint8Array.from(atob(data.textContent ?? ""), (letter) => letter.charCodeAt(0));
  const json = new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
  explore(/** @type {HTMLElement} */ (data.parentElement), await json.json());
}

(document.currentScript?.parentElement ?? document).querySelectorAll(".fusefolio-chart > script:last-child").forEach(
  unpack,
);
