import { randomUUID } from "node:crypto";
import type { Context, Hono } from "hono";
import type { Sandbox } from "./state";

const LIVE_TOKENS = 50;

/** Adds a Jibit service's sign-in, and requires its token of every route added afterwards. */
export function requireToken(app: Hono, { state, apiKey }: Sandbox, forbid: (c: Context) => Response): void {
  app.post("/tokens/generate", async (c) => {
    const keys = await c.req.json().catch(() => null);
    if (keys?.apiKey !== apiKey || keys?.secretKey !== apiKey) return forbid(c);
    const accessToken = randomUUID();
    state.tokens = [...state.tokens.slice(1 - LIVE_TOKENS), accessToken];
    return c.json({ accessToken, refreshToken: randomUUID() });
  });

  app.use(async (c, next) => {
    const token = c.req.header("Authorization")?.replace("Bearer ", "") ?? "";
    return state.tokens.includes(token) ? next() : forbid(c);
  });
}
