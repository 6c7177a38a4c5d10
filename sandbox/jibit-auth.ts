import { randomUUID } from "node:crypto";
import type { Context, Hono } from "hono";
import { strikes } from "./faults";
import type { Sandbox } from "./state";

const LIVE_TOKENS = 50;
const TOKEN_MS = 24 * 3_600_000;

/** Adds a Jibit service's sign-in, and requires its token of every route added afterwards. */
export function requireToken(app: Hono, { state, now, apiKey }: Sandbox, forbid: (c: Context) => Response): void {
  app.post("/tokens/generate", async (c) => {
    const keys = await c.req.json().catch(() => null);
    if (keys?.apiKey !== apiKey || keys?.secretKey !== apiKey) return forbid(c);
    const accessToken = `${now().getTime() + TOKEN_MS}.${randomUUID()}`;
    state.tokens = [...state.tokens.slice(1 - LIVE_TOKENS), accessToken];
    return c.json({ accessToken, refreshToken: randomUUID() });
  });

  app.use(async (c, next) => {
    const token = c.req.header("Authorization")?.replace("Bearer ", "") ?? "";
    if (!state.tokens.includes(token)) return forbid(c);
    const hasRunOut = now().getTime() >= Number.parseInt(token, 10) || strikes(state, "jibit.token", "refuse");
    return hasRunOut ? c.text("Unauthorized", 401) : next();
  });
}
