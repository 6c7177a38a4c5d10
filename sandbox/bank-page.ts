import { html } from "hono/html";
import { page, toman } from "./page";
import type { CardPayment } from "./state";

function frame(body: unknown) {
  return page(
    "درگاه آزمایشی",
    html`<main class="narrow"><section>
      <h1>درگاه آزمایشی <small lang="en">Test bank</small></h1>
      ${body}
    </section></main>`,
  );
}

export function bankPage(payment: CardPayment) {
  return frame(html`
    <p>${payment.description}</p>
    <p class="big">${toman(payment.amount)}</p>
    <form method="post" class="stack">
      <button class="main" name="choice" value="pay">پرداخت · Pay</button>
      <button name="choice" value="cancel">انصراف · Cancel</button>
      <button name="choice" value="pay_and_leave">پرداخت بدون بازگشت · Pay, never return</button>
      <button name="choice" value="leave">رها کردن صفحه · Walk away</button>
    </form>
    <p class="note">هیچ پولی جابه‌جا نمی‌شود. <bdi lang="en">No real money moves.</bdi></p>`);
}

export function walkedAwayPage(payment: CardPayment) {
  return frame(html`
    <p>به سایت برنگشتید؛ بالین‌یار نتیجه را خودش از درگاه می‌پرسد.</p>
    <p class="note" lang="en" dir="ltr">No callback was sent. Balinyaar asks the gateway by itself.</p>
    <a href="${new URL("/family", payment.callbackUrl)}">رزروهای من · My bookings</a>`);
}
