import localFont from "next/font/local";

export const vazirmatn = localFont({
  src: "../node_modules/vazirmatn/fonts/webfonts/Vazirmatn[wght].woff2",
  weight: "100 900",
  variable: "--font-vazirmatn",
});
