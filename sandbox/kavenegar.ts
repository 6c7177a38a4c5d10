import { type Context, Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { parseMobile } from "@/lib/iran";
import { strikes, unreliable } from "./faults";
import type { Sandbox } from "./state";

export const OTP_TEMPLATE = "balinyaarOtp";
const INBOX_SIZE = 500;

const FIRST_TEMPLATES: Record<string, string> = {
  [OTP_TEMPLATE]: "کد تأیید شما در بالین‌یار: %token",
  balinyaarNurseLate: "پرستار رزرو %token هنوز ورودش را ثبت نکرده است. پشتیبانی بالین‌یار خبردار شد.",
  balinyaarVisitCancelled: "یک ویزیت از رزرو %token لغو شد. جزئیات را در بالین‌یار ببینید.",
  balinyaarNewRequest: "درخواست تازه‌ای در بالین‌یار دارید (%token). لطفاً پیش از پایان مهلت پاسخ دهید.",
  balinyaarRequestAccepted:
    "پرستار درخواست %token را پذیرفت. مهلت پرداخت کوتاه است؛ برای قطعی شدن رزرو وارد بالین‌یار شوید.",
};

/** An operator who upgrades has to register these, and may not have yet. */
const LATER_TEMPLATES: Record<string, string> = {
  balinyaarVisitMissed: "پرستار برای ویزیتی از رزرو %token نیامد. همهٔ پول آن برمی‌گردد؛ جزئیات در بالین‌یار.",
  balinyaarIsNurseThere: "پرستار رزرو %token ورودش را ثبت کرده است. آیا در منزل است؟ در بالین‌یار پاسخ دهید.",
  balinyaarNobodyHome: "پرستار رزرو %token می‌گوید پشت در است و کسی باز نمی‌کند. لطفاً همین حالا سراغ بیمار را بگیرید.",
  balinyaarConfirmVisit: "دستمزد پرستار رزرو %token منتظر پاسخ شماست. در بالین‌یار بگویید ویزیت چطور بود.",
  balinyaarRequestClosed: "پرستارِ درخواست %token برای آن ساعت‌ها رزرو شد. پرستاران دیگر را در بالین‌یار ببینید.",
  balinyaarPaymentUnanswered:
    "درگاه دربارهٔ پرداخت درخواست %token پاسخی نداد و رزرو انجام نشد. اگر پولی کم شده باشد برمی‌گردد. بالین‌یار",
  balinyaarPhoneChange:
    "برای حساب بالین‌یار شما تغییر شماره ثبت شد (%token). اگر کار شما نیست، همین حالا وارد شوید و لغوش کنید یا به پشتیبانی بگویید.",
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
      const isUnregistered = template in LATER_TEMPLATES && strikes(state, "kavenegar.template", "refuse");
      const wording = !isUnregistered && (FIRST_TEMPLATES[template] ?? LATER_TEMPLATES[template]);
      if (!to.ok) return refuse(c, 411);
      if (!wording) return refuse(c, 424);
      if (!/^[\p{L}\p{Nd}]{1,100}$/u.test(token)) return refuse(c, 431);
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
