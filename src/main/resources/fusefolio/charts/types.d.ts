// A chart as LineData and CellChart describe it, and what charts.js asks of a drawing.

interface Names {
  names?: string[];
  /** Shorter labels, if any name is long. */
  wide?: string[];
  narrow?: string[];
}

/** Dates are in days since 1970, and names are counted from one. */
interface Scale extends Names {
  title: string;
  kind: "linear" | "log" | "dates" | "years" | "periods" | "names";
  min?: number;
  max?: number;
  percent?: boolean;
  /** Whether some dates have a time of day. */
  timed?: boolean;
}

interface Series extends Names {
  name: string;
  shape: "line" | "points" | "bars" | "band";
  /** Missing where it repeats the previous series'. A band has one more than it has values. */
  x?: number[];
  y: (number | null)[];
  shorts?: number[];
  colour: string;
  shade?: string;
  width: number;
  dash?: number[];
  dot: number;
  /** How many points have their names beside them. */
  written?: number;
}

interface Cells {
  starts: number[];
  /** By row, from the top. */
  values: (number | null)[][];
  min: number;
  max: number;
  colours: string[];
  look: "colours" | "values" | "bars";
  masked: boolean;
  marked: [number, number];
}

interface Description {
  title: string;
  height: number;
  x: Scale;
  y: Scale;
  legend?: boolean;
  series?: Series[];
  cells?: Cells;
}

type Span = [number, number];

/** What the reader has zoomed to, and switched off. */
interface View {
  x?: Span;
  y?: Span;
  off: Set<string>;
}

interface Reading {
  heading: string;
  lines: { name: string; value: string; colour?: string }[];
  /** The place to mark, in pixels of the plot: left, top, width, height. */
  box: [number, number, number, number];
}

interface Drawing {
  options: Omit<uPlot.Options, "width" | "height">;
  data: unknown;
  zooms: "" | "x" | "y" | "xy";
  read(plot: uPlot, left: number, top: number): Reading | undefined;
}
