import localFont from "next/font/local";

// Less than half the size of the full face, whose Latin letters are Roboto: the font that Android has already.
// Optional, because swapping fonts would move the page under a finger. A slow first visit reads in the phone's own.
export const vazirmatn = localFont({
  src: "../node_modules/vazirmatn/misc/Non-Latin/fonts/webfonts/Vazirmatn-NL[wght].woff2",
  weight: "100 900",
  display: "optional",
  adjustFontFallback: false,
  variable: "--font-vazirmatn",
});
