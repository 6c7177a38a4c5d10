import type { MetadataRoute } from "next";
import { messagesOf } from "@/lib/i18n/messages";

export default function manifest(): MetadataRoute.Manifest {
  const { common, site } = messagesOf("fa");
  return {
    name: common.brand,
    short_name: common.brand,
    description: site.description,
    lang: "fa",
    dir: "rtl",
    id: "/",
    // It leads on to the portal of whoever is signed in, and with no signal to the nurse's saved day.
    start_url: "/login",
    display: "standalone",
    theme_color: "#0f5c56",
    background_color: "#faf7f2",
    icons: [
      { src: "/icon.svg", sizes: "any", type: "image/svg+xml" },
      { src: "/icon-192.png", sizes: "192x192", type: "image/png" },
      { src: "/icon-512.png", sizes: "512x512", type: "image/png" },
      { src: "/icon-512.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
    ],
  };
}
