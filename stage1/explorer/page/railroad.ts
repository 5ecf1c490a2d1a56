// Lays out and draws a railroad diagram. A sequence that is too wide goes on in the next row.
import { maximum } from "../../../src/support/collections.ts";
import type { Box, Track } from "../protocol.ts";
import { shape } from "./dom.ts";

const RADIUS = 9;
const GAP = 10;
const ROW_GAP = 8;
const BOX_GAP = 6;
const BOX_HEIGHT = 24;
const ALTERNATING = "no branch twice in a row";

export interface Painter {
  textWidth(text: string): number;
  /** What the box says, which may be short for its text. */
  label(box: Box): string;
  /** Makes the parts of a box into something that can be used. */
  link(box: Box, parts: readonly SVGElement[]): SVGElement;
}

/** A piece of track that is entered at its left and left at its right, on one level. */
interface Piece {
  readonly width: number;
  /** How far it reaches above and below that level. */
  readonly up: number;
  readonly down: number;
  draw(x: number, y: number): void;
}

/** A quarter circle; `clockwise` as the pen moves. */
function turn(right: number, down: number, clockwise: boolean): string {
  return `a${RADIUS} ${RADIUS} 0 0 ${Number(clockwise)} ${right * RADIUS} ${down * RADIUS}`;
}

class Drawing {
  readonly rails: string[] = [];
  readonly shapes: SVGElement[] = [];
  private readonly painter: Painter;

  constructor(painter: Painter) {
    this.painter = painter;
  }

  layOut(track: Track, room: number): Piece {
    switch (track.kind) {
      case "box":
        return this.box(track);
      case "sequence":
        return this.sequence(track.parts, room);
      case "branches":
        return this.branches(track.parts.map((part) => this.layOut(part, room - 4 * RADIUS)));
      case "loop": {
        const between = track.between && this.box(track.between);
        return this.loop(this.layOut(track.body, room - 2 * RADIUS), track.alternating ? ALTERNATING : "", between);
      }
      case "group":
        return this.group(this.layOut(track.body, room - 2 * BOX_GAP));
    }
  }

  private box(box: Box): Piece {
    const label = this.painter.label(box);
    const width = Math.ceil(this.painter.textWidth(label)) + 18;
    const half = BOX_HEIGHT / 2;
    const draw = (x: number, y: number): void => {
      const outline = shape("rect", { x, y: y - half, width, height: BOX_HEIGHT, rx: box.look === "token" ? 3 : half });
      this.shapes.push(this.painter.link(box, [outline, shape("text", { x: x + width / 2, y: y + 4 }, label)]));
    };
    return { width, up: half, down: half, draw };
  }

  /** Draws a piece, and rails after it up to `end`. */
  private stretch(piece: Piece, x: number, y: number, end: number): void {
    piece.draw(x, y);
    this.rails.push(`M${x + piece.width} ${y}H${end}`);
  }

  private row(pieces: readonly Piece[]): Piece {
    const width = Math.max(
      0,
      pieces.reduce((sum, piece) => sum + piece.width + GAP, -GAP),
    );
    const draw = (x: number, y: number): void => {
      let left = x;
      for (const piece of pieces) {
        this.stretch(piece, left, y, Math.min(x + width, left + piece.width + GAP));
        left += piece.width + GAP;
      }
    };
    return { width, up: maximum(pieces.map(({ up }) => up)), down: maximum(pieces.map(({ down }) => down)), draw };
  }

  private sequence(parts: readonly Track[], room: number): Piece {
    const inner = room - 4 * RADIUS;
    const pieces = parts.map((part) => this.layOut(part, inner));
    const whole = this.row(pieces);
    if (whole.width <= room) return whole;
    const rows: Piece[][] = [];
    let used = Infinity;
    for (const piece of pieces) {
      used += GAP + piece.width;
      if (used <= inner) rows.at(-1)!.push(piece);
      else {
        rows.push([piece]);
        used = piece.width;
      }
    }
    return rows.length > 1 ? this.wrapped(rows.map((row) => this.row(row))) : whole;
  }

