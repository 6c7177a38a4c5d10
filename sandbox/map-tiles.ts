import { Hono } from "hono";

const STREETS = [32, 96, 160, 224].map((at) => `M${at} 0v256M0 ${at}h256`).join("");

const TILE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 256 256">
  <rect width="256" height="256" fill="#f0ece3"/><path d="${STREETS}" stroke="#fff" stroke-width="8"/>
  <text x="128" y="132" text-anchor="middle" font-family="sans-serif" font-size="12" fill="#566663">sandbox</text>
</svg>`;

/** Stands in for a tile server, with the same invented streets everywhere. */
export const mapTiles = () =>
  new Hono().get("/:z/:x/:y", (c) => c.body(TILE, 200, { "Content-Type": "image/svg+xml" }));
