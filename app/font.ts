import localFont from "next/font/local";

// Without its Latin letters, which are Roboto: the font that Android has already. Not the variable file, whose name has
// brackets that Next escapes in the preload and not in the stylesheet, so that it is downloaded twice.
export const vazirmatn = localFont({
  src: [
    { path: "../node_modules/vazirmatn/misc/Non-Latin/fonts/webfonts/Vazirmatn-NL-Regular.woff2", weight: "400" },
    { path: "../node_modules/vazirmatn/misc/Non-Latin/fonts/webfonts/Vazirmatn-NL-Bold.woff2", weight: "600 700" },
  ],
  adjustFontFallback: false,
  variable: "--font-vazirmatn",
});