  /** Each row turns back under itself to the next, and the last climbs to the level of the first. */
  private wrapped(rows: readonly Piece[]): Piece {
    const width = maximum(rows.map((row) => row.width)) + 4 * RADIUS;
    const clearance = (reach: number): number => Math.max(2 * RADIUS, reach + ROW_GAP);
    const levels = [0];
    for (let index = 1; index < rows.length; index++) {
      levels.push(levels[index - 1] + clearance(rows[index - 1].down) + clearance(rows[index].up));
    }
    const draw = (x: number, y: number): void => {
      const left = x + RADIUS;
      this.rails.push(`M${x} ${y}H${left}`);
      rows.forEach((row, index) => {
        const level = y + levels[index];
        row.draw(left, level);
        const onward =
          index === rows.length - 1
            ? `H${x + width - 2 * RADIUS}${turn(1, -1, false)}V${y + RADIUS}${turn(1, -1, true)}`
            : `${turn(1, 1, true)}V${level + clearance(row.down) - RADIUS}${turn(-1, 1, true)}H${left}` +
              `${turn(-1, 1, false)}V${y + levels[index + 1] - RADIUS}${turn(1, 1, false)}`;
        this.rails.push(`M${left + row.width} ${level}${onward}`);
      });
    };
    return { width, up: rows[0].up, down: levels.at(-1)! + rows.at(-1)!.down, draw };
  }

  private branches(pieces: readonly Piece[]): Piece {
    const width = maximum(pieces.map((piece) => piece.width)) + 4 * RADIUS;
    const levels = [0];
    for (let index = 1; index < pieces.length; index++) {
      levels.push(levels[index - 1] + Math.max(2 * RADIUS, pieces[index - 1].down + ROW_GAP + pieces[index].up));
    }
    const draw = (x: number, y: number): void => {
      const [left, right] = [x + 2 * RADIUS, x + width - 2 * RADIUS];
      this.rails.push(`M${x} ${y}H${left}M${right} ${y}H${x + width}`);
      pieces.forEach((piece, index) => {
        const level = y + levels[index];
        this.stretch(piece, left, level, right);
        if (index === 0) return;
        this.rails.push(`M${x} ${y}${turn(1, 1, true)}V${level - RADIUS}${turn(1, 1, false)}`);
        this.rails.push(`M${right} ${level}${turn(1, -1, false)}V${y + RADIUS}${turn(1, -1, true)}`);
      });
    };
    return { width, up: pieces[0].up, down: levels.at(-1)! + pieces.at(-1)!.down, draw };
  }

  private group(body: Piece): Piece {
    const [width, up, down] = [body.width + 2 * BOX_GAP, body.up + BOX_GAP, body.down + BOX_GAP];
    const draw = (x: number, y: number): void => {
      this.shapes.push(shape("rect", { class: "group", x, y: y - up, width, height: up + down, rx: BOX_GAP }));
      this.rails.push(`M${x} ${y}h${BOX_GAP}`);
      this.stretch(body, x + BOX_GAP, y, x + width);
    };
    return { width, up, down, draw };
  }

  /** `between` lies on the way back. */
  private loop(body: Piece, caption: string, between?: Piece): Piece {
    const width = Math.max(body.width, between?.width ?? 0, Math.ceil(this.painter.textWidth(caption))) + 2 * RADIUS;
    const depth = Math.max(2 * RADIUS, body.down + ROW_GAP + (between?.up ?? 0));
    const draw = (x: number, y: number): void => {
      const middle = x + width / 2;
      this.stretch(body, x + RADIUS, y, x + width);
      this.rails.push(
        `M${x} ${y}h${RADIUS}M${x + width - RADIUS} ${y}${turn(1, 1, true)}V${y + depth - RADIUS}${turn(-1, 1, true)}`,
        `H${x + RADIUS}${turn(-1, -1, true)}V${y + RADIUS}${turn(1, -1, true)}M${middle + 2} ${y + depth - 4}l-5 4l5 4`,
      );
      between?.draw(middle - between.width / 2, y + depth);
      if (caption) this.shapes.push(shape("text", { class: "caption", x: middle, y: y + depth + 16 }, caption));
    };
    return { width, up: body.up, down: depth + (between?.down ?? (caption ? 20 : 4)), draw };
  }
}

export function drawRailroad(track: Track, room: number, painter: Painter): SVGElement {
  const margin = 14;
  const drawing = new Drawing(painter);
  const piece = drawing.layOut(track, room - 2 * margin);
  const [above, below] = [piece.up, piece.down].map((reach) => Math.max(reach, 6) + 2);
  const width = piece.width + 2 * margin;
  piece.draw(margin, above);
  drawing.rails.push(`M1 ${above - 6}v12m0 -6H${margin}M${width - 1} ${above - 6}v12m0 -6H${width - margin}`);
  const rails = shape("path", { d: drawing.rails.join("") });
  return shape("svg", { class: "railroad", width, height: above + below }, rails, drawing.shapes);
}
