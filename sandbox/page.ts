import { html, raw } from "hono/html";

const STYLE = `
  @font-face { font-family: Vazirmatn; src: url(/font.woff2); font-weight: 100 900; }
  * { box-sizing: border-box; }
  body { margin: 0 auto; padding: 16px; max-width: 1040px; background: #eef1f6; color: #1c2434; font: 15px/1.75 Vazirmatn, sans-serif; }
  main { display: grid; gap: 16px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr)); align-items: start; }
  main.narrow { max-width: 420px; margin: auto; }
  section { background: #fff; border-radius: 16px; padding: 16px; overflow-wrap: anywhere; }
  h1 { font-size: 20px; margin: 8px 0 16px; } h2 { font-size: 16px; margin: 0 0 8px; }
  h1 small, h2 small, .note { color: #535e73; font-size: 13px; font-weight: 400; }
  form, li { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; }
  form.stack { display: grid; } li > :first-child { flex: 1; }
  ul { margin: 0; padding: 0; } li { border-top: 1px solid #dde2ec; padding: 8px 0; }
  button, input { font: inherit; color: inherit; min-height: 44px; padding: 0 12px; border: 1px solid #9aa5ba; border-radius: 12px; background: #fff; }
  button { cursor: pointer; } li button { min-height: 32px; font-size: 13px; padding: 0 8px; }
  button.main, button[aria-pressed=true] { background: #24408e; border-color: #24408e; color: #fff; font-weight: 700; }
  .big { font-size: 22px; font-weight: 700; margin: 8px 0; } a { color: #24408e; }`;

export const toman = (rials: number) => `${(rials / 10).toLocaleString("fa-IR")} تومان`;

/** Blue and plain on purpose: nobody should take the sandbox for the product. */
export function page(title: string, body: unknown) {
  return html`<!doctype html>
    <html lang="fa" dir="rtl">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        <style>${raw(STYLE)}</style>
      </head>
      <body>${body}</body>
    </html>`;
}
