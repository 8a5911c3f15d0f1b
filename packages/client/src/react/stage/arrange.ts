// Computes each tile's rectangle. Tiles are positioned absolutely in every layout, so that moving one never remounts
// its video.

export type Layout = 'grid' | 'speaker';

export interface Box {
  width: number;
  height: number;
}

export interface Rect extends Box {
  left: number;
  top: number;
}

export interface Arrangement {
  rects: Map<string, Rect>;
  pageSize: number;
  pages: number;
}

/** The aspect ratio of each camera's video, by feed id, if it is known. */
export type AspectRatios = ReadonlyMap<string, number>;

/** The range of a tile's width over its height. */
interface Shape {
  narrowest: number;
  widest: number;
}

const GAP = 8;
const WIDEST = 16 / 9;
const NARROWEST = 9 / 16;
/** More would be too small to read a face in, and too many videos for a laptop to decode. */
const MAX_PER_PAGE = 16;
const MIN_TILE = { width: 165, height: 130 };

const clampRatio = (ratio: number): number => Math.min(Math.max(ratio, NARROWEST), WIDEST);

/** Tiles take the aspect ratio of their videos, or one in between, so that little is cropped or left blank. */
function shapeFor(ids: string[], ratios: AspectRatios, narrowest: number): Shape {
  const known = ids.flatMap((id) => ratios.get(id) ?? []).map(clampRatio);
  if (known.length === 0) return { narrowest, widest: WIDEST };
  const widest = Math.max(...known);
  // With mixed orientations, tiles are at least square, or landscape videos would fill only a thin strip of theirs.
  return { narrowest: Math.max(Math.min(...known), Math.min(widest, narrowest)), widest };
}

/** The largest equal tiles that fit, in centred rows. */
function grid(count: number, area: Rect, { narrowest, widest }: Shape): Rect[] {
  let best = { columns: 1, width: 0, height: 0 };
  for (let columns = 1; columns <= count; columns++) {
    const rows = Math.ceil(count / columns);
    const cell = {
      width: (area.width - GAP * (columns - 1)) / columns,
      height: (area.height - GAP * (rows - 1)) / rows,
    };
    const width = Math.floor(Math.min(cell.width, cell.height * widest));
    const height = Math.floor(Math.min(cell.height, width / narrowest));
    if (width > 0 && width * height > best.width * best.height) best = { columns, width, height };
  }
  const { columns, width, height } = best;
  const span = (tiles: number, size: number): number => tiles * size + (tiles - 1) * GAP;
  const rows = Math.ceil(count / columns);
  return Array.from({ length: count }, (_, index) => {
    const row = Math.floor(index / columns);
    const inRow = Math.min(columns, count - row * columns);
    const left =
      area.left + Math.floor((area.width - span(inRow, width)) / 2) + (index % columns) * (width + GAP);
    return {
      left,
      top: area.top + Math.floor((area.height - span(rows, height)) / 2) + row * (height + GAP),
      width,
      height,
    };
  });
}

function fit(length: number, tile: number): number {
  return Math.max(1, Math.floor((length + GAP) / (tile + GAP)));
}

function paged(
  ids: string[],
  pageSize: number,
  page: number,
  area: Rect,
  ratios: AspectRatios,
  narrowest = 1,
): Arrangement {
  const pages = Math.max(1, Math.ceil(ids.length / pageSize));
  const shown = ids.slice(Math.min(page, pages - 1) * pageSize).slice(0, pageSize);
  // A short last page keeps the tile size of the others.
  const cells = grid(pages > 1 ? pageSize : shown.length, area, shapeFor(shown, ratios, narrowest));
  return { rects: new Map(shown.map((id, index) => [id, cells[index] as Rect])), pageSize, pages };
}

/** Two equal tiles, or the `large` one with the other as a picture-in-picture. */
export function arrangePair(
  ids: string[],
  large: string | undefined,
  box: Box,
  ratios: AspectRatios,
): Arrangement {
  const whole = { left: 0, top: 0, ...box };
  const small = ids.find((id) => id !== large);
  if (!large || !small) return paged(ids, 2, 0, whole, ratios);
  const ratio = clampRatio(ratios.get(small) ?? (box.width > box.height ? WIDEST : 1));
  const longSide = Math.min(
    280,
    Math.max(box.width, box.height) * 0.28,
    Math.min(box.width, box.height) * 0.45,
  );
  const width = Math.round(longSide * Math.min(ratio, 1));
  const height = Math.round(width / ratio);
  const corner = { left: box.width - width - 12, top: box.height - height - 12, width, height };
  return {
    rects: new Map([
      [large, whole],
      [small, corner],
    ]),
    pageSize: 2,
    pages: 1,
  };
}

/** A page of a grid, or one featured tile with a page of the others in a strip beside or below it. */
export function arrangeConference(
  ids: string[],
  featured: string | undefined,
  page: number,
  box: Box,
  ratios: AspectRatios,
): Arrangement {
  const whole = { left: 0, top: 0, ...box };
  const others = ids.filter((id) => id !== featured);
  if (!featured) {
    const pageSize = Math.min(
      MAX_PER_PAGE,
      fit(box.width, MIN_TILE.width) * fit(box.height, MIN_TILE.height),
    );
    return paged(ids, pageSize, page, whole, ratios);
  }
  if (others.length === 0) return { rects: new Map([[featured, whole]]), pageSize: 1, pages: 1 };

  const beside = box.width > box.height;
  const depth = Math.round(
    beside ? Math.min(240, Math.max(130, box.width * 0.17)) : Math.min(150, box.width * 0.3),
  );
  const strip = beside
    ? { ...whole, left: box.width - depth, width: depth }
    : { ...whole, top: box.height - depth, height: depth };
  const main = beside
    ? { ...whole, width: box.width - depth - GAP }
    : { ...whole, height: box.height - depth - GAP };
  const arranged = paged(
    others,
    beside ? fit(box.height, depth / WIDEST) : fit(box.width, depth),
    page,
    strip,
    ratios,
    beside ? 1.5 : 1,
  );
  return { ...arranged, rects: new Map([[featured, main], ...arranged.rects]) };
}
