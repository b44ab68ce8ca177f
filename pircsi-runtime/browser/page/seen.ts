// The panel that shows what the server saw.

import { counted, number, part } from "./dom.js";
import type { Traffic } from "./messages.js";

const DOT_PIXELS = 3;
const ROWS = 28;
const DARKEST = [24, 26, 84];
const LIGHTEST = [226, 229, 255];

const panel = part("seen");
const canvas = part<HTMLCanvasElement>("noise");

export function hideTraffic(): void {
  panel.hidden = true;
}

export function showTraffic({ sent, received, milliseconds, query }: Traffic): void {
  panel.hidden = false;
  canvas.hidden = !query;
  part("sent").textContent = counted(sent, "byte");
  part("received").textContent = counted(received, "byte");
  part("time").textContent = `${number(Math.round(milliseconds))} ms`;
  part("caption").textContent = query
    ? `The last ${number(draw(query))} bytes of your query, one to a dot. Whatever you type, ` +
      "the query is just as long and looks just as random. No two are alike."
    : "No query at all. This page fetched the whole database and searched it here.";
}

/** Returns the number of bytes that it drew. */
function draw(query: Uint8Array): number {
  const width = Math.max(1, Math.round(canvas.clientWidth / DOT_PIXELS));
  const height = Math.max(1, Math.min(ROWS, Math.floor(query.length / width)));
  const picture = new ImageData(width, height);
  for (const [dot, byte] of query.subarray(-width * height).entries()) {
    const shade = DARKEST.map((dark, i) => dark + ((LIGHTEST[i] - dark) * byte) / 255);
    picture.data.set([...shade, 255], 4 * dot);
  }
  canvas.width = width;
  canvas.height = height;
  canvas.getContext("2d")?.putImageData(picture, 0, 0);
  return width * height;
}
