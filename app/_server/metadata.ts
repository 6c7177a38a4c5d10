import type { Metadata } from "next";
import type { Actor } from "@/lib/platform/actors";
import { addressesOf } from "./addresses";
import { publicPage, type View } from "./pages";

type Description = { path: string; title?: string; description?: string; isEmpty?: boolean };

/** `generateMetadata` for a page that search engines should know of, unless it has nobody to show. */
export function publicMetadata(describe: (view: View<Actor>) => Description | Promise<Description>) {
  return publicPage(async (view): Promise<Metadata> => {
    const { path, title, description = view.t("site.description"), isEmpty } = await describe(view);
    const languages = addressesOf(path);
    return {
      ...(title && { title }),
      description,
      alternates: { canonical: languages[view.locale], languages },
      openGraph: { title, description, siteName: view.t("common.brand") },
      robots: { index: !isEmpty },
    };
  });
}
