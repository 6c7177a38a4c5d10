import { type Context, Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { parseMobile } from "@/lib/iran";
import { strikes, unreliable } from "./faults";
import type { Sandbox } from "./state";

export const OTP_TEMPLATE = "balinyaarOtp";
const INBOX_SIZE = 500;

const TEMPLATES: Record<string, string> = {
  [OTP_TEMPLATE]: "کد تأیید شما در بالین‌یار: %token",
  balinyaarNurseLate: "پرستار رزرو %token هنوز ورودش را ثبت نکرده است. پشتیبانی بالین‌یار خبردار شد.",
  balinyaarVisitCancelled: "یک ویزیت از رزرو %token لغو شد. جزئیات را در بالین‌یار ببینید.",
  balinyaarNewRequest: "درخواست تازه‌ای در بالین‌یار دارید (%token). لطفاً پیش از پایان مهلت پاسخ دهید.",
  balinyaarRequestAccepted:
    "پرستار درخواست %token را پذیرفت. مهلت پرداخت کوتاه است؛ برای قطعی شدن رزرو وارد بالین‌یار شوید.",
};

const refuse = (c: Context, status: number) =>
  c.json({ return: { status, message: "خطا" }, entries: null }, status as ContentfulStatusCode);

export function kavenegar({ state, now, apiKey }: Sandbox) {
  return new Hono().on(
    ["GET", "POST"],
    "/v1/:key/verify/lookup.json",
    unreliable(state, "kavenegar.lookup"),
    async (c) => {
      const { receptor, template, token } = { ...c.req.query(), ...(await c.req.parseBody()) };
      if (c.req.param("key") !== apiKey) return refuse(c, 403);
      if (typeof receptor !== "string" || typeof template !== "string" || typeof token !== "string")
        return refuse(c, 400);

      const to = parseMobile(receptor);
      const wording = TEMPLATES[template];
      if (!to.ok) return refuse(c, 411);
      if (!wording) return refuse(c, 424);
      if (!/^[^\s_]{1,100}$/.test(token)) return refuse(c, 431);
      if (strikes(state, "kavenegar.lookup", "refuse")) return refuse(c, 418);

      const text = wording.replace("%token", token);
      state.sms = [
        ...state.sms.slice(1 - INBOX_SIZE),
        { to: to.value, template, token, text, at: now().toISOString() },
      ];
      const entry = { messageid: now().getTime(), message: text, status: 5, statustext: "ارسال به مخابرات" };
      return c.json({
        return: { status: 200, message: "تایید شد" },
        entries: [{ ...entry, sender: "10000000", receptor, date: Math.floor(now().getTime() / 1000), cost: 1500 }],
      });
    },
  );
}
