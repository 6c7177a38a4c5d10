import * as z from "zod";
import type { Context } from "@/lib/platform/context";
import { callProvider } from "./http";

const settings = z.object({
  baseUrl: z.url(),
  clientId: z.string(),
  clientSecret: z.string(),
  username: z.string(),
  password: z.string(),
});

const login = z.object({ access_token: z.string() });
const success = z.object({ successful: z.literal(true), response: z.unknown() });
const failure = z.object({ errorData: z.object({ errorCode: z.coerce.number() }) });

const INTERNAL_ERROR = 1000;
/** SnappPay asks for this much, and a call that is cut short has an unknown outcome. */
const leastTimeoutMs = 30_000;

/** Neither `data` nor `errorCode` means that the outcome is unknown. */
type Answer<Data> = { data?: Data; errorCode?: number };

export type SnappPayCall = <Shape extends z.ZodType>(
  path: string,
  shape: Shape,
  json?: object,
) => Promise<Answer<z.output<Shape>>>;

/** Signs in for one piece of work, since SnappPay asks that its token not be kept. Null if that fails. */
export async function connectToSnappPay(ctx: Context, config: Record<string, string>): Promise<SnappPayCall | null> {
  const { baseUrl, clientId, clientSecret, username, password } = settings.parse(config);
  const granted = await callProvider(ctx, {
    name: "snapppay.login",
    url: `${baseUrl}/api/online/v1/oauth/token`,
    headers: { Authorization: `Basic ${Buffer.from(`${clientId}:${clientSecret}`).toString("base64")}` },
    form: { grant_type: "password", scope: "online-merchant", username, password },
    leastTimeoutMs,
  });
  const token = login.safeParse(granted).data?.access_token;
  if (!token) return null;

  return async (path, shape, json) => {
    const name = `snapppay.${/\/(\w+)(\?|$)/.exec(path)?.[1]}`;
    const answer = await callProvider(ctx, { name, url: `${baseUrl}/api/online${path}`, token, json, leastTimeoutMs });
    const accepted = success.safeParse(answer).data;
    const errorCode = failure.safeParse(answer).data?.errorData.errorCode;
    return {
      data: accepted && shape.safeParse(accepted.response).data,
      errorCode: errorCode === INTERNAL_ERROR ? undefined : errorCode,
    };
  };
}
