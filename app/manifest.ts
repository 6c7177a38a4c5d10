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
    start_url: "/login",
    display: "standalone",
    theme_color: "#0f5c56",
    background_color: "#faf7f2",
    icons: [{ src: "/icon.svg", sizes: "any", type: "image/svg+xml" }],
  };
}
